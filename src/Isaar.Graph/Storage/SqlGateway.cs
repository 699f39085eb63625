using System.Runtime.CompilerServices;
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
    private static readonly ConditionalWeakTable<Database, SqliteConnection> Equipped = [];

    /// <param name="functions">What the statements may call besides SQLite's own, the same each time. Each gives null for a null.</param>
    public SqlGateway(
        Store store,
        IReadOnlyDictionary<string, Func<object[], object?>> functions,
        CancellationToken cancellation
    )
    {
        Reader = store.Read();
        Equipped.GetValue(Reader.Database, database => Equip(database, functions));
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

    private static SqliteConnection Equip(
        Database database,
        IReadOnlyDictionary<string, Func<object[], object?>> functions
    )
    {
        foreach (var (name, function) in functions)
        {
            database.Connection.CreateFunction(
                name,
                (object?[] values) => values.Any(value => value is null or DBNull) ? null : function(values!),
                isDeterministic: true
            );
        }

        return database.Connection;
    }
}
