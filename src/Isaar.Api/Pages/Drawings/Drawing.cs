using Isaar.Api.Pages.Site;
using Isaar.Graph.Linking;
using static Isaar.Api.Pages.Drawings.Placement;
using static Isaar.Api.Pages.Site.Markup;

namespace Isaar.Api.Pages.Drawings;

internal enum Shape
{
    Around,
    Layered,
    Steps,
}

/// <summary>A network as SVG. Nodes are placed by all its edges, whichever are shown, so they stay put from year to year.</summary>
internal sealed class Drawing(PageRequestContext visit, Node root, IReadOnlyList<Edge> edges, Shape shape) : IDrawing
{
    /// <summary>The length of the line from a shared trunk to a box. It leaves most of the gap clear, so that neighbours never look joined.</summary>
    private const int Twig = 24;

    /// <summary>Whether each edge that is shown is certain, by its key. Null shows them all.</summary>
    public IReadOnlyDictionary<string, bool>? Shown { get; init; }

    /// <summary>For a drawing of one year: the years in which each node can be shown.</summary>
    public IReadOnlyDictionary<string, (int First, int Last)>? Years { get; init; }

    /// <summary>The nodes whose neighbours were added. Null where none can be.</summary>
    public IReadOnlyList<string>? Expanded { get; init; }

    /// <summary>The steps of chains that start at one node.</summary>
    public static Drawing OfChains(PageRequestContext visit, Node start, List<ShownEdge> steps, Shape shape) =>
        new(visit, start, [.. steps.Select(shown => shown.Edge).DistinctBy(edge => edge.Key)], shape)
        {
            Shown = ShownEdge.Certainties(steps),
        };

    public Markup Svg(string? origin = null)
    {
        var keys = KeysOf(edges);
        var placement = shape switch
        {
            Shape.Steps => Steps(root.Key, edges),
            Shape.Layered when Layers(keys, edges) is { } layers => layers,
            _ => new TreeLayout(Years).Of(keys, edges),
        };
        var drawn = edges.Where(edge => Shown?.ContainsKey(edge.Key) != false).ToList();
        var present = KeysOf(drawn).ToHashSet();
        var boxes = keys.Where(present.Contains).Select(key => Box(key, placement.Boxes[key], origin));
        var places = placement.Boxes.Values;

        // Lines lie on top, because one that passed behind a box would seem to end there.
        return SvgParts.Document(
            root.Name,
            (places.Min(box => box.X), places.Min(box => box.Y)),
            (places.Max(box => box.X) + Width, places.Max(box => box.Y) + Height),
            asFile: origin is not null,
            Of($"{SvgParts.Arrowheads()}{boxes}{drawn.Select(edge => Line(edge, placement))}")
        );
    }

    private static Markup Curve(Edge edge, Placement placement)
    {
        var from = placement.Boxes[edge.Source];
        var to = placement.Boxes[edge.Target];
        var down = placement.Downwards && !(from.Y == to.Y && Math.Abs(to.X - from.X) < 2 * Width);
        var along = down ? to.Y - from.Y : to.X - from.X;
        var size = down ? Height : Width;

        // Within one row or column, a line leaves and arrives by the same side.
        var leave = along < 0 ? 0 : size;
        var arrive = along > 0 ? 0 : size;
        var bend = along == 0 ? 32 : (along - (Math.Sign(along) * size)) / 2;
        var back = along == 0 ? bend : -bend;

        // The last stretch is straight, so that an arrowhead lies along its line.
        var straight = Math.Sign(back) * 9;
        var (x1, y1, x2, y2) = down
            ? (from.X + (Width / 2), from.Y + leave, to.X + (Width / 2), to.Y + arrive)
            : (from.X + leave, from.Y + (Height / 2), to.X + arrive, to.Y + (Height / 2));
        return down
            ? Of($"M{x1} {y1}C{x1} {y1 + bend} {x2} {y2 + back} {x2} {y2 + straight}V{y2}")
            : Of($"M{x1} {y1}C{x1 + bend} {y1} {x2 + back} {y2} {x2 + straight} {y2}H{x2}");
    }

    private List<string> KeysOf(IEnumerable<Edge> some) =>
        [.. some.SelectMany(edge => new[] { edge.Source, edge.Target }).Prepend(root.Key).Distinct()];

    private Markup Box(string key, (double X, double Y) at, string? origin)
    {
        var node = visit.Reader.Node(key)!;
        var isRoot = key == root.Key;
        var control = origin is null && Expanded is not null && !isRoot ? ExpandLink(node, Expanded) : Empty;
        return NodeBox.Draw(visit, node, at, origin, isRoot ? "root" : null, control);
    }

    private Markup ExpandLink(Node node, IReadOnlyList<string> expanded)
    {
        var open = expanded.Contains(node.Key);
        var address = visit.With("expand", open ? [.. expanded.Except([node.Key])] : [.. expanded, node.Key]);
        var label = visit.Texts[open ? "Collapse {0}" : "Expand {0}", node.Name];
        var sign = open ? "−" : "+";
        return Of(
            $"""
            <a class="expand" rel="nofollow" href="{address}" aria-label="{label}">
            <circle cx="{Width - 9}" cy="{Height - 14}" r="12"/><text x="{Width - 9}" y="{Height - 9}">{sign}</text></a>
            """
        );
    }

    private Markup Line(Edge edge, Placement placement)
    {
        var certain = Shown?[edge.Key] != false;
        var outwards = placement.Hubs.GetValueOrDefault(edge.Target) == edge.Source;
        if (!outwards && placement.Hubs.GetValueOrDefault(edge.Source) != edge.Target)
        {
            return SvgParts.Line(visit, edge, Curve(edge, placement), certain);
        }

        // The trunk is shared and plain. The twig at the leaf carries the edge's colour, direction and certainty.
        var hub = placement.Boxes[outwards ? edge.Source : edge.Target];
        var leaf = placement.Boxes[outwards ? edge.Target : edge.Source];
        var side = Math.Sign(leaf.X - hub.X);
        var start = side > 0 ? hub.X + Width : hub.X;
        var end = side > 0 ? leaf.X : leaf.X + Width;
        var fork = end - (side * Twig);
        var y = leaf.Y + (Height / 2);
        var twig = outwards ? Of($"M{fork} {y}H{end}") : Of($"M{end} {y}H{fork}");
        var trunk = Of($"<path class=\"trunk\" d=\"M{start} {hub.Y + (Height / 2)}H{fork}V{y}\"/>");
        return Of($"{trunk}{SvgParts.Line(visit, edge, twig, certain)}");
    }
}
