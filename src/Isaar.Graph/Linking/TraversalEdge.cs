using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Graph.Linking;

/// <summary>A relation, or a link from an agent to a resource, without what the records say of it.</summary>
/// <param name="Category">Null for a link to a resource.</param>
/// <param name="HasGaps">Its dates are a list, of which the period is only the hull.</param>
internal sealed record TraversalEdge(
    string Key,
    string Source,
    string Target,
    string? Dates,
    Period? Period,
    bool HasGaps,
    RelationCategory? Category = null,
    RelationKind? Kind = null,
    bool Directed = true
)
{
    public const string IdentityWord = "identity";

    public ValueList<ResourceNature> Natures { get; init; }

    /// <summary>It joins two institutions' records of one entity, and so passes every filter.</summary>
    public bool IsIdentity { get; init; }

    public string CategoryWord => IsIdentity ? IdentityWord : Category?.Spelled() ?? "resource";

    public string? KindWord => Kind?.Spelled() ?? (Natures.Count > 0 ? Natures.Min().Spelled() : null);

    public string Other(string key) => key == Source ? Target : Source;

    /// <summary>Which way the edge runs as seen from one of its ends; both ways if it has no direction.</summary>
    public TraversalDirection WayFrom(string end)
    {
        if (!Directed)
        {
            return TraversalDirection.Both;
        }

        return end == Source ? TraversalDirection.Out : TraversalDirection.In;
    }

    public bool Leads(string from, TraversalDirection direction) => IsIdentity || direction.Follows(WayFrom(from));
}

/// <summary>Out runs from superior, predecessor, parent or group.</summary>
internal enum TraversalDirection
{
    Both,
    Out,
    In,
}

internal static class TraversalDirections
{
    /// <summary>The one direction filter. An edge without a direction is followed only by a traversal that goes both ways.</summary>
    public static bool Follows(this TraversalDirection direction, TraversalDirection way) =>
        direction == TraversalDirection.Both || direction == way;

    public static TraversalDirection Reversed(this TraversalDirection direction) =>
        direction switch
        {
            TraversalDirection.Out => TraversalDirection.In,
            TraversalDirection.In => TraversalDirection.Out,
            _ => direction,
        };
}
