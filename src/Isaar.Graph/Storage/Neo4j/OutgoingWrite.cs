using Isaar.Graph.Common;
using Isaar.Graph.Linking;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>Turns what a transaction wrote in the cache into the requests that do the same in Neo4j.</summary>
internal sealed class OutgoingWrite(WriteTransaction transaction, Limits limits, Runner run, string operation)
{
    private readonly Database database = transaction.Database;
    private readonly SharedVersions shared = new(limits);

    /// <summary>Does the work on a cache that stands at the locked head. Null if it changed nothing.</summary>
    public SharedWrite? Prepare(Action<WriteTransaction> work, CancellationToken cancellation)
    {
        var before = SharedSettings.Read(database);
        work(transaction);
        var settings = SharedSettings.ChangedSince(database, before);
        if (settings is not null && transaction.Changes.Count == 0)
        {
            transaction.Append([], transaction.Time.GetUtcNow(), cancellation);
        }

        if (transaction.Changes is not [var first, ..] entries)
        {
            return null;
        }

        ChangeLimits.CheckIdentifiers(
            entries.SelectMany(entry => entry.Nodes).Select(change => change.After).OfType<Node>(),
            limits
        );
        List<Request> requests = [.. entries.SelectMany((entry, i) => RequestsOf(entry, i == 0 ? settings : null))];
        ChangeLimits.CheckSize(requests, NameOfLargest(first.Position), limits);
        return new SharedWrite(first.Position, requests);
    }

    private List<Request> RequestsOf(ChangeSet changes, string? settings)
    {
        var reader = transaction.Read();
        var versions = SharedVersions.Stored(database, changes.Position).ToList();
        var entry = new SharedEntry(changes.Position, reader.TimeOf(changes.Position))
        {
            Versions = versions.Count,
            Settings = settings,
            Erasure = reader.ErasureAt(changes.Position),
        };
        List<Request> requests = [];
        if (entry.Erasure is { } erasure)
        {
            // Earlier changes to the shared tables may hold its text, so this entry takes the place of them all.
            requests.AddRange(Erase(erasure));
            entry = entry with { Settings = SharedSettings.All(database) };
        }

        requests.AddRange(shared.Put(versions));
        requests.AddRange(GraphParts.Changes(database, changes, limits));
        requests.AddRange(Neo4jJournal.Append(entry, operation, limits));
        return requests;
    }

    private List<Request> Erase(Erasure erasure)
    {
        var erased = shared.Find(run, erasure.Keys).ToList();
        var wanted = erasure.Redacted.ToHashSet();
        var redacted = shared
            .Find(run, wanted.Select(id => id.Key))
            .Where(listing => wanted.Contains(listing.Id!))
            .ToList();
        var rewritten = redacted.Select(listing => new SharedVersion(
            listing.Place,
            listing.Id!,
            BodyOf(listing.Id!),
            null
        ));
        return
        [
            .. shared.Blank([.. erased, .. redacted]),
            .. shared.Put(rewritten),
            .. Request.Batched("remove-tombstones", transaction.DeletedTombstones, limits),
            Request.Of("remove-settings", new { }),
            Request.Of("remove-settings-parts", new { }),
        ];
    }

    private string BodyOf(VersionId id) =>
        database.First("SELECT body FROM version WHERE key = ? AND number = ?", row => row.Text(0), id.Key, id.Number)!;

    private string? NameOfLargest(long position) =>
        database.First(
            """
            SELECT ifnull((SELECT name FROM node WHERE node.key = v.key), key) FROM version v LEFT JOIN source ON source.version = id
            WHERE position >= ? ORDER BY octet_length(body) + ifnull(length(brotli), 0) DESC
            """,
            row => row.Text(0),
            position
        );
}
