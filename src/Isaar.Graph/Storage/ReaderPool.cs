using Isaar.Graph.Search;

namespace Isaar.Graph.Storage;

/// <summary>The connections that readers borrow. They take their pages from one <see cref="SharedMapping"/>, which lasts until the last is closed.</summary>
internal sealed class ReaderPool(string path) : IDisposable
{
    private const int MostIdle = 16;
    private readonly Stack<Database> idle = [];
    private readonly SharedMapping mapping = new();
    private readonly Lock changing = new();
    private int open;
    private bool disposed;

    /// <summary>A reader on a snapshot of its own, whose disposal gives the connection back.</summary>
    public StoreReader Lend(bool includePrivate)
    {
        var (database, isNew) = Take();
        try
        {
            if (isNew)
            {
                SearchIndex.Equip(database);
                lock (changing)
                {
                    mapping.Serve(database);
                }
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
            while (idle.TryPop(out var database))
            {
                Close(database);
            }

            UnmapIfUnused();
        }
    }

    private (Database Database, bool IsNew) Take()
    {
        lock (changing)
        {
            if (idle.TryPop(out var known))
            {
                return (known, false);
            }

            var database = new Database(path);
            open++;
            return (database, true);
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
            if (!disposed && idle.Count < MostIdle)
            {
                idle.Push(database);
                return;
            }
        }

        Close(database);
    }

    private void Close(Database database)
    {
        database.Dispose();
        lock (changing)
        {
            open--;
            UnmapIfUnused();
        }
    }

    private void UnmapIfUnused()
    {
        if (disposed && open == 0)
        {
            mapping.Dispose();
        }
    }
}
