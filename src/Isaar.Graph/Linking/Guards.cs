using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Linking;

/// <summary>
/// Every name and identifier that a private record has or ever had. A guard links nothing: it only keeps a citation that
/// may mean the record out of the public view.
/// </summary>
internal static class Guards
{
    /// <summary>A merged record has guards too. They count while its survivor is private.</summary>
    public static bool AreKeptFor(RecordVersion version) => version.IsPrivate || version.State == VersionState.Merged;

    /// <summary>The hash under which the guards against a citation are stored, apart from its claims.</summary>
    public static long Against(long citation) => ~citation;

    public static HashSet<Claim> Of(IEnumerable<RecordVersion> history)
    {
        var guards = new HashSet<Claim>();
        foreach (var version in history)
        {
            guards.UnionWith(Claims.IdentifiersOf(version).Select(claim => claim with { IsGuard = true }));
            if (version.Record is { } record)
            {
                var scope = Claims.ScopeHash(Keys.Scope(record));
                var hashes = record.AllNames.SelectMany(name => OfBorneName(name.Text));
                guards.UnionWith(hashes.Select(hash => new Claim(hash, scope, IsGuard: true)));
            }
        }

        return guards;
    }

    /// <summary>
    /// The order of words and the punctuation do not count. "Ada Lee" may mean "Lee, Ada, 1950-" and the other way round,
    /// but "Lee, Ada, 1720-1790" does not.
    /// </summary>
    public static long[] OfCitedName(string name)
    {
        var (whole, undated) = Forms(name);
        return whole == undated ? [Exact(whole)] : [Exact(whole), WithAnyYears(undated)];
    }

    private static long[] OfBorneName(string name)
    {
        var (whole, undated) = Forms(name);
        return whole == undated ? [Exact(whole), WithAnyYears(whole)] : [Exact(whole), Exact(undated)];
    }

    private static long Exact(string form) => Keys.Hash($"g\n{form}");

    private static long WithAnyYears(string form) => Keys.Hash($"y\n{form}");

    private static (string Whole, string Undated) Forms(string name)
    {
        var spaced = Array.ConvertAll(Folding.Fold(name).ToCharArray(), c => char.IsLetterOrDigit(c) ? c : ' ');
        var words = new string(spaced).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Array.Sort(words, StringComparer.Ordinal);
        var whole = string.Join(' ', words);
        var undated = Array.FindAll(words, word => word.Length != 4 || !word.All(char.IsAsciiDigit));
        return (whole, undated.Length == 0 ? whole : string.Join(' ', undated));
    }
}
