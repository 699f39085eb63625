using System.Globalization;
using Isaar.Graph.Common;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Sparql.Index;

namespace Isaar.Graph.TripleIndexing;

/// <summary>Keeps the triple index of a data folder in step with the public view. It only reads the store, so it never holds up a write.</summary>
internal sealed class TripleStore(Store store) : IDisposable
{
    public const string FileName = StoreFiles.TripleIndex;

    // A unit has some tens of triples, and replacing one costs about ten times as much as building it.
    private const int TriplesPerReplacedUnit = 400;
    private const int FewUnits = 300;

    // A start replays what the file lacks, so more would slow it; fewer would have a large file rewritten too often.
    private const int ChangesBeforeCompaction = 10_000;
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromSeconds(30);

    private readonly string path = Path.Combine(store.Folder, FileName);
    private readonly SemaphoreSlim updating = new(1);
    private readonly Lock swapping = new();
    private readonly CancellationTokenSource closing = new();
    private TripleIndex? index;
    private TimingCache? timings;
    private Task compaction = Task.CompletedTask;
    private Task checking = Task.CompletedTask;

    private enum Purpose
    {
        Starting,
        Reading,
        Leaving,
    }

    public Iris Iris
    {
        get
        {
            using var reader = store.Read();
            return new RdfView(reader).Iris;
        }
    }

    /// <summary>Leaves a sound index file that stands at the journal's head, so that the next start only maps it.</summary>
    public static void Refresh(Store store, CancellationToken cancellation = default)
    {
        using var triples = new TripleStore(store);
        triples.Update(Purpose.Leaving, cancellation, cancellation).Dispose();
    }

    /// <summary>The same, without trusting the file that is there.</summary>
    public static void Rebuild(Store store, CancellationToken cancellation)
    {
        IndexFolder.Remove(Path.Combine(store.Folder, FileName));
        Refresh(store, cancellation);
    }

    /// <summary>Brings the index in step without reading all of it, and keeps it so. A query checks each block that it reads, and the rest is checked meanwhile.</summary>
    public void Open(CancellationToken cancellation = default)
    {
        Update(Purpose.Starting, cancellation, cancellation).Dispose();
        var opened = index!;
        checking = Task.Run(
            async () =>
            {
                // The first answers come first.
                await Task.Delay(TimeSpan.FromSeconds(1), store.Time, closing.Token);
                if (!opened.Verify(closing.Token))
                {
                    Snapshot(closing.Token).Dispose();
                }

                while (true)
                {
                    await Task.Delay(BetweenLooks, store.Time, closing.Token);
                    try
                    {
                        KeepUp();
                    }
                    catch (Exception e) when (StorageFailures.Includes(e))
                    {
                        // The next look tries again, and the next query tells the cause.
                    }
                }
            },
            closing.Token
        );
    }

    /// <summary>The public graph, with every write that any process has committed. The caller disposes it.</summary>
    public TripleSnapshot Snapshot(CancellationToken cancellation = default)
    {
        using var graph = Read(cancellation);
        return graph.Triples.Share();
    }

    /// <summary>The same, with a reader of the store at the same position.</summary>
    /// <param name="cancellation">Ends the wait for another caller's update. An update that has begun is finished, since the next caller needs it too.</param>
    public PublicGraph Read(CancellationToken cancellation = default) =>
        WithView(Current) ?? Update(Purpose.Reading, cancellation, closing.Token);

    /// <summary>Only the cache of the snapshot that was last asked for is kept.</summary>
    public TimingCache TimingsOf(TripleSnapshot snapshot)
    {
        var cache = timings;
        if (cache is null || !cache.IsOf(snapshot))
        {
            cache = new(snapshot);
            timings = cache;
        }

        return cache;
    }

    public void Dispose()
    {
        closing.Cancel();
        checking.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        updating.Wait();
        compaction.Wait();
        Swap(null);
        updating.Release();
    }

    /// <summary>The position that the index stands at, if it is of this store's history and holds nothing that was erased.</summary>
    private static long? PositionOf(TripleIndex? index, RdfView graph) =>
        index is { IsDamaged: false }
        && long.TryParse(index.Stamp.Split(' ')[0], CultureInfo.InvariantCulture, out var position)
        && position <= graph.Reader.Head
        && position >= graph.Reader.LastErasure()
        && index.Stamp == graph.StampAt(position)
            ? position
            : null;

