namespace Isaar.Graph.Dates;

/// <summary>Converts from the two other calendars that are read.</summary>
internal static class Calendars
{
    private const int FirstGregorianYearInJapan = 1873;

    // The first day of Meiji, Taishō, Shōwa, Heisei and Reiwa.
    private static readonly Day[] Eras =
    [
        new(1868, 1, 1),
        new(1912, 7, 30),
        new(1926, 12, 25),
        new(1989, 1, 8),
        new(2019, 5, 1),
        new(2200, 1, 1),
    ];

    /// <summary>The days that <paramref name="inYear"/> gives for the Gregorian year, cut to those of the era.</summary>
    public static DateEnd? WithinJapaneseEra(int era, int year, int? month, Func<int, DateEnd?> inYear)
    {
        var start = Eras[era - 1];
        var next = Eras[era];
        if (
            year < 1
            || inYear(start.Year + year - 1) is not { Earliest: { } first, Latest: { } last } days
            || last < start
            || first > next
            || (first.Year < FirstGregorianYearInJapan && month is not null)
        )
        {
            return null;
        }

        // The day of a change of era is written in both, so a full date may stand on it.
        if (first == last)
        {
            return days;
        }

        var earliest = first < start ? start : first;
        var latest = last >= next ? Ends.Previous(next) : last;
        return first == next ? null : new() { Earliest = earliest, Latest = latest };
    }

    /// <summary>A year, month or day of the French Republic; null where it had none such.</summary>
    public static DateEnd? Republican(int year, int? month, int? day)
    {
        if (year is < 1 or > 14 || day is < 1 or > 30)
        {
            return null;
        }

        var length = NewYear(year + 1) - NewYear(year);
        var first = (((month ?? 1) - 1) * 30) + (day ?? 1) - 1;
        var last = day is not null ? first : Math.Min(length, (month ?? 13) * 30) - 1;
        return last >= length ? null : new DateEnd { Earliest = At(first), Latest = At(last) };

        static int NewYear(int year) => new DateOnly(1792, 9, 22).DayNumber + ((year - 1) * 365) + (year / 4);

        Day At(int offset)
        {
            var date = DateOnly.FromDayNumber(NewYear(year) + offset);
            return new Day(date.Year, date.Month, date.Day);
        }
    }
}
