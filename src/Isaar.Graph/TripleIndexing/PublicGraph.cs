using Isaar.Sparql.Index;

namespace Isaar.Graph.TripleIndexing;

/// <summary>The triple index and the store's public view, at the same journal position. It owns both.</summary>
internal sealed record PublicGraph(TripleSnapshot Triples, RdfView View) : IDisposable
{
    public void Dispose()
    {
        Triples.Dispose();
        View.Reader.Dispose();
    }
}
