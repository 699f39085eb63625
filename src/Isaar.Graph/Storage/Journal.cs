using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>Appends to the journal and derives the graph, inside the caller's transaction.</summary>
internal static class Journal
{
    public static ChangeSet Append(
        Database database,
        IReadOnlyList<RecordVersion> versions,
        DateTimeOffset now,
        CancellationToken cancellation
    )
    {
        var (position, at) = Next(database, now);
        var tables = new LinkTables(database);
        var steps = new List<(RecordVersion? Before, RecordVersion After)>();
        foreach (var (stored, rows) in versions.SelectAheadInChunks(RowsOf, cancellation))
        {
            var before = tables.Version(stored.Key);
            if (stored.Number != (before?.Number ?? 0) + 1 || before?.Position == position)
            {
                throw new StaleWriteException(stored.Key);
            }

            rows.ForEach(insert => insert.Run(database));
            tables.Remember(stored);
            steps.Add((before, stored));
        }

        var graph = new GraphWriter(database, position);
        var linker = new Linker(tables, graph);
        var findings = linker.Link(steps, cancellation);
        graph.Finish();
        SearchIndex.Update(database, graph.Nodes, tables.Version, cancellation);
        var changes = new ChangeSet(
            position,
            [.. steps.Select(step => step.After)],
            graph.Nodes,
            graph.Edges,
            graph.Links,
            findings
        )
        {
            Retargeted = linker.Retargeted,
        };
        Derivations.Update(database, changes, cancellation);
        return changes;

        (RecordVersion, List<Insert>) RowsOf(RecordVersion version)
        {
            var stored = version with { At = at, Position = position, Source = null };
            return (stored, Inserts.Of(stored, version.Source));
        }
    }

    /// <summary>Appends the first versions of an empty store, and derives the graph once, when all are known.</summary>
    public static (long Head, long Versions) Fill(
        Database database,
        IEnumerable<IReadOnlyList<RecordVersion>> batches,
        Limits limits,
        TimeProvider time,
        IGraphObserver observer,
        CancellationToken cancellation
    )
    {
        var count = 0;
        var entry = (Position: 0L, At: default(DateTimeOffset));
        Schema.IndexAfter(database, () =>
        {
            new BulkLinker(database, StoreReader.Within(database).Head + 1, limits, observer, cancellation).Run(
                batches.Select(batch => batch.Select(Stamp).ToArray()),
                version => (version, Inserts.Of(version with { Source = null }, version.Source))
            );
        });
        Derivations.Rebuild(database, entry.Position, cancellation);
        observer.Completed(StoreReader.Within(database));
        return (entry.Position, count);

        RecordVersion Stamp(RecordVersion version)
        {
            // An entry must stay small enough to be replayed at once.
            entry = count++ % limits.ImportBatch == 0 ? Next(database, time.GetUtcNow()) : entry;
            return version with { At = entry.At, Position = entry.Position };
        }
    }

    /// <summary>Derives everything anew from the last version of each record.</summary>
    public static void Reindex(Database database, DateTimeOffset now, Limits limits, CancellationToken cancellation)
    {
        var (position, _) = Next(database, now);
        Reindexing.Run(database, position, limits, cancellation);
    }

    /// <summary>Adds an entry. Harvesters page by time, so a clock that is set back must not reorder the journal.</summary>
    public static (long Position, DateTimeOffset At) Next(Database database, DateTimeOffset now)
    {
        var (head, last) = database.First("SELECT position, at FROM journal ORDER BY position DESC LIMIT 1", row =>
            (row.Long(0), row.Long(1))
        );
        var at = Math.Max(last, now.ToUnixTimeMilliseconds());
        database.Execute("INSERT INTO journal VALUES (?, ?)", head + 1, at);
        return (head + 1, DateTimeOffset.FromUnixTimeMilliseconds(at));
    }
}

/// <summary>Someone else wrote this record after the version that the write was based on.</summary>
internal sealed class StaleWriteException(string key) : IsaarException(new Message("write-stale", key));
