using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Linking;

/// <summary>A way to be cited. <paramref name="Scope"/> tells the institution of an identifier, and is otherwise 0.</summary>
internal readonly record struct Claim(long Hash, long Scope, bool IsGuard = false)
{
    public long StoredHash => IsGuard ? Guards.Against(Hash) : Hash;
}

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

    /// <summary>The scope of the identifiers that a record of this institution has beside its record identifier.</summary>
    public static long OtherScopeHash(string scope) => ScopeHash(scope) ^ 1;

    /// <summary>The aliases of an edited version: what reached <paramref name="before"/> still reaches <paramref name="after"/>.</summary>
    public static ValueList<string> CarriedOver(RecordVersion before, AuthorityRecord after) =>
        [
            .. before
                .Aliases.Concat(before.Record is null ? [] : Identity(before.Record))
                .Except(Identity(after))
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>The hashes of an identifier as it is written and, if it is an authority's, in its canonical form.</summary>
    public static long[] Spellings(NodeKind kind, string identifier, string? type = null)
    {
        var written = Keys.Hash(ByIdentifier(kind, identifier));
        return AuthorityId.Parse(identifier, type) is { } id
            ? [written, Keys.Hash(ByIdentifier(kind, id.ToString()))]
            : [written];
    }

    /// <summary>The institution's code with the identifier, which outlast a new name for the institution. Null without either.</summary>
    public static long? ByCode(AuthorityRecord record) =>
        ByCode(NodeKind.Agent, record.Institutions.ElementAtOrDefault(0), record.RecordId);

    public static long? ByCode(FindingAid aid) =>
        ByCode(NodeKind.Resource, aid.Institution, aid.Identifiers.ElementAtOrDefault(0));

    public static HashSet<Claim> Of(RecordVersion? version)
    {
        if (version is null)
        {
            return [];
        }

        var code = version.Record is null ? ByCode(version.FindingAid!) : ByCode(version.Record);
        HashSet<Claim> claims = code is { } hash ? [new(hash, 0)] : [];

        // A deleted record gives way to a placeholder, unless that would show what others say of a private one.
        if (version.State == VersionState.Deleted && !version.IsPrivate)
        {
            return claims;
        }

        claims.UnionWith(version.Aliases.Select(Parse));
        claims.UnionWith(IdentifiersOf(version));
        if (version.Record is { } record)
        {
            claims.UnionWith(Identity(record).Select(Parse));
        }

        return claims;
    }

    public static List<Claim> IdentifiersOf(RecordVersion version)
    {
        List<Claim> claims = [];
        if (version.Record is not { } record)
        {
            var aid = version.FindingAid!;
            var scope = ScopeHash(Keys.Scope(aid.Institution));
            Add(NodeKind.Resource, aid.Identifiers.Select(id => new Identifier(id)), scope);
            return claims;
        }

        if (!string.IsNullOrWhiteSpace(record.RecordId))
        {
            Add(NodeKind.Agent, [new(record.RecordId)], ScopeHash(Keys.Scope(record)));
        }

        var addresses = record.SameAs.Select(link => link.Url).OfType<string>().Select(url => new Identifier(url));
        Add(
            NodeKind.Agent,
            record.OtherRecordIds.Concat(record.Identifiers).Concat(addresses),
            OtherScopeHash(Keys.Scope(record))
        );
        return claims;

        // Only the spelling that the record uses is its record identifier.
        void Add(NodeKind kind, IEnumerable<Identifier> identifiers, long scope)
        {
            foreach (var identifier in identifiers)
            {
                var hashes = Spellings(kind, identifier.Value, identifier.Scheme);
                claims.AddRange(hashes.Select((hash, i) => new Claim(hash, i == 0 ? scope : scope & ~1)));
            }
        }
    }

    private static long? ByCode(NodeKind kind, Institution? institution, string? identifier) =>
        string.IsNullOrWhiteSpace(institution?.Code) || string.IsNullOrWhiteSpace(identifier)
            ? null
            : Keys.Hash($"c\n{Folding.Fold(institution.Code)}\n{ByIdentifier(kind, identifier)}");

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
