using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>Makes a local store the cache of a journal in Neo4j: it writes through it, and follows it.</summary>
internal sealed class Neo4jReplica(Store store, Neo4jJournal journal) : ICommitter
{
    public bool TakesManyEntries => false;

    /// <summary>The last head that Neo4j reported.</summary>
    public long Head { get; private set; }

    public DateTimeOffset? LastContact { get; private set; }

    /// <summary>Why the last attempt to catch up failed; null if it did not.</summary>
    public string? Fault { get; private set; }

    /// <summary>Opens a cache, filling it first and upgrading an older journal. One that is already filled also opens while Neo4j is away.</summary>
    public static Store Open(
        string folder,
        Neo4jAddress address,
        Limits limits,
        TimeProvider? time = null,
        CancellationToken cancellation = default
    )
    {
        var wasCache = IsCache(folder);
        var store = OpenUnfilled(folder, address, limits, time, cancellation);
        var replica = (Neo4jReplica)store.Committer;
        try
        {
            if (replica.CatchUp(cancellation).Format < Store.Format)
            {
                replica.Maintain(cancellation);
            }

            store.TryFinishErasures();
        }
        catch (Neo4jException e) when (wasCache && e.Transient && replica.LocalHead() > 0)
        {
            // Reads go on from the cache, and /health tells of the fault.
        }
        catch
        {
            store.Dispose();
            throw;
        }

        return store;
    }

