using System.Globalization;

namespace Isaar.Graph.Dates;

/// <summary>Spells bounds in the Extended Date/Time Format.</summary>
internal static class EdtfWriter
{
    public static string Write(DateEnd start, DateEnd end) =>
        start switch
        {
            _ when start != end => $"{IntervalEnd(start, true)}/{IntervalEnd(end, false)}",
            { IsKnown: false } => "XXXX",
            _ => Unit(start) is { } unit ? unit + Mark(start) : Run(start),
        };

    /// <summary>The end as a year, a month or a day, if it is exactly one.</summary>
    public static string? Plain(DateEnd end)
    {
        if (end is not { Earliest: { } first, Latest: { } last } || first.Year != last.Year)
        {
            return null;
        }

        return Precision(end) switch
        {
            _ when first == last => first.ToString(),
            1 => Year(first.Year),
            2 when first.Month == last.Month => Cut(first, 2),
            _ => null,
        };
    }

    /// <summary>The two bounds, as coarsely as both allow.</summary>
    public static (string? First, string? Last) Bounds(DateEnd end) =>
        (
            end.Earliest is { } first ? Cut(first, Precision(end)) : null,
            end.Latest is { } last ? Cut(last, Precision(end)) : null
        );

    /// <summary>EDTF allows no set as the end of an interval, so there a run of dates gives its outer bound.</summary>
    public static string IntervalEnd(DateEnd end, bool isStart)
    {
        if (Unit(end) is { } unit)
        {
            return unit + Mark(end);
        }

        var (first, last) = Bounds(end);
        if ((isStart ? first : last) is { } bound)
        {
            return bound + Mark(end);
        }

        return end.Open && !end.IsKnown ? ".." : "";
    }

    private static string Run(DateEnd end)
    {
        var (first, last) = Bounds(end);
        return $"[{first}..{last}]";
    }

    private static string? Unit(DateEnd end) =>
        Plain(end)
        ?? (
            end is { Earliest.Year: >= 0 and var first, Latest.Year: <= 9999 and var last } && Precision(end) == 1
                ? (last - first) switch
                {
                    9 when first % 10 == 0 => Year(first)[..3] + "X",
                    99 when first % 100 == 0 => Year(first)[..2] + "XX",
                    _ => null,
                }
                : null
        );

    // 1: whole years; 2: whole months; 3: days.
    private static int Precision(DateEnd end) =>
        end switch
        {
            { Earliest.DayOfMonth: not 1 } => 3,
            { Latest: { } last } when last.DayOfMonth != Day.DaysIn(last.Year, last.Month) => 3,
            { Earliest.Month: not 1 } or { Latest.Month: not 12 } => 2,
            _ => 1,
        };

    private static string Cut(Day day, int precision) =>
        precision switch
        {
            1 => Year(day.Year),
            2 => day.ToString()[..^3],
            _ => day.ToString(),
        };

    private static string Year(int year) =>
        (Math.Abs(year) > 9999 ? "Y" : "") + year.ToString("D4", CultureInfo.InvariantCulture);

    private static string Mark(DateEnd end) =>
        (end.Approximate, end.Uncertain) switch
        {
            (true, true) => "%",
            (true, false) => "~",
            (false, true) => "?",
            _ => "",
        };
}
