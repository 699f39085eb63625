using Isaar.Graph.Common;

namespace Isaar.Graph.Dates;

/// <summary>The days from one to another, both included, as <see cref="Day.Number"/>.</summary>
internal readonly record struct DayRange(int From, int To)
{
    public static DayRange Always { get; } = new(int.MinValue, int.MaxValue);

    public static DayRange Never { get; } = new(int.MaxValue, int.MinValue);

    public bool IsEmpty => From > To;

    public Day? First => From == int.MinValue ? null : new Day(From);

    public Day? Last => To == int.MaxValue ? null : new Day(To);

    /// <summary>Every day that the period may cover.</summary>
    public static DayRange Of(Period? period) => new(OfEnd(period?.Start).From, OfEnd(period?.End).To);

    /// <summary>Every day on which one end of a period may lie.</summary>
    public static DayRange OfEnd(DateEnd? end) =>
        new(end?.Earliest?.Number ?? int.MinValue, end?.Latest?.Number ?? int.MaxValue);

    /// <summary>Reads a year, a day or a range, in any wording that records may use.</summary>
    public static DayRange Read(string text, string? language = null) =>
        DateReader.Read(text, language).Period is { } period && (period.Start.IsKnown || period.End.IsKnown)
            ? Of(period)
            : throw new IsaarException(new Message("as-of-unreadable", text));

    public DayRange Within(DayRange other) => new(Math.Max(From, other.From), Math.Min(To, other.To));

    public bool Overlaps(DayRange other) => !Within(other).IsEmpty;

    public bool Contains(DayRange other) => other.IsEmpty || Within(other) == other;
}
