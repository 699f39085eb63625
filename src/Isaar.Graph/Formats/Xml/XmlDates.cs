using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Xml;

/// <summary>Reads the date elements of EAC-CPF 2010 and 2.0, EAD 2002 and EAD3, and warns of what is wrong with them.</summary>
internal static class XmlDates
{
    /// <summary>The dates among an element's children, those in sets included.</summary>
    public static List<ArchivalDate> Within(SourceElement? holder, string? language, List<Finding> findings) =>
        [.. Elements(holder, default).Select(each => Read(each, language, findings)).OfType<ArchivalDate>()];

    /// <summary>One element with a date or a range, such as a <c>unitdate</c>; null if it is empty.</summary>
    public static ArchivalDate? Read(SourceElement element, string? language, List<Finding> findings) =>
        Read(new DateElement(element, default), language, findings);

    /// <summary>The dates in an <c>existDates</c>, where a date typed as a birth or a death is one end of a life.</summary>
    /// <param name="mayGoOn">Whether a last range that says nothing of its end is open, as that of a body is.</param>
    public static List<ArchivalDate> Existence(
        SourceElement holder,
        string? language,
        bool mayGoOn,
        List<Finding> findings
    )
    {
        var elements = Elements(holder, default).ToList();
        var starts = elements.FindAll(each => each.SingleRole == DateRole.Start);
        var ends = elements.FindAll(each => each.SingleRole == DateRole.End);
        List<ArchivalDate?> dates = [];
        if (starts is [var start] && ends is [var end])
        {
            var life = DateReader.Range(start.Parts(), end.Parts(), start.Language ?? language);
            dates.Add(Checked(life, start.Element, findings));
            elements.RemoveAll(each => each == start || each == end);
        }

        foreach (var each in elements)
        {
            var goesOn = mayGoOn && ends.Count == 0 && each == elements[^1];
            dates.Add(Read(each, language, findings, ofExistence: true, goesOn));
        }

        return [.. dates.OfType<ArchivalDate>()];
    }

    /// <summary>Whether the element, or a date inside it, is typed as a time of activity.</summary>
    public static bool AreOfActivity(SourceElement holder) =>
        holder
            .Descendants()
            .Prepend(holder)
            .Where(element =>
                element.Name is "existDates" or "dateSet" or "date" or "dateRange" or "fromDate" or "toDate"
            )
            .Any(element => DateRoles.Of(element["localType"]) == DateRole.Activity);

    private static IEnumerable<DateElement> Elements(SourceElement? holder, Reckoning outer)
    {
        if (holder is null)
        {
            yield break;
        }

        var reckoning = outer.In(holder);
        foreach (var child in holder.Children)
        {
            if (child.Name is "date" or "datesingle" or "dateRange" or "daterange")
            {
                yield return new(child, reckoning);
            }
            else if (child.Name is "dateSet" or "dateset")
            {
                foreach (var inner in Elements(child, reckoning))
                {
                    yield return inner;
                }
            }
        }
    }

    private static ArchivalDate? Read(
        DateElement source,
        string? language,
        List<Finding> findings,
        bool ofExistence = false,
        bool goesOn = false
    )
    {
        language = source.Language ?? language;
        var role = DateRoles.Of(source.Type);
        var from = source.PartsOf("fromDate", "fromdate");
        var to = source.PartsOf("toDate", "todate");
        var single = from is null && to is null ? source.Parts() : null;
        if (ofExistence && single is not null && role is DateRole.Start or DateRole.End)
        {
            from = role == DateRole.Start ? single : null;
            to = role == DateRole.End ? single : null;
            single = null;
        }

        ArchivalDate date;
        if (single is { } parts)
        {
            date = DateReader.Single(parts, language);
        }
        else if (from is null && to is null)
        {
            return null;
        }
        else
        {
            var isOpen = role == DateRole.Open || (goesOn && role is DateRole.Unstated or DateRole.Start);
            to ??= isOpen ? DateParts.Ongoing : null;
            date = DateReader.Range(from, to, language);
        }

        return Checked(date with { Label = DateRoles.Label(source.Type) }, source.Element, findings);
    }

    private static ArchivalDate Checked(ArchivalDate date, SourceElement element, List<Finding> findings)
    {
        if (Findings.Doubt(date) is { } doubt)
        {
            findings.Add(new(Severity.Warning, doubt, Line: element.Line));
        }

        return date;
    }

    /// <summary>The era, calendar and certainty, which an element passes on to those inside it.</summary>
    private readonly record struct Reckoning(string? Era, string? Calendar, string? Certainty)
    {
        public Reckoning In(SourceElement element) =>
            new(element["era"] ?? Era, element["calendar"] ?? Calendar, element["certainty"] ?? Certainty);
    }

    private sealed record DateElement(SourceElement Element, Reckoning Outer)
    {
        public string? Type => Element["localType"] ?? Element["localtype"];

        public string? Language => LanguageCodes.ToTag(Element["lang"] ?? Element["languageOfElement"]);

        public DateRole SingleRole => Element.Name == "date" ? DateRoles.Of(Type) : DateRole.Unstated;

        public DateParts? PartsOf(string eacName, string eadName) =>
            (Element.Child(eacName) ?? Element.Child(eadName)) is { } end
                ? new DateElement(end, Outer.In(Element)).Parts()
                : null;

        /// <summary>Null if the element says nothing.</summary>
        public DateParts? Parts()
        {
            var reckoning = Outer.In(Element);
            var parts = new DateParts(
                Element.Text(),
                Element["standardDate"] ?? Element["standarddate"] ?? Element["normal"],
                Element["notBefore"] ?? Element["notbefore"],
                Element["notAfter"] ?? Element["notafter"],
                reckoning.Certainty,
                Element["status"]
            );
            return (parts.Text ?? parts.Standard ?? parts.NotBefore ?? parts.NotAfter ?? parts.Status) is null
                ? null
                : parts.InEra(reckoning.Era).InCalendar(reckoning.Calendar);
        }
    }
}
