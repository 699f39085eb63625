using System.Text.Json;
using System.Text.Json.Nodes;
using Isaar.Graph.Editing;
using Isaar.Graph.Records;

namespace Isaar.Graph.Importing.Rereading;

/// <summary>A version's record or finding aid as JSON, so that one piece of code can compare every field.</summary>
internal static class ContentJson
{
    public static JsonObject Of(RecordVersion version) => History.Fields(version.Content);

    public static RecordVersion Into(RecordVersion version, JsonObject content) =>
        version.Record is null
            ? version with
            {
                FindingAid = content.Deserialize<FindingAid>(RecordJson.Options),
            }
            : version with
            {
                Record = content.Deserialize<AuthorityRecord>(RecordJson.Options),
            };

    public static IEnumerable<string> ChangedFields(RecordVersion one, RecordVersion other) =>
        ChangedFields(Of(one), Of(other));

    public static List<string> ChangedFields(JsonObject one, JsonObject other) =>
        [
            .. one.Concat(other)
                .Select(field => field.Key)
                .Distinct()
                .Where(field => !JsonNode.DeepEquals(one[field], other[field])),
        ];

    /// <summary>How many single values one has and the other lacks in the same place.</summary>
    public static int Distance(RecordVersion one, RecordVersion other)
    {
        var values = Values(Of(one), "").ToHashSet();
        values.SymmetricExceptWith(Values(Of(other), ""));
        return values.Count;
    }

    private static IEnumerable<string> Values(JsonNode? node, string path) =>
        node switch
        {
            JsonObject fields => fields.SelectMany(field => Values(field.Value, $"{path}.{field.Key}")),
            JsonArray items => items.SelectMany((item, i) => Values(item, FormattableString.Invariant($"{path}[{i}]"))),
            _ => [$"{path}={node?.ToJsonString()}"],
        };
}
