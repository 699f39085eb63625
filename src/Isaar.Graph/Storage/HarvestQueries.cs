using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>A row that changed. <paramref name="Table"/> counts nodes, edges, links and tombstones from 0, and <paramref name="Id"/> orders its rows.</summary>
internal sealed record ChangedRow(long Position, int Table, string Id, string Key);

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
    /// <summary>The rows that follow one row of one table in a journal entry, oldest first.</summary>
    public static List<ChangedRow> RowsChangedAfter(
        this StoreReader reader,
        long position,
        int table,
        string row,
        long count
    )
    {
        // Each table is read in the order of its index, so a page costs the same anywhere in a large write.
        (string Name, string Position, string Id, string Visible)[] tables =
        [
            ("node", "touched", "id", reader.NodeView),
            ("edge", "position", "rowid", reader.EdgeView),
            ("link", "position", "rowid", reader.LinkView),
            ("tombstone", "position", "key", "tombstone"),
        ];
        List<ChangedRow> rows = [];
        foreach (var (number, each) in tables.Index())
        {
            if (number == table)
            {
                Add($"{each.Position} = ?1 AND {each.Id} > ?2");
            }
            else if (number > table)
            {
                Add($"{each.Position} = ?1");
            }

            Add($"{each.Position} > ?1");

            void Add(string condition) =>
                rows.AddRange(
                    reader.Database.Query(
                        $"SELECT {each.Position}, {each.Id}, key FROM {each.Name} t WHERE {condition} AND EXISTS (SELECT 1 FROM {each.Visible} v WHERE v.key = t.key) ORDER BY 1, 2 LIMIT ?3",
                        found => new ChangedRow(found.Long(0), number, found.Text(1), found.Text(2)),
                        position,
                        row,
                        count
                    )
                );
        }

        return [.. rows.OrderBy(found => found.Position).Take((int)Math.Min(count, int.MaxValue))];
    }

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
