using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Isaar.Sparql.Expressions;

/// <summary>An XSD duration. Months and seconds are kept apart, since a month has no fixed length; they have the same sign.</summary>
internal readonly partial record struct Duration(long Months, decimal Seconds)
{
    public const int SecondsPerDay = 86400;

    // XML Schema orders two durations only if adding them to each of these four days gives the same order.
    private static readonly Moment[] Probes =
    [
        new(1696, 9, 1, 0, 0, 0, ""),
        new(1697, 2, 1, 0, 0, 0, ""),
        new(1903, 3, 1, 0, 0, 0, ""),
        new(1903, 7, 1, 0, 0, 0, ""),
    ];

    /// <summary>Its length with months of the mean length, for sorting.</summary>
    public decimal MeanSeconds => (Months * 2_629_746m) + Seconds;

    public static Duration? Parse(in Term term)
    {
        var match = Form().Match(term.Value);
        decimal Part(string name) =>
            match.Groups[name].Success ? decimal.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var hasMonths = match.Groups["years"].Success || match.Groups["months"].Success;
        var hasTime = match.Groups["days"].Success || term.Value.Contains('T');
        if (
            !match.Success
            || term.Value[^1] is 'P' or 'T'
            || (term.Datatype == Xsd.DayTimeDuration && hasMonths)
            || (term.Datatype == Xsd.YearMonthDuration && hasTime)
        )
        {
            return null;
        }

        var sign = term.Value[0] == '-' ? -1 : 1;
        var seconds =
            (Part("days") * SecondsPerDay) + (Part("hours") * 3600) + (Part("minutes") * 60) + Part("seconds");
        return new(sign * (long)((Part("years") * 12) + Part("months")), sign * seconds);
    }

    /// <summary>Null where the order depends on the months that they are laid over, as with one month and thirty days.</summary>
    public static int? Compare(Duration a, Duration b)
    {
        var orders = Probes
            .Select(day =>
                Math.Sign(day.AddMonths(a.Months).Seconds + a.Seconds - day.AddMonths(b.Months).Seconds - b.Seconds)
            )
            .Distinct()
            .ToList();
        return orders is [var order] ? order : null;
    }

    /// <summary>The canonical form.</summary>
    public Term ToTerm(string datatype)
    {
        var text = new StringBuilder(Months < 0 || Seconds < 0 ? "-P" : "P");
        void Add(decimal amount, char unit)
        {
            if (amount != 0)
            {
                text.Append(amount.ToString("0.############", CultureInfo.InvariantCulture)).Append(unit);
            }
        }

        var seconds = Math.Abs(Seconds);
        Add(Math.Abs(Months) / 12, 'Y');
        Add(Math.Abs(Months) % 12, 'M');
        Add(Math.Floor(seconds / SecondsPerDay), 'D');
        text.Append(seconds % SecondsPerDay == 0 ? "" : "T");
        Add(Math.Floor(seconds % SecondsPerDay / 3600), 'H');
        Add(Math.Floor(seconds % 3600 / 60), 'M');
        Add(seconds % 60, 'S');
        if (this == default)
        {
            text.Append(datatype == Xsd.YearMonthDuration ? "0M" : "T0S");
        }

        return Term.Typed(text.ToString(), datatype);
    }

    [GeneratedRegex(
        @"\A-?P((?<years>[0-9]{1,10})Y)?((?<months>[0-9]{1,11})M)?((?<days>[0-9]{1,14})D)?(T((?<hours>[0-9]{1,15})H)?((?<minutes>[0-9]{1,16})M)?((?<seconds>[0-9]{1,17}(\.[0-9]+)?)S)?)?\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Form();
}
