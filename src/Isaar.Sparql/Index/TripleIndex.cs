namespace Isaar.Sparql.Index;

/// <summary>
/// The current graph: a file, made by <see cref="TripleIndexBuilder"/>, and changes held in memory. The changes are
/// not stored; after opening, the owner applies again whatever followed the file's stamp. Safe for any number of threads.
/// </summary>
internal sealed class TripleIndex : IDisposable
{
    private readonly string path;
    private readonly Lock writing = new();
    private readonly Lock swapping = new();
    private TripleSnapshot current;
    private List<(Triple[] Removed, Triple[] Added, string Stamp)>? sinceCompactionBegan;
    private bool disposed;

    internal TripleIndex(string path, IndexFile file)
    {
        this.path = path;
        current = new(file);
    }

    public string Stamp => current.Stamp;

    /// <summary>How many triples differ from the file: what <see cref="Compact"/> would take out of memory.</summary>
    public int Changes => current.Changes;

    /// <summary>Whether a read has thrown <see cref="IndexDamagedException"/>. The owner should then build a new index.</summary>
    public bool IsDamaged => current.Terms.File.IsDamaged;

    /// <summary>Maps the file without reading it. Null if it is missing, cut short or not an index of this version.</summary>
    public static TripleIndex? Open(string path)
    {
        try
        {
            using var stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                0
            );
            return IndexFile.Map(stream, path) is { } file ? new(path, file) : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>The graph as it is now. The caller disposes it.</summary>
    public TripleSnapshot Snapshot()
    {
        lock (swapping)
        {
            return current.Share();
        }
    }

    /// <summary>Reads the whole file, at some gigabytes a second, and says whether it is sound.</summary>
    public bool Verify(CancellationToken cancellation = default)
    {
        using var snapshot = Snapshot();
        try
        {
            snapshot.Terms.File.VerifyAll(cancellation);
            return true;
        }
        catch (IndexDamagedException)
        {
            return false;
        }
    }

    /// <summary>Removes, then adds. The graph is a set: it does not count how often a triple was added.</summary>
    public void Apply(IEnumerable<Triple> removed, IEnumerable<Triple> added, string stamp)
    {
        (Triple[] Removed, Triple[] Added, string Stamp) change = ([.. removed], [.. added], stamp);
        lock (writing)
        {
            Swap(current.With(change.Removed, change.Added, stamp));
            sinceCompactionBegan?.Add(change);
        }
    }

    /// <summary>Writes the graph to a new file, while reads and writes go on. Does nothing if a compaction is under way.</summary>
    public void Compact(CancellationToken cancellation = default)
    {
        TripleSnapshot next;
        lock (writing)
        {
            if (sinceCompactionBegan is not null)
            {
                return;
            }

            next = Snapshot();
            sinceCompactionBegan = [];
        }

        try
        {
            using (var writer = new IndexWriter(path))
            using (var source = next)
            {
                next = new(new Compaction(source, writer, cancellation).Run());
            }

            lock (writing)
            {
                foreach (var (removed, added, stamp) in sinceCompactionBegan)
                {
                    using var before = next;
                    next = before.With(removed, added, stamp);
                }

                if (!disposed)
                {
                    Swap(next.Share());
                }
            }
        }
        finally
        {
            next.Dispose();
            lock (writing)
            {
                sinceCompactionBegan = null;
            }
        }
    }

    public void Dispose()
    {
        lock (writing)
        {
            disposed = true;
            Swap(current);
        }
    }

    private void Swap(TripleSnapshot next)
    {
        lock (swapping)
        {
            current.Dispose();
            current = next;
        }
    }
}
