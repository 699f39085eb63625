using System.Text.Json;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using static System.FormattableString;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>A journal entry as it travels: versions with their sources, and all settings and tokens if any changed.</summary>
internal sealed record SharedEntry(
    long Position,
    DateTimeOffset At,
    IReadOnlyList<RecordVersion> Versions,
    string? Settings
);

/// <summary>The journal and the property graph in Neo4j.</summary>
internal sealed class Neo4jJournal(Neo4jAddress address, Limits limits) : IDisposable
{
    private readonly QueryApi api = new(address, limits);

    /// <summary>Makes the schema and the journal if there are none.</summary>
    /// <returns>The id of the store that the database holds.</returns>
    public string Open(string proposedId, CancellationToken cancellation)
    {
        foreach (var file in QueryApi.Files("schema"))
        {
            api.Run(file, new { }, cancellation);
        }

        var row = api.Run(File("open"), new { Store = proposedId, Store.Format }, cancellation)[0];
        return row[1].GetInt32() <= Store.Format
            ? row[0].GetString()!
            : throw new IsaarException(new Message("neo4j-format-newer", row[1], Store.Format));
    }

    /// <summary>Locks the head, then asks once what follows it, and commits that. Null appends nothing.</summary>
    public void Append(
        string store,
        Func<long, (SharedEntry Entry, ChangeSet? Changes)?> prepare,
        CancellationToken cancellation
    )
    {
        var operation = Guid.NewGuid().ToString("N");
        (SharedEntry Entry, ChangeSet? Changes)? prepared = null;
        var asked = false;
        api.Transact(
            run =>
            {
                var position = prepared?.Entry.Position ?? 0;
                var locked = Head(
                    run(File("lock"), new Dictionary<string, long> { ["position"] = position }),
                    store,
                    position
                );
                if (!asked)
                {
                    prepared = prepare(locked[1].GetInt64());
                    asked = true;
                }
                else if (prepared is not null && locked[1].GetInt64() >= position)
                {
                    // An earlier try of this very write may have been committed without our hearing of it.
                    if (locked[2].GetString() == operation)
                    {
                        return;
                    }

                    throw new Neo4jException(new Message("neo4j-write-overtaken"), false);
                }

                if (prepared is not var (entry, changes))
                {
                    return;
                }

                run(
                    File("append"),
                    new Dictionary<string, object?>
                    {
                        ["position"] = entry.Position,
                        ["operation"] = operation,
                        ["at"] = entry.At.ToUnixTimeMilliseconds(),
                        ["versions"] = entry.Versions.Count,
                        ["settings"] = entry.Settings,
                    }
                );
                IEnumerable<object> versions = entry.Versions.Select(
                    (version, i) =>
                        new Dictionary<string, object?>
                        {
                            ["id"] = VersionId(entry.Position, i),
                            ["ordinal"] = i,
                            ["key"] = version.Key,
                            ["number"] = version.Number,
                            ["body"] = RecordJson.Write(version with { Source = null }),
                            ["source"] = version.Source is null ? null : RecordJson.Write(version.Source),
                        }
                );
                foreach (
                    var (statement, all) in (changes is null ? [] : PropertyGraph.Changes(changes)).Prepend(
                        ("put-versions", versions)
                    )
                )
                {
                    foreach (var rows in all.Chunk(limits.Neo4jBatchRows))
                    {
                        run(File(statement), new { Rows = rows });
                    }
                }
            },
            cancellation
        );
    }

    /// <returns>The head, and the entry at this position if it has been written.</returns>
    public (long Head, SharedEntry? Entry) Read(string store, long position, CancellationToken cancellation)
    {
        var row = Head(api.Run(File("next-entry"), new { Position = position }, cancellation), store, position);
        if (row[2].ValueKind == JsonValueKind.Null)
        {
            return (row[1].GetInt64(), null);
        }

        var versions = Enumerable
            .Range(0, row[3].GetInt32())
            .Select(i => VersionId(position, i))
            .Chunk(limits.Neo4jBatchRows)
            .SelectMany(ids => api.Run(File("read-versions"), new { Ids = ids }, cancellation))
            .Select(found =>
                RecordJson.Read<RecordVersion>(found[0].GetString()!) with
                {
                    Source = found[1].GetString() is { } source ? RecordJson.Read<SourceDocument>(source) : null,
                }
            )
            .ToList();
        return versions.Count == row[3].GetInt32()
            ? (
                row[1].GetInt64(),
                new SharedEntry(
                    position,
                    DateTimeOffset.FromUnixTimeMilliseconds(row[2].GetInt64()),
                    versions,
                    row[4].GetString()
                )
            )
            : throw new Neo4jException(new Message("neo4j-entry-incomplete", position), true);
    }

    public void Dispose() => api.Dispose();

    private static string File(string name) => $"statements/{name}.cypher";

    private static string VersionId(long position, int ordinal) => Invariant($"{position}/{ordinal}");

    private static JsonElement Head(List<JsonElement> rows, string store, long next) =>
        rows is [var row] && row[0].GetString() == store && row[1].GetInt64() >= next - 1
            ? row
            : throw new Neo4jException(new Message("neo4j-other-store"), false);
}
