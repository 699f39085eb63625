using System.Text.Json;
using Isaar.Graph.Common;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>Brings entries from Neo4j into the cache, inside the caller's transaction.</summary>
internal sealed class CacheWriter(Database database, Store store, Neo4jJournal journal, CancellationToken cancellation)
{
    private readonly Limits limits = journal.Limits;
    private readonly SharedVersions shared = new(journal.Limits);
    private readonly Runner run = journal.Reader(cancellation);

    private long Head => StoreReader.Within(database).Head;

    /// <summary>Reads all that applying an entry needs, so that the cache need not be locked meanwhile.</summary>
    public static FetchedEntry Fetch(
        Neo4jJournal journal,
        JournalState state,
        SharedEntry entry,
        CancellationToken cancellation
    )
    {
        var shared = new SharedVersions(journal.Limits);
        var run = journal.Reader(cancellation);
        var versions = shared.Read(run, shared.List(run, VersionPlace.AllOf(entry))).ToList();
        if (entry.Erasure is not { } erasure)
        {
            return new(entry, versions, [], null);
        }

        var wanted = erasure.Redacted.ToHashSet();
        var listings = shared.Find(run, wanted.Select(id => id.Key)).Where(listing => wanted.Contains(listing.Id!));
        var tombstones = state.Rewrite is null ? SharedTombstones.Fetch(run, journal.Limits).ToList() : null;
        return new(entry, versions, [.. shared.Read(run, listings)], tombstones);
    }

    /// <summary>Does nothing if another thread or process has applied the entry meanwhile.</summary>
    public void Apply(FetchedEntry fetched)
    {
        var entry = fetched.Entry;
        if (Head != entry.Position - 1)
        {
            return;
        }

        ApplySettings(entry);
        var versions = fetched.Versions.ConvertAll(version => version.Parse());
        if (entry.Reindex)
        {
            Journal.Reindex(database, entry.At, limits, cancellation);
        }
        else if (entry.Erasure is { } erasure)
        {
            var redacted = fetched.Redacted.Select(version => version.Parse());
            new ErasureWriter(database, erasure).Write(versions, redacted, entry.At, cancellation);
            ReplaceTombstones(fetched.Tombstones, entry.Position);
        }
        else
        {
            Journal.Append(database, versions, entry.At, cancellation);
        }

        fetched.Versions.ForEach(version => SharedVersions.StoreSource(database, version));
    }

    /// <summary>Applies every entry up to the head.</summary>
    public void ApplyUpTo(JournalState state)
    {
        while (Head < state.Head)
        {
            Apply(Fetch(journal, state, EntryAt(Head + 1), cancellation));
        }
    }

    /// <summary>Fills an empty cache as a first import does: it stores all versions, and then derives the graph once.</summary>
    public void Fill(long head)
    {
        if (Head > 0)
        {
            return;
        }

        var places = Entries(head).Select(Store).SelectMany(VersionPlace.AllOf);
        foreach (var version in shared.Read(run, shared.List(run, places)))
        {
            database.Execute(
                "INSERT INTO version (key, number, position, body) VALUES (?, ?, ?, ?)",
                version.Id.Key,
                version.Id.Number,
                version.Place.Position,
                version.Body
            );
            SharedVersions.StoreSource(database, version);
        }

        SharedTombstones.Store(database, SharedTombstones.Fetch(run, limits), head);
        Reindexing.Run(database, head, limits, cancellation);
    }

    private static Neo4jException Lagging() => new(new Message("neo4j-journal-lags"), true);

    private IEnumerable<SharedEntry> Entries(long head)
    {
        for (long first = 1; first <= head; first += limits.Neo4jBatchRows)
        {
            var last = Math.Min(head, first + limits.Neo4jBatchRows - 1);
            var rows = run(Request.Of("list-entries", new { First = first, Last = last }));
            if (rows.Count != last - first + 1)
            {
                throw Lagging();
            }

            foreach (var row in rows)
            {
                var position = row[0].GetInt64();
                var at = DateTimeOffset.FromUnixTimeMilliseconds(row[1].GetInt64());
                var hasMore = row[3].GetBoolean();
                yield return hasMore
                    ? EntryAt(position)
                    : new SharedEntry(position, at) { Versions = row[2].GetInt32() };
            }
        }
    }

    private SharedEntry EntryAt(long position) =>
        journal.ReadAfter(store.Id, position - 1, null, cancellation).Entry ?? throw Lagging();

    private SharedEntry Store(SharedEntry entry)
    {
        Journal.Next(database, entry.At);
        ApplySettings(entry);
        if (entry.Erasure is { } erasure)
        {
            database.NoteErasure(entry.Position, erasure, cleaned: true);
        }

        return entry;
    }

    // A node that was away gets the history without the erased versions, and so derives other tombstones than the eraser did.
    private void ReplaceTombstones(List<JsonElement>? tombstones, long position)
    {
        if (tombstones is null)
        {
            return;
        }

        database.Execute("DELETE FROM tombstone");
        SharedTombstones.Store(database, tombstones, position);
        Reindexing.DeleteTombstonesOfPublicRows(database);
    }

    // It comes before the entry's versions, since derivations may read the shared tables.
    private void ApplySettings(SharedEntry entry)
    {
        if (entry.Settings is not null)
        {
            SharedSettings.Apply(database, entry.Settings);
        }
    }
}

/// <summary>An entry with its versions. An erasure also brings other records' rewritten versions, and all tombstones unless they are being rewritten.</summary>
internal sealed record FetchedEntry(
    SharedEntry Entry,
    List<SharedVersion> Versions,
    List<SharedVersion> Redacted,
    List<JsonElement>? Tombstones
);
