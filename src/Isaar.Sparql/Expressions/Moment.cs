using System.Globalization;
using System.Text.RegularExpressions;

namespace Isaar.Sparql.Expressions;

/// <summary>A dateTime, date, gYearMonth or gYear in the proleptic Gregorian calendar, where year 0 is 1 BC. A missing month or day is 0.</summary>
internal readonly partial record struct Moment(
    long Year,
    int Month,
    int Day,
    int Hour,
    int Minute,
    decimal Second,
    string Zone
)
{
    public int ZoneMinutes => Zone.Length < 6 ? 0 : (Zone[0] == '-' ? -1 : 1) * ((Two(Zone, 1) * 60) + Two(Zone, 4));

    /// <summary>The first instant, counted from an arbitrary origin.</summary>
    public decimal Seconds
    {
        get
        {
            // Years are counted from March, which puts the leap day last.
            var month = Math.Max(Month, 1);
            var year = month <= 2 ? Year - 1 : Year;
            var era = (year >= 0 ? year : year - 399) / 400;
            year -= era * 400;
            var days =
                (era * 146097)
                + (year * 365)
                + (year / 4)
                - (year / 100)
                + (((153 * ((month + 9) % 12)) + 2) / 5)
                + Math.Max(Day, 1);
            return (days * 86400) + (Hour * 3600) + ((Minute - ZoneMinutes) * 60) + Second;
        }
    }

    public static Moment? Parse(in Term term)
    {
        if (!Form().IsMatch(term.Value))
        {
            return null;
        }

        var text = term.Value.AsSpan();
        var hasOffset = text.Length > 9 && text[^3] == ':' && text[^6] is '+' or '-';
        var offset = hasOffset ? term.Value[^6..] : "";
        var zone = text[^1] == 'Z' ? "Z" : offset;
        text = text[..^zone.Length];
        var yearLength = text[1..].IndexOf('-') is >= 0 and var dash ? dash + 1 : text.Length;
        var year = long.Parse(text[..yearLength], CultureInfo.InvariantCulture);
        text = text[yearLength..];
        if (
            term.Datatype
            != text.Length switch
            {
                0 => Xsd.GYear,
                3 => Xsd.GYearMonth,
                6 => Xsd.Date,
                _ => Xsd.DateTime,
            }
        )
        {
            return null;
        }

        var second = text.Length > 6 ? decimal.Parse(text[13..], CultureInfo.InvariantCulture) : 0;
        var moment = new Moment(year, Two(text, 1), Two(text, 4), Two(text, 7), Two(text, 10), second, zone);
        return moment.Day > 28 && moment.Day > DaysIn(year, moment.Month) ? null : moment;
    }

    /// <summary>A day that the month lacks becomes its last.</summary>
    public Moment AddMonths(long months)
    {
        var total = (Year * 12) + Math.Max(Month, 1) - 1 + months;
        var year = (long)Math.Floor(total / 12m);
        var month = (int)(total - (year * 12)) + 1;
        return this with { Year = year, Month = month, Day = Math.Clamp(Day, 1, DaysIn(year, month)) };
    }

    /// <summary>The month and day must be given.</summary>
    public Moment AddSeconds(decimal seconds)
    {
        const int daysIn400Years = 146_097;
        var time = (Hour * 3600) + (Minute * 60) + Second + seconds;
        var days = Math.Floor(time / Duration.SecondsPerDay);
        time -= days * Duration.SecondsPerDay;

        // The calendar repeats every 400 years, so the rest can be worked out in years that .NET holds.
        var cycles = Math.Floor(days / daysIn400Years);
        var start = new DateOnly(LikeYear(Year), Month, Day);
        var end = start.AddDays((int)(days - (cycles * daysIn400Years)));
        var year = Year + ((long)cycles * 400) + end.Year - start.Year;
        return new(year, end.Month, end.Day, (int)(time / 3600), (int)(time % 3600 / 60), time % 60, Zone);
    }

    /// <summary>Written as one of the four datatypes, which drops what is finer and starts what is missing at its first value.</summary>
    public Term ToTerm(string datatype)
    {
        var year = Year.ToString("0000", CultureInfo.InvariantCulture);
        var day = string.Create(CultureInfo.InvariantCulture, $"-{Math.Max(Month, 1):00}-{Math.Max(Day, 1):00}");
        var rest = datatype switch
        {
            Xsd.GYear => "",
            Xsd.GYearMonth => day[..3],
            Xsd.Date => day,
            _ => string.Create(CultureInfo.InvariantCulture, $"{day}T{Hour:00}:{Minute:00}:{Second:00.############}"),
        };
        return Term.Typed(year + rest + Zone, datatype);
    }

    private static int LikeYear(long year) => (int)(year % 400) + 800;

    private static int DaysIn(long year, int month) => DateTime.DaysInMonth(LikeYear(year), month);

    private static int Two(ReadOnlySpan<char> text, int at) =>
        at < text.Length ? ((text[at] - '0') * 10) + text[at + 1] - '0' : 0;

    [GeneratedRegex(
        @"^-?[0-9]{4,11}(-(0[1-9]|1[0-2])(-(0[1-9]|[12][0-9]|3[01])(T(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?|24:00:00(\.0+)?))?)?)?(Z|[+-](0[0-9]|1[0-4]):[0-5][0-9])?\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Form();
}
