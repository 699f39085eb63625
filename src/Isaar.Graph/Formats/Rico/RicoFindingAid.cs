using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Formats.Rico;

/// <summary>Maps a record resource that lies in no other, with all its parts, to a finding aid.</summary>
internal sealed class RicoFindingAid(RdfThing root, ResourceTree tree, string? language)
{
    private static readonly string[] Details =
    [
        "scopeAndContent",
        "conditionsOfAccess",
        "recordResourceExtent",
        "hasExtent",
        "hasOrHadHolder",
        "hasOrHadInstantiation",
    ];

    private readonly List<(RdfThing Part, int Depth)> parts = [.. tree.Below(root)];
    private readonly RdfThing? description = RicoAgent.RecordOf(root);
    private readonly bool isOwn = PublishedLinks.IsFindingAid(root);

    /// <summary>The nodes whose statements are this finding aid's source.</summary>
    public IEnumerable<RdfThing> Nodes =>
        Units
            .Append(description)
            .OfType<RdfThing>()
            .SelectMany(unit => Instantiations(unit).Concat(RicoRelations.NodesOf(unit)).Prepend(unit))
            .SelectMany(thing => WithBlankNodes(thing).SelectMany(WithBlankNodes))
            .Distinct();

    /// <summary>The agents with addresses of their own, whose names it repeats.</summary>
    public IEnumerable<RdfThing> Agents =>
        Units.SelectMany(AgentsOf).Select(link => link.Agent).Where(agent => agent.Iri is not null).Distinct();

    private IEnumerable<RdfThing> Units => parts.Select(part => part.Part).Prepend(root);

    /// <summary>A resource of which the graph says no more than the agents that cite it can carry stays a citation.</summary>
    public static bool IsDescribed(RdfThing root, ResourceTree tree)
    {
        if (PublishedLinks.IsFindingAid(root) || tree.HasParts(root))
        {
            return true;
        }

        var isOwnCitation = RicoRelations.NodesOf(root).Exists(node => node.All("isaar:nature").Any());
        return !isOwnCitation
            && root.Label is not null
            && (
                (root.Incoming.Count == 0 && !RicoRelations.AgentsOf(root).Any())
                || RicoAgent.RecordOf(root) is not null
                || root.All(Details).Any()
                || RicoRelations.AgentsOf(root).Any(link => !RicoAgent.IsDescribed(link.Agent))
            );
    }

    public FindingAid Read()
    {
        var aid = isOwn ? Own() : Foreign();
        var components = ComponentIds.Assign(parts.ConvertAll(Component));
        var mentions = new MentionList(aid.Agents);
        foreach (var ((part, _), component) in parts.Zip(components))
        {
            foreach (var (agent, nature) in AgentsOf(part))
            {
                // A subject without an address is an index term, as in EAD, and a holder is already on the component.
                var isLinked =
                    nature == ResourceNature.Creator || (nature != ResourceNature.Custodian && agent.Iri is not null);
                if (isLinked)
                {
                    mentions.AddOfPart(
                        isOwn ? PublishedLinks.Cite(root, agent) : RicoRelations.Cite(agent),
                        nature,
                        component.Id!
                    );
                }
            }
        }

        return aid with
        {
            Agents = [.. mentions.ToList()],
            Components = [.. components],
        };
    }

    private static IEnumerable<(RdfThing Agent, ResourceNature Nature)> AgentsOf(RdfThing unit) =>
        Originals(unit).Prepend(unit).SelectMany(RicoRelations.AgentsOf);

    private static IEnumerable<RdfThing> WithBlankNodes(RdfThing thing) =>
        thing.Values.Select(value => value.Thing).OfType<RdfThing>().Where(other => other.Iri is null).Prepend(thing);

    private static IEnumerable<RdfThing> Instantiations(RdfThing unit) => Originals(unit).Union(Copies(unit));

    private static IEnumerable<RdfThing> Originals(RdfThing unit) =>
        unit.Linked("hasOrHadInstantiation", "isOrWasInstantiationOf")
            .Union(unit.Linked("hasOrHadAnalogueInstantiation", "isOrWasAnalogueInstantiationOf"))
            .Except(Copies(unit));

    private static IEnumerable<RdfThing> Copies(RdfThing unit) =>
        unit.Linked("hasOrHadDigitalInstantiation", "isOrWasDigitalInstantiationOf")
            .Union(
                unit.Things("hasOrHadInstantiation").Where(copy => copy.All("isOrWasDerivedFromInstantiation").Any())
            );

