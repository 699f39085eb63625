using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Traversal;

/// <summary>
/// Finds what to order for a period: the components that cover it, down to the lowest with a reference code of its own.
/// In a tree without such codes they are the lowest of all. Only the branches whose dates touch the period are read.
/// </summary>
internal sealed class PartSearch(StoreReader reader, DayRange days, CancellationToken cancellation)
{
    /// <summary>In the order of the finding aid, but with the undated last.</summary>
    /// <param name="mostCertain">What the way to the whole allows; null if no date was asked for.</param>
    public PartsPage Page(Component whole, Certainty? mostCertain, int offset, int limit)
    {
        var found = DatedFirst(whole).Skip(offset).Take(int.CreateSaturating(limit + 1L)).ToList();
        var items = found.Take(limit).Select(part => Judged(part, mostCertain));
        return new([.. items], days, found.Count > limit ? offset + limit : null);
    }

    /// <summary>A finding aid may give a part dates that lie outside those of the whole.</summary>
    public bool HasDatedPart(Component whole) =>
        Below(whole, whole.HasCodesBelow, parentCovers: false).Any(part => part.Dates is not null);

    // An item that was moved to a safe has a code unlike that of its box, and the rest of the box must still be ordered.
    private static bool WasTakenOutOf(Component container, Component part) =>
        part.Level is "item"
        && container.Level is not ("series" or "subseries" or "fonds" or "subfonds")
        && part.Parent == container.Key
        && part.ReferenceCode?.StartsWith(container.ReferenceCode ?? "", StringComparison.Ordinal) == false;

    private HoldingPart Judged(HoldingPart part, Certainty? mostCertain)
    {
        var own = part.Dates?.In(days) ?? Certainty.Possible;
        return part with { Certainty = mostCertain == Certainty.Certain ? own : mostCertain };
    }

    private IEnumerable<HoldingPart> DatedFirst(Component whole)
    {
        List<HoldingPart> undated = [];
        var covers = MaterialDates.Of(whole) is not { } dates || dates.In(days) is not null;
        foreach (var part in whole.PartCount == 0 ? [] : Below(whole, whole.HasCodesBelow, covers))
        {
            if (part.Dates is null)
            {
                undated.Add(part);
            }
            else
            {
                yield return part;
            }
        }

        foreach (var part in undated)
        {
            yield return part;
        }
    }

    private IEnumerable<HoldingPart> Below(Component parent, bool byCode, bool parentCovers)
    {
        cancellation.ThrowIfCancellationRequested();
        foreach (var unit in reader.PartsDuring(parent.Key, days, byCode).ToList())
        {
            var dates = MaterialDates.Of(unit);
            var covers = dates is null ? parentCovers : dates.In(days) is not null;
            var goesDeeper = byCode ? unit.HasCodesBelow : unit.PartCount > 0;
            var lower = goesDeeper ? Below(unit, byCode, covers).ToList() : [];
            var isLowest = lower.TrueForAll(part => byCode && WasTakenOutOf(unit, part.Unit));
            if (covers && isLowest && (unit.HasOwnCode || !byCode))
            {
                yield return new(unit, dates, null);
            }

            foreach (var part in lower)
            {
                yield return part;
            }
        }
    }
}
