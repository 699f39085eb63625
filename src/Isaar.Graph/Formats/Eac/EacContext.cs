using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Eac;

/// <summary>The state of reading one record, and the small values that occur all through it.</summary>
internal sealed partial class EacContext(SourceElement root, ReadOptions options)
{
    private Dictionary<string, SourceElement>? ids;

    public ReadOptions Options => options;

    public List<Finding> Findings { get; } = [];

    /// <summary>The record's language, in which its dates are read.</summary>
    public string? Language { get; set; }

    /// <summary>What the control area says the entity is, such as "Archival Series".</summary>
    public string? FinerEntityType { get; set; }

    public static string? LanguageOf(SourceElement? element) =>
        element is null ? null : LanguageCodes.ToTag(element["lang"] ?? element["languageOfElement"]);

    public static Citation? Citation(SourceElement element)
    {
        var url = element["href"];
        var text = element.Text() ?? element["title"] ?? element["linkTitle"];
        return text is null && url is null
            ? null
            : new()
            {
                Text = text,
                Url = url,
                Language = LanguageOf(element),
            };
    }

    /// <summary>In 2.0 the vocabulary of a term stands on the element that holds it.</summary>
    public static DescriptorTerm? Term(SourceElement element, SourceElement? holder = null)
    {
        var url = element["valueURI"] ?? element["href"] ?? holder?["valueURI"];
        return (element.Text() ?? url) is not { } text
            ? null
            : new()
            {
                Text = text,
                Language = LanguageOf(element),
                Type = element["localType"] ?? element["addressLineType"] ?? element["contactLineType"],
                Vocabulary = element["vocabularySource"] ?? holder?["vocabularySource"],
                Url = url,
                Latitude = element["latitude"],
                Longitude = element["longitude"],
            };
    }

    /// <summary>The places named in an element, directly or inside a <c>place</c>.</summary>
    public static ValueList<DescriptorTerm> Places(SourceElement element)
    {
        List<DescriptorTerm?> terms = [];
        foreach (var child in element.Children)
        {
            switch (child.Name)
            {
                case "placeEntry" or "placeName":
                    terms.Add(Term(child));
                    break;
                case "place":
                    terms.AddRange(
                        Places(child)
                            .Select(place => place with { Type = place.Type ?? child.Child("placeRole")?.Text() })
                    );
                    break;
                case "geographicCoordinates":
                    Locate(terms, child);
                    break;
            }
        }

        return [.. terms.OfType<DescriptorTerm>()];
    }

    /// <summary>Coordinates belong to the name before them, or else are a term of their own.</summary>
    public static void Locate(List<DescriptorTerm?> terms, SourceElement coordinates)
    {
        var text = coordinates.Text();
        var index = terms.FindLastIndex(term => term is { Latitude: null });
        if (index >= 0 && Point().Match(text ?? "") is { Success: true } point)
        {
            terms[index] = terms[index]! with { Latitude = point.Groups[1].Value, Longitude = point.Groups[2].Value };
        }
        else if (text is not null)
        {
            terms.Add(
                new()
                {
                    Text = text,
                    Type = "coordinates",
                    Vocabulary = coordinates["coordinateSystem"],
                }
            );
        }
    }

    public void Add(Severity severity, Message message, string? element, SourceElement at) =>
        Findings.Add(new(severity, message, element, Line: at.Line));

    public SourceElement? ById(string id)
    {
        ids ??= root.Descendants()
            .Where(element => element["id"] is not null)
            .DistinctBy(element => element["id"])
            .ToDictionary(element => element["id"]!);
        return ids.GetValueOrDefault(id);
    }

    /// <summary>The dates among an element's children; a <c>dateSet</c> is several.</summary>
    public ValueList<ArchivalDate> Dates(SourceElement? element) => [.. XmlDates.Within(element, Language, Findings)];

    [GeneratedRegex(@"^(-?[0-9]+(?:\.[0-9]+)?)[,; ]+(-?[0-9]+(?:\.[0-9]+)?)$")]
    private static partial Regex Point();
}
