using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>What traversals read of relations and links. It comes from the columns, so no JSON is parsed.</summary>
internal sealed class EdgeQueries(StoreReader reader)
{
    private const string Dated =
        $"dates, {Rows.PeriodColumns}, CASE WHEN dates NOT NULL AND instr(body, '\"flags\"') THEN body ->> '$.date.flags' LIKE '%list%' END";
    private const string EdgeColumns = $"key, source, target, {Dated}, category, kind, directed";
    private const string OutlineColumns = $"source, target, category, directed, {Rows.PeriodColumns}";
    private readonly string around =
        $"SELECT {EdgeColumns}, target AS other FROM {reader.EdgeView} WHERE {EdgeFilter.Outgoing} UNION ALL SELECT {EdgeColumns}, source FROM {reader.EdgeView} WHERE {EdgeFilter.Incoming} ORDER BY other";
    private readonly string between =
        $"SELECT {EdgeColumns} FROM {reader.EdgeView} WHERE source = ?1 AND target = ?2 UNION ALL SELECT {EdgeColumns} FROM {reader.EdgeView} WHERE source = ?2 AND target = ?1";
    private readonly string links = $"SELECT key, agent, resource, {Dated}, natures FROM {reader.LinkView}";
    private readonly string ends =
        $"SELECT target FROM {reader.EdgeView} WHERE source = ?1 UNION ALL SELECT source FROM {reader.EdgeView} WHERE target = ?1";
    private readonly string toOtherEntities = $"""
        SELECT {EdgeColumns} FROM {reader.EdgeView} e WHERE source = ?1 AND category = 'associative'
        AND (SELECT entity_type FROM node WHERE key = e.target) = 'other'
        UNION ALL SELECT {EdgeColumns} FROM {reader.EdgeView} e WHERE target = ?1 AND category = 'associative'
        AND (SELECT entity_type FROM node WHERE key = e.source) = 'other'
        """;
    private readonly string outlines = OutlineQuery(reader, "NULL");
    private readonly string outlinesWithKinds = OutlineQuery(reader, "kind");

    /// <summary>In the order of their other ends.</summary>
    public IEnumerable<TraversalEdge> Around(string key, EdgeFilter filter) =>
        reader.Database.Query(around, Relation, filter.Arguments(key));

    public IEnumerable<TraversalEdge> Between(string one, string other) =>
        reader.Database.Query(between, Relation, one, other);

    public IEnumerable<string> Neighbours(string key) => reader.Database.Query(ends, row => row.Text(0), key);

    public IEnumerable<TraversalEdge> Outlines(string key, EdgeFilter filter, bool withKinds) =>
        reader.Database.Query(withKinds ? outlinesWithKinds : outlines, Outline, filter.Arguments(key));

    public IEnumerable<TraversalEdge> Outlines() =>
        reader.Database.Query($"SELECT {OutlineColumns}, kind FROM {reader.EdgeView}", Outline);

    /// <summary>It counts private relations too, so it must not be shown.</summary>
    public int Degree(string key, int most) =>
        reader.Database.First(
            "SELECT count(*) FROM (SELECT 1 FROM edge WHERE source = ?1 UNION ALL SELECT 1 FROM edge WHERE target = ?1 LIMIT 0 + ?2)",
            row => row.Int(0),
            key,
            most
        );

    public IEnumerable<TraversalEdge> Links(NodeKind kind, string key) =>
        reader.Database.Query(
            $"{links} WHERE {(kind == NodeKind.Agent ? "agent" : "resource")} = ? ORDER BY agent, resource, key",
            Link,
            key
        );

    /// <summary>The associations with entities that are no body, person or family.</summary>
    public IEnumerable<TraversalEdge> ToOtherEntities(string key) =>
        reader.Database.Query(toOtherEntities, Relation, key);

    public IEnumerable<TraversalEdge> All() =>
        reader
            .Database.Query($"SELECT {EdgeColumns} FROM {reader.EdgeView} ORDER BY key", Relation)
            .Concat(reader.Database.Query($"{links} ORDER BY key", Link));

    /// <summary>The dates of existence of every agent.</summary>
    public IEnumerable<(string Key, Period? Period)> Lifespans() =>
        reader.Database.Query(
            $"SELECT key, {Rows.PeriodColumns} FROM {reader.NodeView} WHERE +kind = 'agent'",
            Lifespan
        );

    public IEnumerable<(string Key, Period? Period)> LifespansChangedAfter(long position) =>
        reader.Database.Query(
            $"SELECT key, {Rows.PeriodColumns} FROM {reader.NodeView} WHERE touched > ?1 AND position > ?1 AND +kind = 'agent'",
            Lifespan,
            position
        );

    /// <summary>The two ends of each relation that was added, changed or removed.</summary>
    public IEnumerable<(string Source, string Target)> EndsChangedAfter(long position) =>
        reader.Database.Query(
            $"SELECT source, target FROM {reader.EdgeView} WHERE position > ?1 UNION ALL SELECT source, target FROM tombstone WHERE position > ?1 AND kind = 'edge'",
            row => (row.Text(0), row.Text(1)),
            position
        );

    private static (string, Period?) Lifespan(Row row) => (row.Text(0), Rows.Period(row, 1));

    private static string OutlineQuery(StoreReader reader, string kind) =>
        $"SELECT {OutlineColumns}, {kind} FROM {reader.EdgeView} WHERE {EdgeFilter.Outgoing} UNION ALL SELECT {OutlineColumns}, {kind} FROM {reader.EdgeView} WHERE {EdgeFilter.Incoming}";

    private static TraversalEdge Outline(Row row) =>
        new(
            "",
            row.Text(0),
            row.Text(1),
            null,
            Rows.Period(row, 4),
            false,
            Spelling.Parse<RelationCategory>(row.Text(2)),
            Spelling.Parse<RelationKind>(row.TextOrNull(9)),
            row.Bool(3)
        );

    private static TraversalEdge Relation(Row row) =>
        new(
            row.Text(0),
            row.Text(1),
            row.Text(2),
            row.TextOrNull(3),
            Rows.Period(row, 4),
            row.Bool(9),
            Spelling.Parse<RelationCategory>(row.Text(10)),
            Spelling.Parse<RelationKind>(row.TextOrNull(11)),
            row.Bool(12)
        );

    private static TraversalEdge Link(Row row) =>
        new(row.Text(0), row.Text(1), row.Text(2), row.TextOrNull(3), Rows.Period(row, 4), row.Bool(9))
        {
            Natures = row.Json<ValueList<ResourceNature>>(10),
        };
}
