using Isaar.Graph.Linking;
using Isaar.Graph.Search;
using Isaar.Graph.Storage.Neo4j;
using Microsoft.Data.Sqlite;

namespace Isaar.Graph.Storage;

/// <summary>The records of one data folder, and the graph derived from them. Safe for many threads and processes.</summary>
internal sealed class Store : IDisposable
{
    public const int Format = 1;
    public const string FileName = "isaar.db";
    public const string DefaultBaseUri = "http://localhost:5080/";
    private const int WritingCacheMebibytes = 128;

    private readonly ReaderPool readers;
    private readonly Lock writing = new();
    private readonly Database writer;

    private Store(string folder, TimeProvider time)
    {
        (Folder, Time, readers) = (folder, time, new(Path.Combine(folder, FileName)));
        StoreFiles.CreatePrivateFolder(folder);
        writer = new Database(Path.Combine(folder, FileName));
        try
        {
            var format = writer.First("PRAGMA user_version", row => row.Int(0));
            if (format > Format)
            {
                throw new IsaarException($"The store in {folder} has format {format}, and this program reads format {Format}. Use a newer Isaar; nothing was changed.");
            }

            writer.Configure("PRAGMA page_size = 16384; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA cache_size = -8192; PRAGMA wal_autocheckpoint = 4096; PRAGMA journal_size_limit = 67108864");
            if (format == 0)
            {
                TransactLocally(Create, commit: true);
            }

            SearchIndex.Equip(writer);
            Id = writer.First("SELECT value FROM setting WHERE name = 'id'", row => row.Text(0))!;
        }
        catch
        {
            writer.Dispose();
            throw;
        }
    }

    /// <summary>Raised with the new head and the number of versions after each write by this process. Other processes' writes show in <see cref="StoreReader.Head"/>.</summary>
    public event Action<long, long>? Written;

    public string Folder { get; }

    public TimeProvider Time { get; }

    /// <summary>Tells this store from any other, so that derived files and cursors are never taken for its own.</summary>
    public string Id { get; private set; }

    /// <summary>Set when the folder is a cache of a store in Neo4j.</summary>
    public Follower? Follower { get; set; }

