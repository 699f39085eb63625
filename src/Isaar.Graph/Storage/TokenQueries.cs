using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

internal sealed record TokenEntry(string Name, DateTimeOffset Created, DateTimeOffset? Revoked, Role Role);

/// <summary>The tables of tokens, which hold their hashes only.</summary>
internal static class TokenQueries
{
    private const string Select =
        "SELECT name, created, revoked, coalesce(role, 'admin') FROM token LEFT JOIN token_role USING (name)";

    public static List<TokenEntry> Tokens(this StoreReader reader) =>
        [.. reader.Database.Query($"{Select} ORDER BY name", ReadToken)];

    /// <summary>The token in use that has this hash, or null.</summary>
    public static TokenEntry? LiveToken(this StoreReader reader, string hash) =>
        reader.Database.First($"{Select} WHERE hash = ? AND revoked IS NULL", ReadToken, hash);

    public static bool HasLiveToken(this StoreReader reader, string name) =>
        reader.Database.First("SELECT 1 FROM token WHERE name = ? AND revoked IS NULL", _ => true, name);

    public static void AddToken(this WriteTransaction transaction, string name, string hash) =>
        transaction.Database.Execute(
            "INSERT OR REPLACE INTO token VALUES (?, ?, ?, NULL)",
            name,
            hash,
            transaction.Time.GetUtcNow().ToUnixTimeSeconds()
        );

    public static void SetTokenRole(this WriteTransaction transaction, string name, Role role) =>
        transaction.Database.Execute("INSERT OR REPLACE INTO token_role VALUES (?, ?)", name, role.Spelled());

    public static void RevokeToken(this WriteTransaction transaction, string name) =>
        transaction.Database.Execute(
            "UPDATE token SET revoked = ? WHERE name = ?",
            transaction.Time.GetUtcNow().ToUnixTimeSeconds(),
            name
        );

    private static TokenEntry ReadToken(Row row) =>
        new(
            row.Text(0),
            DateTimeOffset.FromUnixTimeSeconds(row.Long(1)),
            row.IsNull(2) ? null : DateTimeOffset.FromUnixTimeSeconds(row.Long(2)),
            Spelling.Parse<Role>(row.Text(3)) ?? Role.None
        );
}
