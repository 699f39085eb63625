using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Json;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.ArchivesSpace;

/// <summary>Reads the plain dates of ArchivesSpace 2 and the structured ones of version 3 and later.</summary>
internal sealed class ArchivesSpaceDates(string? language)
{
    public static bool IsOfActivity(SourceJson date) => DateRoles.Of(LabelOf(date)) == DateRole.Activity;

    /// <param name="mayGoOn">Whether a last range that says nothing of its end is open.</param>
    public ValueList<ArchivalDate> Read(List<SourceJson> dates, bool mayGoOn = false)
    {
        // A start and an end may be given as two single dates.
        if (dates is [var one, var other] && (RoleOf(one), RoleOf(other)) is ("begin", "end") or ("end", "begin"))
        {
            var ordered = dates.OrderBy(RoleOf, StringComparer.Ordinal).Select(Single).ToList();
            return [DateReader.Range(ordered[0], ordered[1], language)];
        }

        return [.. dates.Select(date => Read(date, mayGoOn && date == dates[^1])).OfType<ArchivalDate>()];
    }

    private static string? LabelOf(SourceJson date) => date["date_label"] ?? date["label"];

    private static string? RoleOf(SourceJson date) => date.Child("structured_date_single")?["date_role"];

    private static DateParts? Single(SourceJson date) =>
        Structured(date, date.Child("structured_date_single"), "date_");

    private static DateParts? Structured(SourceJson date, SourceJson? holder, string prefix)
    {
        var text = holder?[$"{prefix}expression"];
        var form = holder?[$"{prefix}standardized"];
        DateParts parts = holder?[$"{prefix}standardized_type"] switch
        {
            "not_before" => new(text, NotBefore: form),
            "not_after" => new(text, NotAfter: form),
            _ => new(text, form),
        };
        return (text ?? form) is null ? null : Reckoned(date, parts);
    }

    private static DateParts Reckoned(SourceJson date, DateParts parts) =>
        (parts with { Certainty = date["date_certainty"] ?? date["certainty"] })
            .InEra(date["date_era"] ?? date["era"])
            .InCalendar(date["date_calendar"] ?? date["calendar"]);

    private ArchivalDate? Read(SourceJson date, bool goesOn)
    {
        DateParts? missingEnd = goesOn ? DateParts.Ongoing : null;
        var range = date.Child("structured_date_range");
        var from = Structured(date, range, "begin_date_");
        var to = Structured(date, range, "end_date_");
        var read = (Single(date), RoleOf(date)) switch
        {
            ({ } start, "begin") when !IsPeriod(start) => DateReader.Range(start, missingEnd, language),
            ({ } end, "end") when !IsPeriod(end) => DateReader.Range(null, end, language),
            ({ } single, _) => DateReader.Single(single, language),
            _ when from is { } whole && to is null && IsPeriod(whole) => DateReader.Single(whole, language),
            _ when (from ?? to) is not null => DateReader.Range(from, to ?? missingEnd, language),
            _ => Plain(date, missingEnd),
        };
        var label = LabelOf(date);
        return read is null || label is null or "existence" or "agent_relation" or "usage"
            ? read
            : read with
            {
                Label = label,
            };
    }

    // The upgrade to version 3 put whole expressions, such as "1901-1980", into the field of one end.
    private bool IsPeriod(DateParts parts) =>
        parts.Text is { } text && DateReader.Read(text, language).Period is { } period && period.Start != period.End;

    private ArchivalDate? Plain(SourceJson date, DateParts? missingEnd)
    {
        var text = date["expression"];
        var begin = date["begin"];
        var end = date["end"];
        var isSingle = (date["date_type"] == "single" && end is null) || begin == end;
        if ((text ?? begin ?? end) is null)
        {
            return null;
        }

        if (isSingle)
        {
            return DateReader.Single(Reckoned(date, new(text, begin)), language);
        }

        var from = Reckoned(date, new(null, begin));
        var to = end is null ? missingEnd : Reckoned(date, new(null, end));
        return text is null
            ? DateReader.Range(from, to, language)
            : SourceDates.Span(Reckoned(date, new(text)).Text, from.Standard, to?.Standard, language).Single();
    }
}
