using Isaar.Graph.Dates;

namespace Isaar.Graph.Traversal.Changes;

/// <summary>The two dates that are compared. Either may be a year or any period.</summary>
internal sealed record Interval(DayRange From, DayRange To)
{
    public bool IsReversed => From.From > To.From || From.To > To.To;

    public DayRange Whole => new(From.From, To.To);

    /// <summary>What starts on one of these days was not yet there at the first date, and had come by the second.</summary>
    public DayRange Starts => From.To == int.MaxValue ? DayRange.Never : new(From.To + 1, To.To);

    /// <summary>What ends on one of these days was still there at the first date, and had gone by the second.</summary>
    public DayRange Ends => To.From == int.MinValue ? DayRange.Never : new(From.From, To.From - 1);

    /// <summary>How surely something started between the dates. Null if it did not, or if its start is not given.</summary>
    public Certainty? Started(Period? period) => Within(period?.Start, Starts);

    public Certainty? Ended(Period? period) => Within(period?.End, Ends);

    private static Certainty? Within(DateEnd? end, DayRange days)
    {
        if (end is not { IsKnown: true } || !DayRange.OfEnd(end).Overlaps(days))
        {
            return null;
        }

        var sure = !end.Approximate && !end.Uncertain && days.Contains(DayRange.OfEnd(end));
        return sure ? Certainty.Certain : Certainty.Possible;
    }
}
