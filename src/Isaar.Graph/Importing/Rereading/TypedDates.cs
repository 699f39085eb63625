using System.Text.Json;
using System.Text.Json.Nodes;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Graph.Importing.Rereading;

/// <summary>Reads again the dates that an editor typed, which are those that no source gave.</summary>
internal static class TypedDates
{
    public static bool IsDateField(string field) => field is "date" or "dates" or "datesOfExistence" or "resourceDates";

    /// <returns>The wordings that can no longer be read. They keep their earlier reading.</returns>
    public static List<string> Reread(JsonObject content, IEnumerable<JsonObject> sources, string? language)
    {
        var fromSource = sources.SelectMany(source => DatesIn(source)).Select(Parse).ToHashSet();
        List<string> unreadable = [];
        foreach (var node in DatesIn(content).ToList())
        {
            var date = Parse(node);
            if (fromSource.Contains(date) || date is not { StartText: null, EndText: null, MachineText: null })
            {
                continue;
            }

            var read = DateReader.Read(date.Text, language) with { Label = date.Label };
            if (read.Period is null && date.Period is not null)
            {
                unreadable.Add(date.Text);
            }
            else if (read != date && !IsDayWithin(date, read))
            {
                node.ReplaceWith(JsonSerializer.SerializeToNode(read, RecordJson.Options));
            }
        }

        return unreadable;
    }

    private static ArchivalDate Parse(JsonNode node) => node.Deserialize<ArchivalDate>(RecordJson.Options)!;

    // The wording "1850" with the day 1850-03-04 had a machine form beside it, which knew more.
    private static bool IsDayWithin(ArchivalDate date, ArchivalDate read) =>
        date.Start?.Earliest is { } day
        && date.End?.Latest == day
        && read.Start?.Earliest <= day
        && read.End?.Latest >= day;

    private static IEnumerable<JsonNode> DatesIn(JsonNode? node, bool isDate = false) =>
        node switch
        {
            JsonArray items => items.SelectMany(item => DatesIn(item, isDate)),
            JsonObject when isDate => [node],
            JsonObject fields => fields.SelectMany(field => DatesIn(field.Value, IsDateField(field.Key))),
            _ => [],
        };
}
