using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>The tables that the change feed reads, in its order. Cursors hold their numbers.</summary>
internal enum ChangedTable
{
    Nodes,
    Edges,
    Links,
    Tombstones,
    Concepts,
    Components,
    RemovedComponents,
}

internal sealed record ChangedRow(long Position, ChangedTable Table, string Key);

/// <summary>An agent or its tombstone, with the time of its last change.</summary>
internal sealed record HarvestRow(
    string Key,
    DateTimeOffset At,
    bool Described,
    int Version,
    EntityType? EntityType,
    string? Institution
);

/// <summary>When a version was written, and what sorted it into sets if it was public.</summary>
internal sealed record PublicationStep(DateTimeOffset At, bool IsPublic, EntityType? EntityType, string? Institution);

/// <summary>What harvesters page through: changes by journal position, and records by key and time.</summary>
internal static class HarvestQueries
{
    /// <summary>Steps from one institution to the next in the index, so its cost follows their number and not that of the records.</summary>
    public const string InstitutionsSql = $"""
        WITH RECURSIVE listed (name) AS (
          SELECT min(institution) {PublicRecords} AND institution NOT NULL
          UNION ALL SELECT (SELECT min(institution) {PublicRecords} AND institution > listed.name) FROM listed WHERE name NOT NULL)
        SELECT name FROM listed WHERE name NOT NULL
        """;

    private const string PublicRecords =
        "FROM node INDEXED BY node_public_record WHERE kind = 'agent' AND described = 1 AND private = 0";

    /// <summary>
    /// The public rows that follow a journal entry, or one row of it, oldest first. Within an entry they go by table and key,
    /// which are the same in every copy of a store.
    /// </summary>
    /// <param name="floor">Present rows that changed before this entry count as changed in it, as they do in a copy that was filled then.</param>
    public static List<ChangedRow> RowsChangedAfter(
        this StoreReader reader,
        long position,
        ChangedRow? last,
        long count,
        long floor = 0
    )
    {
        List<ChangedRow> rows = [];
        foreach (var table in Enum.GetValues<ChangedTable>())
        {
            var finished = last is null || table < last.Table;
            var from = finished ? position + 1 : position;
            var after = table == last?.Table ? last.Key : "";
            if (from <= floor && HoldsPresentRows(table))
            {
                rows.AddRange(Changed(reader, RaisedSql(table), table, floor, from == floor ? after : "", count));
                from = floor + 1;
                after = "";
            }

            rows.AddRange(Changed(reader, ChangesSql(table), table, from, after, count));
        }

        return [.. rows.OrderBy(row => row.Position).Take(int.CreateSaturating(count))];
    }

    /// <summary>The earliest journal entry that a present row is dated by. In a copy that was filled at once, that is the entry it was filled at, or a later one.</summary>
    public static long OldestChange(this StoreReader reader) =>
        Enum.GetValues<ChangedTable>()
            .Where(HoldsPresentRows)
            .SelectMany(table => Changed(reader, ChangesSql(table), table, 0, "", 1))
            .Select(row => row.Position)
            .DefaultIfEmpty()
            .Min();

    /// <summary>It reads the table in the order of an index, so a page costs the same anywhere in a large write.</summary>
    public static string ChangesSql(ChangedTable table)
    {
        var (view, position) = SourceOf(table);
        return $"SELECT {position}, key FROM {view} WHERE ({position}, key) > (?1, ?2) ORDER BY 1, 2 LIMIT 0 + ?3";
    }

    /// <summary>The institutions that have a public record.</summary>
    public static IEnumerable<string> PublishingInstitutions(this StoreReader reader) =>
        reader.Database.Query(InstitutionsSql, row => row.Text(0));

    /// <summary>The public records, and those that were.</summary>
    public static int CountHarvestItems(this StoreReader reader) =>
        reader.Database.First(
            $"SELECT (SELECT count(*) {PublicRecords}) + (SELECT count(*) FROM tombstone WHERE kind = 'agent' AND described)",
            row => row.Int(0)
        );

