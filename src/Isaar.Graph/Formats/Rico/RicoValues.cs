using System.Net;
using System.Text.RegularExpressions;
using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Rico;

/// <summary>RiC-O's dates and prose, which may be literals, XHTML or nodes.</summary>
internal static partial class RicoValues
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

    public static ValueList<ArchivalDate> DatesOf(RdfThing thing, string? language)
    {
        var start = thing.All(Starts).Select(PartsOf).FirstOrDefault();
        var end = thing.All(Ends).Select(PartsOf).FirstOrDefault();
        var wholes = thing.All(Wholes).Select(PartsOf).OfType<DateParts>().ToList();
        return (start ?? end) is null || wholes.Exists(whole => whole.Standard is not null)
                ? [.. wholes.Select(whole => DateReader.Single(whole, language)).DistinctBy(date => date.Text)]
            : wholes.Count > 0
                ?
                [
                    .. SourceDates.Span(
                        wholes[0].Text,
                        start?.Standard ?? start?.Text,
                        end?.Standard ?? end?.Text,
                        language
                    ),
                ]
            : [DateReader.Range(start, end, language)];
    }

    public static IEnumerable<Prose> ProseOf(IEnumerable<RdfValue> values, string? language) =>
        values
            .Select(value =>
                value.Literal is { DataType.Fragment: "#XMLLiteral" or "#HTML" } markup
                    ? FromMarkup(markup.Value, language)
                    : Prose.FromText(value.Literal?.Value, value.Language ?? language)
            )
            .OfType<Prose>();

    private static DateParts? PartsOf(RdfValue value) =>
        value.Thing is { } date
            ? date.Values.Count == 0
                ? null
                : new(
                    date.Texts("expressedDate").FirstOrDefault() ?? date.Label,
                    date.Texts("normalizedDateValue").FirstOrDefault(),
                    Certainty: date.Texts("dateQualifier").FirstOrDefault()
                )
            : value.Literal is { DataType.Fragment: "#date" or "#gYear" or "#gYearMonth" or "#dateTime" } typed
                ? new(null, typed.Value.Split('T')[0].Trim())
                : SourceElement.Tidy(value.Literal?.Value) is { } text
                    ? new(text)
                    : null;

    private static Prose? FromMarkup(string markup, string? language)
    {
        // The split gives the text before the first block tag, then each tag's name and the text after it.
        var pieces = BlockTag().Split(markup);
        List<Block> blocks = [];
        var lists = 0;
        var inItem = false;
        for (var i = 0; i < pieces.Length; i += 2)
        {
            var tag = i == 0 ? "" : Prefix().Replace(pieces[i - 1], "");
            lists +=
                tag is "ul" or "ol" ? 1
                : tag is "/ul" or "/ol" ? -1
                : 0;
            inItem = tag == "li" || (inItem && tag != "/li");
            if (SourceElement.Tidy(WebUtility.HtmlDecode(AnyTag().Replace(pieces[i], ""))) is { } text)
            {
                blocks.Add(
                    new()
                    {
                        Text = text,
                        Kind =
                            inItem ? BlockKind.ListItem
                            : tag.StartsWith('h') ? BlockKind.Heading
                            : BlockKind.Paragraph,
                        Level = inItem ? Math.Max(0, lists - 1) : 0,
                    }
                );
            }
        }

        return blocks.Count == 0
            ? null
            : new()
            {
                Blocks = [.. blocks],
                Language = Terms.LanguageCodes.ToTag(Lang().Match(markup).Groups[1].Value) ?? language,
            };
    }

    [GeneratedRegex(@"<(/?(?:\w+:)?(?:p|div|li|ul|ol|br|tr|td|h\d?))(?:[\s/][^<>]*)?>")]
    private static partial Regex BlockTag();

    [GeneratedRegex(@"\w+:")]
    private static partial Regex Prefix();

    [GeneratedRegex("<[^<>]*>")]
    private static partial Regex AnyTag();

    [GeneratedRegex("lang=\"([\\w-]+)\"")]
    private static partial Regex Lang();
}
