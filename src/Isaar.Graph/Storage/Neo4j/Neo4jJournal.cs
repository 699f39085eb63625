using System.Globalization;
using System.Text.Json;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using static System.FormattableString;
using Parameters = System.Collections.Generic.Dictionary<string, object?>;

namespace Isaar.Graph.Storage.Neo4j;

/// <param name="Rewrite">Where the rewriting of the graph goes on; null if none is due.</param>
internal sealed record JournalState(int Format, long Head, string? Rewrite);

/// <summary>A journal entry as it travels, apart from its versions.</summary>
internal sealed record SharedEntry(long Position, DateTimeOffset At)
{
    /// <summary>How many versions it was written with. Erased ones still count.</summary>
    public int Versions { get; init; }

    /// <summary>What it changes in the shared tables. See <see cref="SharedSettings"/>.</summary>
    public string? Settings { get; init; }

    public Erasure? Erasure { get; init; }

    /// <summary>Every node derives its cache anew.</summary>
    public bool Reindex { get; init; }
}

/// <summary>What a writer sends while it holds the lock. <paramref name="Position"/> is that of its first entry.</summary>
internal sealed record SharedWrite(long Position, IReadOnlyList<Request> Requests);

/// <summary>The head of the journal in Neo4j, its lock and its entries.</summary>
internal sealed class Neo4jJournal(Neo4jAddress address, Limits limits) : IDisposable
{
    private const string FormatMark = "/format-";

    private readonly QueryApi api = new(address, limits);

    public Limits Limits => limits;

    /// <summary>Appends an entry whose versions have been sent. Long settings go ahead in parts, and the entry has their number instead.</summary>
    public static IEnumerable<Request> Append(SharedEntry entry, string operation, Limits limits)
    {
        var texts = new TextParts(limits);
        var parts =
            entry.Settings?.Length > texts.Longest ? texts.Cut(SettingsName(entry.Position), entry.Settings) : [];
        var append = Request.Of(
            "append",
            new Parameters
            {
                ["position"] = entry.Position,
                ["operation"] = operation,
                ["at"] = entry.At.ToUnixTimeMilliseconds(),
                ["versions"] = entry.Versions,
                ["settings"] = parts.Length > 0 ? parts.Length : entry.Settings,
                ["erasure"] = entry.Erasure is null ? null : RecordJson.Write(entry.Erasure),
                ["reindex"] = entry.Reindex ? true : null,
            }
        );
        return texts.Put(parts).Append(append);
    }

    /// <summary>Says that the journal has this program's format.</summary>
    public static Request Upgrade(string store) => Request.Of("upgrade", new { Store = Stamp(store), Store.Format });

    public static Request NoteRewrite(string? place) =>
        Request.Of("note-rewrite", new Parameters { ["place"] = place });

    /// <summary>An erasure between two requests takes parts of an entry away too, and the next try succeeds.</summary>
    public static Neo4jException Incomplete(long position) =>
        new(new Message("neo4j-entry-incomplete", position), true);

    /// <summary>Makes the schema and the journal if there are none.</summary>
    /// <returns>The id of the store that the database holds.</returns>
    public string Open(string proposedId, CancellationToken cancellation)
    {
        api.CreateSchema(cancellation);
        var row = api.Run(Request.Of("open", new { Store = Stamp(proposedId), Store.Format }), cancellation)[0];
        return Parse(row[0].GetString()!).Store;
    }

    public void CreateSchema(CancellationToken cancellation) => api.CreateSchema(cancellation);

    /// <summary>Runs statements that only read, each by itself.</summary>
    public Runner Reader(CancellationToken cancellation) => request => api.Run(request, cancellation);

