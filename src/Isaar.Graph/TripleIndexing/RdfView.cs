using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Sparql;
using Isaar.Sparql.Index;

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
    public IEnumerable<Triple> All() => ByGroup().SelectMany(triples => BySubject(triples.Distinct()));

    /// <summary>
    /// RiC-O's hierarchy, and every triple that follows by it and is not in <see cref="All"/>, each once. With both, a
    /// store without a reasoner gives the answers of the endpoint.
    /// </summary>
    public IEnumerable<Triple> Entailed(CancellationToken cancellation = default)
    {
        var hierarchy = RicoHierarchy.Instance;
        IEnumerable<Triple> Consequences(List<Triple> asserted)
        {
            cancellation.ThrowIfCancellationRequested();
            return BySubject(asserted.SelectMany(hierarchy.Consequences).Except(asserted));
        }

        Term[] schema = [Hierarchy.SubClassOf, Hierarchy.SubPropertyOf, Hierarchy.InverseOf];
        return BySubject(schema.SelectMany(hierarchy.Facts)).Concat(ByGroup().SelectMany(Consequences));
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

        foreach (var unit in DerivedUnits(reader.IncludesPrivate))
        {
            yield return unit;
        }
    }

    /// <summary>The last of the <see cref="Units"/>, which are known only once all records are linked: groups, components and concepts.</summary>
    /// <param name="withPrivate">False leaves out what is private though the reader sees it, as the reader inside a write does.</param>
    public IEnumerable<((string, string) Group, Action<List<Triple>> Write)> DerivedUnits(bool withPrivate)
    {
        foreach (var keys in reader.Groups().Where(group => group.Conflict is null).Select(group => group.Keys))
        {
            foreach (var key in keys)
            {
                yield return ((key, "group"), triples =>
                    Mapping.SameEntity(key, keys.Where(other => other != key), triples)
                );
            }
        }

        foreach (var component in reader.Components().Where(component => withPrivate || !component.Private))
        {
            var creators = OwnCreators(component).FindAll(key => withPrivate || !reader.Node(key)!.Private);
            yield return ((component.Key, "component"), triples => Mapping.Component(component, creators, triples));
        }

        foreach (var concept in withPrivate ? reader.Concepts().Concat(PrivateConcepts()) : reader.Concepts())
        {
            yield return ((concept.Key, "concept"), triples => Mapping.Concept(concept, triples));
        }
    }

    /// <summary>The unit of a component.</summary>
    public List<Triple> Of(Component component)
    {
        List<Triple> triples = [];
        Mapping.Component(component, OwnCreators(component), triples);
        return [.. triples.Distinct()];
    }

    /// <summary>The unit of a shared concept; empty if there is none of that key.</summary>
    public List<Triple> OfConcept(string key)
    {
        List<Triple> triples = [];
        if (reader.Concept(key) is { } concept)
        {
            Mapping.Concept(concept, triples);
        }

        return [.. triples.Distinct()];
    }

    /// <summary>The unit of a node: an agent with its record, or a resource.</summary>
    public List<Triple> Of(Node node)
    {
        List<Triple> triples = [];
        if (node.Kind == NodeKind.Agent)
        {
            Mapping.Agent(node, reader.Record(node.Key), triples);
            Mapping.SameEntity(node.Key, reader.GroupOf(node.Key), triples);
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

        var concepts = Iris.Concept("");
        var named = triples
            .Select(triple => triple.Object)
            .Where(value => value.Kind == TermKind.Iri && value.Value.StartsWith(concepts, StringComparison.Ordinal));
        triples.AddRange([.. named.Distinct().SelectMany(concept => OfConcept(concept.Value[concepts.Length..]))]);
        AddParts(node.Key, triples);
        return BySubject(triples.Distinct());
    }

    /// <summary>A component's unit, and the names of its parts.</summary>
    public IEnumerable<Triple> Describe(Component component)
    {
        var triples = Of(component);
        AddParts(component.Key, triples);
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
        var mapping = recent;
        if (mapping?.Iris.Base != baseUri)
        {
            mapping = new Mapping(new Iris(baseUri));
            recent = mapping;
        }

        return mapping;
    }

    /// <summary>The triples of each group of units. The list is used again for the next.</summary>
    private IEnumerable<List<Triple>> ByGroup()
    {
        List<Triple> triples = [];
        (string, string) group = default;
        foreach (var unit in Units(ordered: true))
        {
            if (unit.Group != group)
            {
                yield return triples;
                triples.Clear();
                group = unit.Group;
            }

            unit.Write(triples);
        }

        yield return triples;
    }

    // Private records add nothing to the shared concepts, but an export of them must still say what their terms are.
    private IEnumerable<Concept> PrivateConcepts() =>
        reader
            .Nodes(NodeKind.Agent)
            .Where(node => node is { Private: true, Described: true })
            .SelectMany(node => ConceptKeys.MentionsIn(reader.Record(node.Key)!))
            .DistinctBy(mention => mention.Key)
            .Where(mention => reader.Concept(mention.Key) is null)
            .Select(mention => new Concept(mention.Key, mention.Kind, mention.Term, [mention.Term], IsBodyType: false));

    private List<string> OwnCreators(Component component) =>
        component.CreatorsFrom == component.Key ? [.. reader.CreatorsOf(component)] : [];

    private void AddParts(string parent, List<Triple> triples)
    {
        foreach (var part in reader.Parts(parent))
        {
            Mapping.Name(part, triples);
        }
    }

    private EntityType? Type(string key) => reader.Node(key)?.EntityType;
}
