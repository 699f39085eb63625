using System.Runtime.CompilerServices;
using Isaar.Graph;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal.Paths;
using SQLitePCL;

namespace Isaar.Api.OData.Querying;

/// <summary>The snapshot that one request reads. Its SQL stops when the request is cancelled.</summary>
internal sealed class Session : IDisposable
{
    private const int StepsBetweenChecks = 1000;
    private static readonly ConditionalWeakTable<Database, object> Equipped = [];

    public Session(Store store, Limits limits, AtlasKeeper atlases, CancellationToken cancellation)
    {
        (Reader, Limits, Atlases, Cancellation) = (store.Read(), limits, atlases, cancellation);
        Iris = new StoreGraph(Reader).Iris;
        Equipped.GetValue(Reader.Database, Equip);
        raw.sqlite3_progress_handler(Reader.Database.Connection.Handle, StepsBetweenChecks, _ => cancellation.IsCancellationRequested ? 1 : 0, null);
    }

    public StoreReader Reader { get; }

    public Iris Iris { get; }

    public Limits Limits { get; }

    public AtlasKeeper Atlases { get; }

    public CancellationToken Cancellation { get; }

    public void Dispose()
    {
        raw.sqlite3_progress_handler(Reader.Database.Connection.Handle, 0, null, null);
        Reader.Dispose();
    }

    // SQLite's own lower, upper and trim know ASCII only.
    private static object Equip(Database database)
    {
        var connection = database.Connection;
        connection.CreateFunction("tolower", (string? text) => text?.ToLowerInvariant(), isDeterministic: true);
        connection.CreateFunction("toupper", (string? text) => text?.ToUpperInvariant(), isDeterministic: true);
        connection.CreateFunction("trim_space", (string? text) => text?.Trim(), isDeterministic: true);
        connection.CreateFunction("endswith", (string? text, string? end) => end is null ? null : text?.EndsWith(end, StringComparison.Ordinal), isDeterministic: true);
        connection.CreateFunction("prose_text", (string? json) => json is null ? null : RecordJson.Read<Prose>(json).Text, isDeterministic: true);
        return connection;
    }
}
