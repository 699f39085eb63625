using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>The keys of the record that stays and of the record or placeholder that joins it.</summary>
internal sealed record MergePair(string Survivor, string Duplicate);

/// <summary>Looks up the merges in force. The reader must include private records.</summary>
internal static class Merges
{
    public static List<MergePair> All(StoreReader reader) =>
        reader
            .MergedKeys()
            .ConvertAll(pair => new MergePair(pair.Survivor, pair.Duplicate))
            .FindAll(pair => CanBeUndone(reader, pair));

    /// <summary>An alias was never a node, and the placeholder that a record was made from stays with that record.</summary>
    public static bool CanBeUndone(StoreReader reader, MergePair pair) =>
        !PlaceholderReferences.IsAlias(reader.Latest(pair.Duplicate)!)
        && reader.Versions(pair.Survivor).LastOrDefault()?.Record?.RecordId != pair.Duplicate;
}
