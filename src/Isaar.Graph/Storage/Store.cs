using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Microsoft.Data.Sqlite;

namespace Isaar.Graph.Storage;

/// <summary>The records of one data folder, and the graph derived from them. Safe for many threads and processes.</summary>
internal sealed class Store : IStoreWriter, IDisposable
{
    public const int Format = 2;
    public const string FileName = "isaar.db";
    public const string DefaultBaseUri = "http://localhost:5080/";
    private const int WritingCacheMebibytes = 128;
    private const int LockPollMilliseconds = 50;

    private readonly ReaderPool readers;
    private readonly Lock writing = new();
    private readonly Database writer;

    private Store(string folder, TimeProvider time, Func<Store, ICommitter> committer)
    {
        Folder = folder;
        Time = time;
        readers = new(Path.Combine(folder, FileName));
        StoreFiles.CreatePrivateFolder(folder);
        Migrations.Upgrade(folder, time);
        writer = new Database(Path.Combine(folder, FileName));
        try
        {
            var format = writer.First("PRAGMA user_version", row => row.Int(0));
            if (format > Format)
            {
                throw new IsaarException(new Message("store-format-newer", folder, format, Format));
            }

            writer.Configure(
                "PRAGMA page_size = 16384; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA cache_size = -8192; PRAGMA wal_autocheckpoint = 4096; PRAGMA journal_size_limit = 67108864"
            );
            if (format == 0)
            {
                TransactLocally(transaction => Create(transaction.Database), dryRun: false);
            }

            SearchIndex.Equip(writer);
            Id = writer.First("SELECT value FROM setting WHERE name = 'id'", row => row.Text(0))!;
            TryFinishErasures();
            Committer = committer(this);
        }
        catch
        {
            readers.Dispose();
            writer.Dispose();
            throw;
        }
    }

    /// <summary>Raised for each journal entry that this process has committed. Other processes' writes show in <see cref="StoreReader.Head"/>.</summary>
    public event Action<ChangeSet>? Committed;

    public string Folder { get; }

    public TimeProvider Time { get; }

    /// <summary>Tells this store from any other, so that derived files and cursors are never taken for its own.</summary>
    public string Id { get; private set; }

    public ICommitter Committer { get; }

    /// <summary>What every IRI starts with. It ends in a slash.</summary>
    public string BaseUri
    {
        get
        {
            using var reader = Read();
            return reader.Setting("baseUri") ?? DefaultBaseUri;
        }
    }

    /// <summary>Opens the store in this folder, making it if there is none.</summary>
    public static Store Open(string folder, TimeProvider? time = null, Func<Store, ICommitter>? committer = null)
    {
        folder = Path.GetFullPath(folder);
        try
        {
            return new Store(folder, time ?? TimeProvider.System, committer ?? (store => new LocalCommitter(store)));
        }
        catch (Exception e) when (StorageFailures.Includes(e))
        {
            throw StorageFailures.Explain(folder, e);
        }
    }

    public StoreReader Read(bool includePrivate = false) => readers.Lend(includePrivate);

    /// <summary>Whether any thread or process is in the middle of a write. It does not wait.</summary>
    public bool IsBeingWritten()
    {
        using var probe = new Database(Path.Combine(Folder, FileName));
        try
        {
            probe.Script("PRAGMA busy_timeout = 0; BEGIN IMMEDIATE; ROLLBACK");
            return false;
        }
        catch (SqliteException e) when (e.SqliteErrorCode == 5)
        {
            return true;
        }
    }

    /// <summary>The one write path. All that the work does is stored, or nothing.</summary>
    /// <returns>What each journal entry changed.</returns>
    public IReadOnlyList<ChangeSet> Transact(Action<WriteTransaction> work, CancellationToken cancellation = default)
    {
        IReadOnlyList<ChangeSet> changes = [];
        Committer.Commit(
            transaction =>
            {
                work(transaction);
                changes = [.. transaction.Changes];
            },
            cancellation
        );
        foreach (var entry in changes)
        {
            Committed?.Invoke(entry);
        }

        return changes;
    }

    /// <summary>Runs the work, then undoes it. Only the transaction's own readers see what it wrote.</summary>
    public T DryRun<T>(Func<WriteTransaction, T> work)
    {
        T result = default!;
        TransactLocally(transaction => result = work(transaction), dryRun: true);
        return result;
    }

