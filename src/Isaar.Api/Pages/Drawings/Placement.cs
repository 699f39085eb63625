using Isaar.Graph.Linking;
using Sugiyama;

namespace Isaar.Api.Pages.Drawings;

/// <summary>The top left corner of each node's box. Boxes that show together never overlap, so every label can be read.</summary>
internal sealed record Placement(Dictionary<string, (double X, double Y)> Boxes, bool Downwards)
{
    public const int Width = 216;
    public const int Height = 54;
    public const int ColumnGap = 68;
    public const int RowGap = 12;

    /// <summary>More lines than this from one side of a box run together into a smear.</summary>
    public const int MostFanned = 9;

    private const int MostLayered = 120;
    private const int WidestRow = 5;

    /// <summary>For each node that hangs from a trunk, the hub that the trunk belongs to.</summary>
    public Dictionary<string, string> Hubs { get; } = [];

    /// <summary>A column for each step from the start. Each edge must touch the start or an earlier edge, as those of paths do.</summary>
    public static Placement Steps(string start, IReadOnlyList<Edge> edges)
    {
        Dictionary<string, int> steps = new() { [start] = 0 };
        foreach (var edge in edges)
        {
            var (near, far) = steps.ContainsKey(edge.Source) ? (edge.Source, edge.Target) : (edge.Target, edge.Source);
            steps.TryAdd(far, steps[near] + 1);
        }

        return new(
            steps
                .GroupBy(step => step.Value, step => step.Key)
                .SelectMany(column =>
                    column.Select(
                        (key, row) =>
                            KeyValuePair.Create(
                                key,
                                (
                                    (double)column.Key * (Width + ColumnGap),
                                    (row - (column.Count() / 2.0)) * (Height + RowGap)
                                )
                            )
                    )
                )
                .ToDictionary(),
            Downwards: false
        );
    }

    /// <summary>For directed edges: sources above their targets, or to their left where a row would be too wide. Null for too many nodes, or for a hub.</summary>
    public static Placement? Layers(List<string> keys, IReadOnlyList<Edge> edges)
    {
        if (
            keys.Count is 1 or > MostLayered
            || edges
                .DistinctBy(edge => (edge.Source, edge.Target))
                .CountBy(edge => edge.Source)
                .Any(source => source.Value > MostFanned)
        )
        {
            return null;
        }

        var ordering = edges.Select(edge => (edge.Source, edge.Target)).Distinct().ToList();
        var down = Compute(LayoutDirection.TD);
        return down.Values.CountBy(box => box.Y).Max(row => row.Value) <= WidestRow
            ? new(down, true)
            : new(Compute(LayoutDirection.LR), false);

        Dictionary<string, (double X, double Y)> Compute(LayoutDirection direction) =>
            SugiyamaLayout
                .Compute(
                    new LayoutGraph(
                        direction,
                        [.. keys.Select(key => new LayoutNode(key, Width, Height))],
                        [.. ordering.Select(edge => new LayoutEdge(edge.Source, edge.Target))],
                        []
                    ),
                    new LayoutOptions { NodeSpacing = 22, LayerSpacing = 56 }
                )
                .Nodes.ToDictionary(node => node.Id, node => (node.X, node.Y));
    }
}
