using Isaar.Graph.Linking;
using static Isaar.Api.Pages.Drawings.Placement;

namespace Isaar.Api.Pages.Drawings;

/// <summary>A part of a family tree, with its left edge at 0 and the row of its first person at 0.</summary>
internal sealed class FamilyBlock
{
    public List<(Node Node, double X, double Y)> Boxes { get; } = [];

    public List<(Edge Edge, (double X, double Y)[] Points)> Lines { get; } = [];

    /// <summary>The middle of its first person's box.</summary>
    public double Anchor => Boxes[0].X + (Width / 2);

    public double Right => Boxes.Max(box => box.X) + Width;

    public void Add(FamilyBlock other, double x, double y)
    {
        Boxes.AddRange(other.Boxes.Select(box => (box.Node, box.X + x, box.Y + y)));
        Lines.AddRange(
            other.Lines.Select(line => (line.Edge, line.Points.Select(point => (point.X + x, point.Y + y)).ToArray()))
        );
    }

    /// <summary>The same block, moved so that nothing lies left of 0.</summary>
    public FamilyBlock Aligned()
    {
        var aligned = new FamilyBlock();
        aligned.Add(this, -Boxes.Min(box => box.X), 0);
        return aligned;
    }
}

/// <summary>Places stated parents above a person, spouses in the same row, and children below whoever is stated to be their parent.</summary>
/// <param name="mostPeople">How many people's relatives are followed.</param>
internal sealed class FamilyLayout(Family family, int mostPeople)
{
    public const int Gap = 28;
    private const int SpouseGap = 44;
    private const int RowHeight = Height + 60;
    private const int Middle = Height / 2;

    private readonly HashSet<string> followedDown = [];
    private readonly HashSet<string> followedUp = [];

    public bool Truncated { get; private set; }

    /// <param name="generations">How far up and how far down.</param>
    public FamilyBlock Of(Node person, int generations)
    {
        var block = WithDescendants(person, generations);
        AddAncestors(block, generations);
        return block.Aligned();
    }

    private static List<double> SideBySide(List<FamilyBlock> blocks, double middle, double gap)
    {
        List<double> lefts = [];
        var left = middle - ((blocks.Sum(block => block.Right + gap) - gap) / 2);
        foreach (var block in blocks)
        {
            lefts.Add(left);
            left += block.Right + gap;
        }

        return lefts;
    }

    /// <summary>Someone who appears twice has their relatives drawn once.</summary>
    private bool Follow(HashSet<string> followed, Node person)
    {
        Truncated |= followed.Count >= mostPeople;
        return followed.Count < mostPeople && followed.Add(person.Key);
    }

    private FamilyBlock WithDescendants(Node person, int generations)
    {
        var block = new FamilyBlock { Boxes = { (person, 0, 0) } };
        if (!Follow(followedDown, person))
        {
            return block;
        }

        var couples = AddSpouses(block, person);
        var children = generations > 0 ? family.Children(person.Key) : [];
        var groups = children
            .GroupBy(StartOfLine)
            .OrderBy(group => group.Key.X)
            .SelectMany(
                (group, index) =>
                    group.Select(child => (Child: child, Start: group.Key, Level: Height + 16 + (index % 4 * 8)))
            )
            .ToList();
        var blocks = groups.ConvertAll(each => WithDescendants(each.Child.Node, generations - 1));
        var lefts = SideBySide(blocks, groups.Select(each => each.Start.X).DefaultIfEmpty().Average(), Gap);
        foreach (var (index, (child, start, level)) in groups.Index())
        {
            // An only child stands right under its parents, whatever stands beside it.
            var left = groups.Count == 1 ? start.X - blocks[index].Anchor : lefts[index];
            var x = left + blocks[index].Anchor;
            block.Add(blocks[index], left, RowHeight);
            block.Lines.Add((child.Edge, [start, (start.X, level), (x, level), (x, RowHeight)]));
        }

        return block.Aligned();

        // A child hangs from a couple only if both are stated to be its parents.
        (double X, double Y) StartOfLine(Relative child) =>
            family
                .Parents(child.Node.Key)
                .Where(parent => couples.ContainsKey(parent.Node.Key))
                .Select(parent => (couples[parent.Node.Key], (double)Middle))
                .FirstOrDefault((Width / 2, Height));
    }

    /// <returns>For each spouse, the point on the couple's line from which their children hang.</returns>
    private Dictionary<string, double> AddSpouses(FamilyBlock block, Node person)
    {
        const int Step = Width + SpouseGap;
        Dictionary<string, double> couples = [];
        var spouses = family.Spouses(person.Key);
        foreach (var (index, (spouse, edge)) in spouses.Index())
        {
            // The first of several stands to the left, so that two of them are next to the person.
            var column = (spouses.Count, index) switch
            {
                (1, _) => 1,
                (_, 0) => -1,
                _ => index,
            };
            double left = column * Step;
            var joint = column < 0 ? -SpouseGap / 2 : left - (SpouseGap / 2);
            var above = -6 - (4 * column);
            (double, double)[] points = column switch
            {
                < 0 => [(-SpouseGap, Middle), (0, Middle)],
                1 => [(Width, Middle), (left, Middle)],
                _ => [(Width - 30, 0), (Width - 30, above), (joint, above), (joint, Middle), (left, Middle)],
            };
            block.Boxes.Add((spouse, left, 0));
            block.Lines.Add((edge, points));
            couples[spouse.Key] = joint;
        }

        return couples;
    }

    private void AddAncestors(FamilyBlock block, int generations)
    {
        var person = block.Boxes[0].Node;
        var parents = generations > 0 && Follow(followedUp, person) ? family.Parents(person.Key) : [];
        var blocks = parents.ConvertAll(parent => WithAncestors(parent.Node, generations - 1));
        var x = block.Anchor;
        var lefts = blocks.Count == 1 ? [x - blocks[0].Anchor] : SideBySide(blocks, x, SpouseGap);
        var anchors = blocks.Zip(lefts, (parent, left) => left + parent.Anchor).ToList();
        var marriage =
            parents.Count == 2
                ? family.Spouses(parents[0].Node.Key).Find(spouse => spouse.Node.Key == parents[1].Node.Key)
                : null;
        const double Row = -RowHeight;
        foreach (var (index, parent) in parents.Index())
        {
            (double X, double Y) start = marriage is null
                ? (anchors[index], Row + Height)
                : (anchors.Average(), Row + Middle);
            block.Add(blocks[index], lefts[index], Row);
            block.Lines.Add((parent.Edge, [start, (start.X, -34), (x, -34), (x, 0)]));
        }

        if (marriage is not null)
        {
            block.Lines.Add(
                (marriage.Edge, [(anchors[0] + (Width / 2), Row + Middle), (anchors[1] - (Width / 2), Row + Middle)])
            );
        }
    }

    private FamilyBlock WithAncestors(Node person, int generations)
    {
        var block = new FamilyBlock { Boxes = { (person, 0, 0) } };
        AddAncestors(block, generations);
        return block.Aligned();
    }
}
