namespace Isaar.Graph.Dates;

/// <summary>Makes the ends of periods.</summary>
internal static class Ends
{
    public static DateEnd Years(int first, int last) =>
        new() { Earliest = new Day(first, 1, 1), Latest = new Day(last, 12, 31) };

    public static DateEnd Months(int year, int first, int last) =>
        new() { Earliest = new Day(year, first, 1), Latest = new Day(year, last, Day.DaysIn(year, last)) };

    /// <summary>A year, month or day; null where the calendar has none such.</summary>
    public static DateEnd? Of(int year, int? month, int? day) =>
        (month, day) switch
        {
            (null, null) => Years(year, year),
            (>= 1 and <= 12, null) => Months(year, month.Value, month.Value),
            (>= 1 and <= 12, >= 1) when day <= Day.DaysIn(year, month.Value) => On(
                new Day(year, month.Value, day.Value)
            ),
            _ => null,
        };

    public static DateEnd On(Day day) => new() { Earliest = day, Latest = day };

    public static Day Next(Day day) =>
        day.DayOfMonth < Day.DaysIn(day.Year, day.Month) ? new Day(day.Number + 1)
        : day.Month < 12 ? new Day(day.Year, day.Month + 1, 1)
        : new Day(day.Year + 1, 1, 1);

    public static Day Previous(Day day) =>
        day.DayOfMonth > 1 ? new Day(day.Number - 1)
        : day.Month > 1 ? new Day(day.Year, day.Month - 1, Day.DaysIn(day.Year, day.Month - 1))
        : new Day(day.Year - 1, 12, 31);

    public static DateEnd Qualified(this DateEnd end, bool approximate, bool uncertain) =>
        end.IsKnown && (approximate || uncertain)
            ? end with
            {
                Approximate = end.Approximate || approximate,
                Uncertain = end.Uncertain || uncertain,
            }
            : end;
}
