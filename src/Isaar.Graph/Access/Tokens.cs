using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Isaar.Graph.Common;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Access;

/// <summary>Named tokens. A token is 256 random bits, so a plain hash of it is safe to store.</summary>
internal sealed class Tokens(Store store)
{
    /// <returns>The token, which cannot be had again.</returns>
    public string Create(string name)
    {
        if (string.IsNullOrWhiteSpace(name) || name.Any(char.IsControl))
        {
            throw new IsaarException(new Message("token-name-invalid"));
        }

        var token = "isaar_" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));
        store.Transact(transaction =>
        {
            if (transaction.Read().HasLiveToken(name))
            {
                throw new IsaarException(new Message("token-name-taken", name));
            }

            transaction.AddToken(name, Hash(token));
        });
        return token;
    }

    public void Revoke(string name) =>
        store.Transact(transaction =>
        {
            if (!transaction.Read().HasLiveToken(name))
            {
                throw new IsaarException(new Message("token-name-unknown", name));
            }

            transaction.RevokeToken(name);
        });

    public List<TokenEntry> List()
    {
        using var reader = store.Read();
        return reader.Tokens();
    }

    /// <summary>The name of a token that is in use, or null.</summary>
    public string? NameOf(string token)
    {
        using var reader = store.Read();
        return reader.TokenName(Hash(token));
    }

    private static string Hash(string token) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(token)));
}
