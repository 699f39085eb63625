using System.Runtime.InteropServices;
using Isaar.Graph.Linking;

namespace Isaar.Graph.Storage;

/// <summary>Takes the resolved statements record by record, and gives each pair of nodes as soon as both have spoken.</summary>
internal sealed class StatementPairer(InMemoryRecordDirectory directory)
{
    private readonly HashSet<string> spoken = [];
    private readonly Dictionary<string, List<StatementRow>> waiting = [];
    private readonly Dictionary<string, (int Rank, string Owner, Node Node)> cited = [];

    /// <summary>The nodes that no record describes, each as the best statement about it gives it.</summary>
    public IEnumerable<Node> Cited => cited.Values.Select(best => best.Node);

    public IEnumerable<Pair> Take(Node owner, List<StatementRow> rows)
    {
        spoken.Add(owner.Key);
        var complete = waiting.Remove(owner.Key, out var heard) ? heard : [];
        foreach (var row in rows.Where(row => row.Target != owner.Key && !directory.LeavesNone(row.Target)))
        {
            var target = directory.Described(row.Target) ?? Cite(row);

            // A placeholder's type, on which the class of a relation depends, is known only at the end.
            if (spoken.Contains(row.Target) || target is { Described: false, Kind: NodeKind.Resource })
            {
                complete.Add(row);
            }
            else
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(waiting, row.Target, out _) ??= []).Add(row);
            }
        }

        return Pairs(owner, complete);
    }

    /// <summary>The pairs with placeholders, after the last record.</summary>
    public IEnumerable<Pair> Rest()
    {
        foreach (var (key, rows) in waiting)
        {
            foreach (var pair in Pairs(cited[key].Node, rows))
            {
                yield return pair;
            }
        }
    }

    private Node Cite(StatementRow row)
    {
        ref var best = ref CollectionsMarshal.GetValueRefOrAddDefault(cited, row.Target, out var known);
        var rank = row.Statement.Rank;
        if (!known || rank < best.Rank || (rank == best.Rank && string.CompareOrdinal(row.Owner, best.Owner) < 0))
        {
            best = (rank, row.Owner, Nodes.Cited(row.Target, row.Statement));
        }

        return best.Node;
    }

    private IEnumerable<Pair> Pairs(Node node, List<StatementRow> rows) =>
        rows.GroupBy(row => row.Owner == node.Key ? row.Target : row.Owner)
            .Select(said =>
            {
                var other = directory.Described(said.Key) ?? cited[said.Key].Node;
                var (low, high) = string.CompareOrdinal(node.Key, other.Key) < 0 ? (node, other) : (other, node);
                return new Pair(
                    low,
                    high,
                    [
                        .. said.Where(row => row.Owner == low.Key)
                            .Concat(said.Where(row => row.Owner == high.Key))
                            .Select(row => (row.Owner, row.Statement)),
                    ]
                );
            });

    public sealed record Pair(Node Low, Node High, List<(string Owner, Statement Statement)> Said);
}
