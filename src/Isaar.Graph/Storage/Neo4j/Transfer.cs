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
                throw new IsaarException("That Neo4j database already holds another store. Name an empty one with ISAAR_NEO4J_DATABASE.");
            }
        }

        // The graph's changes are not kept, so a scratch cache derives them again entry by entry.
        var scratch = Directory.CreateTempSubdirectory("isaar-push-").FullName;
        try
        {
            using var cache = Follower.Open(scratch, address, limits, embedded.Time, cancellation);
            embedded.Transact(source =>
            {
                using var reader = StoreReader.Within(source);
                for (var position = cache.Follower!.Head + 1; position <= reader.Head; position++)
                {
                    cache.Transact(database =>
                    {
                        cache.LastChanges = Journal.Append(database, reader.Entry(position), reader.TimeOf(position), cancellation);
                    });
                }

                cache.Transact(database => SharedSettings.Replace(database, SharedSettings.Read(source)));
                Follower.Mark(embedded.Folder);
            });
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    /// <summary>Fills the folder from Neo4j, and makes it an embedded store of its own.</summary>
    public static void Pull(string folder, Neo4jAddress address, Limits limits, CancellationToken cancellation)
    {
        using var cache = Follower.Open(folder, address, limits, null, cancellation);
        cache.Follower!.CatchUp(cancellation);
        File.Delete(Path.Combine(folder, Follower.Marker));
    }
}
