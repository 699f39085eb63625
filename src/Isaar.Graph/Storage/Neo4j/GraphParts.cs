using System.Text.Json.Nodes;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Properties = System.Collections.Generic.Dictionary<string, object?>;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>
/// One kind of node or relationship in Neo4j, and the rows of the cache that it mirrors. A row has the same JSON
/// whether it is sent by <c>put-…</c> or comes back from <c>read-NAME</c>.
/// </summary>
/// <param name="RowsFrom">The cache's rows in the order of their places, from this key on.</param>
/// <param name="Removal">The statement that removes a row; null if the rows go with those of another part.</param>
internal sealed record GraphPart(string Name, Func<Database, string, IEnumerable<JsonObject>> RowsFrom, string? Removal)
{
    /// <summary>A relationship's row has its ends and type around its properties.</summary>
    public static bool IsRelationship(JsonObject row) => row.ContainsKey("properties");

    /// <summary>What orders the rows: a node's key, or a relationship's source and key with a space between.</summary>
    public static string PlaceOf(JsonObject row) =>
        IsRelationship(row) ? $"{row["source"]} {row["properties"]!["key"]}" : (string)row["key"]!;

    /// <summary>No index leads to a relationship, so a page is found by the keys of the sources.</summary>
    public static Request Page(string name, string after, string last, int limit) =>
        Request.Of(
            $"read-{name}",
            new Properties
            {
                ["from"] = after.Split(' ')[0],
                ["to"] = last.Split(' ')[0],
                ["after"] = after,
                ["last"] = last,
                ["limit"] = limit,
            }
        );

    public IEnumerable<Request> Put(IEnumerable<JsonObject> rows, Limits limits) =>
        rows.GroupBy(StatementFor).SelectMany(group => Request.Batched(group.Key, group, limits));

    public IEnumerable<Request> Remove(IEnumerable<JsonObject> rows, Limits limits) =>
        Removal is null ? [] : Request.Batched(Removal, rows.Select(Reference), limits);

    private static object Reference(JsonObject row) =>
        IsRelationship(row)
            ? new
            {
                Key = (string?)row["properties"]!["key"],
                Source = (string?)row["source"],
                Target = (string?)row["target"],
            }
            : (string)row["key"]!;

    // A relationship's type cannot be a parameter, so each category has a statement.
    private string StatementFor(JsonObject row) =>
        Name == "edges" ? $"put-{((string)row["type"]!).ToLowerInvariant()}" : $"put-{Name}";
}

/// <summary>What the property graph consists of.</summary>
internal static class GraphParts
{
    /// <summary>It sorts after every place.</summary>
    public const string End = "\uFFFD";

    private const string Components = $"SELECT {ComponentRows.Columns} FROM described_unit WHERE depth > 0";
    private const string Parents = "SELECT key, parent FROM unit WHERE depth > 0";

    private static readonly GraphPart Agents = NodePart("agents", NodeKind.Agent);
    private static readonly GraphPart Resources = NodePart("resources", NodeKind.Resource);

    private static readonly GraphPart Edges = new(
        "edges",
        (database, key) =>
            database.Query(
                "SELECT body FROM edge WHERE source >= ? ORDER BY source, key",
                row => Of(row.Json<Edge>(0)),
                key
            ),
        "remove-edges"
    );

    private static readonly GraphPart Links = new(
        "links",
        (database, key) =>
            database.Query(
                "SELECT body FROM link WHERE agent >= ? ORDER BY agent, key",
                row => Of(row.Json<ResourceLink>(0)),
                key
            ),
        "remove-links"
    );

    private static readonly GraphPart ComponentNodes = new(
        "components",
        (database, key) => database.Query(Components + " AND key >= ? ORDER BY key", ComponentRow, key),
        "remove-components"
    );

    private static readonly GraphPart ComponentParents = new(
        "component-parents",
        (database, key) => database.Query(Parents + " AND key >= ? ORDER BY key", ParentRow, key),
        null
    );

    private static readonly GraphPart Creators = new(
        "creators",
        (database, key) => StoreReader.Within(database).OwnCreatorsFrom(key).Select(Of),
        "remove-creators"
    );

    public static GraphPart Tombstones { get; } = new("tombstones", SharedTombstones.From, "remove-tombstones");

    /// <summary>In an order in which no relationship lacks an end.</summary>
    public static IReadOnlyList<GraphPart> All { get; } =
    [Agents, Resources, ComponentNodes, Edges, Links, ComponentParents, Creators, Tombstones];

