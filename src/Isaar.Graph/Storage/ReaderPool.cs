using Isaar.Graph.Search;

namespace Isaar.Graph.Storage;

/// <summary>
/// The connections that readers borrow. SQLite maps only the first 2 GB of a file, and each connection caches what lies
/// beyond for itself. So a few get a large cache and are lent first, which keeps them warm and bounds the memory.
/// </summary>
internal sealed class ReaderPool(string path) : IDisposable
{
    private const int MostIdle = 16;
    private const int MostLarge = 3;
    private const int LargeMebibytes = 256;
    private const int SmallMebibytes = 8;
    private readonly List<Database> idle = [];
    private readonly HashSet<Database> large = [];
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
                database.Script(FormattableString.Invariant($"PRAGMA mmap_size = 17179869184; PRAGMA cache_size = {-1024 * CacheFor(database)}"));
                SearchIndex.Equip(database);
            }

            database.Execute("BEGIN");
            return new StoreReader(database, includePrivate, Return);
        }
        catch
        {
            Close(database);
            throw;
        }
    }

    public void Dispose()
    {
        lock (changing)
        {
            disposed = true;
            idle.ForEach(Close);
            idle.Clear();
        }
    }

    private Database? TakeIdle()
    {
        lock (changing)
        {
            var database = idle.LastOrDefault();
            idle.Remove(database!);
            return database;
        }
    }

    private int CacheFor(Database database)
    {
        lock (changing)
        {
            return large.Count < MostLarge && large.Add(database) ? LargeMebibytes : SmallMebibytes;
        }
    }

    private void Return(Database database)
    {
        if (database.InTransaction)
        {
            database.Execute("ROLLBACK");
        }

        lock (changing)
        {
            if (!disposed && (large.Contains(database) || idle.Count < MostIdle))
            {
                idle.Insert(large.Contains(database) ? idle.Count : 0, database);
                return;
            }
        }

        Close(database);
    }

    private void Close(Database database)
    {
        lock (changing)
        {
            large.Remove(database);
        }

        database.Dispose();
    }
}
