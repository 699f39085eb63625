using System.Text.Json;
using System.Text.Json.Nodes;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>The values that one field of a record lost and gained.</summary>
internal sealed record Difference(string Field, IReadOnlyList<JsonNode> Removed, IReadOnlyList<JsonNode> Added);

/// <summary>Reads and compares versions. The reader must include private records.</summary>
internal static class History
{
    public static RecordVersion Version(StoreReader reader, string key, int number) =>
        reader.Versions(key).FirstOrDefault(version => version.Number == number)
        ?? throw new RefusalException(RefusalKind.NotFound, new Message("version-not-found", number, key));

    public static List<Difference> Compare(RecordVersion from, RecordVersion to) => Compare(Fields(from), Fields(to));

    public static List<Difference> Compare(AuthorityRecord from, AuthorityRecord to) =>
        Compare(Fields(from), Fields(to));

    private static List<Difference> Compare(JsonObject a, JsonObject b)
    {
        return
        [
            .. a.Concat(b)
                .Select(field => field.Key)
                .Distinct()
                .Where(field => !JsonNode.DeepEquals(a[field], b[field]))
                .Select(field => new Difference(field, Except(a[field], b[field]), Except(b[field], a[field]))),
        ];
    }

    public static JsonObject Fields(object content) =>
        JsonSerializer.SerializeToNode(content, RecordJson.Options)!.AsObject();

    /// <summary>Copies of the values of one field that the other lacks.</summary>
    public static List<JsonNode> Except(JsonNode? field, JsonNode? other)
    {
        var known = Values(other).Select(value => value.ToJsonString()).ToHashSet();
        return
        [
            .. Values(field).Where(value => !known.Contains(value.ToJsonString())).Select(value => value.DeepClone()),
        ];
    }

    /// <summary>The bytes last imported, if the public may have them: they are the record as it stands, and touch nothing private.</summary>
    public static SourceDocument? PublicSource(StoreReader reader, string key) =>
        reader.Node(key) is { Private: false, Described: true } node
        && reader.Latest(key)!.Origin == VersionOrigin.Import
        && reader.Latest(key)!.FindingAid?.Components.Any(part => part.Visibility == Visibility.Private) != true
        && reader.Targets(key).TrueForAll(target => reader.Node(target) is { Private: false })
        && !reader.EdgesOf(key).Any(edge => edge.Private)
        && !reader.LinksOf(key).Any(link => link.Private)
        && reader.Source(key, node.Version) is { } source
        && !MarksAnythingInternal(source)
            ? source
            : null;

    // Readers leave out elements with audience="internal", and what ArchivesSpace has not published, but the bytes keep them.
    private static bool MarksAnythingInternal(SourceDocument source)
    {
        // Dropping zero bytes covers UTF-16.
        var text = System.Text.Encoding.Latin1.GetString([.. source.Bytes.Where(b => b != 0)]);
        bool Has(string word) => text.Contains(word, StringComparison.OrdinalIgnoreCase);
        return (Has("audience") && Has("internal")) || Has("jsonmodel_type");
    }

    private static JsonObject Fields(RecordVersion version)
    {
        var fields = Fields((object?)version.Record ?? version.FindingAid!);
        fields["state"] = version.State.Spelled();
        return fields;
    }

    private static IEnumerable<JsonNode> Values(JsonNode? field) =>
        (field as JsonArray ?? (IEnumerable<JsonNode?>)new[] { field }).OfType<JsonNode>();
}
