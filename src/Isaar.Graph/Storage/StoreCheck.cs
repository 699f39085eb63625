using Isaar.Graph.Common;
using Microsoft.Data.Sqlite;

namespace Isaar.Graph.Storage;

/// <summary>A derived table or index that is not what the records give.</summary>
internal sealed record Mismatch(string Part, long Missing, long Extra);

/// <summary>Checks the database and its derived tables. It changes neither, and holds up no write.</summary>
internal static class StoreCheck
{
    private const int MostFaults = 10;

    // A row's number and the time of its last change depend on the history, not on the records.
    private static readonly string[] HistoryColumns = ["id", "position", "touched"];

    /// <summary>What is damaged in the file itself; empty if it is sound.</summary>
    public static List<string> Damage(Store store)
    {
        try
        {
            using var database = new Database(Path.Combine(store.Folder, Store.FileName));
            List<string> faults =
            [
                .. database.Query(
                    "SELECT * FROM pragma_integrity_check WHERE integrity_check <> 'ok' LIMIT ?",
                    row => row.Text(0),
                    MostFaults
                ),
            ];
            faults.AddRange(
                database.Query(
                    "SELECT 'version ' || number || ' of ' || key FROM version WHERE NOT json_valid(body) LIMIT ?",
                    row => row.Text(0),
                    MostFaults
                )
            );
            return faults;
        }
        catch (SqliteException e) when (e.SqliteErrorCode is 11 or 26)
        {
            return [e.Message];
        }
    }

    /// <summary>Derives every table anew in a copy of the store, and compares.</summary>
    public static List<Mismatch> Tables(Store store, Limits limits, CancellationToken cancellation)
    {
        var path = Path.Combine(store.Folder, $"{Store.FileName}.{Guid.NewGuid():N}.tmp");
        try
        {
            using (var source = new Database(Path.Combine(store.Folder, Store.FileName)))
            {
                StoreFiles.CreatePrivateFile(path);
                source.Execute("VACUUM INTO ?", path);
            }

            using var copy = new Database(path);
            copy.Script("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN");
            SearchIndex.Equip(copy);
            var contents = Schema
                .DerivedTables.Select(table => (Table: table, Rows: Content(copy, table)))
                .Where(each => each.Rows is not null)
                .ToList();
            foreach (var (table, rows) in contents)
            {
                copy.Script($"CREATE TABLE stored_{table} AS {rows}");
            }

            Journal.Reindex(copy, store.Time.GetUtcNow(), limits, cancellation);
            return
            [
                .. contents
                    .Select(each => Compare(copy, each.Table, each.Rows!))
                    .Where(mismatch => mismatch.Missing + mismatch.Extra > 0),
            ];
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static Mismatch Compare(Database copy, string table, string derived)
    {
        var stored = $"SELECT * FROM stored_{table}";
        return new(table, Count(derived, stored), Count(stored, derived));

        long Count(string these, string without) =>
            copy.First($"SELECT count(*) FROM ({these} EXCEPT {without})", row => row.Long(0));
    }

    private static string? Content(Database database, string table)
    {
        switch (table)
        {
            case "search":
                return $"SELECT key, term, offset FROM search_token LEFT JOIN node ON id = doc & {SearchIndex.NodeIdMask}";
            case "component_search":
                return "SELECT key, term, offset FROM component_token LEFT JOIN unit ON id = doc";
            case "search_entry":
                var others = Schema.Columns(database, table).Where(column => column != "number");
                return $"SELECT number >> 32, {string.Join(", ", others)} FROM search_entry";
            case "search_word":
                // Words for correcting typing errors outlive their names, which does no harm.
                return null;
            case "statement" or "citation":
                // Here a position is a place in a record.
                return $"SELECT * FROM {table}";
            default:
                var columns = Schema.Columns(database, table).Except(HistoryColumns).Select(column => $"\"{column}\"");
                return $"SELECT {string.Join(", ", columns)} FROM {table}";
        }
    }
}
