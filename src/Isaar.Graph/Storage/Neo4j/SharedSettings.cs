using Isaar.Graph.Records;
using static System.FormattableString;
using Tables = System.Collections.Generic.Dictionary<string, string>;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>The small tables that are kept beside the records, as one text that a journal entry can carry.</summary>
internal static class SharedSettings
{
    public static Tables Read(Database database) =>
        Schema.SharedTables.ToDictionary(table => table, table => RowsOf(database, table));

    public static string All(Database database) => RecordJson.Write(Read(database));

    /// <summary>The tables that are no longer as they were; null if all are.</summary>
    public static string? ChangedSince(Database database, Tables before)
    {
        var changed = Read(database).Where(table => table.Value != before[table.Key]).ToDictionary();
        return changed.Count == 0 ? null : RecordJson.Write(changed);
    }

    /// <summary>Tables that the text lacks stay as they are. Columns that an earlier format lacked get their defaults.</summary>
    public static void Replace(Database database, string settings)
    {
        var tables = RecordJson.Read<Tables>(settings);
        foreach (var table in Schema.SharedTables.Where(tables.ContainsKey))
        {
            database.Execute($"DELETE FROM {table}");
            var width = database.First("SELECT json_array_length(?, '$[0]')", row => row.Int(0), tables[table]);
            if (width == 0)
            {
                continue;
            }

            var columns = string.Join(',', QuotedColumns(database, table).Take(width));
            var values = string.Join(',', Enumerable.Range(0, width).Select(i => Invariant($"value ->> {i}")));
            database.Execute($"INSERT INTO {table} ({columns}) SELECT {values} FROM json_each(?)", tables[table]);
        }
    }

    private static string RowsOf(Database database, string table) =>
        database.First(
            $"SELECT json_group_array(json_array({string.Join(',', QuotedColumns(database, table))})) FROM {table}",
            row => row.Text(0)
        )!;

    private static IEnumerable<string> QuotedColumns(Database database, string table) =>
        Schema.Columns(database, table).Select(column => $"\"{column}\"");
}
