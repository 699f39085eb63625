using Isaar.Graph.Common;
using Isaar.Graph.Formats.Tables;

namespace Isaar.Graph.Storage;

/// <summary>The column mappings that are kept for next time, by name.</summary>
internal static class SavedMappings
{
    private const int LongestName = 100;
    private const int LongestMapping = 32 * 1024;

    public static List<(string Name, ColumnMapping Mapping)> All(StoreReader reader) =>
        [
            .. reader.Database.Query("SELECT name, body FROM column_mapping ORDER BY name", row =>
                (row.Text(0), ColumnMapping.Parse(row.Text(1)))
            ),
        ];

    public static ColumnMapping? Find(StoreReader reader, string name) =>
        reader.Database.First(
            "SELECT body FROM column_mapping WHERE name = ?",
            row => ColumnMapping.Parse(row.Text(0)),
            name.Trim()
        );

    /// <summary>Replaces any mapping of that name.</summary>
    public static void Save(WriteTransaction transaction, string name, ColumnMapping mapping)
    {
        var json = mapping.ToJson();
        if (name.Trim().Length is 0 or > LongestName || json.Length > LongestMapping)
        {
            throw new IsaarException(new Message("mapping-not-saved", LongestName, LongestMapping));
        }

        transaction.Database.Execute("INSERT OR REPLACE INTO column_mapping VALUES (?, ?)", name.Trim(), json);
    }

    /// <returns>Whether there was one of that name.</returns>
    public static bool Remove(WriteTransaction transaction, string name) =>
        transaction.Database.First("DELETE FROM column_mapping WHERE name = ? RETURNING 1", _ => true, name.Trim());
}
