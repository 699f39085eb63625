using System.Text.RegularExpressions;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Marc;

/// <summary>The dates of existence in a UNIMARC authority record.</summary>
internal static partial class UnimarcDates
{
    // The Bibliothèque nationale de France puts both ends of a life into $a, and both years of activity into $b.
    private const int LifeLength = 20;
    private const int ActivityLength = 12;

    /// <summary>A subfield of 103 that holds two ends, at its full length and with # for each space, since spaces hold positions.</summary>
    public static string WithPositions(char code, string text)
    {
        var length = code == 'a' ? LifeLength : ActivityLength;
        var mayBeWhole = code is 'a' or 'b' && text is [' ' or '#' or '-', ..] && !text.Contains('\n');
        return mayBeWhole && text.Length > LifeLength / 2 && text.Length <= length
            ? text.PadRight(length).Replace(' ', '#')
            : text;
    }

    /// <summary>From the coded fields 103 and 104, or else from the heading.</summary>
    public static (List<ArchivalDate> Dates, bool OfActivity) Existence(
        TrackedFields fields,
        MarcField heading,
        EntityType type,
        string? language
    )
    {
        var isBody = type == EntityType.CorporateBody;
        List<ArchivalDate> worded = heading.First("f") is { } text
            ? [DateReader.Read(text.Trim('(', ')', ',', ';', ' '), language)]
            : [];
        var coded = fields.Tagged(["103", "104"], _ => "abcd").ToList();
        var lives = coded.Select(field => Range(Life(field), isBody)).OfType<ArchivalDate>().ToList();

        // The codes are more exact, but may lack an end or a doubt that the heading has.
        if (lives.Find(date => date.Period is not null) is { } life && !worded.Exists(date => KnowsMore(date, life)))
        {
            return ([life], false);
        }

        if (worded.Count > 0)
        {
            return (worded, false);
        }

        var active = coded.Select(field => Range(Activity(field), isBody)).FirstOrDefault(date => date is not null);
        return active is null ? (lives, false) : ([active], !isBody);
    }

    private static bool KnowsMore(ArchivalDate date, ArchivalDate other) =>
        date.Period is { } period
        && period.Start != period.End
        && (KnowsMore(period.Start, other.Start!) || KnowsMore(period.End, other.End!));

    private static bool KnowsMore(DateEnd end, DateEnd other) =>
        end.IsKnown && (!other.IsKnown || (IsDoubtful(end) && !IsDoubtful(other)));

    private static bool IsDoubtful(DateEnd end) => end.Uncertain || end.Approximate;

    // The Sudoc gives each end a subfield of its own.
    private static (string? Start, string? End) Life(MarcField field)
    {
        var end = Halves(field.First("b"), ActivityLength) is null ? field.First("b") : null;
        return Halves(field.First("a"), LifeLength) ?? (field.First("a"), end);
    }

    private static (string? Start, string? End) Activity(MarcField field) =>
        Halves(field.First("b"), ActivityLength) ?? (field.First("c"), field.First("d"));

    // Two ends can still be told apart after their spaces were trimmed.
    private static (string?, string?)? Halves(string? coded, int length) =>
        coded switch
        {
            not null when coded.Length == length && coded[0] is '#' or '-' => (
                coded[..(length / 2)],
                coded[(length / 2)..]
            ),
            not null when TwoEnds().Match(coded) is { Success: true } ends => (
                ends.Groups[1].Value,
                ends.Groups[2].Value
            ),
            _ => null,
        };

    private static ArchivalDate? Range((string? Start, string? End) coded, bool mayGoOn)
    {
        var start = Parts(coded.Start ?? "");
        var end = Parts(coded.End ?? "");
        if (start is null && end is null)
        {
            return null;
        }

        return DateReader.Range(start, end ?? (mayGoOn ? DateParts.Ongoing : null), null);
    }

    private static DateParts? Parts(string coded)
    {
        var day = CodedDay().Match(coded);
        if (!day.Success)
        {
            // What has digits but is no code is left to the grammar, which warns if it cannot read it either.
            return coded.Any(char.IsAsciiDigit) ? new(coded.Replace('#', ' ').Trim()) : null;
        }

        var year = UnknownDigit().Replace(day.Groups["year"].Value, "X");
        var known = new[] { year, day.Groups["month"].Value, day.Groups["day"].Value }.TakeWhile(
            (part, i) => i == 0 || (part.Length == 2 && part != "00" && part.All(char.IsAsciiDigit))
        );
        var form = string.Join('-', known);
        var parts = new DateParts(null, form, Certainty: day.Groups["doubt"].Success ? "uncertain" : null);
        return day.Groups["minus"].Success ? parts.InEra("bce") : parts;
    }

    [GeneratedRegex(
        @"^[ #+d]?(?<minus>[-c])?(?<year>[0-9][0-9Xx.?#]{3})(?:-?(?<month>[0-9Xx.#]{2})(?:-?(?<day>[0-9Xx.#]{2}))?)?[ #]*(?<doubt>\?)?#*$"
    )]
    private static partial Regex CodedDay();

    [GeneratedRegex(@"^(-?[0-9][0-9Xx.]{3,7} ?\??) (-?[0-9][0-9Xx.]{3,7} ?\??)$")]
    private static partial Regex TwoEnds();

    [GeneratedRegex("[^0-9]")]
    private static partial Regex UnknownDigit();
}
