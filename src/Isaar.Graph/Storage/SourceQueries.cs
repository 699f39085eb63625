using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>A record that is here because a source gave it.</summary>
internal sealed record HarvestedRecord(string Key, string Item);

/// <summary>The sources, and which records came from them.</summary>
internal static class SourceQueries
{
    private const string LastImport =
        "FROM version WHERE key = ?1 AND body ->> 'origin' = 'import' ORDER BY number DESC LIMIT 1";

    public static List<HarvestSource> HarvestSources(this StoreReader reader) =>
        [.. reader.Database.Query("SELECT body FROM harvest_source ORDER BY name", row => row.Json<HarvestSource>(0))];

    public static HarvestSource? HarvestSource(this StoreReader reader, string name) =>
        reader.Database.First(
            "SELECT body FROM harvest_source WHERE name = ?",
            row => row.Json<HarvestSource>(0),
            name
        );

    public static void PutHarvestSource(this WriteTransaction transaction, HarvestSource source) =>
        transaction.Database.Execute(
            "INSERT OR REPLACE INTO harvest_source VALUES (?, ?)",
            source.Name,
            RecordJson.Write(source)
        );

    public static void RemoveHarvestSource(this WriteTransaction transaction, string name) =>
        transaction.Database.Execute("DELETE FROM harvest_source WHERE name = ?", name);

    /// <summary>For an erasure, since a finding may quote any record.</summary>
    public static void ForgetHarvestFindings(this WriteTransaction transaction) =>
        transaction.Database.Execute("UPDATE harvest_source SET body = json_remove(body, '$.lastRun.findings')");

    /// <summary>Where and when a record was harvested, also if it was edited since. Null if it was not, or if the reader may not see it.</summary>
    public static HarvestStamp? HarvestStampOf(this StoreReader reader, string key)
    {
        if (!reader.IncludesPrivate && reader.Node(key) is not { Described: true })
        {
            return null;
        }

        return reader.Database.First(
            $"SELECT body -> 'harvested' {LastImport}",
            row => row.IsNull(0) ? null : row.Json<HarvestStamp>(0),
            key
        );
    }

    /// <summary>The records that stand here as this source last gave them, or as they were edited since. It reads every version.</summary>
    public static List<HarvestedRecord> HarvestedFrom(this StoreReader reader, string source) =>
        [
            .. reader.Database.Query(
                $"""
                SELECT v.key, body ->> '$.harvested.item' FROM version v JOIN {reader.NodeView} n ON n.key = v.key AND n.described
                WHERE instr(body, '"harvested"') AND body ->> '$.harvested.source' = ?
                  AND NOT EXISTS (SELECT 1 FROM version w WHERE w.key = v.key AND w.number > v.number AND w.body ->> 'origin' = 'import')
                ORDER BY 1
                """,
                row => new HarvestedRecord(row.Text(0), row.Text(1)),
                source
            ),
        ];
}
