using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Terms;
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

    private static readonly string[] Creations =
    [
        "creationDate",
        "hasCreationDate",
        "hasOrHadAllMembersWithCreationDate",
        "hasOrHadMostMembersWithCreationDate",
        "hasOrHadSomeMembersWithCreationDate",
    ];

    /// <param name="mayGoOn">Whether a missing end is open, as that of a body's existence is.</param>
    public static ValueList<ArchivalDate> DatesOf(RdfThing thing, string? language, bool mayGoOn = false)
    {
        // A date that is a node may give its ends instead of a value, as the DateRange of 0.2 does.
        var holders = thing
            .Things(Wholes)
            .Where(date => !date.Texts("normalizedDateValue").Any())
            .Prepend(thing)
            .ToList();
        var byRole = thing.All(Wholes).ToLookup(RoleOf);
        var start = First(holders.SelectMany(holder => holder.All(Starts)).Concat(byRole[DateRole.Start]));
        var end = First(holders.SelectMany(holder => holder.All(Ends)).Concat(byRole[DateRole.End]));
        var wholes = byRole[DateRole.Unstated].Select(PartsOf).OfType<DateParts>().ToList();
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

    /// <summary>The dates of a record resource, which may be those of its creation.</summary>
    public static ValueList<ArchivalDate> DatesOfResource(RdfThing resource, string? language)
    {
        if (DatesOf(resource, language) is { Count: > 0 } dates)
        {
            return dates;
        }

        var created = resource.All(Creations).SelectMany(value => DatesIn(value, language));
        return [.. created.DistinctBy(date => date.Text)];
    }

    public static Identifier? IdentifierOf(RdfThing node)
    {
        var value = node.Texts("textualValue", "normalizedValue").FirstOrDefault() ?? node.Label;
        var type = node.Things("hasIdentifierType").FirstOrDefault()?.Label ?? node.Texts("type").FirstOrDefault();
        return value is null ? null : new(value, type);
    }

    public static string? ExtentOf(RdfThing resource)
    {
        var extents = resource
            .Things("hasExtent")
            .Select(extent =>
                extent.Label ?? string.Join(' ', extent.Texts("quantity", "unitOfMeasurement").Concat(Units(extent)))
            );
        return SourceElement.Tidy(string.Join("; ", extents.Where(text => text.Length > 0)));

        static IEnumerable<string> Units(RdfThing extent) =>
            extent.Things("hasUnitOfMeasurement").Select(unit => unit.Label).OfType<string>();
    }

    public static IEnumerable<Prose> ProseOf(IEnumerable<RdfValue> values, string? language) =>
        values
            .Select(value =>
                value.Literal is { DataType.Fragment: "#XMLLiteral" or "#HTML" } markup
                    ? MarkupText.Read(markup.Value, language)
                    : Prose.FromText(value.Literal?.Value, value.Language ?? language)
            )
            .OfType<Prose>();

    private static ValueList<ArchivalDate> DatesIn(RdfValue value, string? language)
    {
        if (PartsOf(value) is { } parts)
        {
            return [DateReader.Single(parts, language)];
        }

        // A range may be a node with two ends.
        return value.Thing is null ? [] : DatesOf(value.Thing, language);
    }

    private static DateParts? First(IEnumerable<RdfValue> values) =>
        values.Select(PartsOf).FirstOrDefault(parts => parts is not null);

    // A date that is only associated with a thing may say by its type that it is the start or the end.
    private static DateRole RoleOf(RdfValue value)
    {
        var type = value.Thing?.Texts("type").FirstOrDefault()
            ?? value.Thing?.Things("hasDateType").FirstOrDefault()?.Label;
        return (type?.ToLowerInvariant(), DateRoles.Of(type)) switch
        {
            ("from", _) or (_, DateRole.Start) => DateRole.Start,
            ("to" or "until", _) or (_, DateRole.End) => DateRole.End,
            _ => DateRole.Unstated,
        };
    }

    private static string? WithHyphens(string? form) => form is { Length: 8 } ? Marc.MarcField.IsoDate(form) : form;

    private static DateParts? PartsOf(RdfValue value)
    {
        DateParts parts = value switch
        {
            { Thing: { } date } => new(
                date.Texts("expressedDate").FirstOrDefault() ?? date.Label,
                WithHyphens(date.Texts("normalizedDateValue").FirstOrDefault()),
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
