using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>Counts and lists that describe the store as a whole.</summary>
internal static class OverviewQueries
{
    public static long CountNodes(this StoreReader reader) =>
        reader.Database.First($"SELECT count(*) FROM {reader.NodeView}", row => row.Long(0));

    public static long CountResources(this StoreReader reader) =>
        reader.Database.First($"SELECT count(*) FROM {reader.NodeView} WHERE kind = 'resource'", row => row.Long(0));

    public static long CountEdges(this StoreReader reader) =>
        reader.Database.First($"SELECT count(*) FROM {reader.EdgeView}", row => row.Long(0));

    /// <summary>The commonest type first.</summary>
    public static IEnumerable<(EntityType? Type, long Count)> CountRecordsByType(this StoreReader reader) =>
        reader.Database.Query(
            $"SELECT entity_type, count(*) FROM {reader.NodeView} WHERE kind = 'agent' AND described GROUP BY 1 ORDER BY 2 DESC",
            row => (Spelling.Parse<EntityType>(row.TextOrNull(0)), row.Long(1))
        );

    /// <summary>The described agents whose keys follow this one, in order.</summary>
    public static IEnumerable<Node> RecordsAfter(this StoreReader reader, string key, int count) =>
        reader.Database.Query(
            $"SELECT {Rows.NodeColumns} FROM {reader.NodeView} WHERE kind = 'agent' AND described AND key > ? ORDER BY key LIMIT ?",
            Rows.Node,
            key,
            count
        );

    /// <summary>The institutions that have a record, in order. Null stands for records that name none.</summary>
    public static IEnumerable<string?> Institutions(this StoreReader reader) =>
        reader.Database.Query(
            $"SELECT DISTINCT institution FROM {reader.NodeView} WHERE kind = 'agent' AND described ORDER BY 1",
            row => row.TextOrNull(0)
        );

    /// <summary>The agent with the most relations in a sample of this category, and the last year in which one of them began.</summary>
    public static (Node Node, int? Year)? Hub(this StoreReader reader, RelationCategory category) =>
        reader.Database.First<(Node, int?)?>(
            $"""
            WITH sample AS (SELECT source, target, start_year FROM {reader.EdgeView} WHERE category = ? LIMIT 2000)
            SELECT key, max(start_year) FROM (SELECT source key, start_year FROM sample UNION ALL SELECT target, start_year FROM sample) GROUP BY 1 ORDER BY count(*) DESC, 1 LIMIT 1
            """,
            row => (reader.Node(row.Text(0))!, row.IntOrNull(1)),
            category.Spelled()
        );

    /// <summary>The creators in a sample of the links: first those of finding aids with parts, and then those of the most resources.</summary>
    public static List<Node> LikelyCreators(this StoreReader reader, int count) =>
        [
            .. reader.Database.Query(
                $"""
                WITH sample AS (SELECT agent, resource FROM {reader.LinkView} WHERE instr(natures, '"creator"') LIMIT 2000)
                SELECT agent FROM sample LEFT JOIN unit ON unit.key = sample.resource
                GROUP BY 1 ORDER BY total(unit.part_count > 0) DESC, count(*) DESC, 1 DESC LIMIT ?
                """,
                row => reader.Node(row.Text(0))!,
                count
            ),
        ];
}
