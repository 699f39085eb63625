using System.Text.RegularExpressions;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Marc;

/// <summary>The dates of existence in a UNIMARC authority record.</summary>
internal static partial class UnimarcDates
{
    /// <summary>The length of a subfield that holds a start and an end, each with its era and its certainty.</summary>
    public const int BothEnds = 20;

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
        var coded = fields.Tagged(["103", "104"], _ => "ab").Select(field => Coded(field, "a", "b", isBody)).ToList();

        // The codes are more exact, but may lack an end that the heading has.
        if (coded.Find(date => date?.Period is not null) is { } life && !worded.Exists(date => KnowsMore(date, life)))
        {
            return ([life], false);
        }

        var active = fields.Tagged("103", "cd").Select(field => Coded(field, "c", "d", isBody)).OfType<ArchivalDate>();
        return worded.Count == 0 && active.FirstOrDefault() is { } activity ? ([activity], !isBody) : (worded, false);
    }

    private static bool KnowsMore(ArchivalDate date, ArchivalDate other) =>
        date.Period is { } period
        && period.Start != period.End
        && ((period.Start.IsKnown && !other.Start!.IsKnown) || (period.End.IsKnown && !other.End!.IsKnown));

    // The Bibliothèque nationale de France puts both ends into $a, and the Sudoc one into each subfield.
    private static ArchivalDate? Coded(MarcField field, string startCode, string endCode, bool mayGoOn)
    {
        var first = field.First(startCode) ?? "";
        var start = Parts(first.Length == BothEnds ? first[..(BothEnds / 2)] : first);
        var end = Parts(first.Length == BothEnds ? first[(BothEnds / 2)..] : field.First(endCode) ?? "");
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
            return null;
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
        @"^[ #+]?(?<minus>-)?(?<year>[0-9][0-9Xx.?#]{3})(?:-?(?<month>[0-9Xx.#]{2})(?:-?(?<day>[0-9Xx.#]{2}))?)?[ #]*(?<doubt>\?)?$"
    )]
    private static partial Regex CodedDay();

    [GeneratedRegex("[^0-9]")]
    private static partial Regex UnknownDigit();
}
