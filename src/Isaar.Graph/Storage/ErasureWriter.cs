using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>Writes an erasure as one journal entry, inside the caller's transaction. Every node of a shared store does the same.</summary>
internal sealed class ErasureWriter(Database database, Erasure erasure)
{
    private const string ErasedKeys = "(SELECT value FROM json_each(?1))";

    // The keys of removed components stay as tombstones do, or harvesters would keep the components.
    private static readonly string[] TablesDoneByName =
    [
        "version",
        "source",
        "tombstone",
        "unit_removed",
        "setting",
        "token",
    ];

    private readonly string keys = RecordJson.Write(erasure.Keys);
    private readonly StoreReader reader = StoreReader.Within(database);

    /// <param name="successors">The new versions of the records that cited it.</param>
    /// <param name="redacted">Earlier versions of other records, as they are to be.</param>
    public ChangeSet Write(
        IReadOnlyList<RecordVersion> successors,
        IEnumerable<RecordVersion> redacted,
        DateTimeOffset at,
        CancellationToken cancellation
    )
    {
        // The linker takes the graph apart as for a deletion. It needs the old versions for that, so they go afterwards.
        var published = erasure.Keys.Where(reader.HadPublicRecord).ToList();
        List<RecordVersion> versions = [.. successors, .. OtherCiters(successors), .. Deletions()];
        var changes = Journal.Append(database, versions, at, cancellation);
        foreach (var version in redacted)
        {
            Overwrite(version);
        }

        database.Execute(
            $"DELETE FROM source WHERE version IN (SELECT id FROM version WHERE key IN {ErasedKeys})",
            keys
        );
        database.Execute($"DELETE FROM version WHERE key IN {ErasedKeys}", keys);
        UpdateTombstones(published, changes.Position);
        DeleteFromOtherTables();
        database.NoteErasure(changes.Position, erasure, cleaned: false);
        return changes with { Versions = [.. changes.Versions.Take(successors.Count)] };
    }

    /// <summary>
    /// Deletes the earlier tombstones of placeholders that stood for the record, and of their edges, since such a key may
    /// spell its name. Those of this entry stay, or harvesters would keep the name.
    /// </summary>
    /// <returns>The keys of the deleted tombstones.</returns>
    public List<string> ForgetPlaceholders(IEnumerable<string> names, long position)
    {
        var patterns = names
            .Select(name => Keys.Mint(name, ""))
            .Where(key => key.Contains('-', StringComparison.Ordinal))
            .Select(key => key[..key.LastIndexOf('-')] + "-????????");
        return
        [
            .. database.Query(
                $"""
                WITH former AS MATERIALIZED (
                  SELECT key FROM tombstone WHERE NOT described AND position < ?2 AND key NOT IN {ErasedKeys}
                    AND (redirect IN {ErasedKeys} OR EXISTS (SELECT 1 FROM json_each(?3) WHERE tombstone.key GLOB value)))
                DELETE FROM tombstone WHERE key IN former OR source IN former OR target IN former RETURNING key
                """,
                row => row.Text(0),
                keys,
                position,
                RecordJson.Write(patterns)
            ),
        ];
    }

    // These claim nothing, so that the graph becomes what it would be had the records never been there.
    // Each is of its record's kind, since components go only with a version of a finding aid.
    private IEnumerable<RecordVersion> Deletions() =>
        erasure
            .Keys.Select(reader.Latest)
            .OfType<RecordVersion>()
            .Select(last => new RecordVersion
            {
                Key = last.Key,
                Number = last.Number + 1,
                State = VersionState.Deleted,
                Record = last.FindingAid is null ? new AuthorityRecord() : null,
                FindingAid = last.FindingAid is null ? null : new FindingAid { Title = "" },
            });

    // A node that catches up gets no successor for a record that a later entry erases. Its citation must not show meanwhile.
    private IEnumerable<RecordVersion> OtherCiters(IReadOnlyList<RecordVersion> successors)
    {
        var erased = new ErasedRecords(database, [erasure]);
        return database
            .Query($"SELECT owner FROM statement WHERE target IN {ErasedKeys}", row => row.Text(0), keys)
            .Except(successors.Select(version => version.Key).Concat(erasure.Keys))
            .Select(owner => erased.Without(reader.Latest(owner)!))
            .Select(version => version with { Number = version.Number + 1 });
    }

    private void Overwrite(RecordVersion version)
    {
        var id = database.First<long?>(
            "UPDATE version SET body = ? WHERE key = ? AND number = ? AND position = ? RETURNING id",
            row => row.Long(0),
            new Utf8Text(RecordJson.Bytes(version)),
            version.Key,
            version.Number,
            version.Position
        );
        database.Execute("DELETE FROM source WHERE version = ?", id);
    }

    private void UpdateTombstones(List<string> published, long position)
    {
        database.Execute(
            $"""
            UPDATE tombstone SET reason = 'deleted', redirect = NULL, position = ?2,
              described = described OR key IN (SELECT value FROM json_each(?3))
            WHERE key IN {ErasedKeys}
            """,
            keys,
            position,
            RecordJson.Write(published)
        );
    }

    // Whatever else is kept about a record, such as an accepted finding, has its key in a column.
    private void DeleteFromOtherTables()
    {
        var tables = database
            .Query(
                "SELECT name FROM pragma_table_list WHERE schema = 'main' AND type = 'table' AND name NOT LIKE 'sqlite%'",
                row => row.Text(0)
            )
            .Except(Schema.DerivedTables.Concat(TablesDoneByName))
            .ToList();
        foreach (var table in tables)
        {
            var tests = Schema.Columns(database, table).Select(column => $"\"{column}\" IN {ErasedKeys}");
            database.Execute($"DELETE FROM {table} WHERE {string.Join(" OR ", tests)}", keys);
        }
    }
}
