using System.Globalization;
using Isaar.Graph.Common;
using Microsoft.Data.Sqlite;

namespace Isaar.Graph.Storage;

/// <summary>A backup is one SQLite file with the whole store, as of one moment.</summary>
internal static class Backups
{
    private const string RestoredAtSetting = "restoredAt";

    /// <summary>If the store was ever restored: the last journal position that surely means what it meant before.</summary>
    public static long? RestoredAt(StoreReader reader) =>
        reader.Setting(RestoredAtSetting) is { } position ? long.Parse(position, CultureInfo.InvariantCulture) : null;

    public static void Write(Store store, string file)
    {
        if (Path.Exists(file))
        {
            throw new IsaarException(new Message("backup-exists", Path.GetFullPath(file)));
        }

        StoreFiles.Refuse(file);
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);
        using var source = new Database(Path.Combine(store.Folder, Store.FileName));
        if (source.First("SELECT key FROM version WHERE NOT json_valid(body)", row => row.Text(0)) is { } key)
        {
            // SQLite would copy it without a word, and the copy might push out the last sound backup.
            throw StoredJson.Damaged($"The record {key} cannot be read.");
        }

        try
        {
            Place(file, partial => source.Execute("VACUUM INTO ?", partial));
        }
        catch (Exception e)
            when (e is SqliteException { SqliteErrorCode: 13 or 14 } or IOException or UnauthorizedAccessException)
        {
            throw Database.IsDiskFull(e)
                ? StorageFailures.Explain(Path.GetFullPath(file), e)
                : new IsaarException(new Message("backup-unwritable", Path.GetFullPath(file)), e);
        }
    }

    /// <returns>Where the store that was replaced now lies, if there was one.</returns>
    public static string? Restore(string file, string folder, bool overwrite)
    {
        var target = Path.Combine(Path.GetFullPath(folder), Store.FileName);
        if (!File.Exists(file))
        {
            throw new IsaarException(new Message("backup-not-found", Path.GetFullPath(file)));
        }

        // SQLite may open a store's database twice, but opening its log as a database would drop the locks on that.
        if (Path.GetFileName(FileIdentity.RealPath(file)) != Store.FileName)
        {
            StoreFiles.Refuse(file);
        }

        if (File.Exists(target) && !overwrite)
        {
            throw new IsaarException(new Message("folder-holds-store", folder));
        }

        StoreFiles.CreatePrivateFolder(folder);
        string? aside = null;
        Place(target, partial =>
        {
            Copy(file, partial);
            aside = SetAside(target);
        });
        return aside;
    }

    /// <summary>Has a new file written under another name, and names it only once it is whole and on the disk.</summary>
    public static void Place(string file, Action<string> write)
    {
        var partial = Path.GetFullPath($"{file}.{Guid.NewGuid():N}.partial");
        try
        {
            StoreFiles.CreatePrivateFile(partial);
            write(partial);
            using (var stream = File.OpenWrite(partial))
            {
                stream.Flush(flushToDisk: true);
            }

            File.Move(partial, file);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    // The file may be another folder's live store, whose latest writes only SQLite can find.
    private static void Copy(string file, string copy)
    {
        var refusal = new Message("backup-unreadable", file);
        try
        {
            using var backup = new Database(file, readOnly: true);
            if (
                backup.First("PRAGMA user_version", row => row.Int(0)) is < 1 or > Store.Format
                || backup.First("PRAGMA quick_check", row => row.Text(0)) != "ok"
            )
            {
                throw new IsaarException(refusal);
            }

            backup.Execute("VACUUM INTO ?", copy);
            using var database = new Database(copy);

            // From here its journal parts from the original's, so indexes and cursors of that one must not pass for its own.
            database.Execute("UPDATE setting SET value = ? WHERE name = 'id'", Guid.NewGuid().ToString("N"));
            database.Execute(
                "INSERT OR IGNORE INTO setting SELECT ?, ifnull(max(position), 0) FROM journal",
                RestoredAtSetting
            );
        }
        catch (SqliteException e) when (!Database.IsDiskFull(e))
        {
            throw new IsaarException(refusal, e);
        }
    }

    // A log whose database was deleted goes too, or SQLite would apply it to the restored one.
    private static string? SetAside(string target)
    {
        if (File.Exists(target))
        {
            RefuseIfInUse(target);
        }

        var suffixes = StoreFiles.DatabaseSuffixes.Where(suffix => File.Exists(target + suffix)).ToList();
        var aside = Enumerable
            .Range(1, int.MaxValue)
            .Select(n => FormattableString.Invariant($"{target}.replaced-{n}"))
            .First(path => !StoreFiles.DatabaseSuffixes.Any(suffix => File.Exists(path + suffix)));
        foreach (var suffix in suffixes)
        {
            File.Move(target + suffix, aside + suffix);
        }

        return File.Exists(aside) ? aside : null;
    }

    private static void RefuseIfInUse(string target)
    {
        try
        {
            // SQLite leaves WAL mode only if no one else has the file open.
            using var database = new Database(target);
            database.Script("PRAGMA busy_timeout = 0; PRAGMA journal_mode = DELETE");
        }
        catch (SqliteException e) when (e.SqliteErrorCode is 5 or 6)
        {
            throw new IsaarException(new Message("store-in-use"), e);
        }
        catch (SqliteException e) when (e.SqliteErrorCode is 11 or 26)
        {
            // A damaged store is the usual reason to restore.
        }
    }
}
