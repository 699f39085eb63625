using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Sparql;
using Isaar.Sparql.Index;

namespace Isaar.Graph.TripleIndexing;

/// <summary>
/// What turns an index into the store's present graph. The old triples of each changed unit are found in the
/// index itself, by look-ups whose number does not grow with a node's degree.
/// </summary>
internal sealed class TripleDelta(RdfView graph, TripleSnapshot index)
{
    private const int NodesPerTask = 128;
    private readonly StoreReader reader = graph.Reader;
    private readonly HashSet<(string, string, bool)> pairs = [];

    public List<Triple> Removed { get; } = [];

    public List<Triple> Added { get; } = [];

    /// <summary>Whether more than this many units changed.</summary>
    public static bool Exceeds(StoreReader reader, long position, long units) =>
        units < reader.CountChangesAfter(position, units + 1);

    public TripleDelta Since(long position)
    {
        var iris = graph.Iris;
        var nodes = reader.NodesChangedAfter(position).Chunk(NodesPerTask).ToList();
        List<(Node Node, List<Triple> Triples)> Before(Node[] some) =>
            [.. some.Select(node => (node, OldNode(iris.Of(node), node.Key).ToList()))];

        // Reading the index takes as long as reading the store. A few edits should not wait for a busy server's threads, though.
        foreach (
            var (node, old) in (
                nodes.Count > 1 ? nodes.SelectAhead(Before, CancellationToken.None) : nodes.Select(Before)
            ).SelectMany(some => some)
        )
        {
            Replace(old, graph.Of(node));
        }

        foreach (var (key, source, target, link) in reader.RelationsChangedAfter(position))
        {
            Relation(key, source, target, link);
        }

        foreach (var tombstone in reader.TombstonesAfter(position))
        {
            if (tombstone.Kind is TombstoneKind.Edge or TombstoneKind.Link)
            {
                Relation(tombstone.Key, tombstone.Source!, tombstone.Target!, tombstone.Kind == TombstoneKind.Link);
            }
            else
            {
                Replace(
                    OldNode(
                        tombstone.Kind == TombstoneKind.Agent
                            ? iris.Agent(tombstone.Key)
                            : iris.Resource(tombstone.Key),
                        tombstone.Key
                    ),
                    []
                );
            }
        }

        foreach (var key in reader.ComponentsRemovedAfter(position))
        {
            Replace(index.Match(Term.Iri(iris.Resource(key))), []);
        }

        foreach (var component in reader.ComponentsChangedAfter(position))
        {
            Replace(index.Match(Term.Iri(iris.Resource(component.Key))), graph.Of(component));
        }

        foreach (var key in reader.ConceptsChangedAfter(position))
        {
            Replace(index.Match(Term.Iri(iris.Concept(key))), graph.OfConcept(key));
        }

        return this;
    }

    private void Relation(string key, string source, string target, bool link)
    {
        var iris = graph.Iris;
        Replace(Old(iris.Relation(key), index.Match(Term.Iri(iris.Relation(key)))), graph.OfRelation(key));
        if (pairs.Add((source, target, link)))
        {
            var one = Term.Iri(iris.Agent(source));
            var other = Term.Iri(link ? iris.Resource(target) : iris.Agent(target));
            var old = RdfTerms.Shortcuts.SelectMany(property =>
                new[] { new Triple(one, property, other), new Triple(other, property, one) }
            );
            Replace(
                old.Where(triple => index.CountMatches(triple.Subject, triple.Predicate, triple.Object) > 0),
                graph.Between(source, target)
            );
        }
    }

    private IEnumerable<Triple> OldNode(string iri, string key) =>
        Old(iri, graph.Mapping.Terms.Descriptive.SelectMany(property => index.Match(Term.Iri(iri), property)))
            .Concat(Old(graph.Iris.Record(key), index.Match(Term.Iri(graph.Iris.Record(key)))));

    private List<Triple> Old(string document, IEnumerable<Triple> direct)
    {
        var triples = direct.ToList();
        HashSet<Term> parts = [];
        for (var i = 0; i < triples.Count; i++)
        {
            if (
                triples[i].Object is { Kind: TermKind.Iri } value
                && Iris.IsFragment(value.Value, document)
                && parts.Add(value)
            )
            {
                triples.AddRange(index.Match(value));
            }
        }

        return triples;
    }

    private void Replace(IEnumerable<Triple> old, List<Triple> now)
    {
        var added = now.ToHashSet();
        Removed.AddRange(old.Where(triple => !added.Remove(triple)));
        Added.AddRange(added);
    }
}
