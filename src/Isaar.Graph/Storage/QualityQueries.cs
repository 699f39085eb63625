using Isaar.Graph.Linking;

namespace Isaar.Graph.Storage;

/// <summary>An editor's judgement that a finding is no fault.</summary>
internal sealed record Acceptance(string Reason, string Author, DateTimeOffset At);

/// <summary>An agent without a record, and the number of records and finding aids that cite it.</summary>
internal sealed record CitedPlaceholder(string Key, string Name, string? RecordId, string? Institution, int Citations);

/// <summary>What the quality checks and their pages look up.</summary>
internal static class QualityQueries
{
    public static Dictionary<(string Key, string Id), Acceptance> Acceptances(this StoreReader reader) =>
        reader
            .Database.Query("SELECT key, id, reason, author, at FROM accepted_finding", row =>
                KeyValuePair.Create(
                    (row.Text(0), row.Text(1)),
                    new Acceptance(row.Text(2), row.Text(3), DateTimeOffset.FromUnixTimeSeconds(row.Long(4)))
                )
            )
            .ToDictionary();

    public static void PutAcceptance(this WriteTransaction transaction, string key, string id, Acceptance acceptance) =>
        transaction.Database.Execute(
            "INSERT OR REPLACE INTO accepted_finding VALUES (?, ?, ?, ?, ?)",
            key,
            id,
            acceptance.Reason,
            acceptance.Author,
            acceptance.At.ToUnixTimeSeconds()
        );

    public static void RemoveAcceptance(this WriteTransaction transaction, string key, string id) =>
        transaction.Database.Execute("DELETE FROM accepted_finding WHERE key = ? AND id = ?", key, id);

    public static IEnumerable<Edge> EdgesFromSuperiors(this StoreReader reader, string key) =>
        reader.Database.Query(
            $"SELECT body FROM {reader.EdgeView} WHERE target = ? AND category = 'hierarchical' AND directed",
            row => row.Json<Edge>(0),
            key
        );

    /// <summary>The most cited first. Only citations that the reader may see are counted.</summary>
    public static List<CitedPlaceholder> Placeholders(this StoreReader reader) =>
        [
            .. reader.Database.Query(
                $"""
                SELECT key, name, record_id, institution,
                  (SELECT count(DISTINCT owner) FROM statement s
                   WHERE s.target = n.key AND EXISTS (SELECT 1 FROM {reader.NodeView} o WHERE o.key = s.owner)) AS citations
                FROM {reader.NodeView} n WHERE kind = 'agent' AND described = 0 ORDER BY citations DESC, name, key
                """,
                row => new CitedPlaceholder(row.Text(0), row.Text(1), row.TextOrNull(2), row.TextOrNull(3), row.Int(4))
            ),
        ];
}
