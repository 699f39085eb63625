namespace Isaar.Graph.Storage;

internal sealed record TokenEntry(string Name, DateTimeOffset Created, DateTimeOffset? Revoked);

/// <summary>The table of tokens, which holds their hashes only.</summary>
internal static class TokenQueries
{
    public static List<TokenEntry> Tokens(this StoreReader reader) =>
        [
            .. reader.Database.Query("SELECT name, created, revoked FROM token ORDER BY name", row => new TokenEntry(
                row.Text(0),
                DateTimeOffset.FromUnixTimeSeconds(row.Long(1)),
                row.IsNull(2) ? null : DateTimeOffset.FromUnixTimeSeconds(row.Long(2))
            )),
        ];

    /// <summary>The name of the token in use that has this hash, or null.</summary>
    public static string? TokenName(this StoreReader reader, string hash) =>
        reader.Database.First("SELECT name FROM token WHERE hash = ? AND revoked IS NULL", row => row.Text(0), hash);

    public static bool HasLiveToken(this StoreReader reader, string name) =>
        reader.Database.First("SELECT 1 FROM token WHERE name = ? AND revoked IS NULL", _ => true, name);

    public static void AddToken(this WriteTransaction transaction, string name, string hash) =>
        transaction.Database.Execute(
            "INSERT OR REPLACE INTO token VALUES (?, ?, ?, NULL)",
            name,
            hash,
            transaction.Time.GetUtcNow().ToUnixTimeSeconds()
        );

    public static void RevokeToken(this WriteTransaction transaction, string name) =>
        transaction.Database.Execute(
            "UPDATE token SET revoked = ? WHERE name = ?",
            transaction.Time.GetUtcNow().ToUnixTimeSeconds(),
            name
        );
}
