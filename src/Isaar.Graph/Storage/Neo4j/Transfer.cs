using Isaar.Graph.Common;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>Moves a store into Neo4j and back, with its history and keys.</summary>
internal static class Transfer
{
    /// <summary>Replays the journal into an empty database; the folder then is its cache. An interrupted move goes on where it stopped.</summary>
    public static void Push(Store embedded, Neo4jAddress address, Limits limits, CancellationToken cancellation)
    {
        using (var journal = new Neo4jJournal(address, limits))
        {
            if (journal.Open(embedded.Id, cancellation) != embedded.Id)
            {
                throw new IsaarException(new Message("neo4j-not-empty"));
            }
        }

        // The graph's changes are not kept, so a scratch cache derives them again entry by entry.
        var scratch = Directory.CreateTempSubdirectory("isaar-push-").FullName;
        try
        {
            using var cache = Neo4jReplica.Open(scratch, address, limits, embedded.Time, cancellation);
            embedded.Transact(
                source =>
                {
                    using var reader = source.Read();
                    for (var position = ((Neo4jReplica)cache.Committer).Head + 1; position <= reader.Head; position++)
                    {
                        cache.Transact(
                            target => target.Append(reader.Entry(position), reader.TimeOf(position), cancellation),
                            cancellation
                        );
                    }

                    cache.Transact(
                        target => SharedSettings.Replace(target.Database, SharedSettings.Read(source.Database)),
                        cancellation
                    );
                    Neo4jReplica.Mark(embedded.Folder);
                },
                cancellation
            );
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    /// <summary>Fills the folder from Neo4j, and makes it an embedded store of its own.</summary>
    public static void Pull(string folder, Neo4jAddress address, Limits limits, CancellationToken cancellation)
    {
        using var cache = Neo4jReplica.Open(folder, address, limits, null, cancellation);
        ((Neo4jReplica)cache.Committer).CatchUp(cancellation);
        File.Delete(Path.Combine(folder, Neo4jReplica.Marker));
    }
}
