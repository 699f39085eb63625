using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Access;

internal sealed record TokenEntry(string Name, DateTimeOffset Created, DateTimeOffset? Revoked);

/// <summary>Named tokens. A token is 256 random bits, so a plain hash of it is safe to store.</summary>
internal sealed class Tokens(Store store)
{
    private long Now => store.Time.GetUtcNow().ToUnixTimeSeconds();

    /// <returns>The token, which cannot be had again.</returns>
    public string Create(string name)
    {
        if (string.IsNullOrWhiteSpace(name) || name.Any(char.IsControl))
        {
            throw new IsaarException("A token needs a name on one line, such as that of the person who will use it.");
        }

        var token = "isaar_" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));
        store.Transact(database => database.Execute(
            "INSERT OR REPLACE INTO token VALUES (?, ?, ?, NULL)",
            IsLive(database, name) ? throw new IsaarException($"There is already a token named '{name}'. Revoke it first, or choose another name.") : name, Hash(token), Now));
        return token;
    }

    public void Revoke(string name) => store.Transact(database => database.Execute(
        "UPDATE token SET revoked = ? WHERE name = ?",
        Now, IsLive(database, name) ? name : throw new IsaarException($"No token in use is named '{name}'. `isaar token list` shows the names.")));

    public List<TokenEntry> List()
    {
        using var reader = store.Read();
        return [.. reader.Database.Query("SELECT name, created, revoked FROM token ORDER BY name", row => new TokenEntry(
            row.Text(0), DateTimeOffset.FromUnixTimeSeconds(row.Long(1)), row.IsNull(2) ? null : DateTimeOffset.FromUnixTimeSeconds(row.Long(2))))];
    }

    /// <summary>The name of a token that is in use, or null.</summary>
    public string? NameOf(string token)
    {
        using var reader = store.Read();
        return reader.Database.First("SELECT name FROM token WHERE hash = ? AND revoked IS NULL", row => row.Text(0), Hash(token));
    }

    private static bool IsLive(Database database, string name) => database.First("SELECT 1 FROM token WHERE name = ? AND revoked IS NULL", _ => true, name);

    private static string Hash(string token) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(token)));
}
