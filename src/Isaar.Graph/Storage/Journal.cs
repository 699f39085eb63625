using System.IO.Compression;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Search;

namespace Isaar.Graph.Storage;

/// <summary>Appends to the journal and derives the graph, inside the caller's transaction.</summary>
internal static class Journal
{
    private const int ReindexBatch = 2000;
    private static readonly string[] DerivedTables = ["merged", "claim", "citation", "statement", "node", "edge", "link", "search", "search_entry", "search_word"];

    public static ChangeSet Append(Database database, IReadOnlyList<RecordVersion> versions, DateTimeOffset now, CancellationToken cancellation)
    {
        var (position, at) = Next(database, now);
        var tables = new LinkTables(database);
        var steps = new List<(RecordVersion? Before, RecordVersion After)>();
        foreach (var version in versions)
        {
            var before = tables.Version(version.Key);
            if (version.Number != (before?.Number ?? 0) + 1 || before?.Position == position)
            {
                throw new StaleWriteException(version.Key);
            }

            var stored = version with { At = at, Position = position, Source = null };
            database.Execute("INSERT INTO version (key, number, position, body) VALUES (?, ?, ?, ?)", stored.Key, stored.Number, position, RecordJson.Write(stored));
            if (version.Source is { } source)
            {
                database.Execute("INSERT INTO source VALUES (?, ?, ?, ?)", database.LastRowId, source.FileName, source.MediaType, Compress(source.Bytes));
            }

            tables.Remember(stored);
            steps.Add((before, stored));
        }

        return Derive(database, tables, position, steps, cancellation);
    }

    /// <summary>Derives everything anew from the last version of each record.</summary>
    public static void Reindex(Database database, DateTimeOffset now, CancellationToken cancellation)
    {
        var (position, _) = Next(database, now);
        database.Script("CREATE TEMP TABLE kept AS SELECT * FROM tombstone");
        foreach (var table in DerivedTables)
        {
            database.Script($"DELETE FROM {table}");
        }

        var latest = database.Query("SELECT body FROM version v WHERE number = (SELECT max(number) FROM version WHERE key = v.key) ORDER BY id", row => row.Json<RecordVersion>(0));
        foreach (var batch in latest.Chunk(ReindexBatch))
        {
            var tables = new LinkTables(database);
            foreach (var version in batch)
            {
                tables.Remember(version);
            }

            Derive(database, tables, position, [.. batch.Select(version => ((RecordVersion?)null, version))], cancellation);
        }

        // The placeholders that came and went between batches were never public.
        database.Script("""
            DELETE FROM tombstone;
            INSERT INTO tombstone SELECT * FROM kept WHERE key NOT IN (SELECT key FROM public_node UNION ALL SELECT key FROM public_edge UNION ALL SELECT key FROM public_link);
            DROP TABLE kept;
            """);
    }

    private static ChangeSet Derive(Database database, LinkTables tables, long position, List<(RecordVersion? Before, RecordVersion After)> steps, CancellationToken cancellation)
    {
        var graph = new GraphWriter(database, position);
        var findings = new Linker(tables, graph).Link(steps, cancellation);
        graph.Finish();
        SearchIndex.Update(database, graph.Nodes, tables.Version);
        return new ChangeSet(position, [.. steps.Select(step => step.After)], graph.Nodes, graph.Edges, graph.Links, findings);
    }

    // Harvesters page by time, so a clock that is set back must not reorder the journal.
    private static (long Position, DateTimeOffset At) Next(Database database, DateTimeOffset now)
    {
        var (head, last) = database.First("SELECT position, at FROM journal ORDER BY position DESC LIMIT 1", row => (row.Long(0), row.Long(1)));
        var at = Math.Max(last, now.ToUnixTimeMilliseconds());
        database.Execute("INSERT INTO journal VALUES (?, ?)", head + 1, at);
        return (head + 1, DateTimeOffset.FromUnixTimeMilliseconds(at));
    }

    private static byte[] Compress(byte[] bytes)
    {
        var buffer = GC.AllocateUninitializedArray<byte>(BrotliEncoder.GetMaxCompressedLength(bytes.Length));
        return BrotliEncoder.TryCompress(bytes, buffer, out var length, quality: 1, window: 18) ? buffer[..length] : throw new InvalidOperationException("Brotli overran its own bound.");
    }
}

/// <summary>Someone else wrote this record after the version that the write was based on.</summary>
internal sealed class StaleWriteException(string key) : IsaarException($"The record {key} was changed by someone else meanwhile. Read it again, and repeat the change.");
