using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Eac;

/// <summary>Makes the elements and attributes of one version. An attribute that its schema would refuse is left out or escaped.</summary>
internal sealed partial class EacXml(EacVersion version, string key)
{
    public static readonly XNamespace XLink = "http://www.w3.org/1999/xlink";

    private readonly XNamespace space = version.Namespace();

    public bool Two => version == EacVersion.Eac2;

    public string Key => key;

    public static string Clean(string text) => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(LenientXml.Legal(text)));

    public static XAttribute? Attribute(XName name, string? value) =>
        string.IsNullOrWhiteSpace(value) ? null : new(name, Clean(value));

    public static bool IsUri(string value) => UriShape().IsMatch(value);

    public static XAttribute? Uri(XName name, string? value) =>
        Attribute(name, value is null || IsUri(value) ? value : System.Uri.EscapeDataString(Clean(value)));

    public static string Token(string value) => NotInToken().Replace(value, "_");

    public static string? ScriptCode(string? code) =>
        code is { Length: 4 } && code.All(char.IsAsciiLetter)
            ? char.ToUpperInvariant(code[0]) + code[1..].ToLowerInvariant()
            : null;

    public static string LanguageCode(string? language) =>
        LanguageCodes.ToTag(language) is { } tag && LanguageCodes.ToIso6392(tag) is { Length: 3 } code ? code : "und";

    public XElement Element(string name, params object?[] content) => new(space + name, content);

    /// <summary>Null for blank text.</summary>
    public XElement? Text(string name, string? text, params object?[] attributes) =>
        string.IsNullOrWhiteSpace(text) ? null : Element(name, attributes, Clean(text));

    /// <summary>Null if there is nothing to hold.</summary>
    public XElement? Wrap(string name, IEnumerable<XElement?> children) =>
        Element(name, children) is { HasElements: true } element ? element : null;

    public XAttribute? Language(string? language) =>
        Attribute(Two ? "languageOfElement" : XNamespace.Xml + "lang", LanguageCodes.ToTag(language));

    public XAttribute? LocalType(string? type) => Two ? Attribute("localType", type) : Uri("localType", type);

    /// <summary>The 2010 schema wants the type of link wherever any XLink attribute stands.</summary>
    public XAttribute?[] Link(string? url, params XAttribute?[] more)
    {
        if (Two)
        {
            return [Uri("href", url)];
        }

        return string.IsNullOrWhiteSpace(url) && more.All(attribute => attribute is null)
            ? []
            : [new(XLink + "type", "simple"), Uri(XLink + "href", url), .. more];
    }

    public XElement Citation(Citation citation) =>
        Element(
            Two ? "reference" : "citation",
            Link(citation.Url),
            Language(citation.Language),
            Clean(citation.Text ?? "")
        );

    public XElement PlaceName(DescriptorTerm term) =>
        Element(
            Two ? "placeName" : "placeEntry",
            LocalType(term.Type),
            Language(term.Language),
            Vocabulary(term),
            Two
                ? null
                : new[]
                {
                    Attribute("latitude", term.Latitude is null ? null : Token(term.Latitude)),
                    Attribute("longitude", term.Longitude is null ? null : Token(term.Longitude)),
                },
            Clean(term.Text)
        );

    /// <summary>A name and, where 2.0 has them apart, its coordinates.</summary>
    public XElement?[] Located(DescriptorTerm term) =>
        [
            PlaceName(term),
            Two && term is { Latitude: not null, Longitude: not null }
                ? Text(
                    "geographicCoordinates",
                    $"{term.Latitude}, {term.Longitude}",
                    new XAttribute("coordinateSystem", "unknown")
                )
                : null,
        ];

    /// <summary>Where something happened, in an event or a relation.</summary>
    public XElement?[] Places(IEnumerable<DescriptorTerm> places) =>
        Two ? [Wrap("place", places.SelectMany(Located))] : [.. places.Select(PlaceName)];

    public XAttribute?[] Vocabulary(DescriptorTerm? term) =>
        Two
            ? [Attribute("vocabularySource", term?.Vocabulary), Uri("valueURI", term?.Url)]
            : [Uri("vocabularySource", term?.Vocabulary ?? term?.Url)];

    /// <param name="stateUnknownEnd">For the existence of a body, where a missing end would be read as open.</param>
    public XElement? Dates(IEnumerable<ArchivalDate> dates, bool stateUnknownEnd = false) =>
        dates.Select(date => Date(date, stateUnknownEnd)).ToList() switch
        {
            [] => null,
            [var only] => only,
            var several => Element("dateSet", several),
        };

    // Characters beyond ASCII and spaces pass as anyURI; brackets, a stray percent sign, a second # and a colon after no scheme do not.
    [GeneratedRegex(
        @"^(?:[A-Za-z][A-Za-z0-9+.\-]*:|(?![^/?#]*:))(?://[^/?#:@\[\]%]*(?::[0-9]{1,5})?(?=[/?#]|$)|(?!//))(?:[^#%\[\]]|%[0-9A-Fa-f]{2})*(?:#(?:[^#%\[\]]|%[0-9A-Fa-f]{2})*)?$"
    )]
    private static partial Regex UriShape();

    [GeneratedRegex(@"[^A-Za-z0-9._:\-\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u00ff]")]
    private static partial Regex NotInToken();

    // A period in one wording would be a single, uncertain date to other programs, so each end gets its share of the words.
    private static ArchivalDate? Apart(ArchivalDate date)
    {
        if (
            date.Period is not { } period
            || period.Start == period.End
            || date.Flags.HasFlag(DateFlags.List)
            || date.MachineText is not null
        )
        {
            return null;
        }

        var (from, to) = period switch
        {
            { End.IsKnown: false } => (date.Text, null),
            { Start.IsKnown: false } => (null, date.Text),
            _ => Dash()
                .Matches(date.Text)
                .Concat(Word().Matches(date.Text))
                .Select(cut => ((string?)date.Text[..cut.Index], (string?)date.Text[(cut.Index + cut.Length)..]))
                .FirstOrDefault(halves =>
                    DateReader.Read(halves.Item1!).Period is { } first
                    && first.Start == first.End
                    && first.StartYear == period.StartYear
                    && DateReader.Read(halves.Item2!).Period?.EndYear == period.EndYear
                ),
        };
        return (from ?? to) is null
            ? null
            : date with
            {
                Text = DateReader.Range(new(from), new(to), null).Text,
                StartText = from,
                EndText = to,
            };
    }

    [GeneratedRegex(@"\s+[-/]\s+|\s*[\u2010-\u2015]\s*|[-/]")]
    private static partial Regex Dash();

    [GeneratedRegex(@"\s+(?=\p{L})")]
    private static partial Regex Word();

    private XElement Date(ArchivalDate date, bool stateUnknownEnd)
    {
        var form = DateWriter.Parts(date, edtfAllowed: Two);
        form =
            form.Single is not null
            && Apart(date) is { } apart
            && DateWriter.Parts(apart, edtfAllowed: Two) is { Single: null } range
                ? range
                : form;
        if (stateUnknownEnd && form is { Single: null, To: null } && date.End?.Open != true)
        {
            form = form with { To = Two ? new(null, Status: "unknown") : new("?") };
        }

        return form.Single is { } single
            ? DatePart("date", single, LocalType(date.Label))
            : Element(
                "dateRange",
                LocalType(date.Label),
                form.From is { } start ? DatePart("fromDate", start) : null,
                form.To is { } end ? DatePart("toDate", end) : null
            );
    }

    private XElement DatePart(string name, DateParts parts, XAttribute? label = null) =>
        Element(
            name,
            label,
            Attribute("standardDate", parts.Standard),
            Attribute("notBefore", parts.NotBefore),
            Attribute("notAfter", parts.NotAfter),
            Attribute("certainty", parts.Certainty?.Replace(' ', '-')),
            Attribute("status", parts.Status == "unknown" || name == "toDate" ? parts.Status : null),
            parts switch
            {
                { Text: { } text } => Clean(text),
                { Status: "ongoing" } when name != "toDate" => "..",
                _ => null,
            }
        );
}
