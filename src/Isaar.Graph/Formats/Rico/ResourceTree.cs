using System.Globalization;

namespace Isaar.Graph.Formats.Rico;

/// <summary>The record resources of a graph, each under the one whole that it is most directly part of.</summary>
internal sealed class ResourceTree
{
    private static readonly (string Up, string Down)[] Direct =
    [
        ("isDirectlyIncludedIn", "directlyIncludes"),
        ("isDirectPartOf", "hasDirectPart"),
        ("isDirectConstituentOf", "hasDirectConstituent"),
    ];

    private static readonly (string Up, string Down)[] AtAnyDistance =
    [
        ("isOrWasIncludedIn", "includesOrIncluded"),
        ("isOrWasPartOf", "hasOrHadPart"),
        ("isOrWasConstituentOf", "hasOrHadConstituent"),
    ];

    private readonly Dictionary<RdfThing, RdfThing> parents = [];
    private readonly ILookup<RdfThing, RdfThing> children;

    public ResourceTree(IEnumerable<RdfThing> things)
    {
        var units = things.Where(IsUnit).ToList();

        // Of sets that include each other, the first becomes the root.
        foreach (var unit in Enumerable.Reverse(units))
        {
            // Where every whole above a part is named, the nearest is the one with the most wholes above itself.
            var parent = Wholes(unit, Direct).FirstOrDefault()
                ?? Wholes(unit, AtAnyDistance)
                    .MaxBy(whole => Wholes(whole, [.. Direct, .. AtAnyDistance]).Distinct().Count());
            if (parent is not null && !LiesIn(parent, unit))
            {
                parents[unit] = parent;
            }
        }

        children = units.Where(IsPart).ToLookup(unit => parents[unit]);
        Roots = units.FindAll(unit => !IsPart(unit));
    }

    public List<RdfThing> Roots { get; }

    public bool IsPart(RdfThing thing) => parents.ContainsKey(thing);

    public bool HasParts(RdfThing thing) => children.Contains(thing);

    /// <summary>All that lies in the root, each part after its whole. Trees may be deep, so this does not recurse.</summary>
    public IEnumerable<(RdfThing Part, int Depth)> Below(RdfThing root)
    {
        Stack<(RdfThing Part, int Depth)> waiting = new([(root, 0)]);
        while (waiting.TryPop(out var next))
        {
            if (next.Depth > 0)
            {
                yield return next;
            }

            foreach (var part in Enumerable.Reverse(InOrder([.. children[next.Part]])))
            {
                waiting.Push((part, next.Depth + 1));
            }
        }
    }

    private static bool IsUnit(RdfThing thing) =>
        RicoRelations.IsResource(thing) && !RicoRelations.IsDescription(thing);

    private static IEnumerable<RdfThing> Wholes(RdfThing part, (string Up, string Down)[] properties) =>
        properties.SelectMany(pair => part.Linked(pair.Up, pair.Down)).Where(IsUnit);

    // By rank where there is one, then as the siblings follow each other, and otherwise as the files give them.
    private static List<RdfThing> InOrder(List<RdfThing> siblings)
    {
        var waiting = siblings.ToHashSet();
        var firsts = siblings
            .OrderBy(part =>
                part.Linked("directlyFollowsInSequence", "directlyPrecedesInSequence").Any(waiting.Contains)
            )
            .ThenBy(Rank)
            .ToList();
        List<RdfThing> ordered = [];
        foreach (var first in firsts)
        {
            for (var part = first; part is not null && waiting.Remove(part); )
            {
                ordered.Add(part);
                part = part.Linked("directlyPrecedesInSequence", "directlyFollowsInSequence")
                    .FirstOrDefault(waiting.Contains);
            }
        }

        return ordered;
    }

    private static int Rank(RdfThing part) =>
        int.TryParse(
            part.Texts("isaar:rank", "rankInSequence").FirstOrDefault(),
            CultureInfo.InvariantCulture,
            out var rank
        )
            ? rank
            : 0;

    private bool LiesIn(RdfThing part, RdfThing whole)
    {
        var above = part;
        while (above is not null && above != whole)
        {
            above = parents.GetValueOrDefault(above);
        }

        return above is not null;
    }
}
