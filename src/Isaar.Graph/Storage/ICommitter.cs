namespace Isaar.Graph.Storage;

/// <summary>Makes a write durable: in the data folder alone, or in Neo4j first.</summary>
internal interface ICommitter : IDisposable
{
    /// <summary>Whether one transaction may hold several journal entries.</summary>
    bool TakesManyEntries { get; }

    /// <summary>Runs the work once, and keeps all that it wrote or nothing.</summary>
    void Commit(Action<WriteTransaction> work, CancellationToken cancellation);
}

/// <summary>The committer of an embedded store, whose own journal is the truth.</summary>
internal sealed class LocalCommitter(Store store) : ICommitter
{
    public bool TakesManyEntries => true;

    public void Commit(Action<WriteTransaction> work, CancellationToken cancellation) =>
        store.TransactLocally(work, dryRun: false);

    public void Dispose()
    {
        // The store owns the connection.
    }
}
