using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Rico;

/// <summary>An agent's links to other agents and to resources, from relation nodes and from shortcuts.</summary>
internal static class RicoRelations
{
    // Finer meanings come first. Forward shortcuts run from the relation's source to its target.
    private static readonly Link[] AgentLinks =
    [
        Of(
            RelationKind.Subdivision,
            "GroupSubdivisionRelation",
            "hasOrHadSubdivision hasDirectSubdivision hadSubdivision hasOrHadPart hasDirectPart",
            "isOrWasSubdivisionOf isDirectSubdivisionOf wasSubdivisionOf isOrWasPartOf isDirectPartOf"
        ),
        Of(RelationKind.Leadership, "LeadershipRelation", "isOrWasLeaderOf", "hasOrHadLeader"),
        Of(RelationKind.Control, "AgentControlRelation", "isOrWasControllerOf", "hasOrHadController"),
        Of(RelationKind.Ownership, "OwnershipRelation", "isOrWasOwnerOf", "hasOrHadOwner"),
        Of(RelationKind.Parenthood, "ChildRelation", "hasChild", "isChildOf"),
        Of(RelationKind.Descent, "DescendanceRelation", "hasDescendant", "hasAncestor"),
        Of(RelationKind.Merger, "", "wasMergedInto", "resultedFromTheMergerOf"),
        Of(RelationKind.Split, "", "wasSplitInto", "resultedFromTheSplitOf"),
        Of(RelationKind.Membership, "MembershipRelation", "hasOrHadMember", "isOrWasMemberOf"),
        Of(RelationKind.Study, "StudyAtRelation", "isOrWasAttendedByStudent", "studiesOrStudiedAt"),
        Of(RelationKind.Teaching, "TeachingRelation", "hasOrHadStudent", "hasOrHadTeacher"),
        Of(RelationKind.Employment, "", "isOrWasEmployerOf", "hasOrHadEmployer"),
        Of(RelationKind.Marriage, "SpouseRelation", "hasOrHadSpouse"),
        Of(RelationKind.Sibling, "SiblingRelation", "hasSibling"),
        Of(RelationKind.Correspondence, "CorrespondenceRelation", "hasOrHadCorrespondent"),
        Of(RelationKind.Acquaintance, "KnowingRelation", "knows"),
        Of(RelationKind.Work, "WorkRelation", "hasOrHadWorkRelationWith"),
        Of(
            RelationKind.Subordination,
            "AgentHierarchicalRelation",
            "hasOrHadSubordinate hasDirectSubordinate hadSubordinate",
            "isOrWasSubordinateTo isDirectSubordinateTo wasSubordinateTo"
        ) with
        {
            Kind = null,
        },
        Of(
            RelationKind.Succession,
            "AgentTemporalRelation",
            "hasSuccessor precedesInTime",
            "isSuccessorOf followsInTime"
        ) with
        {
            Kind = null,
        },
        new(RelationCategory.Family, null, "FamilyRelation", ["hasFamilyAssociationWith"], []),
        new(
            RelationCategory.Associative,
            null,
            "PositionHoldingRelation",
            ["occupiesOrOccupied", "isOrWasOccupiedBy"],
            [],
            "position held"
        ),
        new(
            RelationCategory.Associative,
            null,
            "PositionToGroupRelation",
            ["existsOrExistedIn", "hasOrHadPosition"],
            [],
            "position in a group"
        ),
        new(RelationCategory.Associative, null, "AgentToAgentRelation", ["isAgentAssociatedWithAgent"], []),
    ];

    private static readonly (ResourceNature Nature, string Class, string FromAgent, string ToAgent)[] ResourceLinks =
    [
        (ResourceNature.Author, "AuthorshipRelation", "isAuthorOf", "hasAuthor"),
        (ResourceNature.Creator, "OrganicProvenanceRelation", "isOrganicProvenanceOf", "hasOrganicProvenance"),
        (ResourceNature.Creator, "CreationRelation", "isCreatorOf", "hasCreator"),
        (ResourceNature.Creator, "AccumulationRelation", "isAccumulatorOf", "hasAccumulator"),
        (ResourceNature.Creator, "", "isCollectorOf", "hasCollector"),
        (ResourceNature.Creator, "", "isReceiverOf", "hasReceiver"),
        (ResourceNature.Other, "", "isSenderOf", "hasSender"),
        (ResourceNature.Other, "", "isAddresseeOf", "hasAddressee"),
        (ResourceNature.Subject, "", "isOrWasMainSubjectOf", "hasOrHadMainSubject"),
        (ResourceNature.Subject, "", "isOrWasSubjectOf", "hasOrHadSubject"),
        (ResourceNature.Custodian, "RecordResourceHoldingRelation", "isOrWasHolderOf", "hasOrHadHolder"),
        (ResourceNature.Owner, "OwnershipRelation", "isOrWasOwnerOf", "hasOrHadOwner"),
        (ResourceNature.Other, "", "isRelatedTo", "isRelatedTo"),
    ];

