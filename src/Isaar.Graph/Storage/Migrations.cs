using Isaar.Graph.Common;
using Microsoft.Data.Sqlite;
using static System.FormattableString;

namespace Isaar.Graph.Storage;

/// <summary>Brings a store of an earlier format to the present one, in one transaction, after a copy is set aside.</summary>
internal static class Migrations
{
    private const int AttemptsToBeAlone = 30;

    /// <summary>
    /// What each format changes in the tables that are the truth, by the number that it leads to. Derived tables need no
    /// step, since every migration ends by deriving them anew.
    /// </summary>
    private static readonly SortedDictionary<int, Action<Database>> Steps = new()
    {
        // Format 2 only adds tables and columns.
        [2] = Schema.Complete,
    };

    /// <summary>Where the store lies as it was before it left this format.</summary>
    public static string CopyOf(string folder, int format) =>
        Path.Combine(folder, Invariant($"{Store.FileName}.format-{format}"));

    /// <summary>Does nothing if the folder holds no store, or one that is not older than this program.</summary>
    public static void Upgrade(string folder, TimeProvider time)
    {
        if (!StoreFiles.IsDataFolder(folder))
        {
            return;
        }

        for (var attempt = 0; attempt < AttemptsToBeAlone; attempt++)
        {
            if (TryUpgrade(folder, time))
            {
                return;
            }

            // Two processes that start together are in each other's way, until one of them waits longer.
            Thread.Sleep(Random.Shared.Next(10, 100));
        }

        throw new IsaarException(new Message("store-upgrade-in-use", folder));
    }

    private static bool TryUpgrade(string folder, TimeProvider time)
    {
        using var database = new Database(Path.Combine(folder, Store.FileName));
        var format = database.First("PRAGMA user_version", row => row.Int(0));
        if (format is 0 or >= Store.Format)
        {
            return true;
        }

        if (!TryLockOthersOut(database))
        {
            return false;
        }

        // A cache can be filled again, so it needs no copy.
        var isCache = StoreFiles.IsCache(folder);
        if (!isCache)
        {
            var copy = CopyOf(folder, format);
            File.Delete(copy);
            Backups.Place(copy, partial => database.Execute("VACUUM INTO ?", partial));
        }

        // The triples are built again when they are first needed.
        File.Delete(Path.Combine(folder, StoreFiles.TripleIndex));
        Migrate(database, format, isCache, time);
        return true;
    }

    // An older program that has the store open would go on writing in the old format.
    private static bool TryLockOthersOut(Database database)
    {
        try
        {
            database.Script("PRAGMA busy_timeout = 0; PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT");
            return true;
        }
        catch (SqliteException e) when (e.SqliteErrorCode == SQLitePCL.raw.SQLITE_BUSY)
        {
            return false;
        }
    }

    // A failure closes the connection, which undoes the transaction.
    private static void Migrate(Database database, int format, bool isCache, TimeProvider time)
    {
        database.Script("PRAGMA synchronous = FULL; PRAGMA cache_size = -131072; BEGIN IMMEDIATE");
        SearchIndex.Equip(database);
        Reindexing.DropDerived(database);
        foreach (var step in Steps.Where(step => step.Key > format))
        {
            step.Value(database);
        }

        // A cache's journal positions are Neo4j's to give.
        var head = StoreReader.Within(database).Head;
        var position = isCache || head == 0 ? head : Journal.Next(database, time.GetUtcNow()).Position;
        Reindexing.Derive(database, position, new Limits(), CancellationToken.None);
        database.Script(Invariant($"PRAGMA user_version = {Store.Format}; COMMIT"));
    }
}
