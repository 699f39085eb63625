using System.Globalization;
using System.Text.RegularExpressions;

namespace Isaar.Graph.Dates;

/// <summary>Reads the Extended Date/Time Format, levels 0 to 2, and the basic ISO 8601 form <c>YYYYMMDD</c>.</summary>
internal static partial class EdtfReader
{
    private const int FarthestYear = 199_999;

    public static Reading? Read(string text)
    {
        if (text is ['[', .., ']'] or ['{', .., '}'])
        {
            return Set(text);
        }

        var slash = text.IndexOf('/');
        var reading = slash switch
        {
            < 0 => Reading.Of(Date(text)),
            _ when text.Length <= 4 => null,
            _ => Reading.Between(IntervalEnd(text.AsSpan(0, slash)), IntervalEnd(text.AsSpan(slash + 1))),
        };

        // What bounds cannot say (a season, a partly unspecified date, significant digits) stays as it was typed.
        return reading is not null && BeyondBounds().IsMatch(text) ? reading with { Form = text } : reading;
    }

    private static DateEnd? IntervalEnd(ReadOnlySpan<char> text) =>
        text switch
        {
            "" or "unknown" => DateEnd.Unknown,
            ".." or "open" => DateEnd.Opened,
            _ => Date(text),
        };

    private static Reading? Set(string text)
    {
        List<Reading> items = [];
        foreach (var item in text[1..^1].Split(',', StringSplitOptions.TrimEntries))
        {
            var dots = item.IndexOf("..", StringComparison.Ordinal);
            var reading =
                dots < 0
                    ? Reading.Of(Date(item))
                    : Reading.Between(
                        dots == 0 ? DateEnd.Opened : Date(item.AsSpan(0, dots)),
                        dots + 2 == item.Length ? DateEnd.Opened : Date(item.AsSpan(dots + 2))
                    );
            if (reading is not { IsKnown: true })
            {
                return null;
            }

            items.Add(reading);
        }

        var all = Reading.ListOf(items, text);
        if (text[0] == '{')
        {
            return all;
        }

        var one = new DateEnd
        {
            Earliest = all.Start.Earliest,
            Latest = all.End.Latest,
            Open = all.Start.Open || all.End.Open,
        }.Qualified(all.Flags.HasFlag(DateFlags.Approximate), all.Flags.HasFlag(DateFlags.Uncertain));
        return items.Count == 1 ? Reading.Of(one) : new(one, one, DateFlags.List, text);
    }

    private static DateEnd? Date(ReadOnlySpan<char> text)
    {
        if (text.Length >= 4 && Digits(text[..4]) is { } year)
        {
            switch (text.Length)
            {
                case 4:
                    return Ends.Years(year, year);
                case 7 when text[4] == '-' && Digits(text[5..]) is <= 12 and var month:
                    return Ends.Of(year, month, null);
                case 8 when Digits(text[4..]) is { } monthAndDay:
                    return Ends.Of(year, monthAndDay / 100, monthAndDay % 100);
                case >= 10
                    when text[4] == '-'
                        && text[7] == '-'
                        && Digits(text[5..7]) is { } month
                        && Digits(text[8..10]) is { } day
                        && (text.Length == 10 || Time().IsMatch(text[10..])):
                    return Ends.Of(year, month, day);
            }
        }

        return Extended().IsMatch(text) ? Rare(Extended().Match(text.ToString())) : null;
    }

    private static DateEnd? Rare(Match match)
    {
        var year = match.Groups["y"].Value;
        var month = match.Groups["m"].Value;
        var day = match.Groups["d"].Value;
        var scale = Math.Pow(10, Digits(match.Groups["e"].Value) ?? 0);
        var low = Digits(year.Replace('X', '0'))!.Value * scale;
        var high = Digits(year.Replace('X', '9'))!.Value * scale;
        if (Digits(match.Groups["s"].Value) is { } significant)
        {
            var unit = Math.Pow(
                10,
                Math.Max(0, Math.Max(4, low.ToString("0", CultureInfo.InvariantCulture).Length) - significant)
            );
            low = low - (low % unit);
            high = high - (high % unit) + unit - 1;
        }

        if (high > FarthestYear)
        {
            return null;
        }

        var (first, last) = match.Groups["minus"].Success ? (-(int)high, -(int)low) : ((int)low, (int)high);
        var end = (year, month, day) switch
        {
            ("XXXX", _, _) => DateEnd.Unknown,
            (_, "", _) => Ends.Years(first, last),
            (_, _, "") when first == last && Digits(month) is > 12 and var division => Division(first, division),
            _ => Masked(first, last, month, day == "" ? "XX" : day),
        };
        return end?.Qualified(match.ValueSpan.ContainsAny('~', '%'), match.ValueSpan.ContainsAny('?', '%'));
    }

    // EDTF gives no months for a season, so it keeps the whole year.
    private static DateEnd? Division(int year, int code) =>
        code switch
        {
            >= 21 and <= 32 => Ends.Years(year, year).Qualified(true, false),
            >= 33 and <= 36 => Ends.Months(year, ((code - 33) * 3) + 1, (code - 32) * 3),
            >= 37 and <= 39 => Ends.Months(year, ((code - 37) * 4) + 1, (code - 36) * 4),
            40 or 41 => Ends.Months(year, ((code - 40) * 6) + 1, (code - 39) * 6),
            _ => null,
        };

    private static DateEnd? Masked(int first, int last, string month, string day)
    {
        return Days(first).Any() && Days(last).Any()
            ? new DateEnd { Earliest = Days(first).First(), Latest = Days(last).Last() }
            : null;

        IEnumerable<Day> Days(int year) =>
            from m in Enumerable.Range(1, 12)
            where Fits(m, month)
            from d in Enumerable.Range(1, Day.DaysIn(year, m))
            where Fits(d, day)
            select new Day(year, m, d);

        static bool Fits(int value, string mask) =>
            (mask[0] == 'X' || mask[0] - '0' == value / 10) && (mask[1] == 'X' || mask[1] - '0' == value % 10);
    }

    private static int? Digits(ReadOnlySpan<char> text) =>
        !text.ContainsAnyExceptInRange('0', '9')
        && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value)
            ? value
            : null;

    [GeneratedRegex(
        @"^[?~%]?(Y(?<minus>-)?((?<y>[0-9]{1,9})E(?<e>[0-9]{1,2})|(?<y>[0-9]{5,9}))|(?<minus>-)?(?<y>[0-9X]{4}))(S(?<s>[0-9]))?[?~%]?(-[?~%]?(?<m>[0-9X]{2})[?~%]?(-[?~%]?(?<d>[0-9X]{2})[?~%]?)?)?\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Extended();

    [GeneratedRegex(
        @"^([T ][0-2][0-9]:[0-5][0-9](:[0-6][0-9]([.,][0-9]+)?)?)?(Z| ?UTC|[+-][0-9]{2}:[0-9]{2}|(?<=[0-9])[+-][0-9]{2}([0-9]{2})?)?\z"
    )]
    private static partial Regex Time();

    [GeneratedRegex("[XSE~?%]|[0-9]{4}-[234][0-9]")]
    private static partial Regex BeyondBounds();
}
