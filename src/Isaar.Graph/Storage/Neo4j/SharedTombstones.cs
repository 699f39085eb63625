using System.Text.Json;
using System.Text.Json.Nodes;
using Isaar.Graph.Common;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>
/// What has left the public view: nodes, edges and links, and also components and concepts. Only history tells of it, so
/// Neo4j keeps it for a node that derives its cache from the last versions. The <c>source</c> of a component is its
/// resource, and that of a concept is its kind.
/// </summary>
internal static class SharedTombstones
{
    // Neo4j keeps the tombstone of what has come back until its graph is rewritten, so these two leave what is there.
    private const string InsertComponent = """
        INSERT OR IGNORE INTO unit_removed SELECT ?1 ->> 'key', ?1 ->> 'source', 0, ?1 ->> 'position'
        WHERE NOT EXISTS (SELECT 1 FROM unit WHERE key = ?1 ->> 'key' AND private = 0)
        """;

    private const string InsertConcept =
        "INSERT OR IGNORE INTO concept (key, kind, position) VALUES (?1 ->> 'key', ?1 ->> 'source', ?2)";

    private const string InsertOther = """
        INSERT OR REPLACE INTO tombstone VALUES (?1 ->> 'key', ?1 ->> 'kind', ?1 ->> 'reason', ?1 ->> 'position',
          ?1 ->> 'described', ?1 ->> 'redirect', ?1 ->> 'source', ?1 ->> 'target')
        """;

    /// <summary>The cache's, in the order of their keys.</summary>
    public static IEnumerable<JsonObject> From(Database database, string key) =>
        database.Query(Select("key >= ?1"), Read, key);

    /// <summary>Those that one journal entry left in the cache.</summary>
    public static IEnumerable<JsonObject> At(Database database, long position) =>
        database.Query(Select("position = ?1"), Read, position);

    /// <summary>All that Neo4j holds.</summary>
    public static IEnumerable<JsonElement> Fetch(Runner run, Limits limits)
    {
        var after = "";
        while (
            run(GraphPart.Page(GraphParts.Tombstones.Name, after, GraphParts.End, limits.Neo4jBatchRows))
                is [_, ..] rows
        )
        {
            foreach (var row in rows)
            {
                yield return row[0];
            }

            after = rows[^1][0].GetProperty("key").GetString()!;
        }
    }

    /// <summary>Puts those up to a journal entry in the cache.</summary>
    public static void Store(Database database, IEnumerable<JsonElement> tombstones, long position)
    {
        foreach (var tombstone in tombstones.Where(stone => stone.GetProperty("position").GetInt64() <= position))
        {
            var kind = tombstone.GetProperty("kind").GetString();
            if (kind == "concept")
            {
                // It shares its table with present concepts, and is dated as they are.
                database.Execute(InsertConcept, tombstone.GetRawText(), position);
            }
            else
            {
                database.Execute(kind == "component" ? InsertComponent : InsertOther, tombstone.GetRawText());
            }
        }
    }

    private static string Select(string condition) =>
        $"""
            SELECT key, kind, reason, position, described, redirect, source, target FROM tombstone WHERE {condition}
            UNION ALL SELECT key, 'component', 'removed', position, 0, NULL, resource, NULL FROM unit_removed WHERE {condition}
            UNION ALL SELECT key, 'concept', 'removed', position, 0, NULL, kind, NULL FROM concept WHERE {condition} AND body IS NULL
            ORDER BY key
            """;

    private static JsonObject Read(Row row) =>
        PropertyGraph.Json(
            new()
            {
                ["key"] = row.Text(0),
                ["kind"] = row.Text(1),
                ["reason"] = row.Text(2),
                ["position"] = row.Long(3),
                ["described"] = row.Bool(4),
                ["redirect"] = row.TextOrNull(5),
                ["source"] = row.TextOrNull(6),
                ["target"] = row.TextOrNull(7),
            }
        );
}
