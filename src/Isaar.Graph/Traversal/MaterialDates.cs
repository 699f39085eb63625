using System.Globalization;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;

namespace Isaar.Graph.Traversal;

/// <summary>Where the dates of material come from, the most trustworthy first.</summary>
internal enum DateGround
{
    Stated,
    Title,

    /// <summary>An undated unit of a finding aid spans its dated parts.</summary>
    Parts,

    /// <summary>An undated component lies within the unit around it.</summary>
    Whole,
    Creators,
}

/// <summary>When material was made. Inferred dates rank and filter; they are never certain, and are never stored.</summary>
/// <param name="Timings">One for each date, since there may be gaps between them.</param>
internal sealed record MaterialDates(string Text, DateGround Ground, IReadOnlyList<Timing> Timings)
{
    public DayRange Hull => new(Timings.Min(timing => timing.Outer.From), Timings.Max(timing => timing.Outer.To));

    /// <summary>Its own dates, or else those in its title, or else those of its parts.</summary>
    public static MaterialDates? Of(Component unit)
    {
        if (unit.Period is { } period)
        {
            return unit.Periods.Count > 1
                ? new(unit.Dates!, DateGround.Stated, [.. unit.Periods.Select(Lasting)])
                : Stated(unit.Dates!, period, hasGaps: unit.Periods.Count == 1);
        }

        return InTitle(unit.Title) ?? Bounded(unit.Span, DateGround.Parts);
    }

    /// <summary>A node keeps only the hull of several dates.</summary>
    public static MaterialDates? Stated(Node node) =>
        node.Period is null ? null : Stated(node.Dates!, node.Period, node.Dates!.AsSpan().ContainsAny(";,"));

    public static MaterialDates? Stated(TraversalEdge link) =>
        link.Period is null ? null : Stated(link.Dates!, link.Period, link.HasGaps);

    public static MaterialDates? InTitle(string title)
    {
        var dates = TitleDates.Of(title);
        if (dates.Count == 0)
        {
            return null;
        }

        // One of several dates may be a life or an event, so no gap between them rules anything out.
        var text = string.Join("; ", dates.Select(date => date.Text));
        return new(text, DateGround.Title, [new Timing(DayRange.Of(Period.Hull(dates)), null)]);
    }

    /// <summary>Null if the days bound nothing.</summary>
    public static MaterialDates? Bounded(DayRange days, DateGround ground)
    {
        if (days.IsEmpty || days == DayRange.Always)
        {
            return null;
        }

        var first = days.First?.Year.ToString(CultureInfo.InvariantCulture);
        var last = days.Last?.Year.ToString(CultureInfo.InvariantCulture);
        return new(first == last ? first! : $"{first ?? "?"}-{last ?? "?"}", ground, [new Timing(days, null)]);
    }

    /// <summary>Null if it cannot cover any of these days.</summary>
    public Certainty? In(DayRange days) => Timings.Max(timing => timing.In(days));

    private static MaterialDates Stated(string text, Period period, bool hasGaps) =>
        new(text, DateGround.Stated, [hasGaps ? Lasting(period) with { Dates = null } : Lasting(period)]);

    private static Timing Lasting(Period period) => Timing.Lasting(period, DayRange.Always);
}