    public static IReadOnlySet<string> Properties { get; } =
        new HashSet<string>([
            .. AgentLinks.SelectMany(link => link.Forward.Concat(link.Backward)),
            .. ResourceLinks.Select(link => link.FromAgent).Except(["isRelatedTo"]),
            "thingIsSourceOfRelation",
            "thingIsTargetOfRelation",
            "thingIsConnectedToRelation",
        ]);

    public static bool IsBetweenAgents(RdfThing relation) => LinkOf(relation) is not null;

    public static IEnumerable<RdfThing> Ends(RdfThing relation) =>
        Sources(relation)
            .Union(relation.Linked("relationHasTarget", "thingIsTargetOfRelation"))
            .Union(relation.Linked("relationConnects", "thingIsConnectedToRelation"));

    public static List<RdfThing> NodesOf(RdfThing agent) =>
        [
            .. agent
                .Linked("thingIsSourceOfRelation", "relationHasSource")
                .Union(agent.Linked("thingIsTargetOfRelation", "relationHasTarget"))
                .Union(agent.Linked("thingIsConnectedToRelation", "relationConnects")),
        ];

    /// <summary>Whether <see cref="Relations"/> or <see cref="Resources"/> reads the node.</summary>
    public static bool IsRead(RdfThing relation) =>
        IsBetweenAgents(relation) || ResourceLinks.Any(link => relation.Types.Contains(link.Class));

    public static ValueList<Relation> Relations(RdfThing agent, List<RdfThing> nodes, string? language)
    {
        List<(RdfThing Other, Link Link, Relation Relation)> found = [];
        foreach (var node in nodes)
        {
            if (LinkOf(node) is not { } link)
            {
                continue;
            }

            var sources = Sources(node).ToList();
            var way = sources.Contains(agent) ? Direction.Outgoing : Direction.Incoming;
            var direction = link.Backward.Length == 0 || sources.Count == 0 ? Direction.Unstated : way;

            // One node may have several sources or targets, which are not related to each other by it.
            var others = Ends(node)
                .Where(end =>
                    end != agent
                    && !IsResource(end)
                    && (direction == Direction.Unstated || sources.Contains(end) != sources.Contains(agent))
                );
            found.AddRange(
                others.Select(other =>
                    (
                        other,
                        link,
                        RelationTo(other, link, direction) with
                        {
                            Role = node.Texts("type").FirstOrDefault(),
                            Description = NoteOf(node, language),
                            Dates = RicoValues.DatesOf(node, language),
                        }
                    )
                )
            );
        }

        // A shortcut repeats a node or a finer shortcut, unless it says something that none of them does.
        var known = found
            .GroupBy(each => each.Other)
            .ToDictionary(
                group => group.Key,
                group => group.Select(each => (each.Link, each.Relation.Direction)).ToList()
            );
        foreach (var link in AgentLinks)
        {
            var (forward, backward) =
                link.Backward.Length == 0
                    ? (Direction.Unstated, Direction.Unstated)
                    : (Direction.Outgoing, Direction.Incoming);
            foreach (
                var (other, direction) in Reached(link.Forward, link.Backward)
                    .Select(other => (other, forward))
                    .Concat(Reached(link.Backward, link.Forward).Select(other => (other, backward)))
            )
            {
                known.TryAdd(other, []);
                var before = known[other];
                var vague =
                    link is { Kind: null, Category: RelationCategory.Associative } || link.Kind == RelationKind.Work;
                if (
                    other != agent
                    && !IsResource(other)
                    && !before.Exists(old =>
                        vague
                        || (
                            old.Link.Category == link.Category
                            && (
                                old.Direction == direction
                                || direction == Direction.Unstated
                                || old.Direction == Direction.Unstated
                            )
                        )
                    )
                )
                {
                    before.Add((link, direction));
                    found.Add((other, link, RelationTo(other, link, direction)));
                }
            }
        }

        return
        [
            .. found
                .Select(each => each.Relation)
                .OrderBy(relation => relation.Target.Identifiers.ElementAtOrDefault(0), StringComparer.Ordinal)
                .ThenBy(relation => relation.Dates.ElementAtOrDefault(0)?.Text, StringComparer.Ordinal),
        ];

        IEnumerable<RdfThing> Reached(string[] own, string[] inverse) =>
            agent
                .Things(own)
                .Union(agent.Incoming.Where(link => inverse.Contains(link.Property)).Select(link => link.Thing));
    }

