using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;
using Vocabulary = Isaar.Graph.Formats.Terms.Vocabulary;

namespace Isaar.Graph.Formats.Rico;

/// <summary>Maps an agent, and the record that describes it, to ISAAR(CPF).</summary>
internal sealed class RicoAgent(RdfThing agent, ResourceTree tree, string? language)
{
    private readonly RdfThing record = RecordOf(agent) ?? new(null);
    private readonly List<RdfThing> nodes = RicoRelations.NodesOf(agent);
    private readonly HashSet<string> read =
    [
        .. RicoNames.Labels,
        "rdf:type",
        .. RicoNames.LesserLabels,
        "isOrWasDescribedBy",
        "describesOrDescribed",
        "hasDocumentaryFormType",
    ];

    /// <summary>The nodes whose statements are this record's source.</summary>
    public IEnumerable<RdfThing> Parts =>
        nodes
            .Prepend(record)
            .Prepend(agent)
            .SelectMany(thing =>
                thing
                    .Values.Where(value =>
                        value.Thing is { Iri: null }
                        || value.Property
                            is "hasOrHadAgentName"
                                or "hasOrHadDigitalInstantiation"
                                or "hasOrHadInstantiation"
                    )
                    .Select(value => value.Thing)
                    .Prepend(thing)
                    .Concat(Fragments(thing))
            )
            .OfType<RdfThing>()
            .Distinct();

    public static EntityType? TypeOf(RdfThing thing) =>
        thing.Types.Min(type =>
            type switch
            {
                "CorporateBody" => EntityType.CorporateBody,
                "Person" => EntityType.Person,
                "Family" => EntityType.Family,
                "Agent" or "Group" or "Position" or "Mechanism" => EntityType.Other,
                _ => (EntityType?)null,
            }
        );

    /// <summary>An agent with only a type and a name is a mention, and becomes a placeholder where it is cited. One that nobody cites is kept.</summary>
    public static bool IsDescribed(RdfThing thing) =>
        TypeOf(thing) is not null
        && !thing.Texts("isaar:described").Contains("false")
        && (RecordOf(thing) is not null || (RicoNames.Of(thing).Any() && !IsMention(thing)));

    /// <summary>An agent of which something is said, but which can become no record.</summary>
    public static bool IsNameless(RdfThing thing) =>
        TypeOf(thing) is not null
        && thing.Values.Exists(value => value.Literal is not null && value.Property != "isaar:described")
        && RecordOf(thing) is null
        && !RicoNames.Of(thing).Any();

    // A node without an address cannot be cited from elsewhere, so there a name that is a node of its own is still only a name.
    private static bool IsMention(RdfThing thing)
    {
        string[] nameLinks = thing.Iri is null ? ["hasOrHadAgentName", "hasOrHadName", "isOrWasAgentNameOf"] : [];
        return thing.Incoming.Exists(link => !nameLinks.Contains(link.Property))
            && thing.Values.TrueForAll(value =>
                value.Property == "rdf:type"
                || RicoNames.Labels.Contains(value.Property)
                || (value.Literal is not null && RicoNames.LesserLabels.Contains(value.Property))
                || nameLinks.Contains(value.Property)
            );
    }

