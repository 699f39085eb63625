using System.Globalization;
using Isaar.Graph.Linking;

namespace Isaar.Graph.Storage;

/// <summary>Changes to a record that wait for an editor.</summary>
/// <param name="Key">The record.</param>
/// <param name="Base">The version that they were made on.</param>
/// <param name="Author">Who saved them last.</param>
/// <param name="Reason">Why.</param>
/// <param name="At">When.</param>
/// <param name="ChangedFields">A JSON object of the record's fields that differ.</param>
internal sealed record PendingRevision(
    string Key,
    int Base,
    string Author,
    string? Reason,
    DateTimeOffset At,
    string ChangedFields
)
{
    /// <summary>What a form hands back to say which revision it showed.</summary>
    public string Tag => Keys.Hash(ChangedFields).ToString("x", CultureInfo.InvariantCulture);
}

/// <summary>Unpublished work. The public view has none of it.</summary>
internal static class DraftQueries
{
    private const string Select = "SELECT key, base, author, reason, at, body FROM pending_revision";

    public static PendingRevision? PendingRevision(this StoreReader reader, string key) =>
        reader.Database.First($"{Select} WHERE key = ? AND ?", ReadRevision, key, reader.IncludesPrivate);

    public static List<PendingRevision> PendingRevisions(this StoreReader reader) =>
        [.. reader.Database.Query($"{Select} WHERE ? ORDER BY at DESC", ReadRevision, reader.IncludesPrivate)];

    public static long PendingRevisionsLength(this StoreReader reader) =>
        reader.Database.First("SELECT sum(octet_length(body)) FROM pending_revision", row => row.Long(0));

    /// <summary>The private agents, the last changed first.</summary>
    public static IEnumerable<Node> PrivateAgents(this StoreReader reader) =>
        reader.Database.Query(
            $"""
            SELECT {Rows.NodeColumns} FROM {reader.NodeView}
            WHERE key IN (SELECT key FROM node WHERE kind = 'agent' AND private = 1) ORDER BY position DESC
            """,
            Rows.Node
        );

    /// <summary>The keys of the private records with the status draft, the last changed first.</summary>
    public static List<string> DraftKeys(this StoreReader reader) =>
        [
            .. reader.Database.Query(
                $"""
                SELECT n.key FROM {reader.NodeView} n JOIN version v ON v.key = n.key AND v.number = n.version
                WHERE n.kind = 'agent' AND n.private = 1 AND v.body ->> '$.record.status' = 'draft' ORDER BY v.id DESC
                """,
                row => row.Text(0)
            ),
        ];

    public static void PutPendingRevision(this WriteTransaction transaction, PendingRevision revision) =>
        transaction.Database.Execute(
            "INSERT OR REPLACE INTO pending_revision VALUES (?, ?, ?, ?, ?, ?)",
            revision.Key,
            revision.Base,
            revision.Author,
            revision.Reason,
            revision.At.ToUnixTimeSeconds(),
            revision.ChangedFields
        );

    public static void RemovePendingRevision(this WriteTransaction transaction, string key) =>
        transaction.Database.Execute("DELETE FROM pending_revision WHERE key = ?", key);

    private static PendingRevision ReadRevision(Row row) =>
        new(
            row.Text(0),
            row.Int(1),
            row.Text(2),
            row.TextOrNull(3),
            DateTimeOffset.FromUnixTimeSeconds(row.Long(4)),
            row.Text(5)
        );
}
