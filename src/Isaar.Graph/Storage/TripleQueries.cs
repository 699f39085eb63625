using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>A stored value that is parsed only when asked for, so that another thread can do it.</summary>
internal readonly struct Unparsed<T>(byte[] json)
    where T : class
{
    public T? Read() => json.Length == 0 ? null : StoredJson.Read<T>(json);
}

/// <summary>An edge or link, the two keys that group it with its like, and the types of its source and target.</summary>
internal sealed record FactRow<T>((string, string) Pair, Unparsed<T> Fact, EntityType? Source, EntityType? Target)
    where T : class;

/// <summary>What the triples are made from: the whole graph in a stream, and what changed since a journal position.</summary>
internal static class TripleQueries
{
    /// <summary>A version still holds what it says of private records, so the caller must not read its statements.</summary>
    public static IEnumerable<(Node Node, Unparsed<RecordVersion> Version)> NodesWithVersions(
        this StoreReader reader,
        bool ordered
    ) =>
        reader.Database.Query(
            $"SELECT {Rows.NodeColumns}, (SELECT body FROM version v WHERE v.key = n.key AND v.number = n.version) FROM {reader.NodeView} n{(ordered ? " ORDER BY key" : "")}",
            row => (Rows.Node(row), new Unparsed<RecordVersion>(row.Bytes(16).ToArray()))
        );

    public static IEnumerable<FactRow<Edge>> EdgesWithTypes(this StoreReader reader, bool ordered) =>
        reader.Database.Query(
            $"SELECT min(source, target), max(source, target), body, {TypeOf(reader, "source")}, {TypeOf(reader, "target")} FROM {reader.EdgeView} e{(ordered ? " ORDER BY 1, 2, key" : "")}",
            Fact<Edge>
        );

    public static IEnumerable<FactRow<ResourceLink>> LinksWithTypes(this StoreReader reader, bool ordered) =>
        reader.Database.Query(
            $"SELECT agent, resource, body, {TypeOf(reader, "agent")}, NULL FROM {reader.LinkView} e{(ordered ? " ORDER BY 1, 2, key" : "")}",
            Fact<ResourceLink>
        );

    /// <summary>How many nodes, edges, links, components and tombstones changed. Counting stops at <paramref name="most"/>.</summary>
    public static long CountChangesAfter(this StoreReader reader, long position, long most) =>
        reader.Database.First(
            $"""
            SELECT count(*) FROM (SELECT 1 FROM {reader.NodeView} WHERE touched > ?1 AND position > ?1 UNION ALL SELECT 1 FROM {reader.EdgeView} WHERE position > ?1
              UNION ALL SELECT 1 FROM {reader.LinkView} WHERE position > ?1 UNION ALL SELECT 1 FROM tombstone WHERE position > ?1
              UNION ALL SELECT 1 FROM unit WHERE position > ?1 UNION ALL SELECT 1 FROM unit_removed WHERE position > ?1 LIMIT 0 + ?2)
            """,
            row => row.Long(0),
            position,
            most
        );

    public static IEnumerable<Node> NodesChangedAfter(this StoreReader reader, long position) =>
        reader.Database.Query(
            $"SELECT {Rows.NodeColumns} FROM {reader.NodeView} WHERE touched > ?1 AND position > ?1",
            Rows.Node,
            position
        );

    public static IEnumerable<(string Key, string Source, string Target, bool IsLink)> RelationsChangedAfter(
        this StoreReader reader,
        long position
    ) =>
        reader.Database.Query(
            $"SELECT key, source, target, 0 FROM {reader.EdgeView} WHERE position > ?1 UNION ALL SELECT key, agent, resource, 1 FROM {reader.LinkView} WHERE position > ?1",
            row => (row.Text(0), row.Text(1), row.Text(2), row.Bool(3)),
            position
        );

    /// <summary>The ends of a relation, or the agent and resource of a link.</summary>
    public static (string Source, string Target, bool IsLink) EndsOf(this StoreReader reader, string key) =>
        reader.Database.First(
            $"SELECT source, target, 0 FROM {reader.EdgeView} WHERE key = ?1 UNION ALL SELECT agent, resource, 1 FROM {reader.LinkView} WHERE key = ?1",
            row => (row.Text(0), row.Text(1), row.Bool(2)),
            key
        );

    /// <summary>Whether a component was public once and is no longer.</summary>
    public static bool IsComponentGone(this StoreReader reader, string key) =>
        reader.Database.First("SELECT 1 FROM unit_removed WHERE key = ?", _ => true, key);

    private static FactRow<T> Fact<T>(Row row)
        where T : class =>
        new(
            (row.Text(0), row.Text(1)),
            new(row.Bytes(2).ToArray()),
            Spelling.Parse<EntityType>(row.TextOrNull(3)),
            Spelling.Parse<EntityType>(row.TextOrNull(4))
        );

    private static string TypeOf(StoreReader reader, string column) =>
        $"(SELECT entity_type FROM {reader.NodeView} n WHERE n.key = e.{column})";
}
