using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Linking;

/// <summary>A way to be cited. <paramref name="Scope"/> is the institution in which it is the record identifier, or 0.</summary>
internal readonly record struct Claim(long Hash, long Scope);

/// <summary>The identifiers and names by which a record can be reached.</summary>
internal static class Claims
{
    public static bool IsUrl(string text) =>
        text.StartsWith("http://", StringComparison.OrdinalIgnoreCase)
        || text.StartsWith("https://", StringComparison.OrdinalIgnoreCase)
        || text.StartsWith("urn:", StringComparison.OrdinalIgnoreCase)
        || text.StartsWith("ark:", StringComparison.OrdinalIgnoreCase);

    /// <summary>One web address is cited with and without TLS and a final slash.</summary>
    public static string Normal(string identifier)
    {
        var text = identifier.Trim();
        return IsUrl(text) && text.IndexOf("://", StringComparison.Ordinal) is > 0 and var scheme
            ? text[(scheme + 1)..].TrimEnd('/')
            : text;
    }

    public static string ByIdentifier(NodeKind kind, string identifier) =>
        $"{(kind == NodeKind.Agent ? 'a' : 'r')}\n{Normal(identifier)}";

    public static string ByName(string scope, string name) => $"n\n{scope}\n{Folding.Fold(name)}";

    public static long ScopeHash(string scope) => Keys.Hash(scope) | 1;

    /// <summary>The aliases of an edited version: what reached <paramref name="before"/> still reaches <paramref name="after"/>.</summary>
    public static ValueList<string> CarriedOver(RecordVersion before, AuthorityRecord after) =>
        [
            .. before
                .Aliases.Concat(before.Record is null ? [] : Identity(before.Record))
                .Except(Identity(after))
                .Order(StringComparer.Ordinal),
        ];

    public static HashSet<Claim> Of(RecordVersion? version)
    {
        // A deleted record gives way to a placeholder, unless that would show what others say of a private one.
        if (version is null || (version.State == VersionState.Deleted && !version.IsPrivate))
        {
            return [];
        }

        var claims = version.Aliases.Select(Parse).ToHashSet();
        if (version.Record is { } record)
        {
            claims.UnionWith(Identity(record).Select(Parse));
            claims.UnionWith(
                record
                    .OtherRecordIds.Concat(record.Identifiers)
                    .Select(id => id.Value)
                    .Concat(record.SameAs.Select(link => link.Url).OfType<string>())
                    .Select(id => Parse(ByIdentifier(NodeKind.Agent, id)))
            );
        }
        else if (version.FindingAid is { } aid)
        {
            var scope = ScopeHash(Keys.Scope(aid.Institution));
            claims.UnionWith(
                aid.Identifiers.Select(id => new Claim(Keys.Hash(ByIdentifier(NodeKind.Resource, id)), scope))
            );
        }

        return claims;
    }

    private static IEnumerable<string> Identity(AuthorityRecord record)
    {
        var scope = Keys.Scope(record);
        var names = record.AuthorizedNames.Select(name => ByName(scope, name.Text));
        return string.IsNullOrWhiteSpace(record.RecordId)
            ? names
            : names.Append($"{ByIdentifier(NodeKind.Agent, record.RecordId)}\0{scope}");
    }

    private static Claim Parse(string claim) =>
        claim.IndexOf('\0', StringComparison.Ordinal) is >= 0 and var cut
            ? new(Keys.Hash(claim[..cut]), ScopeHash(claim[(cut + 1)..]))
            : new(Keys.Hash(claim), 0);
}
