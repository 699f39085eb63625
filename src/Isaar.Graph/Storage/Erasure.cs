using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>All that is kept of an erasure. It holds no text of a record.</summary>
/// <param name="Keys">The erased key, then those that were merged into it.</param>
/// <param name="Marks">Hashes by which <see cref="ErasedRecords"/> knows the record, and citations of it, when they come again.</param>
/// <param name="Redacted">The versions of other records that were rewritten, and lost their sources.</param>
internal sealed record Erasure(ValueList<string> Keys, ValueList<long> Marks, ValueList<VersionId> Redacted);

internal sealed record VersionId(string Key, int Number)
{
    public static VersionId Of(RecordVersion version) => new(version.Key, version.Number);
}

/// <summary>What a store knows of its erasures.</summary>
internal static class ErasureQueries
{
    /// <summary>The journal position of the last erasure, or 0. What was derived before it may hold erased text.</summary>
    public static long LastErasure(this StoreReader reader) =>
        reader.Database.First("SELECT max(position) FROM erasure", row => row.Long(0));

    /// <summary>The erased records, apart from those that were brought back. It is good for as long as the reader is.</summary>
    public static ErasedRecords Erasures(this StoreReader reader) =>
        new(
            reader.Database,
            [
                .. reader.Database.Query(
                    "SELECT body FROM erasure WHERE NOT EXISTS (SELECT 1 FROM version WHERE key = erasure.body ->> '$.keys[0]')",
                    row => row.Json<Erasure>(0)
                ),
            ]
        );

    public static Erasure? ErasureAt(this StoreReader reader, long position) =>
        reader.Database.First("SELECT body FROM erasure WHERE position = ?", row => row.Json<Erasure>(0), position);

    public static void NoteErasure(this Database database, long position, Erasure erasure, bool cleaned) =>
        database.Execute("INSERT INTO erasure VALUES (?, ?, ?)", position, RecordJson.Write(erasure), cleaned);
}