    public ChangeSet Write(IReadOnlyList<RecordVersion> versions, CancellationToken cancellation = default) =>
        Write(_ => versions, cancellation);

    public ChangeSet Write(
        Func<StoreReader, IReadOnlyList<RecordVersion>> decide,
        CancellationToken cancellation = default
    ) => Measured(transaction => transaction.Write(decide, cancellation), cancellation);

    public bool TryFill(
        Func<StoreReader, IEnumerable<IReadOnlyList<RecordVersion>>> decide,
        Limits limits,
        IGraphObserver observer,
        CancellationToken cancellation
    ) =>
        Committer.TakesManyEntries
        && Measured(transaction => transaction.TryFill(decide, limits, observer, cancellation), cancellation);

    public void Reindex(Limits? limits = null, CancellationToken cancellation = default) =>
        Committer.Reindex(limits ?? new(), cancellation);

    public void SetSetting(string name, string value) => Transact(transaction => transaction.SetSetting(name, value));

    public void SetBaseUri(string iri) => Transact(transaction => transaction.SetBaseUri(iri));

    /// <summary>Makes an empty folder the cache of the store with this id.</summary>
    public void Adopt(string id)
    {
        TransactLocally(transaction => transaction.SetSetting("id", id), dryRun: false);
        Id = id;
    }

    /// <summary>A transaction of the data folder's database, which is what an <see cref="ICommitter"/> builds on.</summary>
    public void TransactLocally(Action<WriteTransaction> work, bool dryRun, CancellationToken cancellation = default)
    {
        while (!writing.TryEnter(LockPollMilliseconds))
        {
            cancellation.ThrowIfCancellationRequested();
        }

        try
        {
            if (writer.InTransaction)
            {
                throw new InvalidOperationException("A write inside a transaction must go through that transaction.");
            }

            RunTransaction(work, dryRun);
        }
        finally
        {
            writing.Exit();
        }
    }

    /// <summary>Finishes an erasure that was cut short, or that came from another node. The calling thread must have no reader open.</summary>
    public void FinishErasures()
    {
        bool isDue;
        using (var reader = Read())
        {
            isDue = ErasureCleanup.IsDue(reader.Database);
        }

        if (isDue)
        {
            ErasureCleanup.Finish(Folder);
        }
    }

    /// <summary>For opening a store, which must succeed all the same.</summary>
    public void TryFinishErasures()
    {
        try
        {
            FinishErasures();
        }
        catch (IsaarException)
        {
            // The next start tries again, and a check of the store tells of it.
        }
    }

    public void Dispose()
    {
        lock (writing)
        {
            Committer.Dispose();
            readers.Dispose();
            writer.Dispose();
        }
    }

    private static void Create(Database database)
    {
        Schema.Complete(database);
        database.Execute("INSERT OR IGNORE INTO setting VALUES ('id', ?)", Guid.NewGuid().ToString("N"));
        database.Script(FormattableString.Invariant($"PRAGMA user_version = {Format}"));
    }

    private void RunTransaction(Action<WriteTransaction> work, bool dryRun)
    {
        try
        {
            writer.WithCache(WritingCacheMebibytes, () =>
            {
                writer.Execute("BEGIN IMMEDIATE");
                var transaction = new WriteTransaction(this, writer, dryRun);
                work(transaction);
                if (transaction.IsHalfWritten)
                {
                    throw new InvalidOperationException(
                        "A transaction cannot go on after one of its writes has failed."
                    );
                }

                writer.Execute(dryRun ? "ROLLBACK" : "COMMIT");
            });
        }
        catch (SqliteException e)
        {
            throw StorageFailures.Explain(Folder, e);
        }
        finally
        {
            if (writer.InTransaction)
            {
                writer.Execute("ROLLBACK");
            }
        }
    }

    private T Measured<T>(Func<WriteTransaction, T> write, CancellationToken cancellation)
    {
        using var operation = new Operation("write");
        T result = default!;
        var changes = Transact(transaction => result = write(transaction), cancellation);
        operation.Done(("written", changes.Sum(entry => entry.VersionCount)));
        return result;
    }
}