    /// <summary>Nodes in the order of their creation, each with the time of its last change.</summary>
    public static IEnumerable<(string Key, NodeKind Kind, DateTimeOffset At)> Datestamps(
        this StoreReader reader,
        long offset,
        int count
    ) =>
        reader.Database.Query(
            $"SELECT key, kind, (SELECT at FROM journal j WHERE j.position = n.touched) FROM {reader.NodeView} n ORDER BY id LIMIT ? OFFSET ?",
            row =>
                (
                    row.Text(0),
                    Spelling.Parse<NodeKind>(row.Text(1))!.Value,
                    DateTimeOffset.FromUnixTimeMilliseconds(row.Long(2))
                ),
            count,
            offset
        );

    public static IEnumerable<HarvestRow> HarvestRow(this StoreReader reader, string key) =>
        HarvestRows(reader, "=", key, 0, long.MaxValue);

    /// <summary>The times, in milliseconds, only narrow the search: a record may have left a set long before its row last changed.</summary>
    public static IEnumerable<HarvestRow> HarvestRowsAfter(
        this StoreReader reader,
        string key,
        long from,
        long before
    ) => HarvestRows(reader, ">", key, from, before);

    /// <summary>Newest first. It tells nothing of a version that was not public.</summary>
    public static IEnumerable<PublicationStep> PublicationHistory(this StoreReader reader, string key) =>
        reader
            .Database.Query(Rows.Versions, row => row.Json<RecordVersion>(0), key)
            .Select(version =>
                version is { State: VersionState.Current, IsPrivate: false, Record: { } record }
                    ? new PublicationStep(version.At, true, record.EntityType, Keys.Label(record))
                    : new PublicationStep(version.At, false, null, null)
            );

    private static bool HoldsPresentRows(ChangedTable table) =>
        table is not (ChangedTable.Tombstones or ChangedTable.RemovedComponents);

    private static (string View, string Position) SourceOf(ChangedTable table) =>
        table switch
        {
            ChangedTable.Nodes => ("public_node", "touched"),
            ChangedTable.Edges => ("public_edge", "position"),
            ChangedTable.Links => ("public_link", "position"),
            ChangedTable.Tombstones => ("tombstone", "position"),
            ChangedTable.Concepts => ("concept", "position"),
            ChangedTable.Components => ("public_component", "position"),
            _ => ("unit_removed", "position"),
        };

    // The plus has it read in the order of the keys, and not sort all rows for each page.
    private static string RaisedSql(ChangedTable table)
    {
        var (view, position) = SourceOf(table);
        return $"SELECT ?1, key FROM {view} WHERE +{position} <= ?1 AND key > ?2 ORDER BY key LIMIT 0 + ?3";
    }

    private static IEnumerable<ChangedRow> Changed(
        StoreReader reader,
        string sql,
        ChangedTable table,
        long position,
        string after,
        long count
    ) => reader.Database.Query(sql, row => new ChangedRow(row.Long(0), table, row.Text(1)), position, after, count);

    // A deleted record's key can live on as a placeholder, so a node that is not described may be a deleted item too.
    private static IEnumerable<HarvestRow> HarvestRows(
        StoreReader reader,
        string comparison,
        string key,
        long from,
        long before
    ) =>
        reader.Database.Query(
            $"""
            SELECT key, at, described, version, entity_type, institution FROM {reader.NodeView} n CROSS JOIN journal j ON j.position = n.touched
            WHERE kind = 'agent' AND key {comparison} ?1 AND at >= ?2 AND (at < ?3 OR version != 1)
            UNION ALL SELECT key, at, 0, 0, NULL, NULL FROM tombstone t CROSS JOIN journal j ON j.position = t.position
            WHERE kind = 'agent' AND key {comparison} ?1 AND at >= ?2 ORDER BY 1
            """,
            row => new HarvestRow(
                row.Text(0),
                DateTimeOffset.FromUnixTimeMilliseconds(row.Long(1)),
                row.Bool(2),
                row.Int(3),
                Spelling.Parse<EntityType>(row.TextOrNull(4)),
                row.TextOrNull(5)
            ),
            key,
            from,
            before
        );
}
