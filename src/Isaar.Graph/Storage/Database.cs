using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Isaar.Graph.Storage;

/// <summary>
/// One SQLite connection with its prepared statements. Arguments bind to <c>?</c> in order. It calls SQLite
/// directly, since an import runs millions of one-row statements. Not for two threads at once.
/// </summary>
internal sealed class Database : IDisposable
{
    private const int CachedStatements = 256;
    private const int BusyMilliseconds = 60_000;

    // Hashing the whole text twice for each row would show in an import.
    private readonly Dictionary<string, sqlite3_stmt> idle = new(
        EqualityComparer<string>.Create(string.Equals, sql => sql.Length)
    );

    public Database(string path, bool readOnly = false)
    {
        var mode = readOnly ? SqliteOpenMode.ReadOnly : SqliteOpenMode.ReadWriteCreate;
        Connection = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = path,
                Mode = mode,
                Pooling = false,
            }.ToString()
        );
        Connection.Open();
        StoreFiles.Opened(this, path);
        raw.sqlite3_busy_timeout(Connection.Handle, BusyMilliseconds);
    }

    public SqliteConnection Connection { get; }

    public long LastRowId => raw.sqlite3_last_insert_rowid(Connection.Handle);

    public bool InTransaction => raw.sqlite3_get_autocommit(Connection.Handle) == 0;

    /// <summary>SQLite calls it an I/O error when its shared memory cannot grow. The numbers are ENOSPC and Windows' ERROR_DISK_FULL.</summary>
    public static bool IsDiskFull(Exception failure) =>
        failure
            is SqliteException { SqliteErrorCode: raw.SQLITE_FULL }
                or SqliteException { SqliteExtendedErrorCode: raw.SQLITE_IOERR_SHMSIZE }
                or IOException { HResult: 28 or unchecked((int)0x80070070) };

    /// <summary>Runs work with a page cache of at least this size, and gives the memory back afterwards.</summary>
    public void WithCache(long mebibytes, Action work)
    {
        var before = First("PRAGMA cache_size", row => row.Long(0));
        Script(FormattableString.Invariant($"PRAGMA cache_size = {Math.Min(before, -1024 * mebibytes)}"));
        try
        {
            work();
        }
        finally
        {
            raw.sqlite3_exec(Connection.Handle, FormattableString.Invariant($"PRAGMA cache_size = {before}"));
        }
    }

    public void Script(string sql) => Check(raw.sqlite3_exec(Connection.Handle, sql));

    /// <summary>For a script that sets the journal mode: when two do that at once, SQLite refuses one of them without waiting.</summary>
    public void Configure(string sql)
    {
        var start = TimeProvider.System.GetTimestamp();
        var result = raw.sqlite3_exec(Connection.Handle, sql);
        while (
            result == raw.SQLITE_BUSY && TimeProvider.System.GetElapsedTime(start).TotalMilliseconds < BusyMilliseconds
        )
        {
            Thread.Sleep(10);
            result = raw.sqlite3_exec(Connection.Handle, sql);
        }

        Check(result);
    }

    public void Execute(string sql, params ReadOnlySpan<object?> arguments) => First(sql, static _ => 0, arguments);

    /// <summary>The first row, or the default.</summary>
    public T? First<T>(string sql, Func<Row, T> read, params ReadOnlySpan<object?> arguments)
    {
        var statement = Bind(sql, arguments);
        try
        {
            return Step(statement) ? read(new Row(statement)) : default;
        }
        finally
        {
            Release(sql, statement);
        }
    }

    /// <summary>The rows, read as they are asked for.</summary>
    public IEnumerable<T> Query<T>(string sql, Func<Row, T> read, params object?[] arguments)
    {
        var statement = Bind(sql, arguments);
        try
        {
            while (Step(statement))
            {
                yield return read(new Row(statement));
            }
        }
        finally
        {
            Release(sql, statement);
        }
    }

    /// <summary>Stops the running statement. Safe from another thread.</summary>
    public void Interrupt() => raw.sqlite3_interrupt(Connection.Handle);

    public void Dispose()
    {
        ForgetStatements();
        Connection.Dispose();
        StoreFiles.Closed(this);
    }

    private static int BindValue(sqlite3_stmt statement, int place, object? value) =>
        value switch
        {
            null => raw.sqlite3_bind_null(statement, place),
            string text => raw.sqlite3_bind_text(statement, place, text),
            int number => raw.sqlite3_bind_int(statement, place, number),
            long number => raw.sqlite3_bind_int64(statement, place, number),
            double number => raw.sqlite3_bind_double(statement, place, number),
            bool flag => raw.sqlite3_bind_int(statement, place, flag ? 1 : 0),
            Utf8Text text => raw.sqlite3_bind_text(statement, place, text.Bytes),
            byte[] bytes => raw.sqlite3_bind_blob(statement, place, bytes),
            _ => throw new ArgumentException($"SQLite cannot hold a {value.GetType().Name}.", nameof(value)),
        };

    private void ForgetStatements()
    {
        foreach (var statement in idle.Values)
        {
            statement.Dispose();
        }

        idle.Clear();
    }

    private sqlite3_stmt Bind(string sql, ReadOnlySpan<object?> arguments)
    {
        if (!idle.Remove(sql, out var statement))
        {
            Check(raw.sqlite3_prepare_v2(Connection.Handle, sql, out statement));
        }

        for (var i = 0; i < arguments.Length; i++)
        {
            Check(BindValue(statement, i + 1, arguments[i]));
        }

        return statement;
    }

    private bool Step(sqlite3_stmt statement)
    {
        var result = raw.sqlite3_step(statement);
        Check(result);
        return result == raw.SQLITE_ROW;
    }

    private void Release(string sql, sqlite3_stmt statement)
    {
        raw.sqlite3_reset(statement);
        if (idle.Count >= CachedStatements)
        {
            // One-off queries must not keep the frequent ones out for ever.
            ForgetStatements();
        }

        if (!idle.TryAdd(sql, statement))
        {
            statement.Dispose();
        }
    }

    private void Check(int result)
    {
        // Only stored values reach SQLite's JSON functions.
        if (
            result == raw.SQLITE_ERROR
            && raw.sqlite3_errmsg(Connection.Handle).utf8_to_string() is "malformed JSON" and var message
        )
        {
            throw StoredJson.Damaged(message);
        }

        SqliteException.ThrowExceptionForRC(result, Connection.Handle);
    }
}