    /// <summary>The agents to which a resource is linked, from either end.</summary>
    public static IEnumerable<(RdfThing Agent, ResourceNature Nature)> AgentsOf(RdfThing resource)
    {
        var nodes = NodesOf(resource);
        return (
            from link in ResourceLinks
            let ends = nodes.Where(node => node.Types.Contains(link.Class)).SelectMany(Ends)
            from agent in resource.Linked(link.ToAgent, link.FromAgent).Concat(ends)
            where
                RicoAgent.TypeOf(agent) is not null
                || (link.Nature == ResourceNature.Creator && agent.Values.Count == 0)
            select (agent, link.Nature)
        ).Distinct();
    }

    /// <summary>A link to a part of a finding aid is left to that finding aid.</summary>
    public static ValueList<ResourceRelation> Resources(
        RdfThing agent,
        List<RdfThing> nodes,
        ResourceTree tree,
        string? language
    )
    {
        var dated =
            from node in nodes
            from link in ResourceLinks.Where(link => node.Types.Contains(link.Class)).Take(1)
            from other in Ends(node)
            select (Other: other, link.Nature, Node: (RdfThing?)node);
        var plain = ResourceLinks.SelectMany(link =>
            agent
                .Linked(link.FromAgent, link.ToAgent)
                .Select(other => (Other: other, link.Nature, Node: (RdfThing?)null))
        );
        return
        [
            .. dated
                .Concat(plain)
                .Where(link =>
                    link.Other != agent
                    && (
                        link.Nature is ResourceNature.Owner or ResourceNature.Other
                            ? IsResource(link.Other)
                            : RicoAgent.TypeOf(link.Other) is null
                    )
                    && !IsDescription(link.Other)
                    && !tree.IsPart(link.Other)
                )
                .GroupBy(link => (link.Other, link.Nature))
                .SelectMany(same => same.Where((link, index) => index == 0 || link.Node is not null))
                .Select(link => new ResourceRelation
                {
                    Title = link.Other.Texts("title").FirstOrDefault() ?? link.Other.Label,
                    Identifiers =
                    [
                        .. link
                            .Other.Things("rdfs:seeAlso", "owl:sameAs")
                            .Prepend(link.Other)
                            .Select(thing => thing.Iri)
                            .OfType<string>()
                            .Concat(link.Other.Texts("identifier")),
                    ],
                    Type = link
                        .Other.Things("hasRecordSetType")
                        .Select(type => type.Label ?? type.Iri?.Split('#')[^1])
                        .FirstOrDefault(),
                    Natures = [link.Nature],
                    Description = link.Node is null ? null : NoteOf(link.Node, language),
                    Dates = link.Node is null ? [] : RicoValues.DatesOf(link.Node, language),
                    ResourceDates = RicoValues.DatesOfResource(link.Other, language),
                })
                .OrderBy(resource => resource.Identifiers.ElementAtOrDefault(0), StringComparer.Ordinal),
        ];
    }

    public static RelatedEntity Cite(RdfThing agent) =>
        new()
        {
            Names = [.. RicoNames.Of(agent).Take(1).Select(name => name.Name.Text)],
            Identifiers = agent.Iri is null ? [] : [agent.Iri],
            EntityType = RicoAgent.TypeOf(agent) is not EntityType.Other and var type ? type : null,
        };

    public static Prose? NoteOf(RdfThing node, string? language) =>
        RicoValues.ProseOf(node.All("note", "generalDescription"), language).ToList() is [var first, ..] all
            ? first with
            {
                Blocks = [.. all.SelectMany(note => note.Blocks)],
            }
            : null;

    public static bool IsResource(RdfThing thing) =>
        thing.Types.Any(type => type is "RecordResource" or "RecordSet" or "Record" or "RecordPart");

    // The institution that writes and keeps authority records is not their provenance in the sense of chapter 6.
    public static bool IsDescription(RdfThing thing) =>
        thing.Types.Contains("Instantiation") || thing.Linked("describesOrDescribed", "isOrWasDescribedBy").Any();

    private static IEnumerable<RdfThing> Sources(RdfThing relation) =>
        relation.Linked("relationHasSource", "thingIsSourceOfRelation");

    private static Link? LinkOf(RdfThing relation) =>
        relation.Types.ToList() is { Count: > 0 } types
            ? Array.Find(AgentLinks, link => types.Contains(link.Class))
            : null;

    private static Relation RelationTo(RdfThing other, Link link, Direction direction) =>
        new()
        {
            Target = Cite(other),
            Category = link.Category,
            CategoryText = link.Wording,
            Kind = link.Kind,
            Direction = direction,
        };

    private static Link Of(RelationKind kind, string type, string forward, string backward = "") =>
        new(
            kind.UsualCategory(),
            kind,
            type,
            forward.Split(' '),
            backward.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );

    private sealed record Link(
        RelationCategory Category,
        RelationKind? Kind,
        string Class,
        string[] Forward,
        string[] Backward,
        string? Wording = null
    );
}
