using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>One open write. All that it does is kept, or nothing; a dry run does it all and keeps nothing.</summary>
internal sealed class WriteTransaction(Store store, Database database, bool isDryRun) : IStoreWriter
{
    private readonly List<ChangeSet> changes = [];
    private int unfinished;

    public bool IsDryRun => isDryRun;

    /// <summary>A journal entry was begun and not finished, so that a commit would keep half of it.</summary>
    public bool IsHalfWritten => unfinished > 0;

    public TimeProvider Time => store.Time;

    /// <summary>For Storage alone. Other layers call its named writes.</summary>
    public Database Database => database;

    /// <summary>What each journal entry of this transaction changed. A dry run keeps no list, since it may be a whole import.</summary>
    public IReadOnlyList<ChangeSet> Changes => changes;

    /// <summary>The keys of the tombstones that an erasure in this transaction deleted.</summary>
    public List<string> DeletedTombstones { get; } = [];

    /// <summary>The store as this transaction has left it so far, private records included.</summary>
    public StoreReader Read() => StoreReader.Within(database);

    public ChangeSet Write(
        Func<StoreReader, IReadOnlyList<RecordVersion>> decide,
        CancellationToken cancellation = default
    )
    {
        using var reader = Read();
        var versions = decide(reader);
        return versions.Count == 0 ? ChangeSet.None(reader.Head) : Append(versions, Time.GetUtcNow(), cancellation);
    }

    /// <summary>Adds one journal entry, even an empty one.</summary>
    public ChangeSet Append(IReadOnlyList<RecordVersion> versions, DateTimeOffset at, CancellationToken cancellation) =>
        Add(() => Journal.Append(database, versions, at, cancellation));

    public bool TryFill(
        Func<StoreReader, IEnumerable<IReadOnlyList<RecordVersion>>> decide,
        Limits limits,
        IGraphObserver observer,
        CancellationToken cancellation
    )
    {
        if (!store.Committer.TakesManyEntries || database.First("SELECT 1 FROM version", _ => true))
        {
            return false;
        }

        Add(() =>
        {
            var (head, count) = Journal.Fill(database, decide(Read()), limits, Time, observer, cancellation);
            return ChangeSet.None(head) with { VersionCount = count };
        });
        return true;
    }

    /// <summary>Derives everything anew, in this database alone. <see cref="Store.Reindex"/> reaches other nodes too.</summary>
    public void Reindex(Limits limits, CancellationToken cancellation)
    {
        if (!isDryRun && !store.Committer.TakesManyEntries)
        {
            throw new InvalidOperationException("A shared store is reindexed through its committer.");
        }

        Journal.Reindex(database, Time.GetUtcNow(), limits, cancellation);
    }

    /// <summary>Adds the journal entry of an erasure. See <see cref="ErasureWriter.Write"/>.</summary>
    public void Erase(
        Erasure erasure,
        IReadOnlyList<RecordVersion> successors,
        IEnumerable<RecordVersion> redacted,
        IEnumerable<string> names,
        CancellationToken cancellation
    )
    {
        var writer = new ErasureWriter(database, erasure);
        var changes = Add(() => writer.Write(successors, redacted, Time.GetUtcNow(), cancellation));
        DeletedTombstones.AddRange(writer.ForgetPlaceholders(names, changes.Position));
    }

    public void SetSetting(string name, string value) =>
        database.Execute("INSERT OR REPLACE INTO setting VALUES (?, ?)", name, value);

    public void SetBaseUri(string iri)
    {
        if (
            !Uri.TryCreate(iri, UriKind.Absolute, out var uri)
            || uri is not { Scheme: "http" or "https", Query: "", Fragment: "" }
        )
        {
            throw new IsaarException(new Message("base-uri-invalid", iri));
        }

        SetSetting("baseUri", uri.AbsoluteUri.TrimEnd('/') + "/");
    }

    private ChangeSet Add(Func<ChangeSet> write)
    {
        unfinished++;
        var entry = write();
        unfinished--;
        if (!isDryRun)
        {
            changes.Add(entry);
        }

        return entry;
    }
}
