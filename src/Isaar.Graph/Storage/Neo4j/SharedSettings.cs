using Isaar.Graph.Records;
using static System.FormattableString;
using Tables = System.Collections.Generic.Dictionary<string, string>;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>
/// The small tables that are kept beside the records, as one text that a journal entry can carry. Under a table's name
/// it has all its rows; under that name with a minus or a plus before it, the rows that went or came.
/// </summary>
internal static class SharedSettings
{
    private const string NoRows = "[]";

    public static Tables Read(Database database) =>
        Schema.SharedTables.ToDictionary(table => table, table => RowsOf(database, table));

    public static string All(Database database) => RecordJson.Write(Read(database));

    /// <summary>The rows that went and came; null if none did.</summary>
    public static string? ChangedSince(Database database, Tables before)
    {
        Tables changes = [];
        foreach (var (table, rows) in Read(database).Where(table => table.Value != before[table.Key]))
        {
            changes[$"-{table}"] = Except(database, before[table], rows);
            changes[$"+{table}"] = Except(database, rows, before[table]);
        }

        return changes.Count == 0 ? null : RecordJson.Write(changes);
    }

    /// <summary>Tables that the text lacks stay as they are.</summary>
    public static void Apply(Database database, string settings)
    {
        var tables = RecordJson.Read<Tables>(settings);
        foreach (var table in Schema.SharedTables)
        {
            if (tables.TryGetValue(table, out var all))
            {
                database.Execute($"DELETE FROM {table}");
                Insert(database, table, all);
            }

            Delete(database, table, tables.GetValueOrDefault($"-{table}", NoRows));
            Insert(database, table, tables.GetValueOrDefault($"+{table}", NoRows));
        }
    }

    private static void Delete(Database database, string table, string rows)
    {
        if (rows == NoRows)
        {
            return;
        }

        var key = database
            .Query("SELECT cid FROM pragma_table_info(?) WHERE pk > 0 ORDER BY pk", row => row.Int(0), table)
            .ToList();
        var columns = QuotedColumns(database, table);
        var keyColumns = string.Join(',', key.Select(place => columns[place]));
        database.Execute($"DELETE FROM {table} WHERE ({keyColumns}) IN (SELECT {Cells(key)} FROM json_each(?))", rows);
    }

    // Columns that an earlier format lacked get their defaults.
    private static void Insert(Database database, string table, string rows)
    {
        if (rows == NoRows)
        {
            return;
        }

        var width = database.First("SELECT json_array_length(?, '$[0]')", row => row.Int(0), rows);
        var columns = string.Join(',', QuotedColumns(database, table).Take(width));
        var cells = Cells(Enumerable.Range(0, width));
        database.Execute($"INSERT OR REPLACE INTO {table} ({columns}) SELECT {cells} FROM json_each(?)", rows);
    }

    private static string Cells(IEnumerable<int> places) =>
        string.Join(',', places.Select(place => Invariant($"value ->> {place}")));

    private static string Except(Database database, string rows, string others) =>
        database.First(
            "SELECT json_group_array(json(value)) FROM (SELECT value FROM json_each(?) EXCEPT SELECT value FROM json_each(?))",
            row => row.Text(0),
            rows,
            others
        )!;

    private static string RowsOf(Database database, string table) =>
        database.First(
            $"SELECT json_group_array(json_array({string.Join(',', QuotedColumns(database, table))})) FROM {table}",
            row => row.Text(0)
        )!;

    private static List<string> QuotedColumns(Database database, string table) =>
        Schema.Columns(database, table).ConvertAll(column => $"\"{column}\"");
}
