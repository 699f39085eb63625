using System.Runtime.CompilerServices;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>Runs FTS5 conditions on the search index, which holds public nodes only. A match is known by its entry's number.</summary>
internal static class SearchQueries
{
    private const string Matches = "FROM search WHERE search MATCH ?";

    private const string MatchingEntries =
        "FROM search CROSS JOIN search_entry e ON e.number = search.rowid "
        + "WHERE search MATCH ?1 AND (?2 ISNULL OR (e.last_year >= ?2 AND e.first_year <= ?3))";

    // To find the token after a common one, FTS5 turns every page of the common one's matches.
    private static readonly ConditionalWeakTable<
        Database,
        MemoCache<(long Head, string Prefix, int Most), List<string>>
    > Completions = [];

    private static readonly ConditionalWeakTable<
        Database,
        MemoCache<(long Head, string Word), List<string>>
    > NearWords = [];

    /// <summary>Best first.</summary>
    /// <param name="years">If given, only what may have existed in one of them matches.</param>
    public static IEnumerable<long> Matching(this StoreReader reader, string condition, SearchYears? years = null) =>
        years is { } range
            ? reader.Database.Query(
                $"SELECT search.rowid {MatchingEntries}",
                row => row.Long(0),
                condition,
                range.First,
                range.Last
            )
            : reader.Database.Query($"SELECT rowid {Matches}", row => row.Long(0), condition);

    public static int CountMatching(this StoreReader reader, string condition, SearchYears? years = null) =>
        years is { } range
            ? reader.Database.First(
                $"SELECT count(*) {MatchingEntries}",
                row => row.Int(0),
                condition,
                range.First,
                range.Last
            )
            : reader.Database.First($"SELECT count(*) {Matches}", row => row.Int(0), condition);

    /// <summary>The matches that describe the same entity as another record, each with its group's first key.</summary>
    public static IEnumerable<(long Number, string Group)> MatchingInGroups(
        this StoreReader reader,
        string condition,
        SearchYears? years
    ) =>
        reader.Database.Query(
            $"SELECT m.number, g.first FROM (SELECT e.number, e.key {MatchingEntries}) m CROSS JOIN group_member g ON g.key = m.key WHERE g.conflict IS NULL",
            row => (row.Long(0), row.Text(1)),
            condition,
            years?.First,
            years?.Last
        );

    /// <summary>The first matches by their sort keys, each with its name in the form that a collation compares.</summary>
    public static IEnumerable<(long Number, string FilingName)> MatchingByName(
        this StoreReader reader,
        string condition,
        SearchYears? years,
        int most
    ) =>
        reader.Database.Query(
            $"SELECT e.number, e.filing_name {MatchingEntries} ORDER BY e.sort_name, e.key LIMIT ?4",
            row => (row.Long(0), row.Text(1)),
            condition,
            years?.First,
            years?.Last,
            most
        );

    /// <summary>The first matches by the first year that their dates give. Those without dates come last.</summary>
    public static IEnumerable<long> MatchingByDate(
        this StoreReader reader,
        string condition,
        SearchYears? years,
        int most
    ) =>
        reader.Database.Query(
            $"SELECT e.number {MatchingEntries} ORDER BY (SELECT ifnull(start_year, end_year) FROM node WHERE id = e.number & {SearchIndex.NodeIdMask}) NULLS LAST, e.sort_name, e.key LIMIT ?4",
            row => row.Long(0),
            condition,
            years?.First,
            years?.Last,
            most
        );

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

    /// <summary>The places of a public node, in its record's order.</summary>
    public static IEnumerable<string> PlacesOf(this StoreReader reader, string key) =>
        (reader.Database.First("SELECT facets FROM search_entry WHERE key = ?", row => row.Text(0), key) ?? "")
            .Split('\n')
            .Where(line => line.StartsWith((char)('0' + (int)Facet.Place)))
            .Select(line => line[1..]);

    public static List<string> TokensStartingWith(this StoreReader reader, string prefix, int most) =>
        Completions.GetValue(reader.Database, static database =>
            new(1024, key => [.. SearchIndex.TokensStartingWith(database, key.Prefix).Take(key.Most)])
        )[(reader.Head, prefix, most)];

    /// <summary>The words of names that are one typing error away.</summary>
    public static List<string> WordsNear(this StoreReader reader, string word) =>
        NearWords.GetValue(reader.Database, static database => new(1024, key => [.. Typos.Near(database, key.Word)]))[
            (reader.Head, word)
        ];
}
