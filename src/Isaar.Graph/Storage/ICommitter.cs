using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>Makes a write durable: in the data folder alone, or in Neo4j first.</summary>
internal interface ICommitter : IDisposable
{
    /// <summary>Whether one transaction may hold a whole first import.</summary>
    bool TakesManyEntries { get; }

    /// <summary>Runs the work once, and keeps all that it wrote or nothing.</summary>
    void Commit(Action<WriteTransaction> work, CancellationToken cancellation);

    /// <summary>Derives everything anew from the last version of each record.</summary>
    void Reindex(Limits limits, CancellationToken cancellation);

    /// <summary>Cuts items into journal entries of at most this many, and of no more bytes than one should carry.</summary>
    /// <param name="describe">Gives an item's record or finding aid, and its source.</param>
    IEnumerable<T[]> Entries<T>(
        IEnumerable<T> items,
        int most,
        Func<T, (object? Content, SourceDocument? Source)> describe
    );

    /// <summary>Why this record or finding aid cannot be stored, even in an entry of its own. Null if it can.</summary>
    Message? Objection(object content, SourceDocument? source);
}

/// <summary>The committer of an embedded store, whose own journal is the truth.</summary>
internal sealed class LocalCommitter(Store store) : ICommitter
{
    public bool TakesManyEntries => true;

    public void Commit(Action<WriteTransaction> work, CancellationToken cancellation) =>
        store.TransactLocally(
            transaction =>
            {
                // The store may have been pushed since it was opened, and a write to a cache would never reach Neo4j.
                if (StoreFiles.IsCache(store.Folder))
                {
                    throw new RefusalException(RefusalKind.Conflict, new Message("store-became-cache", store.Folder));
                }

                work(transaction);
            },
            dryRun: false,
            cancellation
        );

    public void Reindex(Limits limits, CancellationToken cancellation) =>
        Commit(transaction => transaction.Reindex(limits, cancellation), cancellation);

    public IEnumerable<T[]> Entries<T>(
        IEnumerable<T> items,
        int most,
        Func<T, (object? Content, SourceDocument? Source)> describe
    ) => items.Chunk(most);

    public Message? Objection(object content, SourceDocument? source) => null;

    public void Dispose()
    {
        // The store owns the connection.
    }
}
