using System.Globalization;
using System.Text.RegularExpressions;
using Isaar.Api.Pages.Site;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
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
internal sealed partial class Drawing(PageRequestContext visit, Node root, IReadOnlyList<Edge> edges, Shape shape)
    : IDrawing
{
    private const int Margin = 36;
    private const int LineLength = 30;
    private const int Twig = 42;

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

    /// <param name="origin">For a file of its own: the site's address. Such a file carries its styles.</param>
    public Markup Svg(string? origin = null)
    {
        List<string> keys =
        [
            .. edges.SelectMany(edge => new[] { edge.Source, edge.Target }).Prepend(root.Key).Distinct(),
        ];
        var placement =
            shape == Shape.Steps
                ? Steps(root.Key, edges)
                : (shape == Shape.Layered ? Layers(keys, edges) : null) ?? new TreeLayout(Years).Of(keys, edges);
        var boxes = placement.Boxes;
        var x = boxes.Values.Min(box => box.X) - Margin;
        var y = boxes.Values.Min(box => box.Y) - (Margin / 2);
        var width = boxes.Values.Max(box => box.X) + Width + Margin - x;
        var height = boxes.Values.Max(box => box.Y) + Height + Margin - y;
        var drawn = edges.Where(edge => Shown?.ContainsKey(edge.Key) != false).ToList();
        var present = drawn.SelectMany(edge => new[] { edge.Source, edge.Target }).Append(root.Key).ToHashSet();
        var arrows = Enum.GetValues<RelationCategory>()
            .Select(category =>
                Of(
                    $"""<marker id="to-{category.Spelled()}" class="{category.Spelled()}" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto"><path d="M0 0L8 4L0 8z"/></marker>"""
                )
            );
        return Of(
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" class="drawing{(
                placement.Downwards ? "" : " sideways"
            )}" viewBox="{x} {y} {width} {height}" width="{width}" height="{height}" role="group" aria-label="{root.Name}">
            {(origin is null ? Empty : Of($"<style>{Assets.Text("drawing.css")}</style>"))}<defs>{arrows}</defs>
            {drawn.Select(edge => Line(edge, placement))}{keys.Where(present.Contains).Select(key =>
                Box(visit.Reader.Node(key)!, boxes[key], origin)
            )}</svg>
            """
        );
    }

    [GeneratedRegex(@" \([\d.]{4}-(?:[\d.]{4})?\)$| ; [\d.]{4}-(?:[\d.]{4})?(?=\)$)|, \d{4}-(?:\d{4})?$")]
    private static partial Regex FinalYears();

    private static List<string> Lines(string text, int most)
    {
        List<string> lines = [""];
        var elements = StringInfo.GetTextElementEnumerator(text);
        while (elements.MoveNext())
        {
            if (
                lines[^1]
                    .Sum(c =>
                        c >= '\u2e80' ? 1.9
                        : char.IsUpper(c) ? 1.3
                        : 1
                    ) >= LineLength
            )
            {
                var cut =
                    lines[^1].LastIndexOf(' ') is > 5 and var space && elements.GetTextElement() != " "
                        ? space
                        : lines[^1].Length;
                if (lines.Count == most)
                {
                    lines[^1] = lines[^1][..cut] + "…";
                    break;
                }

                lines.Add(lines[^1][cut..].TrimStart());
                lines[^2] = lines[^2][..cut];
            }

            lines[^1] += elements.GetTextElement();
        }

        return lines;
    }

    private static string Year(int? year, DateEnd end) =>
        year is null
            ? (end.Open ? "" : "?")
            : FormattableString.Invariant(
                $"{(end.Earliest is null ? "≤" : end.Latest is null ? "≥" : end.Approximate || end.Earliest?.Year != end.Latest?.Year ? "c. " : "")}{year}{(end.Uncertain ? "?" : "")}"
            );

    private Markup Box(Node node, (double X, double Y) at, string? origin)
    {
        var years =
            node.Period is { } period && (period.StartYear ?? period.EndYear) is not null
                ? $"{Year(period.StartYear, period.Start)}–{Year(period.EndYear, period.End)}"
                : null;
        var (name, most) = years is null ? (node.Name, 3) : (FinalYears().Replace(node.Name, ""), 2);

        // A body's name often starts with those of its superiors, so a long one is told by its last part.
        var last = name.LastIndexOf(". ", Math.Max(0, name.Length - 15), StringComparison.Ordinal);
        var lines =
            Lines(name, most) is var whole && whole[^1].EndsWith('…') && last > 0
                ? Lines("…" + name[(last + 1)..], most)
                : whole;
        var top = (Height / 2.0) + 12 - ((lines.Count + (years is null ? 0 : 1)) * 7.5);
        var open = Expanded?.Contains(node.Key) == true;
        var expand =
            origin is not null || Expanded is null || node.Key == root.Key
                ? Empty
                : Of(
                    $"""
                    <a class="expand" rel="nofollow" href="{visit.With(
                        "expand",
                        open ? [.. Expanded.Except([node.Key])] : [.. Expanded, node.Key]
                    )}" aria-label="{visit.Texts[open ? "Collapse {0}" : "Expand {0}", node.Name]}"><circle cx="{Width
                        - 9}" cy="{Height - 14}" r="12"/><text x="{Width - 9}" y="{Height - 9}">{(
                        open ? "−" : "+"
                    )}</text></a>
                    """
                );
        return Of(
            $"""
            <g class="node{(node.Key == root.Key ? " root" : "")}{(
                node.Described ? "" : " named"
            )}" data-key="{node.Key}" transform="translate({at.X} {at.Y})"><a href="{origin}{visit.Link(
                node
            )}"><title>{node.Name}</title>
            <rect width="{Width}" height="{Height}" rx="{(
                node.EntityType == EntityType.Person ? 22
                : node.EntityType == EntityType.Family ? 11
                : 2
            )}"/>
            {lines.Select(
                (line, i) => Of($"<text x=\"{Width / 2}\" y=\"{top + (i * 15)}\">{line}</text>")
            )}<text class="years" x="{Width / 2}" y="{top + (lines.Count * 15)}">{years}</text></a>{expand}</g>
            """
        );
    }

    private static Markup Curve(Edge edge, Placement placement)
    {
        var from = placement.Boxes[edge.Source];
        var to = placement.Boxes[edge.Target];
        var down = placement.Downwards && !(from.Y == to.Y && Math.Abs(to.X - from.X) < 2 * Width);
        var (along, size) = down ? (to.Y - from.Y, Height) : (to.X - from.X, Width);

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

    // The trunk is shared and plain. The twig at the leaf carries the edge's colour, direction and certainty.
    private static (Markup Trunk, Markup Line) Branch(
        (double X, double Y) hub,
        (double X, double Y) leaf,
        bool outwards
    )
    {
        var side = Math.Sign(leaf.X - hub.X);
        var (start, end) = side > 0 ? (hub.X + Width, leaf.X) : (hub.X, leaf.X + Width);
        var trunk = start + (side * (ColumnGap - Twig));
        var fork = end - (side * Twig);
        var y = leaf.Y + (Height / 2);
        var lane = trunk == fork ? Empty : Of($"V{leaf.Y - (RowGap / 2)}H{fork}");
        return (
            Of($"<path class=\"trunk\" d=\"M{start} {hub.Y + (Height / 2)}H{trunk}{lane}V{y}\"/>"),
            outwards ? Of($"M{fork} {y}H{end}") : Of($"M{end} {y}H{fork}")
        );
    }

    private Markup Line(Edge edge, Placement placement)
    {
        var source = placement.Boxes[edge.Source];
        var target = placement.Boxes[edge.Target];
        var (trunk, path) =
            placement.Hubs.GetValueOrDefault(edge.Target) == edge.Source ? Branch(source, target, outwards: true)
            : placement.Hubs.GetValueOrDefault(edge.Source) == edge.Target ? Branch(target, source, outwards: false)
            : (Empty, Curve(edge, placement));
        var sentence = visit
            .Phrase(edge, edge.Source)
            .Replace("{0}", visit.Reader.Node(edge.Target)!.Name, StringComparison.Ordinal);
        var certain = Shown?[edge.Key] != false && (edge.Date?.Flags ?? 0) is DateFlags.None or DateFlags.List;
        var arrow = edge.Directed ? Of($" marker-end=\"url(#to-{edge.Category.Spelled()})\"") : Empty;
        return Of(
            $"""{trunk}<path class="edge {edge.Category.Spelled()}{(certain ? "" : " possible")}" d="{path}"{arrow}><title>{visit.Reader.Node(edge.Source)!.Name}: {sentence} {edge.Date?.Text}</title></path>"""
        );
    }
}