    /// <summary>The graph's changes in the open transaction, for the follower to send.</summary>
    public ChangeSet? LastChanges { get; set; }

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
    public static Store Open(string folder, TimeProvider? time = null)
    {
        folder = Path.GetFullPath(folder);
        try
        {
            return new Store(folder, time ?? TimeProvider.System);
        }
        catch (Exception e) when (e is SqliteException or IOException or UnauthorizedAccessException)
        {
            throw Explain(folder, e);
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

    /// <summary>The one write path. All versions are stored, or none.</summary>
    /// <exception cref="StaleWriteException">A version does not follow the stored one.</exception>
    public ChangeSet Write(IReadOnlyList<RecordVersion> versions, CancellationToken cancellation = default) => Write(_ => versions, cancellation);

    /// <summary>Decides what to write while no one else can write, from a reader that includes private records. No versions make no entry.</summary>
    public ChangeSet Write(Func<StoreReader, IReadOnlyList<RecordVersion>> decide, CancellationToken cancellation = default)
    {
        ChangeSet? changes = null;
        Announced(database =>
        {
            using var reader = StoreReader.Within(database);
            changes = decide(reader) is { Count: > 0 } versions
                ? LastChanges = Journal.Append(database, versions, Time.GetUtcNow(), cancellation)
                : new ChangeSet(reader.Head, [], [], [], [], []);
            return (changes.Position, changes.Versions.Count);
        });
        return changes!;
    }

    /// <summary>
    /// The quick way for a store's first records: one transaction, in which each record is linked once. False, with nothing
    /// done, if the store has records or follows Neo4j.
    /// </summary>
    /// <param name="decide">Gives first versions, each key once. Its reader does not show them yet.</param>
    public bool TryFill(Func<StoreReader, IEnumerable<IReadOnlyList<RecordVersion>>> decide, Limits limits, IGraphObserver observer, CancellationToken cancellation)
    {
        var filled = false;
        if (Follower is null)
        {
            Announced(database => (filled = !database.First("SELECT 1 FROM version", _ => true))
                ? Journal.Fill(database, decide(StoreReader.Within(database)), limits, Time, observer, cancellation)
                : default);
        }

        return filled;
    }

    /// <summary>Runs the work, then undoes every write that it made on this thread. Only those writes' own readers see them.</summary>
    public T Rehearse<T>(Func<T> work)
    {
        T result = default!;
        Transact(_ => result = work(), commit: false);
        return result;
    }

    public void Reindex(Limits? limits = null, CancellationToken cancellation = default) =>
        Transact(database => Journal.Reindex(database, Time.GetUtcNow(), limits ?? new(), cancellation));

    public void SetSetting(string name, string value) => Transact(database => database.Execute("INSERT OR REPLACE INTO setting VALUES (?, ?)", name, value));

    public void SetBaseUri(string iri) => SetSetting(
        "baseUri",
        Uri.TryCreate(iri, UriKind.Absolute, out var uri) && uri is { Scheme: "http" or "https", Query: "", Fragment: "" }
            ? uri.AbsoluteUri.TrimEnd('/') + "/"
            : throw new IsaarException($"The base URI must be an http or https address without query or fragment, such as https://example.org/archives/, not '{iri}'."));

    /// <summary>One transaction, for what is kept beside the records. Records go through <see cref="Write(IReadOnlyList{RecordVersion}, CancellationToken)"/>.</summary>
    public void Transact(Action<Database> work, bool commit = true)
    {
        lock (writing)
        {
            if (Follower is not null && commit && !writer.InTransaction)
            {
                Follower.Transact(work);
            }
            else
            {
                TransactLocally(work, commit);
            }
        }
    }

    /// <summary>Makes an empty folder the cache of the store with this id.</summary>
    public void Adopt(string id) => TransactLocally(database => database.Execute("UPDATE setting SET value = ? WHERE name = 'id'", Id = id), commit: true);

    /// <summary>A transaction that Neo4j is not told of.</summary>
    public void TransactLocally(Action<Database> work, bool commit)
    {
        lock (writing)
        {
            if (writer.InTransaction)
            {
                work(writer);
                return;
            }

            try
            {
                writer.WithCache(WritingCacheMebibytes, () =>
                {
                    writer.Execute("BEGIN IMMEDIATE");
                    work(writer);
                    writer.Execute(commit ? "COMMIT" : "ROLLBACK");
                });
            }
            catch (SqliteException e)
            {
                throw Explain(Folder, e);
            }
            finally
            {
                LastChanges = null;
                if (writer.InTransaction)
                {
                    writer.Execute("ROLLBACK");
                }
            }
        }
    }

    public void Dispose()
    {
        lock (writing)
        {
            Follower?.Dispose();
            readers.Dispose();
            writer.Dispose();
        }
    }

    /// <summary>Says what a storage failure means to the user.</summary>
    public static IsaarException Explain(string folder, Exception failure) => new((failure as SqliteException)?.SqliteErrorCode switch
    {
        5 or 6 => $"Another process has been writing to {folder} for over a minute. Try again when it is done; nothing was changed.",
        11 or 26 => $"The database in {folder} is damaged or is not Isaar's. Restore a backup, or name another folder with --data.",
        not null when Database.IsDiskFull(failure) => $"The disk that holds {folder} is full. Free some space and try again; every completed write is kept.",
        null when Database.IsDiskFull(failure) => $"A disk is full. Free some space and try again; every completed write is kept. {failure.Message}",
        10 => $"Reading or writing in {folder} failed. See whether its disk is failing or a quota is used up; every completed write is kept.",
        _ => $"Cannot use the data folder {folder}: {failure.Message} Check that it is a folder that you may write to, or name another with --data.",
    }, failure);

    private static void Create(Database database)
    {
        Schema.Complete(database);
        database.Execute("INSERT OR IGNORE INTO setting VALUES ('id', ?)", Guid.NewGuid().ToString("N"));
        database.Script(FormattableString.Invariant($"PRAGMA user_version = {Format}"));
    }

    // A rehearsal holds the lock already, and is neither measured nor told of.
    private void Announced(Func<Database, (long Head, long Versions)> write)
    {
        var rehearsed = writing.IsHeldByCurrentThread;
        using var operation = rehearsed ? null : new Operation("write");
        (long Head, long Versions) written = default;
        Transact(database => written = write(database));
        operation?.Done(("written", written.Versions));
        if (!rehearsed && written.Versions > 0)
        {
            Written?.Invoke(written.Head, written.Versions);
        }
    }
}
