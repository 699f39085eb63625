namespace Isaar.Graph.Storage.Neo4j;

/// <summary>A component names this agent as its creator. That is private if either of them is.</summary>
internal sealed record OwnCreator(string Agent, string Component, bool Private);

/// <summary>The creators that components name themselves, without those that they inherit.</summary>
internal static class CreatorQueries
{
    private const string Creators = """
        SELECT DISTINCT s.target, c.unit, n.private OR u.private
        FROM statement s CROSS JOIN unit_creator c ON c.resource = s.owner AND c.mention = s.position
        CROSS JOIN node n ON n.key = s.target CROSS JOIN unit u ON u.key = c.unit
        WHERE (?2 OR NOT (n.private OR u.private))
        """;

    /// <summary>By agent and component, from this agent's key on.</summary>
    public static IEnumerable<OwnCreator> OwnCreatorsFrom(this StoreReader reader, string agent) =>
        reader.Database.Query($"{Creators} AND s.target >= ?1 ORDER BY 1, 2", Read, agent, reader.IncludesPrivate);

    public static IEnumerable<OwnCreator> OwnCreatorsIn(this StoreReader reader, string resource) =>
        reader.Database.Query(
            $"{Creators} AND s.owner = ?1 ORDER BY +s.target, 2",
            Read,
            resource,
            reader.IncludesPrivate
        );

    /// <summary>The resources in which a component's own creator may have changed with this journal entry.</summary>
    public static IEnumerable<string> ResourcesWithCreatorsChangedAt(this StoreReader reader, long position) =>
        reader.Database.Query(
            "SELECT DISTINCT u.resource FROM unit u CROSS JOIN unit_creator c ON c.unit = u.key WHERE u.position = ? ORDER BY +u.resource",
            row => row.Text(0),
            position
        );

    private static OwnCreator Read(Row row) => new(row.Text(0), row.Text(1), row.Bool(2));
}
