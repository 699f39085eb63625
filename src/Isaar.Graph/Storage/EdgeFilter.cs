using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>Which of a node's relations to read. It is tried in the indexes, so the rest of a hub's stay unread.</summary>
/// <param name="Category">Null for all.</param>
/// <param name="During">It rules out only what begins after these days or ends before them under every reading. The traversal judges the rest.</param>
internal readonly record struct EdgeFilter(TraversalDirection Direction, RelationCategory? Category, DayRange During)
{
    /// <summary>The condition on the edges that start at the node.</summary>
    public const string Outgoing = $"?2 AND source = ?1 AND {Passes}";

    /// <summary>The condition on the others.</summary>
    public const string Incoming = $"?3 AND target = ?1 AND NOT (?2 AND source = ?1) AND {Passes}";

    // A succession counts from its date onwards.
    private const string Passes =
        "ifnull(start_earliest <= ?6, 1) AND (ifnull(end_latest >= ?5, 1) OR category = 'temporal') AND (directed OR ?7) AND (?4 ISNULL OR category = ?4)";

    public object?[] Arguments(string key) =>
        [
            key,
            Direction.Follows(TraversalDirection.Out),
            Direction.Follows(TraversalDirection.In),
            Category?.Spelled(),
            During.From,
            During.To,
            Direction.Follows(TraversalDirection.Both),
        ];
}
