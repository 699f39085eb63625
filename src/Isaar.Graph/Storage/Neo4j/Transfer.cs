using Isaar.Graph.Common;
using Isaar.Graph.Linking;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>Moves a store into Neo4j and back, with its history and keys.</summary>
internal static class Transfer
{
    // Each request takes a little of the time that a transaction has.
    private const int RequestsPerTransaction = 200;

    /// <summary>Sends the journal to an empty database and writes the graph; the folder then is its cache. An interrupted move goes on where it stopped.</summary>
    public static void Push(Store embedded, Neo4jAddress address, Limits limits, CancellationToken cancellation)
    {
        using (var reader = embedded.Read(includePrivate: true))
        {
            ChangeLimits.CheckIdentifiers(reader.Nodes(NodeKind.Agent), limits);
        }

        using var journal = new Neo4jJournal(address, limits);
        if (journal.Open(embedded.Id, cancellation) != embedded.Id)
        {
            throw NotEmpty();
        }

        // This entry carries the shared tables.
        embedded.Transact(transaction => transaction.Append([], embedded.Time.GetUtcNow(), cancellation), cancellation);

        // Nothing is written here. The transaction keeps others from writing until the folder is marked.
        embedded.Transact(
            transaction =>
            {
                SendJournal(transaction.Read(), embedded.Id, journal, cancellation);
                new GraphRewrite(embedded, journal, () => throw NotEmpty()).Finish(cancellation);
                Neo4jReplica.Mark(embedded.Folder);
            },
            cancellation
        );
    }

    /// <summary>Fills the folder from Neo4j, and makes it an embedded store of its own. Neo4j keeps its format.</summary>
    public static void Pull(string folder, Neo4jAddress address, Limits limits, CancellationToken cancellation)
    {
        using var cache = Neo4jReplica.OpenUnfilled(folder, address, limits, null, cancellation);
        ((Neo4jReplica)cache.Committer).CatchUp(cancellation);
        cache.FinishErasures();
        File.Delete(Path.Combine(folder, StoreFiles.Neo4jMarker));
    }

    private static IsaarException NotEmpty() => new(new Message("neo4j-not-empty"));

    // An entry shows only once it is appended, so its versions may take several transactions.
    private static void SendJournal(
        StoreReader reader,
        string store,
        Neo4jJournal journal,
        CancellationToken cancellation
    )
    {
        var head = HeadToGoOnFrom(reader, store, journal, cancellation);
        var room = journal.Limits.Neo4jEntryKibibytes * 1024L;
        var requests = RequestsAfter(head, reader, journal.Limits).Prepend(Neo4jJournal.Upgrade(store));
        foreach (var batch in Request.Chunk(requests, RequestsPerTransaction, room, request => request.Bytes))
        {
            var before = head;
            head += batch.Count(request => request.Statement == "append");
            journal.Locked(
                store,
                (state, run) =>
                {
                    // At the later head, an earlier try was committed without our hearing of it.
                    if (state.Head == before)
                    {
                        Array.ForEach(batch, request => run(request));
                        run(GraphRewrite.Begin());
                    }
                    else if (state.Head != head)
                    {
                        throw NotEmpty();
                    }
                },
                cancellation
            );
        }
    }

    // Neo4j must hold the beginning of this very history, and nothing that has since been erased here.
    private static long HeadToGoOnFrom(
        StoreReader reader,
        string store,
        Neo4jJournal journal,
        CancellationToken cancellation
    )
    {
        var head = journal.ReadAfter(store, 0, null, cancellation).State.Head;
        if (head == 0)
        {
            return 0;
        }

        var last = journal.ReadAfter(store, head - 1, null, cancellation).Entry;
        if (head >= reader.Head || last?.At != reader.TimeOf(head) || reader.LastErasure() > head)
        {
            throw NotEmpty();
        }

        return head;
    }

    private static IEnumerable<Request> RequestsAfter(long head, StoreReader reader, Limits limits)
    {
        var shared = new SharedVersions(limits);
        var database = reader.Database;
        for (var position = head + 1; position <= reader.Head; position++)
        {
            var entry = new SharedEntry(position, reader.TimeOf(position))
            {
                Versions = database.First(
                    "SELECT count(*) FROM version WHERE position = ?",
                    row => row.Int(0),
                    position
                ),
                Settings = position == reader.Head ? SharedSettings.All(database) : null,
                Erasure = reader.ErasureAt(position),
            };
            var versions = shared.Put(SharedVersions.Stored(database, position));
            foreach (var request in versions.Concat(Neo4jJournal.Append(entry, "push", limits)))
            {
                yield return request;
            }
        }
    }
}
