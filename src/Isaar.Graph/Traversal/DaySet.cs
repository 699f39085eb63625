using Isaar.Graph.Dates;

namespace Isaar.Graph.Traversal;

/// <summary>A growing set of days, held as sorted ranges that do not overlap.</summary>
internal sealed class DaySet
{
    private readonly List<DayRange> ranges = [];

    public IReadOnlyList<DayRange> Ranges => ranges;

    /// <returns>The days that were not in the set before.</returns>
    public List<DayRange> Add(DayRange days)
    {
        List<DayRange> added = [];
        var first = FirstEndingOnOrAfter(days.From - 1L);
        var after = first;
        var merged = days;
        long uncovered = days.From;
        for (; after < ranges.Count && ranges[after].From <= days.To + 1L; after++)
        {
            var known = ranges[after];
            if (uncovered < known.From)
            {
                added.Add(new((int)uncovered, known.From - 1));
            }

            uncovered = Math.Max(uncovered, known.To + 1L);
            merged = new(Math.Min(merged.From, known.From), Math.Max(merged.To, known.To));
        }

        if (uncovered <= days.To)
        {
            added.Add(new((int)uncovered, days.To));
        }

        ranges.RemoveRange(first, after - first);
        ranges.Insert(first, merged);
        return added;
    }

    /// <summary>Those of its days that lie in this range.</summary>
    public IEnumerable<DayRange> Within(DayRange days)
    {
        if (days.IsEmpty)
        {
            yield break;
        }

        for (var i = FirstEndingOnOrAfter(days.From); i < ranges.Count && ranges[i].From <= days.To; i++)
        {
            yield return ranges[i].Within(days);
        }
    }

    private int FirstEndingOnOrAfter(long day)
    {
        var low = 0;
        var high = ranges.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (ranges[middle].To < day)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
