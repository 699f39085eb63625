using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Traversal;

/// <summary>The steps between two institutions' records of one entity. No record states them, so they are not stored.</summary>
internal static class IdentityEdges
{
    public static TraversalEdge Between(string one, string other)
    {
        var (low, high) = string.CompareOrdinal(one, other) < 0 ? (one, other) : (other, one);
        var key = Keys.OfFact(TraversalEdge.IdentityWord, $"{low}\n{high}");
        return new(key, low, high, null, null, false, RelationCategory.Associative, Directed: false)
        {
            IsIdentity = true,
        };
    }

    public static bool IsIdentity(this Edge edge) =>
        edge.Key.StartsWith(TraversalEdge.IdentityWord + "-", StringComparison.Ordinal);

    /// <summary>All that the records say of a step between agents; of an identity, nothing.</summary>
    public static Edge EdgeOf(this StoreReader reader, TraversalEdge edge) =>
        edge.IsIdentity
            ? new Edge
            {
                Key = edge.Key,
                Source = edge.Source,
                Target = edge.Target,
            }
            : reader.Edge(edge.Key)!;

    /// <summary>The institutions whose records state a relation or link.</summary>
    public static List<string> InstitutionsStating(this StoreReader reader, TraversalEdge edge)
    {
        var records = edge.Category is null
            ? reader.Link(edge.Key)!.Statements.Select(statement => statement.Record)
            : reader.EdgeOf(edge).Statements.Select(statement => statement.Record);
        return [.. records.Select(record => reader.Node(record)?.Institution).OfType<string>().Distinct()];
    }
}