    private static bool IsNear(TripleIndex? index, RdfView graph)
    {
        if (PositionOf(index, graph) is not { } position)
        {
            return false;
        }

        using var snapshot = index!.Snapshot();
        return !TripleDelta.Exceeds(
            graph.Reader,
            position,
            Math.Max(FewUnits, snapshot.Count / TriplesPerReplacedUnit)
        );
    }

    // Edits that no query asks for would pile up until the next start. A large import is left to the first query after it.
    private void KeepUp()
    {
        bool near;
        using (var reader = store.Read())
        {
            lock (swapping)
            {
                near = IsNear(index, new RdfView(reader));
            }
        }

        if (near)
        {
            Snapshot(closing.Token).Dispose();
        }
    }

    /// <summary>The reader is closed again unless triples are found for it.</summary>
    private PublicGraph? WithView(Func<RdfView, TripleSnapshot?> triplesFor)
    {
        var reader = store.Read();
        PublicGraph? graph = null;
        try
        {
            var view = new RdfView(reader);
            graph = triplesFor(view) is { } triples ? new(triples, view) : null;
            return graph;
        }
        finally
        {
            if (graph is null)
            {
                reader.Dispose();
            }
        }
    }

    private TripleSnapshot? Current(RdfView graph)
    {
        var stamp = graph.StampAt(graph.Reader.Head);
        lock (swapping)
        {
            return index is { IsDamaged: false } && index.Stamp == stamp ? index.Snapshot() : null;
        }
    }

    private PublicGraph Update(Purpose purpose, CancellationToken waiting, CancellationToken working)
    {
        updating.Wait(waiting);
        try
        {
            return WithView(graph => Update(purpose, graph, working))!;
        }
        finally
        {
            updating.Release();
        }
    }

    private TripleSnapshot Update(Purpose purpose, RdfView graph, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (
            !(IsNear(index, graph) || Adopt(graph, verify: purpose != Purpose.Starting, cancellation))
            || !TryCatchUp(graph)
        )
        {
            Swap(Build(graph, cancellation));
        }

        var current = index!;
        if (purpose == Purpose.Leaving && current.Changes > 0)
        {
            current.Compact(cancellation);
        }
        else if (current.Changes > ChangesBeforeCompaction && compaction.IsCompleted)
        {
            compaction = Task.Run(() => Compact(current), CancellationToken.None);
        }

        return current.Snapshot();
    }

    // An import in another process leaves a file that is newer than the index in memory.
    private bool Adopt(RdfView graph, bool verify, CancellationToken cancellation)
    {
        var stored = TripleIndex.Open(path);
        if (!IsNear(stored, graph) || (verify && !stored!.Verify(cancellation)))
        {
            stored?.Dispose();
            return false;
        }

        Swap(stored);
        return true;
    }

    private bool TryCatchUp(RdfView graph)
    {
        if (PositionOf(index, graph) is not { } position)
        {
            return false;
        }

        try
        {
            using var snapshot = index!.Snapshot();
            var changes = new TripleDelta(graph, snapshot).Since(position);
            index.Apply(changes.Removed, changes.Added, graph.StampAt(graph.Reader.Head));
            return true;
        }
        catch (IndexDamagedException)
        {
            return false;
        }
    }

    private TripleIndex Build(RdfView graph, CancellationToken cancellation)
    {
        using var builder = new ParallelIndexBuilder(store.Folder);
        builder.AddAll(graph.Units(ordered: false), cancellation);
        return builder.Complete(graph.StampAt(graph.Reader.Head), cancellation);
    }

    private void Compact(TripleIndex current)
    {
        try
        {
            current.Compact(closing.Token);
        }
        catch (Exception e)
            when (e
                    is OperationCanceledException
                        or ObjectDisposedException
                        or IOException
                        or UnauthorizedAccessException
                        or IndexDamagedException
            )
        {
            // The changes stay in memory, and the next update tries again or builds anew.
        }
    }

    private void Swap(TripleIndex? next)
    {
        lock (swapping)
        {
            index?.Dispose();
            index = next;
        }
    }
}
