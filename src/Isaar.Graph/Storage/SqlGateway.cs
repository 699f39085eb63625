using System.Runtime.CompilerServices;
using Isaar.Graph.Records;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Isaar.Graph.Storage;

/// <summary>
/// The one way for SQL that is written outside Storage: OData's translator. It reads one public snapshot, and its
/// statements stop when the request is cancelled. They must select from the views that the reader names.
/// </summary>
internal sealed class SqlGateway : IDisposable
{
    private const int StepsBetweenChecks = 1000;
    private static readonly ConditionalWeakTable<Database, object> Equipped = [];

    public SqlGateway(Store store, CancellationToken cancellation)
    {
        Reader = store.Read();
        Equipped.GetValue(Reader.Database, Equip);
        raw.sqlite3_progress_handler(
            Reader.Database.Connection.Handle,
            StepsBetweenChecks,
            _ => cancellation.IsCancellationRequested ? 1 : 0,
            null
        );
    }

    public StoreReader Reader { get; }

    /// <summary>Whether the statement was at fault, such as by being too deep, and not the database.</summary>
    public static bool IsRejection(Exception failure) =>
        failure is SqliteException { SqliteErrorCode: raw.SQLITE_ERROR or raw.SQLITE_TOOBIG };

    /// <summary>A subquery for the <c>id</c> of each node that a condition of the search index finds.</summary>
    public static string NodeIdsMatching(string condition) =>
        $"SELECT rowid & {SearchIndex.NodeIdMask} FROM search WHERE search MATCH '{condition.Replace("'", "''", StringComparison.Ordinal)}'";

    public T? First<T>(string sql, Func<Row, T> read, params ReadOnlySpan<object?> arguments) =>
        Reader.Database.First(sql, read, arguments);

    public IEnumerable<T> Query<T>(string sql, Func<Row, T> read, params object?[] arguments) =>
        Reader.Database.Query(sql, read, arguments);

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
        connection.CreateFunction(
            "endswith",
            (string? text, string? end) => end is null ? null : text?.EndsWith(end, StringComparison.Ordinal),
            isDeterministic: true
        );
        connection.CreateFunction(
            "prose_text",
            (string? json) => json is null ? null : RecordJson.Read<Prose>(json).Text,
            isDeterministic: true
        );
        return connection;
    }
}
