using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Sparql;

namespace Isaar.Graph.TripleIndexing;

/// <summary>The triples of one snapshot of the store, made as they are asked for.</summary>
internal sealed class RdfView(StoreReader reader)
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
        FormattableString.Invariant(
            $"{position} {reader.TimeOf(position).ToUnixTimeMilliseconds()} {Mapping.Version} {reader.Setting("id")} {Iris.Base}"
        );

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
                group = unit.Group;
                seen = [];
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
        foreach (var (node, version) in reader.NodesWithVersions(ordered))
        {
            yield return ((node.Key, ""), triples => Mapping.Write(node, version.Read(), triples));
        }

        foreach (var (pair, edge, source, target) in reader.EdgesWithTypes(ordered))
        {
            yield return (pair, triples => Mapping.Write(edge.Read()!, source, target, triples));
        }

        foreach (var (pair, link, agent, _) in reader.LinksWithTypes(ordered))
        {
            yield return (pair, triples => Mapping.Write(link.Read()!, agent, triples));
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
        foreach (var edge in reader.EdgesBetween(one, other))
        {
            Mapping.Shortcuts(edge, Type(edge.Source), Type(edge.Target), triples);
        }

        foreach (var link in reader.LinksBetween(one, other))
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
            var source = End(edge.Source);
            var target = End(edge.Target);
            Mapping.Write(edge, source.EntityType, target.EntityType, triples);
            Name(source == node ? target : source);
        }

        foreach (var link in reader.LinksOf(node.Key))
        {
            var agent = End(link.Agent);
            var resource = End(link.Resource);
            Mapping.Write(link, agent.EntityType, triples);
            Name(agent == node ? resource : agent);
        }

        return BySubject(triples.Distinct());
    }

    /// <summary>The triples whose subject is this IRI or a fragment of it.</summary>
    public static IEnumerable<Triple> Document(string iri, IEnumerable<Triple> triples) =>
        BySubject(
            triples
                .Where(triple => triple.Subject.Value == iri || Iris.IsFragment(triple.Subject.Value, iri))
                .Distinct()
        );

    /// <summary>In the order of first mention, with the triples of each subject together, as the writers want them.</summary>
    public static IEnumerable<Triple> BySubject(IEnumerable<Triple> triples) =>
        triples.GroupBy(triple => triple.Subject).SelectMany(group => group);

    private static Mapping MappingOf(StoreReader reader)
    {
        var baseUri = reader.Setting("baseUri") ?? Store.DefaultBaseUri;
        return recent is { } mapping && mapping.Iris.Base == baseUri
            ? mapping
            : recent = new Mapping(new Iris(baseUri));
    }

    private EntityType? Type(string key) => reader.Node(key)?.EntityType;
}
