using Isaar.Graph.Dates;

namespace Isaar.Graph.Traversal;

internal static class DayRanges
{
    /// <summary>As an EDTF interval, which <see cref="DayRange.Read"/> reads back.</summary>
    public static string AsInterval(this DayRange days) =>
        $"{Written(days.First, step: 1)}/{Written(days.Last, step: -1)}";

    // Ranges are cut by adding one to a day's number, which may give the 32nd of a month.
    private static string Written(Day? end, int step)
    {
        if (end is not { } day)
        {
            return "..";
        }

        while (day.Month is < 1 or > 12 || day.DayOfMonth < 1 || day.DayOfMonth > Day.DaysIn(day.Year, day.Month))
        {
            day = new(day.Number + step);
        }

        return day.ToString();
    }
}
