using Isaar.Api.Pages.Site;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using static Isaar.Api.Pages.Drawings.Placement;
using static Isaar.Api.Pages.Site.Markup;

namespace Isaar.Api.Pages.Drawings;

/// <summary>A family tree as SVG. Relatives whose place in it no record states stand in a frame beside it, with the source's words.</summary>
internal sealed class FamilyTree : IDrawing
{
    private const int Padding = 14;
    private const int WordsWidth = 290;
    private const int WordsLength = 44;
    private const int FrameWidth = Width + WordsWidth + (3 * Padding);
    private const int FrameHeading = 32;

    private readonly PageRequestContext visit;
    private readonly Node root;
    private readonly FamilyBlock tree;
    private readonly List<Relative> framed;

    public FamilyTree(PageRequestContext visit, Node root, int generations, int mostPeople)
    {
        this.visit = visit;
        this.root = root;
        Family = new(visit.Reader, new(visit.Reader, root.Key));
        var layout = new FamilyLayout(Family, mostPeople);
        var others = Family.Others(root.Key);
        tree = layout.Of(root, generations);
        if (root.EntityType == EntityType.Family)
        {
            AddMembersTrees(layout, others, generations);
        }

        framed = [.. others.Take(mostPeople)];
        Truncated = layout.Truncated || framed.Count < others.Count;
    }

    public Family Family { get; }

    public bool Truncated { get; }

    /// <summary>Those who cannot have lived on one of these days are drawn paler.</summary>
    public DayRange? AsOf { get; init; }

    public List<ShownEdge> Edges =>
        [
            .. tree
                .Lines.Select(line => line.Edge)
                .Concat(framed.Select(relative => relative.Edge))
                .DistinctBy(edge => edge.Key)
                .Select(edge => new ShownEdge(
                    edge,
                    edge.Target == root.Key ? edge.Target : edge.Source,
                    Certain: true
                )),
        ];

    public Markup Svg(string? origin = null)
    {
        var boxes = tree.Boxes.Select(box => Box(box.Node, (box.X, box.Y), origin));
        var lines = tree.Lines.Select(line =>
            SvgParts.Line(
                visit,
                line.Edge,
                Of($"M{Join(line.Points.Select(point => Of($"{point.X} {point.Y}")), "L")}"),
                certain: true
            )
        );
        var top = tree.Boxes.Min(box => box.Y);
        var right = tree.Right;
        var bottom = tree.Boxes.Max(box => box.Y) + Height;
        var frame = Empty;
        if (framed.Count > 0)
        {
            var frameBottom = framed.Count * (Height + RowGap);
            var left =
                tree.Boxes.Where(box => box.Y >= 0 && box.Y < frameBottom + Height).Max(box => box.X)
                + Width
                + ColumnGap;
            frame = Frame(left, origin);
            top = Math.Min(top, -FrameHeading);
            right = Math.Max(right, left + FrameWidth);
            bottom = Math.Max(bottom, frameBottom);
        }

        var content = Of($"{SvgParts.Arrowheads()}{boxes}{lines}{frame}");
        return SvgParts.Document(root.Name, (0, top), (right, bottom), asFile: origin is not null, content);
    }

    /// <summary>A family has no parents of its own, so the trees of its eldest members follow it.</summary>
    private void AddMembersTrees(FamilyLayout layout, List<Relative> members, int generations)
    {
        var people = members
            .Select(member => member.Node)
            .Where(node => Family.Children(node.Key).Count + Family.Spouses(node.Key).Count > 0)
            .OrderBy(node => node.Period?.StartYear ?? int.MaxValue);
        foreach (var person in people.Where(person => !tree.Boxes.Exists(box => box.Node.Key == person.Key)))
        {
            tree.Add(layout.Of(person, generations), tree.Right + ColumnGap, 0);
        }
    }

    private Markup Box(Node node, (double X, double Y) at, string? origin)
    {
        var absent =
            AsOf is { } days && !DayRange.Of(node.Period).Overlaps(days) && !visit.IsDatedByActivity(node)
                ? "absent"
                : null;
        return NodeBox.Draw(visit, node, at, origin, node.Key == root.Key ? "root" : absent, Empty);
    }

    private Markup Frame(double left, string? origin)
    {
        var rows = framed.Select(
            (relative, row) =>
            {
                var y = row * (Height + RowGap);
                var lines = TextLines.Wrap(Words(relative), WordsLength, 3);
                var top = y + ((Height - (lines.Count * NodeBox.LineHeight)) / 2.0) + 12;
                var x = left + Width + (2 * Padding);
                var words = lines.Select(
                    (line, i) =>
                        Of($"<text class=\"words\" x=\"{x}\" y=\"{top + (i * NodeBox.LineHeight)}\">{line}</text>")
                );
                return Of($"{Box(relative.Node, (left + Padding, y), origin)}{words}");
            }
        );
        var height = FrameHeading + (framed.Count * (Height + RowGap));
        var heading = visit.Texts[
            root.EntityType == EntityType.Family && Family.AreMembers(framed)
                ? "relationMeaning.members"
                : "unplacedRelatives"
        ];
        return Of(
            $"""
            <path class="frame" d="M{left} {-FrameHeading}h{FrameWidth}v{height}h{-FrameWidth}z"/>
            <text class="words years" x="{left + Padding}" y="-12">{heading}</text>{rows}
            """
        );
    }

    /// <summary>What the records say of the tie, and else what kind it is.</summary>
    private string Words(Relative relative)
    {
        var said = relative.Edge.Statements.SelectMany(statement =>
            new[] { statement.Role, statement.Description?.Text }
        );
        var words = string.Join(" · ", said.Where(text => !string.IsNullOrWhiteSpace(text)).Distinct())
            .ReplaceLineEndings(" ");
        return words.Length > 0 ? $"“{words}”" : visit.PlainSentence(relative.Edge, relative.Node.Key);
    }
}
