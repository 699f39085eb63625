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

    /// <summary>The end that may lie on any day from the first of these to the last.</summary>
    public static DateEnd OneOf(List<DateEnd> ends)
    {
        if (ends is [var only])
        {
            return only;
        }

        return new()
        {
            Earliest = ends.Exists(end => end.Earliest is null) ? null : ends.Min(end => end.Earliest),
            Latest = ends.Exists(end => end.Latest is null) ? null : ends.Max(end => end.Latest),
            Open = ends.Exists(end => end.Open),
            Approximate = ends.Exists(end => end.Approximate),
            Uncertain = ends.Exists(end => end.Uncertain),
        };
    }

    public static Day Next(Day day) =>
        day switch
        {
            _ when day.DayOfMonth < Day.DaysIn(day.Year, day.Month) => new(day.Number + 1),
            { Month: < 12 } => new(day.Year, day.Month + 1, 1),
            _ => new(day.Year + 1, 1, 1),
        };

    public static Day Previous(Day day) =>
        day switch
        {
            { DayOfMonth: > 1 } => new(day.Number - 1),
            { Month: > 1 } => new(day.Year, day.Month - 1, Day.DaysIn(day.Year, day.Month - 1)),
            _ => new(day.Year - 1, 12, 31),
        };

    public static DateEnd Qualified(this DateEnd end, bool approximate, bool uncertain) =>
        end.IsKnown && (approximate || uncertain)
            ? end with
            {
                Approximate = end.Approximate || approximate,
                Uncertain = end.Uncertain || uncertain,
            }
            : end;
}
