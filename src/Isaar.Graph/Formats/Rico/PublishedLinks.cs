using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Rico;

/// <summary>Gives the relations, links and finding aids of Isaar's own RDF back to the records that state them.</summary>
internal static class PublishedLinks
{
    public static bool IsFindingAid(RdfThing thing) => thing.Flag("isaar:described") && RicoRelations.IsResource(thing);

    /// <summary>Whether someone can reach it neither by its record identifier nor by its name.</summary>
    public static bool IsCitedByIri(RdfThing agent) =>
        RicoRelations
            .NodesOf(agent)
            .SelectMany(node =>
                Others(node, agent)
                    .Where(other => IsFindingAid(other) ? IsMention(node, agent) : Staters(node).Contains(other))
            )
            .Any(citer => NeedsIri(citer, agent));

    public static ValueList<Relation> Relations(RdfThing agent) =>
        [
            .. from node in RicoRelations.NodesOf(agent)
            let staters = Staters(node)
            where staters.Contains(agent)
            from other in Others(node, agent)
            from relation in Statements(node, agent, other, staters)
            select relation,
        ];

    public static ValueList<ResourceRelation> Resources(RdfThing agent) =>
        [
            .. from node in RicoRelations.NodesOf(agent)
            from resource in Others(node, agent).Where(RicoRelations.IsResource)
            where !(IsFindingAid(resource) && IsMention(node, agent))
            let id = IsFindingAid(resource)
                ? resource.Urls().FirstOrDefault() ?? resource.Text("identifier")
                : resource.Text("identifier")
            let count = Math.Max(1, Math.Max(node.Texts("isaar:citedAs").Count(), node.Prose("note").Count))
            from index in Enumerable.Range(0, count)
            select new ResourceRelation
            {
                Title = node.Texts("isaar:citedAs").Take(index + 1).LastOrDefault(),
                Identifiers = id is null ? [] : [id],
                Type = IsFindingAid(resource) ? null : resource.Text("type"),
                Natures = Natures(node),
                NatureText = node.Texts("isaar:role").ElementAtOrDefault(index),
                Description = node.Prose("note").ElementAtOrDefault(index),
                Dates = node.Dates(),
                ResourceDates = IsFindingAid(resource) ? [] : resource.Dates(),
            },
        ];

    public static FindingAid FindingAid(RdfThing resource)
    {
        var aid = new FindingAid
        {
            Title = resource.Label ?? "",
            Institution = PublishedAgent.Institutions(resource).ElementAtOrDefault(0),
            Level = resource.Text("type"),
            Language = resource.All("title").FirstOrDefault()?.Language,
            Dates = resource.Dates(),
            Agents =
            [
                .. from node in RicoRelations.NodesOf(resource)
                from agent in Others(node, resource)
                where IsMention(node, agent)
                from nature in Natures(node).Index()
                select new AgentMention(
                    Cite(resource, agent),
                    nature.Item,
                    node.Texts("isaar:role").ElementAtOrDefault(nature.Index)
                ),
            ],
        };

        // RDF has no order, but the key tells which identifier was the first.
        return aid with
        {
            Identifiers =
            [
                .. resource
                    .Texts("identifier")
                    .OrderByDescending(id => resource.Iri?.Split('/')[^1] == Keys.Of(aid with { Identifiers = [id] })),
            ],
        };
    }

    private static IEnumerable<RdfThing> Others(RdfThing node, RdfThing end) =>
        RicoRelations.Ends(node).Where(other => other != end);

    private static List<RdfThing> Staters(RdfThing node) =>
        [
            .. node.Things("isaar:statedBy")
                .SelectMany(record => record.Linked("describesOrDescribed", "isOrWasDescribedBy")),
        ];

    private static ValueList<ResourceNature> Natures(RdfThing node) =>
        [.. node.Texts("isaar:nature").Select(Spelling.Parse<ResourceNature>).OfType<ResourceNature>()];

    // A finding aid gives a link no title, date or note.
    private static bool IsMention(RdfThing node, RdfThing agent) =>
        !PublishedAgent.Is(agent) || !node.All("isaar:citedAs", "isaar:dateText", "note").Any();

    private static IEnumerable<Relation> Statements(
        RdfThing node,
        RdfThing agent,
        RdfThing other,
        List<RdfThing> staters
    )
    {
        var category = Spelling.Parse<RelationCategory>(node.Text("isaar:category")).GetValueOrDefault();
        var kind = Spelling.Parse<RelationKind>(node.Text("isaar:kind"));
        var source = node.Things("relationHasSource").FirstOrDefault();

        // RiC-O runs membership of a family one way, whether or not the record did.
        var directed = source is not null && (kind is not null || !node.Types.Contains("MembershipRelation"));
        var roles = Share([.. node.Texts("isaar:role")]);
        var notes = Share([.. node.Prose("note")]);
        for (var i = 0; i < Math.Max(1, Math.Max(roles.Count, notes.Count)); i++)
        {
            var role = roles.ElementAtOrDefault(i);
            var holder = node.Things("isaar:hasRole")
                .Where(held => held.Label == role)
                .SelectMany(held => held.Things("isaar:heldBy"))
                .FirstOrDefault();
            yield return new()
            {
                Target = Cite(agent, other),
                Category = category,
                Kind = directed && kind == category.DirectedKind() ? null : kind,
                Direction = directed switch
                {
                    _ when node.Flag("isaar:contradicted") => Direction.Outgoing,
                    true => source == agent ? Direction.Outgoing : Direction.Incoming,
                    false => Direction.Unstated,
                },
                Role = role,
                RoleOf = holder switch
                {
                    null => null,
                    _ => holder == agent ? RoleHolder.Self : RoleHolder.Target,
                },
                Description = notes.ElementAtOrDefault(i),
                Dates = node.Dates(),
            };
        }

        // A relation does not say which of its two records gave which note or role, so they are dealt out in order.
        List<T> Share<T>(List<T> values) =>
            [.. values.Where((_, index) => staters[Math.Min(index, staters.Count - 1)] == agent)];
    }

    private static bool NeedsIri(RdfThing citer, RdfThing agent) =>
        PublishedAgent.RecordId(agent) is null
        || Keys.Scope(PublishedAgent.Institutions(citer).ElementAtOrDefault(0))
            != Keys.Scope(PublishedAgent.Institutions(agent).ElementAtOrDefault(0));

    public static RelatedEntity Cite(RdfThing citer, RdfThing agent)
    {
        // One that is described in a file of another import is met there by its IRI, if at all.
        var described =
            !PublishedAgent.Is(agent) || NeedsIri(citer, agent) ? agent.Iri : PublishedAgent.RecordId(agent);
        var id = agent.Text("isaar:described") == "false" ? agent.Text("identifier") : described;
        return new()
        {
            Names = agent.Label is { } name && name != id && name != "(unnamed)" ? [name] : [],
            Identifiers = id is null ? [] : [id],
            EntityType = RicoAgent.TypeOf(agent) is not EntityType.Other and var type ? type : null,
        };
    }
}
