using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Importing.Rereading;

/// <summary>
/// A description in RDF is kept without the rest of its graph, which names its institution, its terms and whom it cites,
/// and may state some of its relations. So a new reading is taken wherever it does not depend on that rest.
/// </summary>
internal sealed partial class RdfMerge
{
    public const string MediaType = "application/n-triples";

    // What the rest of the graph said of a thing that an item cites, or may have said of the link from its other end.
    private static readonly string[] Borrowed =
    [
        "target",
        "agent",
        "terms",
        "text",
        "title",
        "type",
        "identifiers",
        "resourceDates",
        "kind",
        "direction",
    ];

    private readonly bool lacksDates;
    private bool keptSome;

    private RdfMerge(SourceDocument source)
    {
        var triples = Encoding.UTF8.GetString(source.Bytes);
        var subjects = triples.Split('\n').Select(line => line.Split(' ', 2)[0]).ToHashSet();
        lacksDates = DateNode().Matches(triples).Any(date => !subjects.Contains(date.Groups[1].Value));
    }

    /// <returns>The stored version with what is new, and the fields in which the source alone does not give all of it.</returns>
    public static (RecordVersion Version, List<string> InPart) Apply(
        RecordVersion stored,
        RecordVersion reread,
        SourceDocument source
    )
    {
        var merge = new RdfMerge(source);
        var content = ContentJson.Of(stored);
        var fresh = ContentJson.Of(reread);
        List<string> inPart = [];
        foreach (var field in ContentJson.ChangedFields(content, fresh).Where(field => !IsOnlyLabelled(field, fresh)))
        {
            merge.keptSome = false;
            merge.Field(content, fresh, field);
            if (merge.keptSome)
            {
                inPart.Add(field);
            }
        }

        return (ContentJson.Into(stored, content), inPart);
    }

    // The source has no more of these than an address, so there is nothing in it to read anew.
    private static bool IsOnlyLabelled(string field, JsonObject fresh) =>
        field is "institutions" or "institution" || (field is "languages" && HasBareAddress(fresh[field], field));

    // Two items are about the same thing if they have the same key. Null for an item that cites nothing.
    private static string? KeyOf(JsonNode? node)
    {
        if (node is not JsonObject item)
        {
            return null;
        }

        var cited = item["target"] ?? item["agent"] as JsonObject ?? item["terms"]?[0] ?? item;
        var key = cited["id"] ?? cited["identifiers"]?[0] ?? cited["url"] ?? cited["names"]?[0];
        return key is null && cited == item
            ? null
            : $"{key ?? cited["text"]} {item["category"]}{item["nature"]}{item["natures"]}";
    }

    private static IEnumerable<(string Field, string Text)> Values(JsonNode? node, string field) =>
        node switch
        {
            // A corrected date may have fewer values than a misread one, so a date counts as one.
            not null when TypedDates.IsDateField(field) => [(field, "")],
            JsonObject fields => fields.SelectMany(each => Values(each.Value, each.Key)),
            JsonArray items => items.SelectMany(item => Values(item, field)),
            JsonValue value => [(field, value.ToString())],
            _ => [],
        };

    // A term whose label is in another file reads as its address.
    private static bool HasBareAddress(JsonNode? node, string field) =>
        Values(node, field)
            .Any(value => value.Field is "text" or "statusText" or "languageText" && Claims.IsUrl(value.Text));

    // Without its type, a resource may be a component or a description, and a thing that is owned may be a resource.
    private static bool CanAdd(JsonNode? item, string field, JsonArray stored)
    {
        var target = item?["target"]?["identifiers"]?[0];
        var isCited =
            target is not null && stored.Any(old => JsonNode.DeepEquals(old?["target"]?["identifiers"]?[0], target));
        return field is not ("resources" or "components")
            && !isCited
            && item?["kind"]?.ToString() != "ownership"
            && !HasBareAddress(item, field);
    }

    private void Field(JsonObject stored, JsonObject fresh, string field)
    {
        var before = stored[field];
        var after = fresh[field];
        if (TypedDates.IsDateField(field))
        {
            Take(stored, after, field, after is not null && !lacksDates);
        }
        else if (
            after is JsonArray items
            && items.Concat(before as JsonArray ?? []).Any(item => KeyOf(item) is not null)
        )
        {
            var merged = before?.DeepClone().AsArray() ?? [];
            Items(merged, items, field);
            stored[field] = merged;
        }
        else
        {
            // The level of a resource is the label of its type, and the identifier of a record may be on its instantiation.
            var isBorrowed = before is not null && field is "level" or "holder" or "recordId" or "referenceCode";
            var isPoorer = Values(after, field).Count() < Values(before, field).Count() || HasBareAddress(after, field);
            Take(stored, after, field, !isBorrowed && !isPoorer);
        }
    }

    private void Take(JsonObject stored, JsonNode? value, string field, bool isWhole)
    {
        if (isWhole)
        {
            stored[field] = value?.DeepClone();
        }
        else
        {
            keptSome = true;
        }
    }

    private void Items(JsonArray stored, JsonArray fresh, string field)
    {
        var before = stored.ToLookup(KeyOf);
        var after = fresh.ToLookup(KeyOf);
        keptSome |= before.Any(group => !after.Contains(group.Key));
        var added = after.Where(group => !before.Contains(group.Key)).SelectMany(group => group).ToList();
        var addable = added.FindAll(item => CanAdd(item, field, stored));
        keptSome |= addable.Count < added.Count;
        foreach (var group in after.Where(group => before.Contains(group.Key)))
        {
            if (group.Count() != before[group.Key].Count())
            {
                keptSome = true;
                continue;
            }

            foreach (var (old, item) in before[group.Key].OfType<JsonObject>().Zip(group.OfType<JsonObject>()))
            {
                var changed = ContentJson.ChangedFields(old, item);
                changed.RemoveAll(name => old[name] is not null && Borrowed.Contains(name));
                changed.ForEach(name => Field(old, item, name));
            }
        }

        addable.ForEach(item => stored.Add(item?.DeepClone()));
    }

    [GeneratedRegex(@"ontology#\w*Date> (<[^>]*>)")]
    private static partial Regex DateNode();
}
