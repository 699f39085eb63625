using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Rico;

/// <summary>RiC-O's dates and prose, which may be literals, XHTML or nodes.</summary>
internal static class RicoValues
{
    public static readonly string[] Starts =
    [
        "beginningDate",
        "birthDate",
        "usedFromDate",
        "hasBeginningDate",
        "hasBirthDate",
    ];
    public static readonly string[] Ends = ["endDate", "deathDate", "usedToDate", "hasEndDate", "hasDeathDate"];
    public static readonly string[] Wholes = ["date", "relationHasDate", "isAssociatedWithDate"];

    /// <param name="mayGoOn">Whether a missing end is open, as that of a body's existence is.</param>
    public static ValueList<ArchivalDate> DatesOf(RdfThing thing, string? language, bool mayGoOn = false)
    {
        // A date that is a node may give its ends instead of a value, as the DateRange of 0.2 does.
        var holders = thing
            .Things(Wholes)
            .Where(date => !date.Texts("normalizedDateValue").Any())
            .Prepend(thing)
            .ToList();
        var start = holders.SelectMany(holder => holder.All(Starts)).Select(PartsOf).FirstOrDefault();
        var end = holders.SelectMany(holder => holder.All(Ends)).Select(PartsOf).FirstOrDefault();
        var wholes = thing.All(Wholes).Select(PartsOf).OfType<DateParts>().ToList();
        if ((start ?? end) is null || wholes.Exists(whole => whole.Standard is not null))
        {
            return [.. wholes.Select(whole => DateReader.Single(whole, language)).DistinctBy(date => date.Text)];
        }

        if (wholes.Count == 0)
        {
            return [DateReader.Range(start, end is null && mayGoOn ? DateParts.Ongoing : end, language)];
        }

        return
        [
            .. SourceDates.Span(
                wholes[0].Text,
                start?.Standard ?? start?.Text,
                end?.Standard ?? end?.Text,
                language,
                mayGoOn
            ),
        ];
    }

    public static IEnumerable<Prose> ProseOf(IEnumerable<RdfValue> values, string? language) =>
        values
            .Select(value =>
                value.Literal is { DataType.Fragment: "#XMLLiteral" or "#HTML" } markup
                    ? MarkupText.Read(markup.Value, language)
                    : Prose.FromText(value.Literal?.Value, value.Language ?? language)
            )
            .OfType<Prose>();

    private static DateParts? PartsOf(RdfValue value)
    {
        DateParts parts = value switch
        {
            { Thing: { } date } => new(
                date.Texts("expressedDate").FirstOrDefault() ?? date.Label,
                date.Texts("normalizedDateValue").FirstOrDefault(),
                Certainty: date.Texts("dateQualifier").FirstOrDefault()
            ),
            { Literal: { DataType.Fragment: "#date" or "#gYear" or "#gYearMonth" or "#dateTime" } typed } => new(
                null,
                SourceElement.Tidy(typed.Value.Split('T')[0])
            ),
            _ => new(SourceElement.Tidy(value.Literal?.Value)),
        };
        return (parts.Text ?? parts.Standard) is null
            ? null
            : parts.InCalendar(value.Thing?.Texts("calendar").FirstOrDefault());
    }
}
