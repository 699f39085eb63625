using Isaar.Api.Pages.Site;
using Isaar.Graph.Records;

namespace Isaar.Api.Pages.Keep;

/// <summary>Which fields of a record the form shows where. They follow the record's own properties, so none can be left out.</summary>
internal static class FormLayout
{
    public static IReadOnlyList<string> Areas { get; } = ["5.1", "5.2", "5.3", "5.4", "6"];

    /// <summary>What most records need.</summary>
    public static IReadOnlyList<string> Usual { get; } =
    ["entityType", "authorizedNames", "otherNames", "datesOfExistence", "history", "relations", "resources"];

    public static IReadOnlyList<string> Essential { get; } =
    ["entityType", "authorizedNames", "datesOfExistence", "recordId"];

    // An element's first field bears its label; the others have their own.
    private static readonly Dictionary<string, string> Elements = ElementNumbers
        .OfField.Where(field => field.Value != "5.2")
        .DistinctBy(field => field.Value)
        .ToDictionary();

    private static readonly Dictionary<Type, string[]> Fronts = new()
    {
        [typeof(Identifier)] = ["value", "scheme"],
        [typeof(Institution)] = ["name", "code"],
        [typeof(Citation)] = ["text", "url"],
        [typeof(Descriptor)] = ["terms.text", "dates"],
        [typeof(Relation)] = ["kind", "target.names", "dates"],
        [typeof(ResourceRelation)] = ["title", "referenceCode", "holder", "natures"],
        [typeof(MaintenanceEvent)] = ["type", "date", "agent"],
        [typeof(LanguageUse)] = ["language", "script"],
    };

    /// <summary>The fields of one area, or of all. Visibility is none of them, since the buttons decide it.</summary>
    public static List<string> FieldsOf(string? area) =>
        [
            .. FormValues
                .Properties(typeof(AuthorityRecord))
                .Select(property => property.Name)
                .Where(field => field != "visibility" && (area is null || AreaOf(field) == area)),
        ];

    public static string AreaOf(string field) => AreaOfElement(ElementNumbers.OfField.GetValueOrDefault(field, "5.4"));

    public static string AreaOfElement(string element) =>
        Areas.FirstOrDefault(area => element.StartsWith(area, StringComparison.Ordinal), Areas[0]);

    public static string Label(string field, Texts texts) =>
        Elements.TryGetValue(field, out var element) ? $"{element} {texts[element]}" : texts[$"field.{field}"];

    /// <summary>The values of an item that show at once. A path that passes a list means its first item.</summary>
    public static IEnumerable<string> Front(Type type, FormValues item)
    {
        var properties = FormValues.Properties(type).Select(property => property.Name).ToList();
        var filled = properties.Where(name => name is "role" or "note" or "description" && !item[name].IsBlank);
        return Fronts.GetValueOrDefault(type, [properties[0]]).Union(filled);
    }
}
