using System.Collections.Concurrent;
using Isaar.Sparql;
using Isaar.Sparql.Index;

namespace Isaar.Graph.TripleIndexing;

/// <summary>A triple index in the making, to which any thread may add units of the graph.</summary>
internal sealed class ParallelIndexBuilder(string folder) : IDisposable
{
    private readonly TripleIndexBuilder builder = new(Path.Combine(folder, TripleStore.FileName));
    private readonly ConcurrentStack<List<Triple>> buffers = [];

    public ParallelIndexBuilder Add<T>(IEnumerable<T> units, Action<T, List<Triple>> write)
    {
        var triples = buffers.TryPop(out var idle) ? idle : [];
        foreach (var unit in units)
        {
            write(unit, triples);
            if (triples.Count > 256)
            {
                builder.Add(triples);
                triples.Clear();
            }
        }

        builder.Add(triples);
        triples.Clear();
        buffers.Push(triples);
        return this;
    }

    public TripleIndex Complete(string stamp, CancellationToken cancellation) => builder.Complete(stamp, cancellation);

    public void Dispose() => builder.Dispose();
}