    private static IEnumerable<string> Addresses(IEnumerable<RdfThing> things) =>
        things.SelectMany(thing => thing.Things("rdfs:seeAlso")).Select(page => page.Iri).OfType<string>();

    private static string? TitleOf(RdfThing unit) => unit.Texts("title").FirstOrDefault() ?? unit.Label;

    private FindingAid Own()
    {
        var aid = PublishedLinks.FindingAid(root);
        var described = Describe(aid, root);
        return described with
        {
            ReferenceCode = null,
            Dates = aid.Dates,
            Holder = described.Holder == aid.Institution?.Name ? null : described.Holder,
        };
    }

    // Its address is its identity, so that it does not depend on what other files came with it.
    private FindingAid Foreign()
    {
        List<RdfThing> documents = description is null ? [] : [description, .. Instantiations(description)];
        var aid = Describe(new FindingAid { Title = TitleOf(root) ?? root.Iri ?? "?" }, root);
        string?[] identifiers =
        [
            root.Iri,
            .. documents.SelectMany(document => document.Texts("identifier")),
            .. Addresses(documents),
            aid.Url,
            aid.ReferenceCode,
        ];
        return aid with
        {
            Identifiers = [.. identifiers.OfType<string>().Distinct()],
            Language = root.All("title").FirstOrDefault()?.Language ?? language,
            Url = aid.Url ?? Addresses(documents).FirstOrDefault(WebAddress.Is),
            Agents = [.. AgentsOf(root).Select(link => new AgentMention(RicoRelations.Cite(link.Agent), link.Nature))],
        };
    }

    // The address of one of our own components is made from its id, and does not give it back.
    private ComponentDescription Component((RdfThing Part, int Depth) each) =>
        Describe(
            new ComponentDescription
            {
                Id = isOwn ? null : each.Part.Iri,
                Depth = each.Depth,
                Title = TitleOf(each.Part),
            },
            each.Part
        );

    // RiC-O says some of ISAD(G)'s essentials of the resource, and others of the thing on the shelf.
    private T Describe<T>(T blank, RdfThing unit)
        where T : UnitDescription
    {
        List<RdfThing> all = [unit, .. Originals(unit)];
        var level = unit.Things("hasRecordSetType")
            .Select(type => type.Label ?? type.Iri?.Split('#', '/')[^1])
            .FirstOrDefault();
        var holders = all.SelectMany(thing => thing.Linked("hasOrHadHolder", "isOrWasHolderOf"));
        var copies = Copies(unit).SelectMany(copy => Addresses([copy]).Concat(copy.Texts("identifier")).Take(1));
        var numbered = all.SelectMany(thing => thing.Things("hasOrHadIdentifier")).Select(RicoValues.IdentifierOf);
        var codes = all.SelectMany(thing => thing.Texts("identifier"))
            .Concat(isOwn ? [] : numbered.OfType<Identifier>().Select(identifier => identifier.Value));
        var dates = all.Select(thing => RicoValues.DatesOf(thing, language))
            .Append(RicoValues.DatesOfResource(unit, language));
        return (T)(
            (UnitDescription)blank with
            {
                ReferenceCode = codes.FirstOrDefault(),
                Dates = isOwn ? unit.Dates() : dates.FirstOrDefault(each => each.Count > 0),
                Level = unit.Text("type")
                    ?? level?.ToLowerInvariant()
                    ?? (unit.Types.Contains("Record") ? "item" : null),
                Extent = Note(all, "recordResourceExtent", "instantiationExtent")
                    ?? all.Select(RicoValues.ExtentOf).FirstOrDefault(extent => extent is not null),
                Holder = unit.Text("isaar:holder") ?? holders.Select(holder => holder.Label).FirstOrDefault(),
                Scope = ScopeNotes.Shorten(Note(all, "scopeAndContent")),
                Access = Note(all, "conditionsOfAccess"),
                Url = Addresses(all).FirstOrDefault(WebAddress.Is),
                DigitalCopies =
                [
                    .. copies,
                    .. unit.Things("isaar:digitalCopy").Select(copy => copy.Iri).OfType<string>(),
                ],
            }
        );
    }

    private string? Note(List<RdfThing> things, params string[] properties) =>
        things
            .Select(thing => RicoValues.ProseOf(thing.All(properties), language).Select(prose => prose.Text))
            .Select(texts => SourceElement.Tidy(string.Join(' ', texts)))
            .FirstOrDefault(text => text is not null);
}
