using Isaar.Graph.Dates;

namespace Isaar.Graph.Traversal;

internal enum Certainty
{
    Possible,
    Certain,
}

/// <summary>When an edge held. The one place that says what "as of" means.</summary>
/// <param name="Outer">The days on which it held under some reading; for an event, those on which it may have happened.</param>
/// <param name="Dates">Null where they can give no certainty.</param>
internal readonly record struct Timing(DayRange Outer, Period? Dates, bool IsEvent = false)
{
    /// <summary>That of two records of one entity.</summary>
    public static Timing Timeless { get; } = new(DayRange.Always, null, IsEvent: true) { HoldsAlways = true };

    private bool HoldsAlways { get; init; }

    /// <summary>The days on which it may count: an event counts from its date onwards.</summary>
    public DayRange Counted => IsEvent ? Outer with { To = int.MaxValue } : Outer;

    /// <summary>From its latest start to its earliest end, which lie the other way round in a single year or month.</summary>
    public DayRange Inner =>
        Dates is { Start: { IsKnown: true } start, End: { IsKnown: true } end }
            ? new(
                Math.Min(start.Latest?.Number ?? int.MaxValue, Outer.To),
                Math.Max(end.Earliest?.Number ?? int.MinValue, Outer.From)
            )
            : DayRange.Never;

    /// <param name="bounds">The days in which both entities existed. They stand in for a missing end, and yield to a given one.</param>
    public static Timing Lasting(Period? dates, DayRange bounds)
    {
        var start = dates?.Start ?? DateEnd.Unknown;
        var end = dates?.End ?? DateEnd.Unknown;
        return new(
            new DayRange(
                start.Earliest?.Number
                    ?? Math.Min(bounds.From, (start.Latest ?? end.Earliest ?? end.Latest)?.Number ?? int.MaxValue),
                end.Latest?.Number
                    ?? Math.Max(bounds.To, (end.Earliest ?? start.Latest ?? start.Earliest)?.Number ?? int.MinValue)
            ),
            dates
        );
    }

    /// <summary>A succession happens at the start of its dates; undated, at the predecessor's end or else the successor's start.</summary>
    public static Timing Succession(Period? dates, Period? predecessor, Period? successor)
    {
        DateEnd?[] own = [dates?.Start, dates?.End];
        var stated = own.FirstOrDefault(end => end?.IsKnown == true);
        var day = stated ?? (predecessor?.End.IsKnown == true ? predecessor.End : successor?.Start) ?? DateEnd.Unknown;
        return new(DayRange.OfEnd(day), stated is null ? null : new Period(stated, stated), IsEvent: true);
    }

    /// <summary>Null if it overlaps the period under no reading.</summary>
    public Certainty? In(DayRange period)
    {
        if (!Counted.Overlaps(period))
        {
            return null;
        }

        var always =
            Dates is { Start: { IsKnown: true } start, End: { IsKnown: true } end }
            && !IsVague(start, period)
            && !IsVague(end, period)
            && Inner.From <= period.To
            && (IsEvent || Inner.To >= period.From);
        return always || HoldsAlways ? Certainty.Certain : Certainty.Possible;
    }

    private static bool IsVague(DateEnd end, DayRange period) =>
        (end.Approximate || end.Uncertain) && DayRange.OfEnd(end).Overlaps(period);
}
