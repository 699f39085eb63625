using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Rico;

/// <summary>Reads back an agent and its record as Isaar publishes them: the inverse of <c>AgentMapping</c> and <c>ControlMapping</c>.</summary>
internal static class PublishedAgent
{
    public static bool Is(RdfThing thing) =>
        thing.Flag("isaar:described") && RicoAgent.TypeOf(thing) is not null && RicoAgent.RecordOf(thing) is not null;

    /// <summary>Null where the key stands in for a missing identifier.</summary>
    public static string? RecordId(RdfThing agent) =>
        RicoAgent.RecordOf(agent) is { } record
        && record.Text("identifier") is var id
        && id != record.Iri?.Split('/')[^1]
            ? id
            : null;

    public static ValueList<Institution> Institutions(RdfThing thing) =>
        [.. (RicoAgent.RecordOf(thing) ?? thing).Parts("isaar:maintainedBy").Select(PublishedValues.Institution)];

    public static AuthorityRecord Read(RdfThing agent)
    {
        var names = agent
            .Parts("hasOrHadAgentName")
            .Where(name => name.Text("textualValue") is not null)
            .ToLookup(name => name.Text("isaar:nameForm"), NameOf);
        var schemes = agent.Parts("hasOrHadIdentifier").Select(PublishedValues.Identifier).ToLookup(id => id.Value);
        ValueList<Identifier> identifiers =
        [
            .. agent.Texts("identifier").SelectMany(value => schemes[value].DefaultIfEmpty(new(value))),
        ];
        var cited = agent.Parts("isaar:cites").Select(PublishedValues.Citation).ToList();
        var same = agent
            .Things("owl:sameAs")
            .Select(other => other.Iri)
            .Concat(PublishedLinks.IsCitedByIri(agent) ? [agent.Iri] : []);
        var activities = agent
            .Parts("performsOrPerformed")
            .ToLookup(
                activity => activity.Things("hasActivityType").Any(type => type.Types.Contains("OccupationType")),
                activity =>
                    DescriptorOf(activity, activity) with
                    {
                        Terms = [.. activity.Parts("hasActivityType").SelectMany(Terms)],
                    }
            );
        return WithControl(
            RicoAgent.RecordOf(agent)!,
            new AuthorityRecord
            {
                EntityType =
                    RicoAgent.TypeOf(agent) is var type && (type != EntityType.Other || agent.Text("type") is not null)
                        ? type
                        : null,
                OtherEntityTypes = [.. agent.Texts("type")],
                AuthorizedNames =
                    names.Count == 0 && agent.Label is { } label ? [new() { Text = label }] : [.. names["authorized"]],
                ParallelNames = [.. names["parallel"]],
                StandardizedNames = [.. names["standardized"]],
                OtherNames = [.. names["other"]],
                Identifiers = identifiers,
                SameAs =
                [
                    .. cited,
                    .. same.OfType<string>()
                        .Except(cited.Select(citation => citation.Url).Concat(identifiers.Select(id => id.Value)))
                        .Select(url => new Citation { Url = url }),
                ],
                DatesOfExistence = agent.Dates(),
                DatesOfActivity = agent.Flag("isaar:datesOfActivity"),
                DatesNote = agent.Prose("isaar:datesNote").ElementAtOrDefault(0),
                History = agent.Prose("history"),
                Places = [.. Shared(agent, "hasOrHadLocation")],
                LegalStatuses = [.. Shared(agent, "hasOrHadLegalStatus")],
                Functions = [.. activities[false]],
                Occupations = [.. activities[true]],
                Mandates =
                [
                    .. agent.Parts("authorizedBy").Select(Mandate),
                    .. agent.Prose("authorizingMandate").Select(note => new Descriptor { Note = note }),
                ],
                StructureOrGenealogy = agent.Prose("isaar:structureOrGenealogy"),
                GeneralContext = agent.Prose("isaar:generalContext"),
                LocalDescriptions =
                [
                    .. agent.Parts("isaar:localDescription").Select(local => DescriptorOf(local, local)),
                ],
                Relations = PublishedLinks.Relations(agent),
                Resources = PublishedLinks.Resources(agent),
                RecordId = RecordId(agent),
                Institutions = Institutions(agent),
            }
        );
    }

