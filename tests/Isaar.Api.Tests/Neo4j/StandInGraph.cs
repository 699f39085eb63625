// The benchmark compiles this file too, and checks nulls.
#nullable disable

using System.Text.Json.Nodes;

namespace Isaar.Api.Tests.Neo4j;

/// <summary>What the stand-in holds. It reads no Cypher: it knows each statement by name, and does what that is meant to do.</summary>
internal sealed class StandInGraph
{
    private static readonly string[] Relationships = ["edges", "links", "creators", "component-parents"];

    private readonly Dictionary<string, SortedDictionary<string, JsonObject>> tables = [];

    public string Store { get; set; }

    public int Format { get; set; }

    public string Rewrite { get; set; }

    public List<JsonObject> Entries { get; } = [];

    /// <summary>The nodes or relationships of one kind, named as in the statements, by their places.</summary>
    public SortedDictionary<string, JsonObject> this[string name]
    {
        get
        {
            tables.TryAdd(name, new(StringComparer.Ordinal));
            return tables[name];
        }
    }

    /// <summary>All that it holds, as JSON.</summary>
    public string Text() =>
        string.Join(
            '\n',
            tables.Values.SelectMany(table => table.Values).Concat(Entries).Select(row => row.ToJsonString())
        );

    /// <summary>The rows of a statement that reads; null for one that only writes.</summary>
    public IEnumerable<JsonNode[]> Read(string name, JsonNode given)
    {
        var entry = EntryAt((long?)given?["position"] ?? 0);
        switch (name)
        {
            case "open":
                Format = Store is null ? (int)given["format"] : Format;
                Store ??= (string)given["store"];
                return
                [
                    [Store, Format],
                ];
            case "lock":
                return Store is null
                    ? []
                    :
                    [
                        [Store, Entries.Count, Rewrite, entry?["operation"]],
                    ];
            case "next-entry":
                var before = EntryAt((long)given["position"] - 1);
                string[] fields = ["at", "versions", "settings", "erasure", "reindex"];
                return Store is null
                    ? []
                    :
                    [
                        [Store, Entries.Count, Rewrite, before?["at"], .. fields.Select(field => entry?[field])],
                    ];
            case "list-entries":
                return Entries
                    .Take(((int)given["first"] - 1)..(int)given["last"])
                    .Select(e =>
                        new JsonNode[]
                        {
                            e["position"],
                            e["at"],
                            e["versions"],
                            (e["settings"] ?? e["erasure"]) is not null,
                        }
                    );
            case "list-versions":
                return VersionsById(given).Select(Listing);
            case "find-versions":
                return VersionsByKey(given).Select(Listing);
            case "read-versions":
                return VersionsById(given).Select(v => new[] { v["id"], v["body"], v["source"] });
            case "read-version-part":
                return this["version-parts"].TryGetValue((string)given["id"], out var part)
                    ?
                    [
                        [part["text"]],
                    ]
                    : [];
            case "read-version-slice":
                var version = this["versions"][(string)given["id"]];
                var rest = $"{version["body"]}\n{version["source"]}"[(int)given["start"]..];
                return
                [
                    [rest[..Math.Min(rest.Length, (int)given["length"])]],
                ];
            case not null when name.StartsWith("read-", StringComparison.Ordinal):
                return this[name["read-".Length..]]
                    .Where(row => string.CompareOrdinal(row.Key, (string)given["after"]) > 0)
                    .TakeWhile(row => string.CompareOrdinal(row.Key, (string)given["last"]) <= 0)
                    .Take((int)given["limit"])
                    .Select(row => new JsonNode[] { row.Value });
            default:
                return null;
        }
    }

