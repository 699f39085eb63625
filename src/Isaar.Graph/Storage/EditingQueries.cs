using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>A place, function, occupation or legal status, and the number of records that have it.</summary>
internal sealed record TermInUse(string Field, string Text, string? Url, string? Vocabulary, int Uses);

/// <summary>One journal entry, by its first version and the number that it holds.</summary>
internal sealed record RecentChange(RecordVersion First, int Count);

/// <summary>What edits, merges and the search for duplicates look up.</summary>
internal static class EditingQueries
{
    /// <summary>Who claims which identifier or name in this snapshot.</summary>
    public static IRecordDirectory RecordDirectory(this StoreReader reader) => new LinkTables(reader.Database);

    /// <summary>The keys that claim an identifier or name. They may be of private or merged records, so the caller looks each up.</summary>
    public static List<string> Claimants(this StoreReader reader, long hash) =>
        [.. reader.Database.Query("SELECT owner FROM claim WHERE hash = ?", row => row.Text(0), hash)];

    /// <summary>Every merge in force, by the key that went.</summary>
    public static List<(string Survivor, string Duplicate)> MergedKeys(this StoreReader reader) =>
        [.. reader.Database.Query("SELECT survivor, key FROM merged ORDER BY key", row => (row.Text(0), row.Text(1)))];

    public static List<string> MergedInto(this StoreReader reader, string survivor) =>
        [
            .. reader.Database.Query(
                "SELECT key FROM merged WHERE survivor = ? ORDER BY key",
                row => row.Text(0),
                survivor
            ),
        ];

    public static bool EntryMergesInto(this StoreReader reader, long position, string survivor) =>
        reader.Database.First(
            "SELECT 1 FROM version WHERE position = ? AND body ->> 'mergedInto' = ?",
            _ => true,
            position,
            survivor
        );

    /// <summary>The journal entry that holds a version.</summary>
    public static long? PositionOfVersion(this StoreReader reader, string key, int number) =>
        reader.Database.First<long?>(
            "SELECT position FROM version WHERE key = ? AND number = ?",
            row => row.Long(0),
            key,
            number
        );

    /// <summary>The journal position of the last change to any of a node's relations or links.</summary>
    public static long LastChangeAround(this StoreReader reader, string key) =>
        reader.Database.First(
            $"SELECT max(position) FROM (SELECT position FROM {reader.EdgeView} WHERE source = ?1 OR target = ?1 UNION ALL SELECT position FROM {reader.LinkView} WHERE agent = ?1 OR resource = ?1)",
            row => row.Long(0),
            key
        );

    /// <summary>The journal position of the last change to one relation or link; null if the node has none of that id.</summary>
    public static long? LastChangeOf(this StoreReader reader, string key, string id) =>
        reader.Database.First<long?>(
            $"SELECT position FROM {reader.EdgeView} WHERE key = ?2 AND ?1 IN (source, target) UNION ALL SELECT position FROM {reader.LinkView} WHERE key = ?2 AND ?1 IN (agent, resource)",
            row => row.Long(0),
            key,
            id
        );

    /// <summary>The first versions of the records that were made last and have an identifier, newest first.</summary>
    public static List<RecordVersion> LastCreatedRecords(this StoreReader reader, int count) =>
        [
            .. reader.Database.Query(
                $"""
                SELECT body FROM version v WHERE number = 1 AND EXISTS
                  (SELECT 1 FROM {reader.NodeView} n WHERE n.key = v.key AND kind = 'agent' AND described AND record_id NOT NULL)
                ORDER BY id DESC LIMIT ?
                """,
                row => row.Json<RecordVersion>(0),
                count
            ),
        ];

    /// <summary>Of an institution's agents whose identifier is this prefix and a number, the identifier with the highest.</summary>
    public static string? HighestIdentifier(this StoreReader reader, string prefix, string? institution) =>
        reader.Database.First(
            $"""
            SELECT record_id FROM {reader.NodeView}
            WHERE record_id >= ?1 || '0' AND record_id < ?1 || ':' AND kind = 'agent' AND institution IS ?2
              AND substr(record_id, length(?1) + 1) NOT GLOB '*[^0-9]*'
            ORDER BY CAST(substr(record_id, length(?1) + 1) AS INTEGER) DESC LIMIT 1
            """,
            row => row.Text(0),
            prefix,
            institution
        );

    /// <summary>The terms of the records that were changed last, the most used first.</summary>
    public static List<TermInUse> TermsInUse(this StoreReader reader, int records) =>
        [
            .. reader.Database.Query(
                $"""
                SELECT field.value, term.value ->> 'text', term.value ->> 'url', term.value ->> 'vocabulary', count(DISTINCT v.key) AS uses
                FROM (SELECT key, version FROM {reader.NodeView} WHERE kind = 'agent' AND described ORDER BY touched DESC LIMIT ?) n
                CROSS JOIN version v ON v.key = n.key AND v.number = n.version
                CROSS JOIN json_each('["places", "functions", "occupations", "legalStatuses"]') field
                CROSS JOIN json_each(v.body, '$.record.' || field.value) entry
                CROSS JOIN json_each(entry.value, '$.terms') term
                GROUP BY 1, 2, 3, 4 ORDER BY uses DESC, 2
                """,
                row => new TermInUse(row.Text(0), row.Text(1), row.TextOrNull(2), row.TextOrNull(3), row.Int(4)),
                records
            ),
        ];

    /// <summary>The last journal entries that hold versions, newest first.</summary>
    public static List<RecentChange> RecentChanges(this StoreReader reader, int count) =>
        [
            .. reader.Database.Query(
                """
                SELECT v.body, (SELECT count(*) FROM version WHERE position = j.position) FROM journal j
                JOIN version v ON v.id = (SELECT min(id) FROM version WHERE position = j.position)
                WHERE ? ORDER BY j.position DESC LIMIT ?
                """,
                row => new RecentChange(row.Json<RecordVersion>(0), row.Int(1)),
                reader.IncludesPrivate,
                count
            ),
        ];

    /// <summary>The pairs that an editor judged to be two entities.</summary>
    public static List<(string Low, string High)> NotSame(this StoreReader reader) =>
        [.. reader.Database.Query("SELECT low, high FROM not_same", row => (row.Text(0), row.Text(1)))];

    public static void AddNotSame(this WriteTransaction transaction, string low, string high, string author) =>
        transaction.Database.Execute("INSERT OR REPLACE INTO not_same VALUES (?, ?, ?)", low, high, author);

    public static void RemoveNotSame(this WriteTransaction transaction, string low, string high) =>
        transaction.Database.Execute("DELETE FROM not_same WHERE low = ? AND high = ?", low, high);

    /// <summary>Removes what editors noted of a record, and every pending revision that has its key or one of its names.</summary>
    public static void EraseEditingTraces(this WriteTransaction transaction, string key, IEnumerable<string> names)
    {
        var database = transaction.Database;
        database.Execute("DELETE FROM not_same WHERE ?1 IN (low, high)", key);
        database.Execute("DELETE FROM accepted_finding WHERE key = ?", key);
        database.Execute("DELETE FROM pending_revision WHERE key = ?", key);
        foreach (var word in names.Append(key))
        {
            database.Execute(
                "DELETE FROM pending_revision WHERE EXISTS (SELECT 1 FROM json_tree(body, '$.relations') WHERE atom = ?)",
                word
            );
        }
    }
}