    private static AuthorityRecord WithControl(RdfThing record, AuthorityRecord read)
    {
        var sources = record.Parts("recordResourceHasSourceOfInformation").Select(PublishedValues.Citation).ToList();
        var plain = record
            .Prose("recordResourceSourceOfInformation")
            .Select(text =>
                text.Blocks.Count > 1
                    ? new Citation { Note = text }
                    : new() { Text = text.Text, Language = text.Language }
            );
        return read with
        {
            OtherRecordIds = [.. record.Parts("isaar:otherRecordIdentifier").Select(PublishedValues.Identifier)],
            Rules = [.. record.Parts("isOrWasRegulatedBy").Select(PublishedValues.Citation)],
            Status = Spelling.Parse<RecordStatus>(record.Text("isaar:status")),
            StatusText = record
                .Things("hasRecordState")
                .Select(state => state.Label)
                .FirstOrDefault(label => label != record.Text("isaar:status")),
            LevelOfDetail = Spelling.Parse<LevelOfDetail>(record.Text("isaar:levelOfDetail")),
            LevelOfDetailText = record.Text("isaar:levelOfDetailText"),
            MaintenanceEvents =
            [
                .. record
                    .Parts("isOrWasAffectedBy")
                    .Select(change => new MaintenanceEvent
                    {
                        Type = Spelling.Parse<MaintenanceEventType>(change.Text("type")).GetValueOrDefault(),
                        Date = change.Dates().ElementAtOrDefault(0),
                        Agent = change.Text("isaar:maintainer"),
                        AgentType = change.Text("isaar:maintainerType"),
                        Description = change.Prose("generalDescription").ElementAtOrDefault(0)?.Text,
                    }),
            ],
            Languages = [.. record.Parts("hasOrHadLanguage").Select(LanguageOf)],
            Sources =
            [
                .. sources,
                .. plain.Where(text => text.Text is null || !sources.Exists(source => source.Text == text.Text)),
            ],
            MaintenanceNotes = record.Prose("note"),
        };
    }

    private static LanguageUse LanguageOf(RdfThing use)
    {
        var code = use.Texts("isaar:script").FirstOrDefault(script => Eac.EacXml.ScriptCode(script) == script);
        return new()
        {
            Language = use.Text("identifier"),
            LanguageText = use.Label,
            Script = code,
            ScriptText = use.Texts("isaar:script").FirstOrDefault(script => script != code),
            Note = use.Note(),
        };
    }

    private static Name NameOf(RdfThing name) =>
        new()
        {
            Text = name.Text("textualValue")!,
            Language = name.All("textualValue").First().Language,
            Type = name.Text("type"),
            Script = name.Text("isaar:script"),
            Preferred = name.Flag("isaar:preferred"),
            Rules = [.. name.Texts("ruleFollowed")],
            Parts =
            [
                .. name.Parts("isaar:hasPart")
                    .Select(part => new NamePart(part.Text("textualValue") ?? "", part.Text("type"))),
            ],
            Dates = name.Dates(),
        };

    // Many agents share a place or a status, so only this agent's own relations to it give its dates and notes.
    private static IEnumerable<Descriptor> Shared(RdfThing agent, string property)
    {
        var relations = agent
            .Parts("thingIsTargetOfRelation")
            .ToLookup(node => node.Things("relationHasSource").FirstOrDefault());
        return from thing in agent.Parts(property)
            from relation in relations[thing].DefaultIfEmpty(new RdfThing(null))
            let entry = DescriptorOf(thing, relation)
            select entry with
            {
                Citations = [.. entry.Citations, .. relation.Parts("isaar:cites").Select(PublishedValues.Citation)],
                Note = entry.Note ?? relation.Note(),
            };
    }

    private static Descriptor DatedDescriptor(RdfThing thing) =>
        DescriptorOf(thing, RicoRelations.NodesOf(thing).FirstOrDefault() ?? new(null));

    // Its first citation is said of the mandate itself.
    private static Descriptor Mandate(RdfThing thing) =>
        DatedDescriptor(thing) is var mandate && thing.Text("title") is null
            ? mandate
            : mandate with
            {
                Terms = [.. mandate.Terms.Select(term => term with { Url = null })],
                Citations =
                [
                    .. thing
                        .Texts("title")
                        .Where(title => mandate.Citations.All(dated => dated.Text != title))
                        .Select(
                            (title, index) =>
                                new Citation { Text = title, Url = thing.Urls().ElementAtOrDefault(index) }
                        ),
                    .. mandate.Citations,
                ],
            };

    private static Descriptor DescriptorOf(RdfThing thing, RdfThing relation) =>
        new()
        {
            Terms = Terms(thing).ToValueList(),
            Role = relation.Text("isaar:role"),
            Places = [.. relation.Parts("isAssociatedWithPlace").SelectMany(Terms)],
            Dates = relation.Dates(),
            Citations = [.. thing.Parts("isaar:cites").Select(PublishedValues.Citation)],
            Note = thing.Note(),
        };

    // The terms of one entry share a node, so only their order tells which type or address is whose.
    private static IEnumerable<DescriptorTerm> Terms(RdfThing thing) =>
        thing
            .All("rdfs:label")
            .Where(label => label.Literal is not null)
            .Select(
                (label, index) =>
                {
                    var point = thing
                        .Texts("geographicalCoordinates")
                        .ElementAtOrDefault(index)
                        ?.Split(',', StringSplitOptions.TrimEntries)
                        ?? [];
                    return new DescriptorTerm
                    {
                        Text = label.Literal!.Value,
                        Language = label.Language,
                        Type = thing.Texts("type").ElementAtOrDefault(index),
                        Vocabulary = thing.Texts("isaar:vocabulary").ElementAtOrDefault(index),
                        Url = thing.Urls().ElementAtOrDefault(index),
                        Latitude = point is [{ Length: > 0 } latitude, ..] ? latitude : null,
                        Longitude = point is [_, { Length: > 0 } longitude] ? longitude : null,
                    };
                }
            );
}
