using System.Runtime.CompilerServices;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>Runs FTS5 conditions on the search index, which holds public nodes only. A match is known by its entry's number.</summary>
internal static class SearchQueries
{
    private const string Matches = "FROM search WHERE search MATCH ?";

    // To find the token after a common one, FTS5 turns every page of the common one's matches.
    private static readonly ConditionalWeakTable<
        Database,
        MemoCache<(long Head, string Prefix, int Most), List<string>>
    > Completions = [];

    /// <summary>Best first.</summary>
    public static IEnumerable<long> Matching(this StoreReader reader, string condition) =>
        reader.Database.Query($"SELECT rowid {Matches}", row => row.Long(0), condition);

    public static int CountMatching(this StoreReader reader, string condition) =>
        reader.Database.First($"SELECT count(*) {Matches}", row => row.Int(0), condition);

    /// <summary>How many of the first matches there are, and the number of the last of them.</summary>
    public static (int Count, long Reach) SampleMatching(this StoreReader reader, string condition, int most) =>
        reader.Database.First(
            $"SELECT count(*), max(rowid) FROM (SELECT rowid {Matches} LIMIT 0 + ?)",
            row => (row.Int(0), row.Long(1)),
            condition,
            most
        );

    public static Node NodeOfMatch(this StoreReader reader, long number) =>
        reader.Database.First(
            $"SELECT {Rows.NodeColumns} FROM {reader.NodeView} WHERE id = ? & {SearchIndex.NodeIdMask}",
            Rows.Node,
            number
        )!;

    /// <summary>For each match, its facet values a line each, after the digit of their <see cref="Facet"/>.</summary>
    public static IEnumerable<string> FacetsOfMatches(this StoreReader reader, IEnumerable<long> numbers) =>
        reader.Database.Query(
            "SELECT facets FROM search_entry WHERE number IN (SELECT value FROM json_each(?))",
            row => row.Text(0),
            RecordJson.Write(numbers)
        );

    public static List<string> TokensStartingWith(this StoreReader reader, string prefix, int most) =>
        Completions.GetValue(reader.Database, static database =>
            new(1024, key => [.. SearchIndex.TokensStartingWith(database, key.Prefix).Take(key.Most)])
        )[(reader.Head, prefix, most)];

    /// <summary>The words of names that are one typing error away.</summary>
    public static IEnumerable<string> WordsNear(this StoreReader reader, string word) =>
        Typos.Near(reader.Database, word);
}
