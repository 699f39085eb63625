using Isaar.Graph.Common;
using Isaar.Graph.Linking;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>Makes a local store the cache of a journal in Neo4j: it writes through it, and follows it.</summary>
internal sealed class Neo4jReplica(Store store, Neo4jJournal journal) : ICommitter
{
    /// <summary>A file of this name marks a data folder as a cache, which must never be written on its own.</summary>
    public const string Marker = StoreFiles.Neo4jMarker;

    public bool TakesManyEntries => false;

    /// <summary>The last head that Neo4j reported.</summary>
    public long Head { get; private set; }

    public DateTimeOffset? LastContact { get; private set; }

    /// <summary>Why the last attempt to catch up failed; null if it did not.</summary>
    public string? Fault { get; private set; }

    /// <summary>Opens a cache, filling it first. One that is already filled also opens while Neo4j is away.</summary>
    public static Store Open(
        string folder,
        Neo4jAddress address,
        Limits limits,
        TimeProvider? time = null,
        CancellationToken cancellation = default
    )
    {
        var journal = new Neo4jJournal(address, limits);
        var store = Store.Open(folder, time, opened => new Neo4jReplica(opened, journal));
        var follower = (Neo4jReplica)store.Committer;
        var filled = IsCache(folder);
        try
        {
            if (!filled)
            {
                store.Adopt(
                    follower.LocalHead() == 0
                        ? journal.Open(store.Id, cancellation)
                        : throw new IsaarException(new Message("folder-holds-embedded-store", store.Folder))
                );
                Mark(folder);
            }

            follower.CatchUp(cancellation);
        }
        catch (Neo4jException e) when (filled && e.Transient)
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

    public static bool IsCache(string folder) => File.Exists(Path.Combine(folder, Marker));

    public static void Mark(string folder) =>
        File.WriteAllText(Path.Combine(folder, Marker), "This folder is a disposable cache of a store in Neo4j.\n");

    public void CatchUp(CancellationToken cancellation = default)
    {
        try
        {
            while (true)
            {
                (Head, var entry) = journal.Read(store.Id, LocalHead() + 1, cancellation);
                LastContact = store.Time.GetUtcNow();
                Fault = null;
                if (entry is null)
                {
                    return;
                }

                store.TransactLocally(transaction => Apply(transaction.Database, entry, cancellation), dryRun: false);
            }
        }
        catch (Neo4jException e)
        {
            Fault = e.Message;
            throw;
        }
    }

    /// <summary>Does the work once, on a cache that stands at the locked head, and keeps it only if Neo4j takes it.</summary>
    public void Commit(Action<WriteTransaction> work, CancellationToken cancellation)
    {
        // Most of the catching up is done before other nodes are made to wait.
        CatchUp(cancellation);
        store.TransactLocally(
            transaction => journal.Append(store.Id, head => Prepare(transaction, head, work), CancellationToken.None),
            dryRun: false
        );
    }

    public void Dispose() => journal.Dispose();

    private static void Apply(Database database, SharedEntry entry, CancellationToken cancellation)
    {
        // Another thread or process may have applied it meanwhile.
        if (StoreReader.Within(database).Head == entry.Position - 1)
        {
            Journal.Append(database, entry.Versions, entry.At, cancellation);
            if (entry.Settings is not null)
            {
                SharedSettings.Replace(database, entry.Settings);
            }
        }
    }

    private (SharedEntry, ChangeSet?)? Prepare(WriteTransaction transaction, long head, Action<WriteTransaction> work)
    {
        var database = transaction.Database;
        for (var position = StoreReader.Within(database).Head + 1; position <= head; position++)
        {
            Apply(
                database,
                journal.Read(store.Id, position, CancellationToken.None).Entry
                    ?? throw new Neo4jException(new Message("neo4j-journal-lags"), true),
                CancellationToken.None
            );
        }

        var before = SharedSettings.Read(database);
        work(transaction);
        var settings = SharedSettings.Read(database) is var after && after != before ? after : null;
        if (settings is not null && StoreReader.Within(database).Head == head)
        {
            Journal.Append(database, [], store.Time.GetUtcNow(), CancellationToken.None);
        }

        using var reader = StoreReader.Within(database);
        if (reader.Head > head + 1)
        {
            throw new InvalidOperationException("A shared transaction holds one journal entry.");
        }

        return reader.Head == head
            ? null
            : (
                new SharedEntry(reader.Head, reader.TimeOf(reader.Head), reader.Entry(reader.Head), settings),
                transaction.Changes.SingleOrDefault()
            );
    }

    private long LocalHead()
    {
        using var reader = store.Read();
        return reader.Head;
    }
}