    public void Write(string name, JsonNode given)
    {
        switch (name)
        {
            case "append":
                ArgumentOutOfRangeException.ThrowIfNotEqual((int)given["position"], Entries.Count + 1);
                Entries.Add(WithoutNulls(given));
                break;
            case "upgrade":
                Store = (string)given["store"];
                Format = (int)given["format"];
                break;
            case "note-rewrite":
                Rewrite = (string)given["place"];
                break;
            case "remove-settings":
                Entries.ForEach(entry => entry.Remove("settings"));
                break;
            case "remove-settings-parts":
                Detach(
                    "version-parts",
                    [.. this["version-parts"].Keys.Where(id => id.StartsWith("settings/", StringComparison.Ordinal))]
                );
                break;
            case "remove-components-of":
                Detach("components", ComponentsOf(Values(given)));
                break;
            case "remove-creators-in":
                RemoveAttached("creators", ComponentsOf(Values(given)));
                break;
            case "remove-edges" or "remove-links" or "remove-creators":
                Rows(given).ForEach(row => this[name["remove-".Length..]].Remove($"{row["source"]} {row["key"]}"));
                break;
            case not null when name.StartsWith("remove-", StringComparison.Ordinal):
                Detach(name["remove-".Length..], Values(given));
                break;
            default:
                Rows(given).ForEach(row => Put(name["put-".Length..], WithoutNulls(row)));
                break;
        }
    }

    private static List<JsonNode> Rows(JsonNode given) => [.. given["rows"].AsArray()];

    private static HashSet<string> Values(JsonNode given) => [.. Rows(given).Select(value => (string)value)];

    private static JsonObject WithoutNulls(JsonNode row) =>
        new(
            row.AsObject()
                .Where(each => each.Value is not null)
                .Select(each => KeyValuePair.Create(each.Key, each.Value.DeepClone()))
        );

    private static JsonNode[] Listing(JsonObject v) =>
        [v["id"], v["key"], v["number"], v["parts"] ?? 0, $"{v["body"]}{v["source"]}".Length];

    private JsonObject EntryAt(long position) => Entries.ElementAtOrDefault((int)position - 1);

    private IEnumerable<JsonObject> VersionsById(JsonNode given) =>
        Values(given).Order(StringComparer.Ordinal).Select(this["versions"].GetValueOrDefault).OfType<JsonObject>();

    private IEnumerable<JsonObject> VersionsByKey(JsonNode given)
    {
        var keys = Values(given);
        return this["versions"].Values.Where(version => keys.Contains((string)version["key"]));
    }

    // As in Cypher, a relationship whose end is not there is silently not made.
    private void Put(string name, JsonObject row)
    {
        if (row["properties"] is { } properties)
        {
            var (table, targets, type) = name switch
            {
                "links" => ("links", "resources", "LINKED_TO"),
                "creators" => ("creators", "components", "CREATOR_OF"),
                _ => ("edges", "agents", name.ToUpperInvariant()),
            };
            row["properties"] = WithoutNulls(properties);
            row["type"] = type;
            if (this["agents"].ContainsKey((string)row["source"]) && this[targets].ContainsKey((string)row["target"]))
            {
                this[table][$"{row["source"]} {properties["key"]}"] = row;
            }
        }
        else if (name != "component-parents" || HasBothEnds(row))
        {
            this[name][(string)(row["id"] ?? row["key"])] = row;
        }
    }

    private bool HasBothEnds(JsonObject row) =>
        this["components"].ContainsKey((string)row["key"])
        && (
            this["components"].ContainsKey((string)row["parent"])
            || this["resources"].ContainsKey((string)row["parent"])
        );

    private void Detach(string name, HashSet<string> keys)
    {
        keys.ToList().ForEach(key => this[name].Remove(key));
        if (name is "tombstones" or "version-parts")
        {
            return;
        }

        Array.ForEach(Relationships, table => RemoveAttached(table, keys));
    }

    private void RemoveAttached(string table, HashSet<string> keys)
    {
        string[] ends = ["source", "target", "key", "parent"];
        var attached = this[table].Where(row => ends.Any(end => keys.Contains((string)row.Value[end])));
        attached.ToList().ForEach(row => this[table].Remove(row.Key));
    }

    private HashSet<string> ComponentsOf(HashSet<string> resources) =>
        [.. this["components"].Where(row => resources.Contains((string)row.Value["resource"])).Select(row => row.Key)];
}
