using System.Text.Json.Nodes;
using Isaar.Graph.Editing;

namespace Isaar.Graph.Importing.Rereading;

/// <summary>Carries the differences between two readings of a source into a record that was edited after the first.</summary>
internal static class EditMerge
{
    /// <returns>The fields in which an editor had changed what now reads differently. The edit stands there.</returns>
    public static List<string> Apply(JsonObject edited, JsonObject before, JsonObject after)
    {
        List<string> conflicts = [];
        foreach (var field in ContentJson.ChangedFields(before, after))
        {
            if (JsonNode.DeepEquals(edited[field], before[field]))
            {
                edited[field] = after[field]?.DeepClone();
            }
            else if (
                !JsonNode.DeepEquals(edited[field], after[field])
                && !ApplyToList(edited[field], before[field], after[field])
            )
            {
                conflicts.Add(field);
            }
        }

        return conflicts;
    }

    private static bool ApplyToList(JsonNode? edited, JsonNode? before, JsonNode? after)
    {
        if (edited is not JsonArray items)
        {
            return false;
        }

        var removed = History.Except(before, after);
        var added = History.Except(after, before);
        if (removed.Count == added.Count)
        {
            var replaced = removed.Zip(added, (old, replacement) => Replace(items, old, replacement)).ToList();
            return !replaced.Contains(false);
        }

        var missing = added.FindAll(item => IndexOf(items, item) < 0);
        var present = removed.FindAll(item => IndexOf(items, item) >= 0);
        if (present.Count < removed.Count)
        {
            return present.Count + missing.Count == 0;
        }

        present.ForEach(item => items.RemoveAt(IndexOf(items, item)));
        missing.ForEach(items.Add);
        return true;
    }

    private static bool Replace(JsonArray items, JsonNode old, JsonNode replacement)
    {
        var index = IndexOf(items, old);
        if (index < 0)
        {
            return IndexOf(items, replacement) >= 0;
        }

        items[index] = replacement;
        return true;
    }

    private static int IndexOf(JsonArray items, JsonNode item) =>
        items.ToList().FindIndex(each => JsonNode.DeepEquals(each, item));
}
