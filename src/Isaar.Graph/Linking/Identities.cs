using System.Text.RegularExpressions;
using Isaar.Graph.Records;

namespace Isaar.Graph.Linking;

/// <summary>Why the records of a group cannot all be one entity.</summary>
internal enum GroupConflict
{
    Types,
    Institution,
}

/// <summary>The rules by which records of several institutions are known to describe one entity.</summary>
internal static partial class Identities
{
    private const string KeyPrefix = "key:";

    /// <summary>The identifier by which an identity link names a record of this or another Isaar. Keys are the same everywhere.</summary>
    public static string OfKey(string key) => KeyPrefix + key;

    public static string? KeyIn(string identifier) =>
        identifier.StartsWith(KeyPrefix, StringComparison.Ordinal) ? identifier[KeyPrefix.Length..] : null;

    /// <summary>
    /// An authority's identifier and the target of an identity link join the records that hold them. A record's own web
    /// address joins it only to one that links there.
    /// </summary>
    public static IEnumerable<(string Identifier, bool Joins)> Of(AuthorityRecord record)
    {
        Identifier[] own = [new(record.RecordId ?? ""), .. record.OtherRecordIds, .. record.Identifiers];
        var links = record.SameAs.Select(link => link.Url).OfType<string>();
        var all = own.Select(OfOwn).Concat(links.Select(OfLink)).Where(each => each.Identifier.Length > 0);
        return all.OrderByDescending(each => each.Joins).DistinctBy(each => each.Identifier);
    }

    public static GroupConflict? ConflictAmong(IReadOnlyCollection<Node> members)
    {
        if (
            members
                .Select(member => member.EntityType)
                .Where(type => type is not (null or EntityType.Other))
                .Distinct()
                .Count() > 1
        )
        {
            return GroupConflict.Types;
        }

        return members.DistinctBy(member => Keys.Scope(member.Institution)).Count() < members.Count
            ? GroupConflict.Institution
            : null;
    }

    private static (string Identifier, bool Joins) OfOwn(Identifier identifier)
    {
        if (AuthorityId.Parse(identifier.Value, identifier.Scheme) is { } known)
        {
            return (known.ToString(), true);
        }

        return (Claims.IsUrl(identifier.Value) ? Claims.Normal(identifier.Value) : "", false);
    }

    private static (string Identifier, bool Joins) OfLink(string url)
    {
        if (AuthorityId.Parse(url) is { } known)
        {
            return (known.ToString(), true);
        }

        if (IsaarAddress().Match(url) is { Success: true } match)
        {
            return (OfKey(match.Groups[1].Value), true);
        }

        return (Claims.IsUrl(url) ? Claims.Normal(url) : "", true);
    }

    [GeneratedRegex(
        @"^https?://\S+/(?:agent|record)/([a-z0-9-]+-[0-9a-hjkmnp-tv-z]{8}|[a-z0-9]{0,2}[0-9a-hjkmnp-tv-z]{13})/?$"
    )]
    private static partial Regex IsaarAddress();
}
