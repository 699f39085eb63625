using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>Derives everything anew from the last version of each record, inside the caller's transaction.</summary>
internal static class Reindexing
{
    private const string PublicRows = """
        SELECT key, kind, described, NULL AS source, NULL AS target FROM node WHERE private = 0
        UNION ALL SELECT key, 'edge', 0, source, target FROM edge WHERE private = 0
        UNION ALL SELECT key, 'link', 0, agent, resource FROM link WHERE private = 0
        """;

    /// <param name="position">The journal entry that every row is then dated by.</param>
    public static void Run(Database database, long position, Limits limits, CancellationToken cancellation)
    {
        DropDerived(database);
        Derive(database, position, limits, cancellation);
    }

    /// <summary>The first half of <see cref="Run"/>. It notes what was public.</summary>
    public static void DropDerived(Database database)
    {
        database.Script($"CREATE TEMP TABLE formerly_public AS {PublicRows}");
        Schema.DropDerived(database);
    }

    /// <summary>The second half of <see cref="Run"/>.</summary>
    public static void Derive(Database database, long position, Limits limits, CancellationToken cancellation)
    {
        Schema.Complete(database);
        var latest = database.Query(
            "SELECT body FROM version v WHERE number = (SELECT max(number) FROM version WHERE key = v.key) ORDER BY id",
            row => row.Bytes(0).ToArray()
        );
        var linker = new BulkLinker(database, position, limits, null, cancellation);
        Schema.IndexAfter(database, () =>
            linker.Run(latest.Chunk(BulkLinker.PerTask), json => (StoredJson.Read<RecordVersion>(json), []))
        );
        Derivations.Rebuild(database, position, cancellation);
        UpdateTombstones(database, position);
    }

    public static void DeleteTombstonesOfPublicRows(Database database) =>
        database.Script($"DELETE FROM tombstone WHERE key IN (SELECT key FROM ({PublicRows}))");

    // New rules may derive other placeholders and edges, and harvesters must hear of those that went.
    private static void UpdateTombstones(Database database, long position)
    {
        database.Execute(
            $"""
            INSERT OR REPLACE INTO tombstone (key, kind, reason, position, described, source, target)
            SELECT key, kind, 'removed', ?, described, source, target FROM formerly_public
            WHERE key NOT IN (SELECT key FROM ({PublicRows}))
            """,
            position
        );
        DeleteTombstonesOfPublicRows(database);
        database.Script("DROP TABLE temp.formerly_public");
    }
}
