using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Pages.Site;

/// <summary>What the other end of a relation is to an agent, in the order in which a record lists them.</summary>
internal enum RelationMeaning
{
    Predecessors,
    Successors,
    Superiors,
    Leaders,
    Parents,
    Spouses,
    Children,
    Relatives,
    Led,
    Memberships,
    Subordinates,
    Members,
    Other,
}

/// <param name="FinerType">What a source calls the other end, if it is none of the standard's three types.</param>
internal sealed record RelationGroup(RelationMeaning Meaning, EntityType? Type, string? FinerType);

/// <summary>A relation as one of its ends sees it.</summary>
internal sealed record GroupedRelation(RelationGroup Group, Edge Edge, Node Other);

internal static class RelationGroups
{
    /// <summary>By meaning, then by the other end's type, then by date. Undated relations come last, by the other end's dates.</summary>
    public static List<GroupedRelation> Of(Node agent, StoreReader reader)
    {
        return
        [
            .. reader
                .EdgesOf(agent.Key)
                .Select(Grouped)
                .OrderBy(relation => relation.Group.Meaning)
                .ThenBy(relation => relation.Group.Type ?? (EntityType)int.MaxValue)
                .ThenBy(relation => relation.Group.FinerType, StringComparer.Ordinal)
                .ThenBy(relation => FirstDay(relation.Edge.Date?.Period))
                .ThenBy(relation => FirstDay(relation.Other.Period))
                .ThenBy(relation => Graph.Text.Collation.SortKey(relation.Other.Name), StringComparer.Ordinal),
        ];

        GroupedRelation Grouped(Edge edge)
        {
            var other = reader.Node(edge.Source == agent.Key ? edge.Target : edge.Source)!;
            var meaning = MeaningOf(edge, outgoing: edge.Source == agent.Key);
            var finerType = other.EntityType is null or EntityType.Other
                ? reader.FinerTypesOf(other).LastOrDefault()
                : null;

            // A predecessor that is only named has no type, and must not be parted from the others for that.
            var byType = meaning is RelationMeaning.Other or RelationMeaning.Members;
            return new(new(meaning, byType ? other.EntityType : null, byType ? finerType : null), edge, other);
        }
    }

    private static int FirstDay(Period? period) =>
        (period?.Start.Earliest ?? period?.Start.Latest ?? period?.End.Earliest ?? period?.End.Latest)?.Number
        ?? int.MaxValue;

    private static RelationMeaning MeaningOf(Edge edge, bool outgoing)
    {
        var (target, source) = edge switch
        {
            { Kind: RelationKind.Marriage } => (RelationMeaning.Spouses, RelationMeaning.Spouses),
            { Directed: true, Kind: RelationKind.Parenthood } => (RelationMeaning.Children, RelationMeaning.Parents),
            { Directed: true, Kind: RelationKind.Leadership or RelationKind.Ownership } => (
                RelationMeaning.Led,
                RelationMeaning.Leaders
            ),
            { Directed: true, Kind: RelationKind.Membership or RelationKind.Employment or RelationKind.Study } => (
                RelationMeaning.Members,
                RelationMeaning.Memberships
            ),
            { Directed: true, Category: RelationCategory.Temporal } => (
                RelationMeaning.Successors,
                RelationMeaning.Predecessors
            ),
            { Directed: true, Category: RelationCategory.Hierarchical } => (
                RelationMeaning.Subordinates,
                RelationMeaning.Superiors
            ),
            { Category: RelationCategory.Family } => (RelationMeaning.Relatives, RelationMeaning.Relatives),
            _ => (RelationMeaning.Other, RelationMeaning.Other),
        };
        return outgoing ? target : source;
    }
}
