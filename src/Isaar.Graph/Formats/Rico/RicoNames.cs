using System.Text.RegularExpressions;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Rico;

/// <summary>The names of an agent, which may be labels or nodes.</summary>
internal static partial class RicoNames
{
    public static readonly string[] Labels = ["rdfs:label", "skos:prefLabel", "name"];

    // The first two should lead to a node, but are often given the text itself.
    public static readonly string[] LesserLabels =
    [
        "hasOrHadAgentName",
        "hasOrHadName",
        "http://xmlns.com/foaf/0.1/name",
        "http://schema.org/name",
        "https://schema.org/name",
    ];

    /// <summary>Authorized forms first. A label is one, and so is a name whose type says so.</summary>
    public static IEnumerable<(Name Name, bool Authorized)> Of(RdfThing thing)
    {
        var labels = thing.All(Labels).Select(FromValue).OfType<Name>().ToList();
        var forms =
            from node in thing.Linked("hasOrHadAgentName", "isOrWasAgentNameOf").Union(thing.Things("hasOrHadName"))
            from name in node.All(["textualValue", .. Labels, "normalizedValue"])
                .Select(FromValue)
                .OfType<Name>()
                .DistinctBy(name => name.Language)
            select name with
            {
                Type = node.Texts("type").FirstOrDefault(),
                Dates = RicoValues.DatesOf(node, name.Language),
            };
        return forms
            .Concat(labels)
            .Concat(thing.All(LesserLabels).Select(FromValue).OfType<Name>())
            .DistinctBy(name => (name.Text, name.Dates))
            .Select(name =>
                (
                    Name: name,
                    Authorized: labels.Exists(label => label.Text == name.Text) || Preferred().IsMatch(name.Type ?? "")
                )
            )
            .OrderByDescending(name => name.Authorized)
            .DistinctBy(name => name.Authorized ? (object)name.Name.Text : name.Name);
    }

    public static Name? FromValue(RdfValue value) =>
        SourceElement.Tidy(value.Literal?.Value) is { } text ? new() { Text = text, Language = value.Language } : null;

    [GeneratedRegex(@"\b(?:préférée|preferred|authori[sz]ed|autorisée)", RegexOptions.IgnoreCase)]
    private static partial Regex Preferred();
}