    public AuthorityRecord Read()
    {
        read.UnionWith([.. RicoValues.Starts, .. RicoValues.Ends, .. RicoValues.Wholes, .. RicoRelations.Properties]);
        read.UnionWith(agent.Things("isRelatedTo").All(RicoRelations.IsResource) ? ["isRelatedTo"] : []);
        var names = RicoNames
            .Of(agent)
            .Select((name, index) => (name.Name, Authorized: name.Authorized || index == 0))
            .ToList();
        var copies = Things(record, "hasOrHadDigitalInstantiation", "hasOrHadInstantiation")
            .Union(record.Linked("hasOrHadInstantiation", "isOrWasInstantiationOf"))
            .ToList();
        var ids = Texts(record, "identifier")
            .Concat(copies.SelectMany(copy => copy.Texts("identifier")))
            .Distinct()
            .ToList();
        var status = Things(record, "hasRecordState").Select(state => state.Label ?? state.Iri).FirstOrDefault();
        var level = Texts(record, "integrityNote").FirstOrDefault();
        var typed = TypeOf(agent) != EntityType.Other;
        ValueList<string> otherTypes = typed
            ? []
            : [.. agent.Types.Where(type => type is "Group" or "Position" or "Mechanism")];
        var occupations = Descriptors(null, "OccupationRelation", "hasOrHadOccupationOfType").ToList();
        var activities = Descriptors(null, "PerformanceRelation", "performsOrPerformed")
            .ToLookup(activity =>
                occupations.Exists(occupation => occupation.Terms == activity.Terms) || IsOccupation(activity)
            );
        return new AuthorityRecord
        {
            EntityType = typed || otherTypes.Count > 0 ? TypeOf(agent) : null,
            OtherEntityTypes = otherTypes,
            AuthorizedNames = [.. names.Where(name => name.Authorized).Select(name => name.Name)],
            OtherNames =
            [
                .. names
                    .Where(name => !name.Authorized)
                    .Select(name => name.Name)
                    .Concat(All(agent, "skos:altLabel").Select(RicoNames.FromValue).OfType<Name>())
                    .DistinctBy(name => (name.Text, name.Dates)),
            ],
            Identifiers =
            [
                .. Texts(agent, "identifier").Select(value => new Identifier(value)),
                .. Texts(agent, "http://isni.org/ontology#identifierValid")
                    .Select(isni => new Identifier(isni, "ISNI")),
                .. Things(agent, "hasOrHadIdentifier").Select(RicoValues.IdentifierOf).OfType<Identifier>(),
            ],
            SameAs =
            [
                .. Things(agent, "owl:sameAs", "skos:exactMatch")
                    .Prepend(agent)
                    .Concat(copies.SelectMany(copy => copy.Things("rdfs:seeAlso")))
                    .Select(thing => thing.Iri)
                    .OfType<string>()
                    .Distinct()
                    .Select(iri => new Citation { Url = iri }),
            ],
            DatesOfExistence = RicoValues.DatesOf(agent, language, TypeOf(agent) == EntityType.CorporateBody),
            History = [.. ProseOf(agent, "history")],
            Places =
            [
                .. Descriptors(
                    null,
                    "PlaceRelation",
                    "hasOrHadLocation",
                    "agentHasOrHadLocation",
                    "isAssociatedWithPlace"
                ),
                .. Descriptors("birth", "", "hasBirthPlace"),
                .. Descriptors("death", "", "hasDeathPlace"),
                .. Descriptors("jurisdiction", "", "hasOrHadJurisdiction"),
                .. ProseOf(agent, "location").Select(note => new Descriptor { Note = note }),
            ],
            LegalStatuses = [.. Descriptors(null, "TypeRelation", "hasOrHadLegalStatus", "hasOrHadCorporateBodyType")],
            Functions = [.. activities[false]],
            Occupations =
            [
                .. activities[true]
                    .Concat(
                        occupations.Where(occupation => activities[true].All(dated => dated.Terms != occupation.Terms))
                    ),
            ],
            Mandates =
            [
                .. Descriptors(null, "MandateRelation", "authorizedBy"),
                .. ProseOf(agent, "authorizingMandate").Select(note => new Descriptor { Note = note }),
            ],
            LocalDescriptions =
            [
                .. ProseOf(agent, "generalDescription", "note")
                    .Select(note => new Descriptor { Role = "general description", Note = note }),
            ],
            Relations = RicoRelations.Relations(agent, nodes, language),
            Resources = RicoRelations.Resources(agent, nodes, tree, language),
            RecordId = ids.FirstOrDefault() ?? agent.Iri,
            OtherRecordIds = [.. ids.Skip(1).Select(id => new Identifier(id))],
            Institutions = [.. Things(record, "hasCreator", "hasOrHadManager").Distinct().SelectMany(InstitutionOf)],
            Rules =
            [
                .. Things(record, "isOrWasRegulatedBy").Select(CitationOf),
                .. Texts(record, "ruleFollowed").Select(text => new Citation { Text = text }),
            ],
            Status = Vocabulary.Status(status),
            StatusText = Vocabulary.Status(status) is null ? status : null,
            LevelOfDetail = Vocabulary.Level(level),
            LevelOfDetailText = Vocabulary.Level(level) is null ? level : null,
            MaintenanceEvents = [.. Events()],
            Languages =
            [
                .. Things(record, "hasOrHadLanguage")
                    .Select(used =>
                        LanguageCodes.ToTag(used.Iri?.Split('/')[^1]) is { } tag
                            ? new LanguageUse { Language = tag }
                            : new()
                            {
                                Language = LanguageCodes.ToTag(used.Label),
                                LanguageText = used.Label ?? used.Iri,
                            }
                    ),
            ],
            Sources =
            [
                .. ProseOf(record, "recordResourceSourceOfInformation", "http://purl.org/dc/terms/source")
                    .Select(text => new Citation { Text = SourceElement.Tidy(text.Text) }),
                .. Things(record, "recordResourceHasSourceOfInformation").Select(CitationOf),
            ],
            MaintenanceNotes = [.. ProseOf(record, "note", "generalDescription")],
        };
    }

    /// <summary>After <see cref="Read"/>.</summary>
    public IEnumerable<Message> Unmapped()
    {
        var properties = agent
            .Values.Concat(record.Values)
            .Select(value => value.Property)
            .Where(property => !read.Contains(property));
        var unread = nodes.Where(node =>
            !RicoRelations.IsRead(node)
            && !node.Types.Any(type => type.EndsWith("Relation", StringComparison.Ordinal) && read.Contains(type))
        );
        return properties
            .Select(Term)
            .Concat(
                unread.Select(node => node.Types.Select(Term).FirstOrDefault(new Message("part-rico-relation-details")))
            )
            .Distinct();

        static Message Term(string name) => Message.Quoted(name.AsSpan().ContainsAny(':', ' ') ? name : $"rico:{name}");
    }