/// <summary>An argument that is text, and is encoded already.</summary>
internal sealed record Utf8Text(byte[] Bytes);

/// <summary>The current row of a statement; valid only inside the function that it is given to.</summary>
internal readonly struct Row(sqlite3_stmt statement)
{
    public bool IsNull(int column) => raw.sqlite3_column_type(statement, column) == raw.SQLITE_NULL;

    public string Text(int column) => raw.sqlite3_column_text(statement, column).utf8_to_string();

    public string? TextOrNull(int column) => IsNull(column) ? null : Text(column);

    public int Int(int column) => raw.sqlite3_column_int(statement, column);

    public int? IntOrNull(int column) => IsNull(column) ? null : Int(column);

    public long Long(int column) => raw.sqlite3_column_int64(statement, column);

    public double Double(int column) => raw.sqlite3_column_double(statement, column);

    /// <summary>Null, a long, a double or a string, as SQLite holds it.</summary>
    public object? Value(int column) =>
        raw.sqlite3_column_type(statement, column) switch
        {
            raw.SQLITE_NULL => null,
            raw.SQLITE_INTEGER => Long(column),
            raw.SQLITE_FLOAT => Double(column),
            _ => Text(column),
        };

    public bool Bool(int column) => Int(column) != 0;

    public ReadOnlySpan<byte> Bytes(int column) => raw.sqlite3_column_blob(statement, column);

    public T Json<T>(int column) => StoredJson.Read<T>(Bytes(column));
}
