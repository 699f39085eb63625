using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Sparql;

namespace Isaar.Graph.Rdf;

/// <summary>The triples of one snapshot of the store, made as they are asked for.</summary>
internal sealed class StoreGraph(StoreReader reader)
{
    private static Mapping? recent;

    public StoreReader Reader => reader;

    public Mapping Mapping { get; } = MappingOf(reader);

    public Iris Iris => Mapping.Iris;

    /// <summary>
    /// Names the triples at a journal position. The entry's time is part of it, because a restored store
    /// gives its later positions to other writes.
    /// </summary>
    public string StampAt(long position) =>
        FormattableString.Invariant($"{position} {reader.TimeOf(position).ToUnixTimeMilliseconds()} {Mapping.Version} {reader.Setting("id")} {Iris.Base}");

    /// <summary>Every triple once, in constant memory, and in an order that depends on the graph alone.</summary>
    public IEnumerable<Triple> All()
    {
        List<Triple> triples = [];
        HashSet<Triple> seen = [];
        (string, string) group = default;
        foreach (var unit in Units(ordered: true))
        {
            if (unit.Group != group)
            {
                (group, seen) = (unit.Group, []);
            }

            triples.Clear();
            unit.Write(triples);
            foreach (var triple in BySubject(triples.Where(seen.Add)))
            {
                yield return triple;
            }
        }
    }

    /// <summary>The graph in pieces that other threads may map. Only pieces of one group repeat each other's triples.</summary>
    public IEnumerable<((string, string) Group, Action<List<Triple>> Write)> Units(bool ordered)
    {
        // The mapping reads none of a record's statements, so those about private records need not be taken out.
        var nodes = reader.Database.Query(
            $"SELECT {Rows.NodeColumns}, (SELECT body FROM version v WHERE v.key = n.key AND v.number = n.version) FROM {reader.NodeView} n{(ordered ? " ORDER BY key" : "")}",
            row => (Node: Rows.Node(row), Body: row.Bytes(16).ToArray()));
        foreach (var (node, body) in nodes)
        {
            yield return ((node.Key, ""), triples => Mapping.Write(node, body.Length == 0 ? null : StoredJson.Read<RecordVersion>(body), triples));
        }

        var edges = reader.Database.Query(
            $"SELECT min(source, target), max(source, target), body, {TypeOf("source")}, {TypeOf("target")} FROM {reader.EdgeView} e{(ordered ? " ORDER BY 1, 2, key" : "")}", Fact);
        foreach (var (pair, body, source, target) in edges)
        {
            yield return (pair, triples => Mapping.Write(StoredJson.Read<Edge>(body), source, target, triples));
        }

        var links = reader.Database.Query($"SELECT agent, resource, body, {TypeOf("agent")}, NULL FROM {reader.LinkView} e{(ordered ? " ORDER BY 1, 2, key" : "")}", Fact);
        foreach (var (pair, body, agent, _) in links)
        {
            yield return (pair, triples => Mapping.Write(StoredJson.Read<ResourceLink>(body), agent, triples));
        }
    }

    /// <summary>The unit of a node: an agent with its record, or a resource.</summary>
    public List<Triple> Of(Node node)
    {
        List<Triple> triples = [];
        if (node.Kind == NodeKind.Agent)
        {
            Mapping.Agent(node, reader.Record(node.Key), triples);
        }
        else
        {
            Mapping.Resource(node, reader.FindingAid(node.Key), triples);
        }

        return triples;
    }

    /// <summary>The unit of a relation or resource link; empty if there is none of that key.</summary>
    public List<Triple> OfRelation(string key)
    {
        List<Triple> triples = [];
        if (reader.Edge(key) is { } edge)
        {
            Mapping.Relation(edge, Type(edge.Source), Type(edge.Target), triples);
        }
        else if (reader.Link(key) is { } link)
        {
            Mapping.Relation(link, Type(link.Agent), triples);
        }

        return triples;
    }

    /// <summary>The shortcuts between two nodes.</summary>
    public List<Triple> Between(string one, string other)
    {
        List<Triple> triples = [];
        foreach (var edge in reader.Database.Query(
            $"SELECT body FROM {reader.EdgeView} WHERE (source = ?1 AND target = ?2) OR (source = ?2 AND target = ?1)", row => row.Json<Edge>(0), one, other))
        {
            Mapping.Shortcuts(edge, Type(edge.Source), Type(edge.Target), triples);
        }

        foreach (var link in reader.Database.Query($"SELECT body FROM {reader.LinkView} WHERE agent = ? AND resource = ?", row => row.Json<ResourceLink>(0), one, other))
        {
            Mapping.Shortcuts(link, Type(link.Agent), triples);
        }

        return triples;
    }

    /// <summary>What a reader of a node wants: its unit, its relations with their shortcuts, and the names of its neighbours.</summary>
    public IEnumerable<Triple> Describe(Node node)
    {
        var triples = Of(node);
        void Name(Node neighbour) => Mapping.Name(neighbour, triples);
        Node End(string key) => key == node.Key ? node : reader.Node(key)!;
        foreach (var edge in reader.EdgesOf(node.Key))
        {
            var (source, target) = (End(edge.Source), End(edge.Target));
            Mapping.Write(edge, source.EntityType, target.EntityType, triples);
            Name(source == node ? target : source);
        }

        foreach (var link in reader.LinksOf(node.Key))
        {
            var (agent, resource) = (End(link.Agent), End(link.Resource));
            Mapping.Write(link, agent.EntityType, triples);
            Name(agent == node ? resource : agent);
        }

        return BySubject(triples.Distinct());
    }

    /// <summary>The triples whose subject is this IRI or a fragment of it.</summary>
    public static IEnumerable<Triple> Document(string iri, IEnumerable<Triple> triples) =>
        BySubject(triples.Where(triple => triple.Subject.Value == iri || Iris.IsFragment(triple.Subject.Value, iri)).Distinct());

    /// <summary>In the order of first mention, with the triples of each subject together, as the writers want them.</summary>
    public static IEnumerable<Triple> BySubject(IEnumerable<Triple> triples) => triples.GroupBy(triple => triple.Subject).SelectMany(group => group);

    private static Mapping MappingOf(StoreReader reader)
    {
        var baseUri = reader.Setting("baseUri") ?? Store.DefaultBaseUri;
        return recent is { } mapping && mapping.Iris.Base == baseUri ? mapping : recent = new Mapping(new Iris(baseUri));
    }

    private static ((string, string) Pair, byte[] Body, EntityType? Source, EntityType? Target) Fact(Row row) =>
        ((row.Text(0), row.Text(1)), row.Bytes(2).ToArray(), Spelling.Parse<EntityType>(row.TextOrNull(3)), Spelling.Parse<EntityType>(row.TextOrNull(4)));

    private string TypeOf(string column) => $"(SELECT entity_type FROM {reader.NodeView} n WHERE n.key = e.{column})";

    private EntityType? Type(string key) => reader.Node(key)?.EntityType;
}