    /// <summary>Reads the head, and the entry after the reader's last one if there is one.</summary>
    /// <param name="lastAt">When that last entry was written, which tells this history from that of a restored database.</param>
    public (JournalState State, SharedEntry? Entry) ReadAfter(
        string store,
        long last,
        DateTimeOffset? lastAt,
        CancellationToken cancellation
    )
    {
        var row = Only(api.Run(Request.Of("next-entry", new { Position = last + 1 }), cancellation));
        var state = StateOf(row, store);
        var differs = last > 0 && lastAt is not null && lastAt != TimeOrNull(row[3]);
        if (state.Head < last || differs)
        {
            throw new Neo4jException(new Message("neo4j-other-store"), false);
        }

        if (TimeOrNull(row[4]) is not { } at)
        {
            return (state, null);
        }

        var entry = new SharedEntry(last + 1, at)
        {
            Versions = row[5].GetInt32(),
            Settings = SettingsOf(row[6], last + 1, cancellation),
            Erasure = row[7].GetString() is { } erasure ? RecordJson.Read<Erasure>(erasure) : null,
            Reindex = row[8].ValueKind == JsonValueKind.True,
        };
        return (state, entry);
    }

    /// <summary>Runs the work under the lock, and again after a passing fault. So it must go by the state that it is given.</summary>
    public void Locked(string store, Action<JournalState, Runner> work, CancellationToken cancellation) =>
        api.Transact(run => work(StateOf(Lock(run, 0), store), run), cancellation);

    /// <summary>Locks the head, asks once what follows it, and commits that. Null appends nothing.</summary>
    /// <param name="prepare">It is given the state, a way to read under the lock, and the operation that its entries must name.</param>
    public void Write(
        string store,
        Func<JournalState, Runner, string, SharedWrite?> prepare,
        CancellationToken cancellation
    )
    {
        var operation = Guid.NewGuid().ToString("N");
        SharedWrite? write = null;
        var isAsked = false;
        api.Transact(
            run =>
            {
                var locked = Lock(run, write?.Position ?? 0);
                var state = StateOf(locked, store);
                if (!isAsked)
                {
                    write = PrepareOnce(() => prepare(state, run, operation));
                    isAsked = true;
                }
                else if (locked[3].GetString() == operation)
                {
                    // An earlier try was committed without our hearing of it.
                    return;
                }
                else if (write is not null && state.Head != write.Position - 1)
                {
                    throw new Neo4jException(new Message("neo4j-write-overtaken"), false);
                }

                foreach (var request in write?.Requests ?? [])
                {
                    run(request);
                }
            },
            cancellation
        );
    }

    public void Dispose() => api.Dispose();

    // The cache may hold half of the work by now, so a fault must not lead to another try.
    private static SharedWrite? PrepareOnce(Func<SharedWrite?> prepare)
    {
        try
        {
            return prepare();
        }
        catch (Neo4jException e) when (e.Transient)
        {
            throw new Neo4jException(e.Detail, false, e);
        }
    }

    // A node of format 1 compares this whole text with its store's id in every request, and so stops writing.
    private static string Stamp(string store) => Invariant($"{store}{FormatMark}{Store.Format}");

    private static (string Store, int Format) Parse(string stamp)
    {
        var parts = stamp.Split(FormatMark);
        var format = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 1;
        if (format > Store.Format)
        {
            throw new Neo4jException(new Message("neo4j-format-newer", format, Store.Format), false);
        }

        return (parts[0], format);
    }

    private static string SettingsName(long position) => Invariant($"settings/{position}");

    private static JsonElement Lock(Runner run, long position) =>
        Only(run(Request.Of("lock", new Parameters { ["position"] = position })));

    private static JsonElement Only(List<JsonElement> rows) =>
        rows is [var row] ? row : throw new Neo4jException(new Message("neo4j-other-store"), false);

    private static JournalState StateOf(JsonElement row, string store)
    {
        var (held, format) = Parse(row[0].GetString()!);
        if (held != store)
        {
            throw new Neo4jException(new Message("neo4j-other-store"), false);
        }

        return new(format, row[1].GetInt64(), row[2].GetString());
    }

    private static DateTimeOffset? TimeOrNull(JsonElement value) =>
        value.ValueKind == JsonValueKind.Null ? null : DateTimeOffset.FromUnixTimeMilliseconds(value.GetInt64());

    private string? SettingsOf(JsonElement value, long position, CancellationToken cancellation)
    {
        if (value.ValueKind != JsonValueKind.Number)
        {
            return value.GetString();
        }

        return TextParts.Read(Reader(cancellation), SettingsName(position), value.GetInt32())
            ?? throw Incomplete(position);
    }
}
