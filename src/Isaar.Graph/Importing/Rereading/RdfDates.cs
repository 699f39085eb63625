using System.Text.Json.Nodes;
using Isaar.Graph.Records;

namespace Isaar.Graph.Importing.Rereading;

/// <summary>
/// A description in RDF is kept without the rest of its graph, which names its institution, its terms and whom it cites.
/// So only the dates of a new reading are taken.
/// </summary>
internal static class RdfDates
{
    public const string MediaType = "application/n-triples";

    private static readonly string[] CitingFields = ["target", "identifiers", "terms", "url"];

    /// <summary>The stored version with the dates of the new reading.</summary>
    public static RecordVersion Carry(RecordVersion stored, RecordVersion reread)
    {
        var content = ContentJson.Of(stored);
        Carry(content, ContentJson.Of(reread));
        return ContentJson.Into(stored, content);
    }

    private static void Carry(JsonObject stored, JsonObject reread)
    {
        foreach (var (field, value) in stored.ToList())
        {
            if (value is not JsonArray items || reread[field] is not JsonArray others || items.Count != others.Count)
            {
                continue;
            }

            if (TypedDates.IsDateField(field))
            {
                stored[field] = others.DeepClone();
                continue;
            }

            foreach (var (item, other) in items.OfType<JsonObject>().Zip(others.OfType<JsonObject>()))
            {
                if (Addresses(item).SequenceEqual(Addresses(other)))
                {
                    Carry(item, other);
                }
            }
        }
    }

    // Two items are about the same thing if they cite the same addresses.
    private static IEnumerable<string> Addresses(JsonNode? node) =>
        node switch
        {
            JsonObject fields => CitingFields.SelectMany(field => Addresses(fields[field])),
            JsonArray items => items.SelectMany(Addresses),
            JsonValue value => [value.ToString()],
            _ => [],
        };
}
