using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>The keys of the record that stays and of the record or placeholder that joins it.</summary>
internal sealed record MergePair(string Survivor, string Duplicate);

/// <summary>Looks up the merges in force. The reader must include private records.</summary>
internal static class Merges
{
    public static List<MergePair> All(StoreReader reader) =>
        reader.Database.Query("SELECT survivor, key FROM merged ORDER BY key", row => new MergePair(row.Text(0), row.Text(1))).ToList().FindAll(pair => CanBeUndone(reader, pair));

    public static List<string> Into(StoreReader reader, string survivor) => [.. reader.Database.Query("SELECT key FROM merged WHERE survivor = ? ORDER BY key", row => row.Text(0), survivor)];

    /// <summary>An alias was never a node, and the placeholder that a record was made from stays with that record.</summary>
    public static bool CanBeUndone(StoreReader reader, MergePair pair) =>
        !Picks.IsAlias(reader.Latest(pair.Duplicate)!) && reader.Versions(pair.Survivor).LastOrDefault()?.Record?.RecordId != pair.Duplicate;
}
