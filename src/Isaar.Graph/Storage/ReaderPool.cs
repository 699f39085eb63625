namespace Isaar.Graph.Storage;

/// <summary>The connections that readers borrow.</summary>
internal sealed class ReaderPool(string path) : IDisposable
{
    private const int MostIdle = 16;
    private readonly Stack<Database> idle = [];
    private readonly Lock changing = new();
    private bool disposed;

    /// <summary>A reader on a snapshot of its own, whose disposal gives the connection back.</summary>
    public StoreReader Lend(bool includePrivate)
    {
        var known = TakeIdle();
        var database = known ?? new Database(path);
        try
        {
            if (known is null)
            {
                Equip(database);
            }

            database.Execute("BEGIN");
            return new StoreReader(database, includePrivate, Return);
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        lock (changing)
        {
            disposed = true;
            while (idle.TryPop(out var database))
            {
                database.Dispose();
            }
        }
    }

    private Database? TakeIdle()
    {
        lock (changing)
        {
            return idle.TryPop(out var database) ? database : null;
        }
    }

    private static void Equip(Database database)
    {
        SearchIndex.Equip(database);

        // With a mapping, readers share the system's file cache. SQLite maps 2 GB at most.
        database.Script(FormattableString.Invariant($"PRAGMA mmap_size = {int.MaxValue}"));
    }

    private void Return(Database database)
    {
        if (database.InTransaction)
        {
            database.Execute("ROLLBACK");
        }

        lock (changing)
        {
            if (!disposed && idle.Count < MostIdle)
            {
                idle.Push(database);
                return;
            }
        }

        database.Dispose();
    }
}
