using Isaar.Graph.Records;
using Tables = System.Collections.Generic.Dictionary<string, string>;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>The small tables that are kept beside the records, as one text that a journal entry can carry.</summary>
internal static class SharedSettings
{
    private static readonly string[] Names = ["setting", "token", "not_same"];

    public static string Read(Database database) =>
        RecordJson.Write(
            Names.ToDictionary(
                table => table,
                table =>
                    database.First(
                        $"SELECT json_group_array(json_array({string.Join(',', Columns(database, table))})) FROM {table}",
                        row => row.Text(0)
                    )!
            )
        );

    public static void Replace(Database database, string settings)
    {
        var tables = RecordJson.Read<Tables>(settings);
        foreach (var table in Names)
        {
            database.Execute($"DELETE FROM {table}");
            database.Execute(
                $"INSERT INTO {table} SELECT {string.Join(',', Columns(database, table).Select((_, i) => FormattableString.Invariant($"value ->> {i}")))} FROM json_each(?)",
                tables[table]
            );
        }
    }

    private static List<string> Columns(Database database, string table) =>
        [.. database.Query("SELECT name FROM pragma_table_info(?) ORDER BY cid", row => $"\"{row.Text(0)}\"", table)];
}
