using System.IO.Hashing;
using System.Text;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Linking;

/// <summary>
/// Mints keys: a readable slug and a hash of the whole identity. A key depends on nothing else in the store,
/// so the order of imports cannot change it. Keys are published, so these results must never change.
/// </summary>
internal static class Keys
{
    private const string Digits = "0123456789abcdefghjkmnpqrstvwxyz";
    private const string WithheldPrefix = "withheld-";
    private const int SlugLength = 32;
    private static readonly MemoCache<string, string> Scopes = new(64, Folding.Fold);

    /// <summary>The key of a new record. <c>StoreReader.KeyFor</c> also knows records whose identity was edited.</summary>
    public static string Of(AuthorityRecord record)
    {
        var name = record.DisplayName?.Text ?? "";
        return string.IsNullOrWhiteSpace(record.RecordId)
            ? Mint(name, $"named\n{Scope(record)}\n{record.EntityType?.Spelled()}\n{Folding.Fold(name)}")
            : Mint(record.RecordId, $"record\n{Scope(record)}\n{record.RecordId.Trim()}");
    }

    public static string Of(FindingAid aid) =>
        aid.Identifiers.Count > 0
            ? Mint(aid.Identifiers[0], $"aid\n{Scope(aid.Institution)}\n{aid.Identifiers[0].Trim()}")
            : Mint(aid.Title, $"titled\n{Scope(aid.Institution)}\n{Folding.Fold(aid.Title)}");

    /// <summary>The institution within which a record's identifiers and names are unique.</summary>
    public static string Scope(AuthorityRecord record) => Scope(Label(record));

    public static string Scope(Institution? institution) => Scope(Label(institution));

    public static string Scope(string? label) => Scopes[label ?? ""];

    /// <summary>Of the first institution, which is part of the record's identity.</summary>
    public static string? Label(AuthorityRecord record) =>
        Label(record.Institutions is [var keeper, ..] ? keeper : null);

    public static string? Label(Institution? institution) =>
        string.IsNullOrWhiteSpace(institution?.Name) ? institution?.Code : institution.Name;

    /// <summary>The key of a relation or resource link, which has no name to be read.</summary>
    public static string OfFact(string category, string identity) => $"{category}-{Encode(Hash(identity), 13)}";

    /// <summary>The private placeholder that takes the place of this one where a citation may mean a private record.</summary>
    public static string Withheld(string placeholder) => WithheldPrefix + Encode(Hash(placeholder), 13);

    // A key minted from a name has 8 characters after its last hyphen.
    public static bool IsWithheld(string key) =>
        key.StartsWith(WithheldPrefix, StringComparison.Ordinal) && key.Length - key.LastIndexOf('-') == 14;

    public static string Mint(string readable, string identity)
    {
        var slug = Slug(Claims.IsUrl(readable) ? readable.TrimEnd('/').Split('/')[^1] : readable);
        // The shorter the slug, the more identities share it.
        return slug.Length < 3 ? $"{slug}{Encode(Hash(identity), 13)}" : $"{slug}-{Encode(Hash(identity), 8)}";
    }

    public static long Hash(string text)
    {
        Span<byte> bytes = stackalloc byte[192];
        return (long)
            XxHash3.HashToUInt64(
                Encoding.UTF8.TryGetBytes(text, bytes, out var length) ? bytes[..length] : Encoding.UTF8.GetBytes(text)
            );
    }

    private static string Slug(string text)
    {
        var slug = new StringBuilder();
        foreach (var c in Folding.Fold(text))
        {
            if (slug.Length == SlugLength)
            {
                break;
            }

            if (char.IsAsciiLetterOrDigit(c))
            {
                slug.Append(c);
            }
            else if (slug.Length > 0 && slug[^1] != '-')
            {
                slug.Append('-');
            }
        }

        return slug.ToString().TrimEnd('-');
    }

    private static string Encode(long hash, int length) => string.Create(length, (ulong)hash, static (chars, bits) =>
        {
            for (var i = 0; i < chars.Length; i++, bits >>= 5)
            {
                chars[i] = Digits[(int)(bits & 31)];
            }
        });
}
