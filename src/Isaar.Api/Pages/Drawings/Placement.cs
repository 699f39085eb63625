using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Sugiyama;

namespace Isaar.Api.Pages.Drawings;

/// <summary>The top left corner of each node's box. Boxes never overlap, so every label can be read.</summary>
internal sealed record Placement(Dictionary<string, (double X, double Y)> Boxes, bool Downwards)
{
    public const int Width = 216;
    public const int Height = 54;
    private const int MostLayered = 120;
    private const int WidestRow = 5;

    /// <summary>Sources above their targets, or to their left where a row would be too wide.</summary>
    public static Placement Layers(string root, List<string> keys, IReadOnlyList<Edge> edges)
    {
        if (keys.Count > MostLayered)
        {
            return Tree(root, keys, edges);
        }

        // Spouses and siblings belong side by side, so such a tie orders only a node that has no other.
        var directed = edges.Where(edge => edge.Directed).SelectMany(edge => new[] { edge.Source, edge.Target }).ToHashSet();
        var ordering = edges.Where(edge => edge.Directed || !directed.Contains(edge.Source) || !directed.Contains(edge.Target)).Select(edge => (edge.Source, edge.Target)).Distinct().ToList();

        // One who married in is placed as if a child of the spouse's parents.
        var parents = ordering.ToLookup(edge => edge.Target, edge => edge.Source);
        ordering.AddRange(edges.Where(edge => edge.Kind == RelationKind.Marriage).SelectMany(edge => new[] { (edge.Source, edge.Target), (Source: edge.Target, Target: edge.Source) })
            .Where(pair => !parents.Contains(pair.Target) && directed.Contains(pair.Target)).SelectMany(pair => parents[pair.Source].Take(1).Select(parent => (parent, pair.Target))).Where(pair => pair.parent != pair.Target));
        var down = Compute(LayoutDirection.TD);
        return down.Values.CountBy(box => box.Y).Max(row => row.Value) <= WidestRow ? new(down, true) : new(Compute(LayoutDirection.LR), false);

        Dictionary<string, (double X, double Y)> Compute(LayoutDirection direction) => SugiyamaLayout.Compute(
            new LayoutGraph(direction, [.. keys.Select(key => new LayoutNode(key, Width, Height))], [.. ordering.Select(edge => new LayoutEdge(edge.Source, edge.Target))], []),
            new LayoutOptions { NodeSpacing = 22, LayerSpacing = 56 }).Nodes.ToDictionary(node => node.Id, node => (node.X, node.Y));
    }

    /// <summary>The root in the middle, its superiors and predecessors to the left, and a row for each leaf.</summary>
    public static Placement Tree(string root, List<string> keys, IReadOnlyList<Edge> edges)
    {
        var around = edges.SelectMany(edge => new[] { (From: edge.Source, To: edge.Target, Edge: edge), (From: edge.Target, To: edge.Source, Edge: edge) }).ToLookup(step => step.From);
        var children = keys.ToDictionary(key => key, _ => new List<string>());
        HashSet<string> seen = [root];
        for (Queue<string> queue = new([root]); queue.TryDequeue(out var key);)
        {
            children[key].AddRange(around[key].Select(step => step.To).Where(seen.Add));
            children[key].ForEach(queue.Enqueue);
        }

        children[root].AddRange(keys.Where(seen.Add));
        List<string> left = [], right = [];
        foreach (var (key, side) in children[root].Select(key => (key, Side: Side(key))).OrderBy(child => child.Side == 0))
        {
            (side < 0 || (side == 0 && left.Sum(Rows) < right.Sum(Rows)) ? left : right).Add(key);
        }

        Dictionary<string, (double X, double Y)> boxes = new() { [root] = (0, 0) };
        Place(left, -1, 0);
        Place(right, 1, 0);
        return new(boxes, false);

        int Side(string key) => around[root].FirstOrDefault(step => step.To == key).Edge is { Directed: true, Category: not RelationCategory.Associative } edge ? (edge.Source == root ? 1 : -1) : 0;

        int Rows(string key) => Math.Max(1, children[key].Sum(Rows));

        void Place(List<string> siblings, int column, double middle)
        {
            var row = middle - (siblings.Sum(Rows) / 2.0);
            foreach (var key in siblings)
            {
                var centre = row + (Rows(key) / 2.0);
                boxes[key] = (column * (Width + 90), centre * (Height + 8));
                Place(children[key], column + Math.Sign(column), centre);
                row += Rows(key);
            }
        }
    }
}
