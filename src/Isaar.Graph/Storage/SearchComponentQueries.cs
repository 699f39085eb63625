using Isaar.Graph.Dates;

namespace Isaar.Graph.Storage;

/// <summary>Runs FTS5 conditions on the index of public components.</summary>
internal static class SearchComponentQueries
{
    private const string Matches = "FROM component_search s WHERE component_search MATCH ?1";

    private const string MatchingUnits =
        "FROM component_search s CROSS JOIN unit u ON u.id = s.rowid "
        + "WHERE component_search MATCH ?1 AND (?2 ISNULL OR (u.span_to >= ?2 AND u.span_from <= ?3 AND u.span_from <= u.span_to))";

    public static int CountComponentsMatching(this StoreReader reader, string condition, SearchYears? years) =>
        years is null
            ? reader.Database.First($"SELECT count(*) {Matches}", row => row.Int(0), condition)
            : reader.Database.First($"SELECT count(*) {MatchingUnits}", row => row.Int(0), Arguments(condition, years));

    /// <summary>Their keys, in the order in which they came in.</summary>
    public static IEnumerable<string> ComponentsMatching(
        this StoreReader reader,
        string condition,
        SearchYears? years
    ) => reader.Database.Query($"SELECT u.key {MatchingUnits}", row => row.Text(0), Arguments(condition, years));

    public static IEnumerable<string> ComponentsMatchingByDate(
        this StoreReader reader,
        string condition,
        SearchYears? years
    ) =>
        reader.Database.Query(
            $"SELECT u.key {MatchingUnits} ORDER BY u.span_from, u.id",
            row => row.Text(0),
            Arguments(condition, years)
        );

    public static IEnumerable<string> ComponentsMatchingByTitle(
        this StoreReader reader,
        string condition,
        SearchYears? years
    ) =>
        reader.Database.Query(
            $"SELECT u.key {MatchingUnits} ORDER BY u.title COLLATE NOCASE, u.id",
            row => row.Text(0),
            Arguments(condition, years)
        );

    private static object?[] Arguments(string condition, SearchYears? years)
    {
        const int Farthest = 100_000;
        if (years is not { } range)
        {
            return [condition, null, null];
        }

        var first = new Day(Math.Clamp(range.First, -Farthest, Farthest), 1, 1);
        var last = new Day(Math.Clamp(range.Last, -Farthest, Farthest), 12, 31);
        return [condition, first.Number, last.Number];
    }
}
