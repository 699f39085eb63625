using Isaar.Graph.Storage;
using Isaar.Sparql.Index;

namespace Isaar.Graph.TripleIndexing;

internal static class TripleCheck
{
    /// <summary>Compares the triples that SPARQL answers from with those that the tables give. Null if they agree.</summary>
    public static Mismatch? Compare(Store store, CancellationToken cancellation)
    {
        using var triples = new TripleStore(store);
        using var graph = triples.Read(cancellation);
        return Compare(graph.View, graph.Triples, cancellation);
    }

    private static Mismatch? Compare(RdfView graph, TripleSnapshot snapshot, CancellationToken cancellation)
    {
        long expected = 0;
        long found = 0;
        foreach (var triple in graph.All())
        {
            cancellation.ThrowIfCancellationRequested();
            expected++;
            found += snapshot.CountMatches(triple.Subject, triple.Predicate, triple.Object);
        }

        return found == expected && found == snapshot.Count
            ? null
            : new("triples", expected - found, snapshot.Count - found);
    }
}