    /// <summary>The requests that apply one entry's changes, which the database has just undergone.</summary>
    public static IEnumerable<Request> Changes(Database database, ChangeSet changes, Limits limits)
    {
        var reader = StoreReader.Within(database);
        var agents = changes.Nodes.Where(change => (change.After ?? change.Before)!.Kind == NodeKind.Agent).ToList();
        var resources = changes
            .Nodes.Where(change => (change.After ?? change.Before)!.Kind == NodeKind.Resource)
            .ToList();
        var wereDescribed = resources
            .Where(change => change.Before is { Described: true })
            .Select(change => change.Before!.Key);
        var described = Kept(resources).Where(node => node.Described).Select(node => node.Key).ToList();
        var components = described.SelectMany(key =>
            database.Query(Components + " AND resource = ? ORDER BY key", ComponentRow, key)
        );
        var parents = described.SelectMany(key =>
            database.Query(Parents + " AND resource = ? ORDER BY key", ParentRow, key)
        );

        // A creator's record can arrive, or be merged or hidden, while the finding aid stays as it is.
        var relinked = reader.ResourcesWithCreatorsChangedAt(changes.Position).Except(described).ToList();
        var creators = described.Concat(relinked).SelectMany(reader.OwnCreatorsIn);
        IEnumerable<Request>[] steps =
        [
            Edges.Remove(Removed(changes.Edges).Select(Of), limits),
            Links.Remove(Removed(changes.Links).Select(Of), limits),
            Request.Batched("remove-components-of", wereDescribed, limits),
            Request.Batched("remove-creators-in", relinked, limits),
            Agents.Remove(Removed(agents).Select(node => Of(node, reader)), limits),
            Resources.Remove(Removed(resources).Select(node => Of(node, reader)), limits),
            Agents.Put(Kept(agents).Select(node => Of(node, reader)), limits),
            Resources.Put(Kept(resources).Select(node => Of(node, reader)), limits),
            Edges.Put(Kept(changes.Edges).Select(Of), limits),
            Links.Put(Kept(changes.Links).Select(Of), limits),
            ComponentNodes.Put(components, limits),
            ComponentParents.Put(parents, limits),
            Creators.Put(creators.Select(Of), limits),
            Tombstones.Put(SharedTombstones.At(database, changes.Position), limits),
        ];
        return steps.SelectMany(requests => requests);
    }

    private static GraphPart NodePart(string name, NodeKind kind) =>
        new(name, (database, key) => NodesFrom(database, kind, key), $"remove-{name}");

    private static IEnumerable<JsonObject> NodesFrom(Database database, NodeKind kind, string key)
    {
        var reader = StoreReader.Within(database);
        return database.Query(
            $"SELECT {Rows.NodeColumns} FROM node WHERE kind = ? AND key >= ? ORDER BY key",
            row => Of(Rows.Node(row), reader),
            kind.Spelled(),
            key
        );
    }

    private static IEnumerable<T> Removed<T>(IEnumerable<Change<T>> changes)
        where T : class => changes.Where(change => change.After is null).Select(change => change.Before!);

    private static IEnumerable<T> Kept<T>(IEnumerable<Change<T>> changes)
        where T : class => changes.Select(change => change.After).OfType<T>();

    private static JsonObject Of(Node node, StoreReader reader) => PropertyGraph.Json(PropertyGraph.Of(node, reader));

    private static JsonObject Of(Edge edge) =>
        Relationship(edge.Source, edge.Target, edge.Category.Spelled().ToUpperInvariant(), PropertyGraph.Of(edge));

    private static JsonObject Of(ResourceLink link) =>
        Relationship(link.Agent, link.Resource, "LINKED_TO", PropertyGraph.Of(link));

    private static JsonObject Of(OwnCreator creator) =>
        Relationship(creator.Agent, creator.Component, "CREATOR_OF", PropertyGraph.Of(creator));

    private static JsonObject Relationship(string source, string target, string type, Properties properties) =>
        new()
        {
            ["source"] = source,
            ["target"] = target,
            ["type"] = type,
            ["properties"] = PropertyGraph.Json(properties),
        };

    private static JsonObject ComponentRow(Row row) => PropertyGraph.Json(PropertyGraph.Of(ComponentRows.Read(row)));

    private static JsonObject ParentRow(Row row) => new() { ["key"] = row.Text(0), ["parent"] = row.Text(1) };
}
