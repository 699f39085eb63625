using System.Globalization;
using System.Text.RegularExpressions;
using Isaar.Graph.Text;

namespace Isaar.Graph.Dates;

/// <summary>A date, or one end of a range, as an exchange format gives it: a wording and machine forms.</summary>
/// <param name="Certainty">A word such as <c>approximate</c> or <c>uncertain</c>.</param>
/// <param name="Status"><c>ongoing</c> or <c>unknown</c>.</param>
internal readonly partial record struct DateParts(
    string? Text,
    string? Standard = null,
    string? NotBefore = null,
    string? NotAfter = null,
    string? Certainty = null,
    string? Status = null
)
{
    /// <summary>The end of something that goes on.</summary>
    public static DateParts Ongoing { get; } = new(null, Status: "ongoing");

    /// <summary>Moves an era before Christ into the wording and the machine forms, so that it is never parted from them.</summary>
    public DateParts InEra(string? era)
    {
        if (era is null or "ce" || Wording.Senses(era, null) is not [Sense.Bce])
        {
            return this;
        }

        var needsEra =
            Text is [not '-', ..] && Text.Any(char.IsDigit) && !Wording.Senses(Text, null).Contains(Sense.Bce);
        return this with
        {
            Text = needsEra ? $"{Text} BCE" : Text,
            Standard = BeforeChrist(Standard),
            NotBefore = BeforeChrist(NotBefore),
            NotAfter = BeforeChrist(NotAfter),
        };
    }

    /// <summary>
    /// Names a calendar that is not read in the wording, which makes the wording unreadable. A machine form is Gregorian by
    /// definition, and stays unless it only repeats the wording's year.
    /// </summary>
    public DateParts InCalendar(string? calendar)
    {
        if (calendar is null or "gregorian" || Text is null || !Text.Any(char.IsDigit))
        {
            return this;
        }

        var name = Folding.Fold(calendar);
        if (ChristianCalendar().IsMatch(name) || (WordedCalendar().IsMatch(name) && Text.Any(char.IsLetter)))
        {
            return this;
        }

        var year = Standard?.Split('-', '/')[0].TrimStart('0');
        var repeats = year is { Length: > 0 } && Text.Contains(year, StringComparison.Ordinal);
        return this with { Text = $"{Text} (calendar: {calendar})", Standard = repeats ? null : Standard };
    }

    // A form with a minus sign has already taken the era into account.
    private static string? BeforeChrist(string? form) =>
        form is null or ['-', ..]
            ? form
            : LeadingYear()
                .Replace(form, year =>
                    (1 - int.Parse(year.ValueSpan, CultureInfo.InvariantCulture)).ToString(
                        "D4",
                        CultureInfo.InvariantCulture
                    )
                );

    [GeneratedRegex("(?<=^|/)[0-9]{1,4}(?=$|[-/])")]
    private static partial Regex LeadingYear();

    [GeneratedRegex("^(proleptic )?(gregor|julia|julien|giulia|iso|christian|western)")]
    private static partial Regex ChristianCalendar();

    // The grammar knows these by their own words, such as "an VIII".
    [GeneratedRegex("republi|revolution|japan")]
    private static partial Regex WordedCalendar();
}
