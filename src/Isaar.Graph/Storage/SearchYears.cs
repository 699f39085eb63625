using Isaar.Graph.Dates;

namespace Isaar.Graph.Storage;

/// <summary>A range of years, both included.</summary>
internal readonly record struct SearchYears(int First, int Last)
{
    /// <summary>How far an unknown end is taken to lie from the known one.</summary>
    private const int Lifetime = 100;

    /// <summary>The years in which something may have existed. Null if it has no dates.</summary>
    public static SearchYears? Of(Period? period)
    {
        if ((period?.StartYear ?? period?.EndYear) is not { } known)
        {
            return null;
        }

        var first = period!.Start.Earliest?.Year ?? known - Lifetime;
        var lastKnown = period.EndYear ?? known;
        var last = period.End.Latest?.Year ?? (period.End.Open ? int.MaxValue : lastKnown + Lifetime);
        return new(first, last);
    }
}
