using System.Collections.Concurrent;
using Isaar.Graph.Traversal;
using Isaar.Sparql.Index;

namespace Isaar.Graph.TripleIndexing;

/// <summary>
/// When the relations behind a snapshot's triples held. That is the same for every date asked, so all queries of the
/// snapshot share it.
/// </summary>
internal sealed class TimingCache(TripleSnapshot snapshot)
{
    // Some tens of megabytes when full.
    private const int MostEntries = 100_000;

    // Compacting the index gives the same graph other ids.
    private readonly TermDictionary terms = snapshot.Terms;
    private readonly string stamp = snapshot.Stamp;
    private readonly ConcurrentDictionary<IdTriple, Timing[]> timings = [];
    private int count;

    public bool IsOf(TripleSnapshot other) => other.Terms == terms && other.Stamp == stamp;

    public Timing[]? Find(IdTriple triple) => timings.TryGetValue(triple, out var found) ? found : null;

    /// <returns>False if the cache is full.</returns>
    public bool TryKeep(IdTriple triple, Timing[] found)
    {
        if (count >= MostEntries)
        {
            return false;
        }

        Interlocked.Increment(ref count);
        timings[triple] = found;
        return true;
    }
}
