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
    public string Create(string name, Role role = Role.Admin)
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
            transaction.SetTokenRole(name, role);
        });
        return token;
    }

    public void Revoke(string name) => Change(name, transaction => transaction.RevokeToken(name));

    public void SetRole(string name, Role role) => Change(name, transaction => transaction.SetTokenRole(name, role));

    public List<TokenEntry> List()
    {
        using var reader = store.Read();
        return reader.Tokens();
    }

    /// <summary>The account of a token that is in use, or null.</summary>
    public Account? Find(string token)
    {
        using var reader = store.Read();
        return Account.Find(reader, Hash(token));
    }

    public string? NameOf(string token) => Find(token)?.Name;

    private void Change(string name, Action<WriteTransaction> change) =>
        store.Transact(transaction =>
        {
            if (!transaction.Read().HasLiveToken(name))
            {
                throw new IsaarException(new Message("token-name-unknown", name));
            }

            change(transaction);
        });

    private static string Hash(string token) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(token)));
}
