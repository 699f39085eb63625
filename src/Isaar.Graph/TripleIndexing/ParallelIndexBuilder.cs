using System.Collections.Concurrent;
using Isaar.Graph.Common;
using Isaar.Sparql;
using Isaar.Sparql.Index;

namespace Isaar.Graph.TripleIndexing;

/// <summary>A triple index in the making, to which any thread may add units of the graph.</summary>
internal sealed class ParallelIndexBuilder(string folder) : IDisposable
{
    private const int UnitsPerBatch = 128;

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

    /// <summary>Reads the units on the caller's thread, and maps them on others.</summary>
    public void AddAll(
        IEnumerable<((string, string) Group, Action<List<Triple>> Write)> units,
        CancellationToken cancellation
    )
    {
        var batches = units.Chunk(UnitsPerBatch);
        foreach (
            var _ in batches.SelectAhead(batch => Add(batch, (unit, triples) => unit.Write(triples)), cancellation)
        )
        {
            // Asking for each result is what drives the work.
        }
    }

    public TripleIndex Complete(string stamp, CancellationToken cancellation) => builder.Complete(stamp, cancellation);

    public void Dispose() => builder.Dispose();
}