    public static RdfThing? RecordOf(RdfThing agent) =>
        agent.Linked("isOrWasDescribedBy", "describesOrDescribed").FirstOrDefault(record => record.Values.Count > 0);

    // Isaar describes the parts of a thing as fragments of its IRI, two levels deep.
    private static IEnumerable<RdfThing> Fragments(RdfThing thing) =>
        from part in thing.Values.Select(value => value.Thing).OfType<RdfThing>()
        where IsFragment(part, thing)
        from inner in part
            .Values.Select(value => value.Thing)
            .OfType<RdfThing>()
            .Where(inner => IsFragment(inner, thing))
            .Prepend(part)
        select inner;

    private static bool IsFragment(RdfThing part, RdfThing whole) =>
        part.Iri is not null && whole.Iri is not null && Rdf.Iris.IsFragment(part.Iri, whole.Iri);

    private static Citation CitationOf(RdfThing thing) => new() { Text = thing.Label, Url = thing.Iri };

    // The first institution is part of a record's identity, which must not depend on what other files came with it.
    private IEnumerable<Institution> InstitutionOf(RdfThing keeper) =>
        keeper switch
        {
            { Label: null } => [new(Code: keeper.Iri)],
            { Iri: null } => [new(keeper.Label)],
            _ when keeper.File.Name == record.File.Name && keeper != agent => [new(keeper.Label)],
            _ => [new(Code: keeper.Iri), new(keeper.Label)],
        };

    // 0.2 has no shortcut to an occupation. Only the type of the activity tells, by its class or else by its address.
    private bool IsOccupation(Descriptor activity) =>
        nodes
            .SelectMany(RicoRelations.Ends)
            .Concat(agent.Things("performsOrPerformed"))
            .SelectMany(end => end.Things("hasActivityType"))
            .Where(type => activity.Terms.Any(term => term.Text == (type.Label ?? type.Iri)))
            .Any(type =>
                type.Types.Contains("OccupationType")
                || type.Iri?.Contains("/occupationType/", StringComparison.Ordinal) == true
            );

    private IEnumerable<MaintenanceEvent> Events() =>
        [
            .. Texts(record, "creationDate")
                .Select(date => new MaintenanceEvent
                {
                    Type = MaintenanceEventType.Created,
                    Date = DateReader.Read(date),
                }),
            .. Things(record, "isOrWasAffectedBy")
                .Select(change => new MaintenanceEvent
                {
                    Date = RicoValues.DatesOf(change, language).ElementAtOrDefault(0),
                    Description = SourceElement.Tidy(string.Join(": ", change.Texts("name", "generalDescription"))),
                }),
            .. Texts(record, "lastModificationDate")
                .Select(date => new MaintenanceEvent
                {
                    Type = MaintenanceEventType.Revised,
                    Date = DateReader.Read(date),
                }),
        ];

    // From relation nodes of one class, which carry dates and notes, and from the shortcuts that no node repeats.
    private IEnumerable<Descriptor> Descriptors(string? role, string relationClass, params string[] shortcuts)
    {
        read.Add(relationClass);
        var dated = nodes
            .Where(node => node.Types.Contains(relationClass))
            .SelectMany(
                node => RicoRelations.Ends(node).Where(end => end != agent),
                (node, end) => (Node: (RdfThing?)node, End: end)
            )
            .ToList();
        return dated
            .Concat(
                Things(agent, shortcuts)
                    .Except(dated.Select(link => link.End))
                    .Select(end => (Node: (RdfThing?)null, End: end))
            )
            .Select(link => new Descriptor
            {
                Terms =
                [
                    .. link
                        .End.Things("hasActivityType")
                        .DefaultIfEmpty(link.End)
                        .Where(term => (term.Label ?? term.Iri) is not null)
                        .Select(term => new DescriptorTerm
                        {
                            Text = term.Label ?? term.Iri!,
                            Url = term.Iri ?? term.Things("rdfs:seeAlso").FirstOrDefault()?.Iri,
                        }),
                ],
                Role = role,
                Dates = link.Node is null ? [] : RicoValues.DatesOf(link.Node, language),
                Note = link.Node is null ? null : RicoRelations.NoteOf(link.Node, language),
            })
            .Where(descriptor => descriptor.Terms.Count > 0 || descriptor.Note is not null)
            .Distinct();
    }

    private IEnumerable<RdfValue> All(RdfThing thing, params string[] properties)
    {
        read.UnionWith(properties);
        return thing.All(properties);
    }

    private IEnumerable<RdfThing> Things(RdfThing thing, params string[] properties) =>
        All(thing, properties).Select(value => value.Thing).OfType<RdfThing>();

    private IEnumerable<string> Texts(RdfThing thing, string property) =>
        All(thing, property).Select(value => SourceElement.Tidy(value.Literal?.Value)).OfType<string>();

    private IEnumerable<Prose> ProseOf(RdfThing thing, params string[] properties) =>
        RicoValues.ProseOf(All(thing, properties), language);
}
