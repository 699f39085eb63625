using Isaar.Graph.Common;

namespace Isaar.Graph.Storage;

/// <summary>Removes what a committed erasure leaves in a data folder: old search terms, free pages, the log and other files.</summary>
internal static class ErasureCleanup
{
    /// <summary>What the folder holds beside the database that may have a record's text: indexes, dumps, uploads and copies set aside.</summary>
    public static List<FileSystemInfo> Leftovers(string folder) =>
        [
            .. new DirectoryInfo(folder)
                .EnumerateFileSystemInfos()
                .Where(file =>
                    file.Name is StoreFiles.Dumps or StoreFiles.Uploads
                    || file.Name.StartsWith(StoreFiles.TripleIndex, StringComparison.Ordinal)
                    || StoreFiles.IsOwnCopy(file.Name)
                )
                .OrderBy(file => file.Name, StringComparer.Ordinal),
        ];

    public static bool IsDue(Database database) => LastUncleaned(database) > 0;

    /// <summary>Does nothing unless an erasure waits for it. The calling thread must have no reader open.</summary>
    /// <exception cref="IsaarException">It could not be finished now.</exception>
    public static void Finish(string folder)
    {
        try
        {
            using var database = new Database(Path.Combine(folder, Store.FileName));
            var position = LastUncleaned(database);
            if (position == 0)
            {
                return;
            }

            CleanSearch(database);
            database.Script("VACUUM");

            // It waits for older readers, so a dump that one of them was writing is there to be deleted afterwards.
            var isBusy = database.First("PRAGMA wal_checkpoint(TRUNCATE)", row => row.Bool(0));
            if (isBusy)
            {
                throw new IOException(new Message("part-reader-open").ToString());
            }

            Leftovers(folder).ForEach(Delete);
            database.Execute("UPDATE erasure SET cleaned = 1 WHERE position <= ?", position);
        }
        catch (Exception e) when (StorageFailures.Includes(e))
        {
            throw new IsaarException(new Message("erasure-unfinished", folder, Message.Of(e)), e);
        }
    }

    private static long LastUncleaned(Database database) =>
        database.First("SELECT max(position) FROM erasure WHERE NOT cleaned", row => row.Long(0));

    // A full-text index only marks a deleted row, and keeps its words until it is merged.
    private static void CleanSearch(Database database)
    {
        SearchIndex.Equip(database);
        var indexes = database
            .Query("SELECT name FROM sqlite_schema WHERE sql LIKE 'CREATE VIRTUAL TABLE%fts5%'", row => row.Text(0))
            .ToList();
        foreach (var index in indexes)
        {
            database.Script($"INSERT INTO {index} ({index}) VALUES ('optimize')");
        }

        database.Execute(
            "DELETE FROM search_word WHERE NOT EXISTS (SELECT 1 FROM search_token WHERE term = ? || word)",
            SearchTokens.AnyName.ToString()
        );
    }

    private static void Delete(FileSystemInfo file)
    {
        if (file is DirectoryInfo folder)
        {
            folder.Delete(recursive: true);
        }
        else
        {
            file.Delete();
        }
    }
}
