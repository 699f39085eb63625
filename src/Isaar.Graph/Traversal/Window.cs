using Isaar.Graph.Dates;

namespace Isaar.Graph.Traversal;

/// <summary>The days from one to another, both included, as <see cref="Day.Number"/>.</summary>
internal readonly record struct Window(int From, int To)
{
    public static Window Always { get; } = new(int.MinValue, int.MaxValue);

    public static Window Never { get; } = new(int.MaxValue, int.MinValue);

    public bool IsEmpty => From > To;

    public Day? First => From == int.MinValue ? null : new Day(From);

    public Day? Last => To == int.MaxValue ? null : new Day(To);

    /// <summary>Every day that the period may cover.</summary>
    public static Window Of(Period? period) => new(OfEnd(period?.Start).From, OfEnd(period?.End).To);

    /// <summary>Every day on which one end of a period may lie.</summary>
    public static Window OfEnd(DateEnd? end) => new(end?.Earliest?.Number ?? int.MinValue, end?.Latest?.Number ?? int.MaxValue);

    /// <summary>Reads a year, a day or a range, in any wording that records may use.</summary>
    public static Window Read(string text, string? language = null) => DateReader.Read(text, language).Period is { } period && (period.Start.IsKnown || period.End.IsKnown)
        ? Of(period)
        : throw new IsaarException($"asOf cannot be read as a date: '{text}'. Give a year (1850), a day (1850-03-01) or a range (1850/1870).");

    public Window Within(Window other) => new(Math.Max(From, other.From), Math.Min(To, other.To));

    public bool Overlaps(Window other) => !Within(other).IsEmpty;

    public bool Contains(Window other) => other.IsEmpty || Within(other) == other;
}
