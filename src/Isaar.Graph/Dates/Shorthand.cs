using System.Text.RegularExpressions;

namespace Isaar.Graph.Dates;

/// <summary>Spells out cataloguers' shorthand, which depends on what touches what, as words and signs that the grammar has.</summary>
internal static partial class Shorthand
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    public static string Expand(string wording, Vocabulary? language)
    {
        var text = ThousandsPoint().Replace(wording, "$1$2");
        text = Correction().Replace(text, "$1");
        text = DatabaseDay().Replace(text, "$1 $2 20$3");
        text = UnknownDayAndMonth().Replace(text, "");
        text = UnknownDay().Replace(text, "");
        text = UnknownMonthAndDay().Replace(text, "");
        text = SomeDayBetween().Replace(text, " × ");
        text = MaskedYear().Replace(text, year => year.Groups["stem"].Value.PadRight(4, 'x'));
        text = UnknownYear().Replace(text, "?");
        text = Ellipsis().Replace(text, "-");
        text = ItalianCentury().Replace(text, " 1$1xx");
        text = CenturyBefore().Replace(text, "century $1$2");
        text = CenturyAfter().Replace(text, " century");
        return YearsBeforeChrist(text, language);
    }

    /// <summary>A life given with its places, "Torino 1841 - Genova 1913", without them; null for any other wording.</summary>
    public static string? WithoutPlaces(string wording)
    {
        var match = LifeWithPlaces().Match(wording);
        var places = match.Groups["place"].Captures.SelectMany(place => DateLexer.Atoms(place.Value).Take(1));
        return match.Success && !places.Any(word => Vocabulary.Mixed.HasMeaningFor(word.Text))
            ? $"{match.Groups["from"]} - {match.Groups["to"]}"
            : null;
    }

    // The Gemeinsame Normdatei writes "v63-14" for 63 BC to AD 14. In French the letter means "about".
    private static string YearsBeforeChrist(string text, Vocabulary? language)
    {
        var year = YearWithV().Match(text);
        if (!year.Success || language == Vocabulary.Of("fr") || (year.Length > 4 && language != Vocabulary.Of("de")))
        {
            return text;
        }

        var spelled = YearWithV().Replace(CenturyWithV().Replace(text, "$1 bc"), "$1 bc");
        return char.IsAsciiDigit(spelled[^1]) ? $"{spelled} ad" : spelled;
    }

    // "1.931"
    [GeneratedRegex(@"(?<![0-9.])([12])\.([0-9]{3})(?![0-9])")]
    private static partial Regex ThousandsPoint();

    // "1866 [i.e. 1867]"
    [GeneratedRegex(@"[0-9]{3,4},? *[\[(]?(?:i\. ?e\.|recte|vielmehr),? *([0-9]{3,4}\??)[\])]?", AnyCase)]
    private static partial Regex Correction();

    // "27-LUG-03" is how a database prints the day of a recent change. No other year of two digits has a century.
    [GeneratedRegex("^([0-9]{2})-([A-Z]{3})-([0-2][0-9])$")]
    private static partial Regex DatabaseDay();

    // "XX.XX.1861"
    [GeneratedRegex(@"(?<![\p{L}0-9])(?:xx|uu|00|\?\?)([./-])(?:xx|uu|00|\?\?)\1(?=v?[0-9]{2,4})", AnyCase)]
    private static partial Regex UnknownDayAndMonth();

    // "XX.07.1861" and "1861-07-00"
    [GeneratedRegex(
        @"(?<![\p{L}0-9])(?:xx|uu|00|\?\?)([./])(?=[0-9]{2}\1[0-9]{4})|(?<=[0-9]{4}([./-])(?:0[1-9]|1[0-2]))\2(?:xx|uu|00|\?\?)(?![\p{L}0-9])",
        AnyCase
    )]
    private static partial Regex UnknownDay();

    // "1975-uu-uu" and "1975-uu"
    [GeneratedRegex(@"(?<=[0-9][0-9ux]{3})(?:([./-])(?:xx|uu|00|\?\?)\1(?:xx|uu|00|\?\?)|-uu)(?![\p{L}0-9?])", AnyCase)]
    private static partial Regex UnknownMonthAndDay();

    // "1210 x 1225"
    [GeneratedRegex("(?<=[0-9]{3}) *x *(?=[0-9]{3})", AnyCase)]
    private static partial Regex SomeDayBetween();

    // "187?", "19??", "18uu", "18..", "189-" and "18--". With an era, "187?" is a doubtful year.
    [GeneratedRegex(
        """
            (?<![0-9]|\b(?:a\.?d\.?|v)\ ?)
            (?: (?<stem>1[0-9]{2}|20[0-9]) (?: [?xu*_](?!\ ?(?:a\.?\ ?[cd]|b\.?c|c\.?e|d\.?\ ?c|av|v\.)) | -(?!-?\ *\[?[\p{L}0-9]) | -(?=-[0-9]{4}) | \.(?=-1[0-9][0-9.]{2}|-20) | (?<=[0-9.]{4}-[0-9]{3})\.$ )
              | (?<stem>1[0-9]|20) (?: [?xu*_]{2} | \.\. | -- )
              | (?<stem>[12]) (?: [?xu*_]{3} | \.{3} | --- )
            ) (?: (?![\p{L}0-9]) | (?<=-)(?=-) )
            """,
        AnyCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex MaskedYear();

    [GeneratedRegex(@"(?<![\p{L}0-9])(?:xxxx|uuuu|0000|\?{2,4})(?![\p{L}0-9])", AnyCase)]
    private static partial Regex UnknownYear();

    [GeneratedRegex(@"\.{2,}|…")]
    private static partial Regex Ellipsis();

    // "'700" is the 1700s.
    [GeneratedRegex("(?<![0-9])['’‘]([1-9])00(?![0-9])")]
    private static partial Regex ItalianCentury();

    // "C19"
    [GeneratedRegex(@"\b(?:C([12]?[0-9])(?![0-9]|\.[0-9]| *(?:[AB]\.?[CD]|C\.?E))|c([12]?[0-9])(?=st|nd|rd|th))")]
    private static partial Regex CenturyBefore();

    // "18th c."
    [GeneratedRegex(@"(?<=[0-9](?:st|nd|rd|th))[ -]*c\b(?!\.? ?e\b)", AnyCase)]
    private static partial Regex CenturyAfter();

    // "v5. Jh."
    [GeneratedRegex(@"(?<!\p{L})v([0-9]{1,2}\. ?Jh)\b")]
    private static partial Regex CenturyWithV();

    [GeneratedRegex(@"(?<!\p{L})v([0-9]{1,4})(?![0-9])")]
    private static partial Regex YearWithV();

    [GeneratedRegex(
        @"^\(?(?<place>\p{Lu}[\p{L} '’]{2,}?),? (?<from>[0-9][^–—]*?) ?[-–—] ?(?<place>\p{Lu}[\p{L} '’]{2,}?|ivi),? (?<to>[0-9][^()]*)\)?$"
    )]
    private static partial Regex LifeWithPlaces();
}