    /// <summary>Opens a cache as it is, or makes an empty folder one.</summary>
    public static Store OpenUnfilled(
        string folder,
        Neo4jAddress address,
        Limits limits,
        TimeProvider? time,
        CancellationToken cancellation
    )
    {
        var store = Store.Open(folder, time, opened => new Neo4jReplica(opened, new Neo4jJournal(address, limits)));
        try
        {
            ((Neo4jReplica)store.Committer).Join(cancellation);
            return store;
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    /// <summary>A cache must never be written on its own.</summary>
    public static bool IsCache(string folder) => StoreFiles.IsCache(folder);

    public static void Mark(string folder)
    {
        using var marker = File.Create(Path.Combine(folder, StoreFiles.Neo4jMarker));
        marker.Write("This folder is a disposable cache of a store in Neo4j.\n"u8);
        marker.Flush(flushToDisk: true);
    }

    /// <summary>Applies the entries that the cache lacks. It writes nothing in Neo4j.</summary>
    public JournalState CatchUp(CancellationToken cancellation = default)
    {
        try
        {
            while (true)
            {
                var (state, entry) = ReadNext(cancellation);
                Head = state.Head;
                LastContact = store.Time.GetUtcNow();
                Fault = null;
                if (entry is null)
                {
                    return state;
                }

                Apply(state, entry, cancellation);
            }
        }
        catch (Neo4jException e)
        {
            Fault = e.Message;
            throw;
        }
    }

    /// <summary>Catches up, and finishes what any node has left undone. The calling thread must have no reader open.</summary>
    public void Maintain(CancellationToken cancellation = default)
    {
        var state = CatchUpInPresentFormat(cancellation);
        store.FinishErasures();
        if (state.Rewrite is not null)
        {
            Graph(cancellation).Finish(cancellation);
        }
    }

    /// <summary>What Neo4j's graph lacks of the cache, and has too much of.</summary>
    public List<Mismatch> CompareGraph(CancellationToken cancellation) => Graph(cancellation).Compare(cancellation);

    /// <summary>Does the work once, on a cache that stands at the locked head, and keeps it only if Neo4j takes it.</summary>
    public void Commit(Action<WriteTransaction> work, CancellationToken cancellation)
    {
        // Most of the catching up is done before other nodes are made to wait.
        CatchUpInPresentFormat(cancellation);
        Write(
            (transaction, _, run, operation) =>
                new OutgoingWrite(transaction, journal.Limits, run, operation).Prepare(work, cancellation),
            cancellation
        );
    }

    public void Reindex(Limits limits, CancellationToken cancellation)
    {
        CatchUpInPresentFormat(cancellation);
        AnnounceReindex(onlyToUpgrade: false, cancellation);
        Maintain(cancellation);
    }

    public IEnumerable<T[]> Entries<T>(
        IEnumerable<T> items,
        int most,
        Func<T, (object? Content, SourceDocument? Source)> describe
    ) => Request.Chunk(items, most, journal.Limits.Neo4jEntryKibibytes * 1024L, item =>
        {
            var (content, source) = describe(item);
            return ChangeLimits.Weight(content, source);
        });

    public Message? Objection(object content, SourceDocument? source) =>
        ChangeLimits.Objection(content, source, journal.Limits);

    public void Dispose() => journal.Dispose();

    private void Join(CancellationToken cancellation)
    {
        if (IsCache(store.Folder))
        {
            return;
        }

        if (LocalHead() > 0)
        {
            throw new IsaarException(new Message("folder-holds-embedded-store", store.Folder));
        }

        store.Adopt(journal.Open(store.Id, cancellation));
        Mark(store.Folder);
    }

    private GraphRewrite Graph(CancellationToken cancellation) => new(store, journal, () => CatchUp(cancellation));

    private (JournalState State, SharedEntry? Entry) ReadNext(CancellationToken cancellation)
    {
        if (!IsCache(store.Folder))
        {
            throw new Neo4jException(new Message("neo4j-cache-pulled", store.Folder), false);
        }

        long head;
        DateTimeOffset at;
        using (var reader = store.Read())
        {
            head = reader.Head;
            at = reader.TimeOf(head);
        }

        return journal.ReadAfter(store.Id, head, at, cancellation);
    }

    private void Apply(JournalState state, SharedEntry entry, CancellationToken cancellation)
    {
        // The quick way needs Neo4j's tombstones, which are complete once its graph has been written in this format.
        var canFill = entry.Position == 1 && state is { Format: Store.Format, Rewrite: null };
        var fetched = canFill ? null : CacheWriter.Fetch(journal, state, entry, cancellation);
        store.TransactLocally(
            transaction =>
            {
                var cache = new CacheWriter(transaction.Database, store, journal, cancellation);
                if (fetched is null)
                {
                    cache.Fill(state.Head);
                }
                else
                {
                    cache.Apply(fetched);
                }
            },
            dryRun: false,
            cancellation
        );
    }

    private JournalState CatchUpInPresentFormat(CancellationToken cancellation)
    {
        var state = CatchUp(cancellation);
        if (state.Format == Store.Format)
        {
            return state;
        }

        journal.CreateSchema(cancellation);
        AnnounceReindex(onlyToUpgrade: true, cancellation);
        return CatchUp(cancellation);
    }

    // Deriving takes too long for the lock, so this node too does it only when it reads the entry back.
    private void AnnounceReindex(bool onlyToUpgrade, CancellationToken cancellation) =>
        Write(
            (transaction, state, _, operation) =>
            {
                if (onlyToUpgrade && state.Format == Store.Format)
                {
                    return null;
                }

                DateTimeOffset[] times = [store.Time.GetUtcNow(), transaction.Read().TimeOf(state.Head)];
                var entry = new SharedEntry(state.Head + 1, times.Max()) { Reindex = true };
                Request[] requests =
                [
                    Neo4jJournal.Upgrade(store.Id),
                    GraphRewrite.Begin(),
                    .. Neo4jJournal.Append(entry, operation, journal.Limits),
                ];
                return new SharedWrite(entry.Position, requests);
            },
            cancellation
        );

    private void Write(
        Func<WriteTransaction, JournalState, Runner, string, SharedWrite?> prepare,
        CancellationToken cancellation
    )
    {
        var isInNeo4j = false;
        try
        {
            store.TransactLocally(
                transaction =>
                {
                    journal.Write(store.Id, (state, run, id) => Prepare(transaction, state, run, id), cancellation);
                    isInNeo4j = true;
                },
                dryRun: false,
                cancellation
            );
        }
        catch (IsaarException e) when (isInNeo4j)
        {
            throw new Neo4jException(new Message("neo4j-cache-behind", e.Detail), false, e);
        }

        SharedWrite? Prepare(WriteTransaction transaction, JournalState state, Runner run, string operation)
        {
            if (transaction.Read().Head > state.Head)
            {
                throw new Neo4jException(new Message("neo4j-other-store"), false);
            }

            new CacheWriter(transaction.Database, store, journal, cancellation).ApplyUpTo(state);
            return prepare(transaction, state, run, operation);
        }
    }

    private long LocalHead()
    {
        using var reader = store.Read();
        return reader.Head;
    }
}
