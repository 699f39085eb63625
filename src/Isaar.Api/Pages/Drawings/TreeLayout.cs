using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using static Isaar.Api.Pages.Drawings.Placement;

namespace Isaar.Api.Pages.Drawings;

/// <summary>The root in the middle, its superiors and predecessors to the left. The many leaves of a hub stand in columns, above and below a clear lane from which each column has its own trunk.</summary>
/// <param name="years">When each node can be shown, if the drawing is of one year. Leaves of a hub that never meet then share a place.</param>
internal sealed class TreeLayout(IReadOnlyDictionary<string, (int First, int Last)>? years)
{
    private readonly Dictionary<string, List<string>> children = [];
    private readonly Dictionary<string, Block> blocks = [];
    private readonly Placement placement = new([], Downwards: false);

    /// <param name="keys">The first is the root.</param>
    public Placement Of(List<string> keys, IReadOnlyList<Edge> edges)
    {
        var root = keys[0];
        var around = edges
            .SelectMany(edge =>
                new[]
                {
                    (From: edge.Source, To: edge.Target, Edge: edge),
                    (From: edge.Target, To: edge.Source, Edge: edge),
                }
            )
            .ToLookup(step => step.From);
        HashSet<string> seen = [];
        foreach (var start in keys.Where(seen.Add))
        {
            // A part that no edge joins to the root is laid out as one of its branches.
            children.GetValueOrDefault(root)?.Add(start);
            for (Queue<string> queue = new([start]); queue.TryDequeue(out var key); )
            {
                children[key] = [.. around[key].Select(step => step.To).Where(seen.Add)];
                children[key].ForEach(queue.Enqueue);
            }
        }

        var sides = around[root]
            .DistinctBy(step => step.To)
            .ToDictionary(step => step.To, step => SideOf(step.Edge, root));
        List<string> left = [];
        List<string> right = [];
        var lean = 0;
        foreach (
            var (key, side) in children[root]
                .Select(key => (key, Side: sides.GetValueOrDefault(key)))
                .OrderBy(child => child.Side == 0)
        )
        {
            var toLeft = side < 0 || (side == 0 && lean > 0);
            (toLeft ? left : right).Add(key);
            lean += toLeft ? -Rows(key) : Rows(key);
        }

        placement.Boxes[root] = (0, 0);
        foreach (var (siblings, column) in new[] { (left, -1), (right, 1) })
        {
            var block = Arrange(siblings, left.Count > 0 && right.Count > 0 ? 2 : 3);
            Place(root, block, column, -block.Middle);
        }

        return placement;
    }

    /// <summary>-1 for the left, 1 for the right, and 0 for either.</summary>
    private static int SideOf(Edge edge, string root)
    {
        if (!edge.Directed || edge.Category == RelationCategory.Associative)
        {
            return 0;
        }

        return edge.Source == root ? 1 : -1;
    }

    private int Rows(string key) => Math.Max(1, Below(key).Rows);

    private Block Below(string key)
    {
        if (!blocks.TryGetValue(key, out var block))
        {
            block = Arrange(children[key], 2);
            blocks[key] = block;
        }

        return block;
    }

    private Block Arrange(List<string> siblings, int columns)
    {
        var leaves = siblings.FindAll(key => children[key].Count == 0) is { Count: > MostFanned } many ? many : [];
        var branches = siblings.Except(leaves).ToList();
        var slots = Slots(leaves);
        var count = slots.Values.DefaultIfEmpty(-1).Max() + 1;
        columns = count > MostFanned ? columns : 1;
        var grid = (count + columns - 1) / columns;
        List<Cell> cells = [];
        var row = 0;
        branches.Take(branches.Count / 2).ToList().ForEach(Stack);

        var above = (grid + 1) / 2;
        var lane = columns > 1 ? 1 : 0;
        cells.AddRange(
            slots.Select(slot => new Cell(slot.Key, slot.Value % columns, row + RowOf(slot.Value / columns)))
        );
        var middle = row + (lane == 1 ? above + 0.5 : grid / 2.0);
        row += grid + lane;
        branches.Skip(branches.Count / 2).ToList().ForEach(Stack);
        return new(cells, row, grid > 0 ? middle : row / 2.0);

        // In one year the first slots are the likeliest to be taken, so they lie nearest to the hub.
        int RowOf(int rank)
        {
            var fromMiddle = rank % 2 == 1 ? (rank + 1) / 2 : -rank / 2;
            var place = years is null ? rank : above - 1 + fromMiddle;
            return place < above ? place : place + lane;
        }

        void Stack(string key)
        {
            cells.Add(new(key, 0, row));
            row += Rows(key);
        }
    }

    private Dictionary<string, int> Slots(List<string> leaves)
    {
        if (years is null)
        {
            return leaves.Index().ToDictionary(leaf => leaf.Item, leaf => leaf.Index);
        }

        List<List<(int First, int Last)>> taken = [];
        Dictionary<string, int> slots = [];
        foreach (var key in leaves.OrderBy(key => years[key].First == int.MinValue).ThenBy(key => years[key].First))
        {
            var span = years[key];
            var free = taken.FindIndex(slot =>
                slot.TrueForAll(other => other.Last < span.First || other.First > span.Last)
            );
            slots[key] = free >= 0 ? free : taken.Count;
            if (free < 0)
            {
                taken.Add([]);
            }

            taken[slots[key]].Add(span);
        }

        return slots;
    }

    private void Place(string parent, Block block, int column, double top)
    {
        var outwards = Math.Sign(column);
        foreach (var (key, offset, row) in block.Cells)
        {
            placement.Boxes[key] = (
                (column + (offset * outwards)) * (Width + ColumnGap),
                (top + row + (children[key].Count == 0 ? 0.5 : Below(key).Middle)) * (Height + RowGap)
            );
            if (block.Cells.Count > MostFanned)
            {
                placement.Hubs[key] = parent;
            }

            Place(key, Below(key), column + outwards, top + row);
        }
    }

    private sealed record Cell(string Key, int Column, int Row);

    /// <summary>The children of one node, on one side of it.</summary>
    private sealed record Block(List<Cell> Cells, int Rows, double Middle);
}
