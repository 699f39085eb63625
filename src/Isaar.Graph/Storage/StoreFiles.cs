using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Isaar.Graph.Common;

namespace Isaar.Graph.Storage;

/// <summary>
/// Keeps a store's files from being opened except by SQLite. Its locks are POSIX locks, and a process loses them all when
/// it closes the file by any other handle; the next process then deletes the live log. So every path that a user names
/// is opened here.
/// </summary>
internal static partial class StoreFiles
{
    public const string TripleIndex = "triples.index";
    public const string Neo4jMarker = "neo4j-cache";
    public const string Dumps = "dumps";
    public const string Keys = "keys";
    public const string Uploads = "rehearsed";

    public static readonly IReadOnlyList<string> DatabaseSuffixes = ["", "-wal", "-shm", "-journal"];

    // The locks belong to the process, so this list does too.
    private static readonly ConcurrentDictionary<Database, string> Open = new();

    public static void Opened(Database database, string path) => Open[database] = FileIdentity.RealPath(path);

    public static void Closed(Database database) => Open.TryRemove(database, out _);

    public static bool IsDataFolder(string folder) => File.Exists(Path.Combine(folder, Store.FileName));

    public static bool IsCache(string folder) => File.Exists(Path.Combine(folder, Neo4jMarker));

    /// <summary>Whether a data folder keeps this name for a file or folder of its own.</summary>
    public static bool IsOwnName(string name) =>
        name is Neo4jMarker or Dumps or Keys or Uploads
        || name.StartsWith(Store.FileName, StringComparison.Ordinal)
        || name.StartsWith(TripleIndex, StringComparison.Ordinal);

    /// <summary>Whether Isaar gives this name to a copy of the database: set aside by a migration or a restore, or left by a kill.</summary>
    public static bool IsOwnCopy(string name) => OwnCopy().IsMatch(name);

    /// <summary>Whether these are the first bytes of a database, which a backup is.</summary>
    public static bool IsDatabase(ReadOnlySpan<byte> start) => start.StartsWith("SQLite format 3\0"u8);

    /// <summary>Whether the path leads to a file of any data folder's store, or of a database that this process has open.</summary>
    public static bool Includes(string path)
    {
        // An import asks about every file, and only a link at the end of the path can change the name.
        var file = new FileInfo(path);
        var real = file.LinkTarget is null ? file.FullName : FileIdentity.RealPath(path);
        var name = Path.GetFileName(real);
        var reserved = DatabaseSuffixes
            .Select(suffix => Store.FileName + suffix)
            .Append(TripleIndex)
            .Append(Neo4jMarker);
        if (reserved.Contains(name, StringComparer.OrdinalIgnoreCase) && IsDataFolder(Path.GetDirectoryName(real)!))
        {
            return true;
        }

        var openFiles = Open
            .Values.Distinct()
            .SelectMany(database => DatabaseSuffixes.Select(suffix => database + suffix));
        return FileIdentity.Of(path) is { } identity && openFiles.Any(open => FileIdentity.Of(open) == identity);
    }

    /// <exception cref="IsaarException">The path leads to a file of a store.</exception>
    public static void Refuse(string path)
    {
        if (Includes(path))
        {
            throw Refusal(path);
        }
    }

    /// <exception cref="IsaarException">The path leads to a file of a store.</exception>
    public static FileStream OpenOther(string path) => OpenIfOther(path) ?? throw Refusal(path);

    /// <summary>Null if the path leads to a file of a store.</summary>
    public static FileStream? OpenIfOther(string path) =>
        Includes(path) ? null : new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);

    /// <summary>Creates a file, or empties it.</summary>
    public static FileStream CreateOther(string path)
    {
        Refuse(path);
        return new(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite);
    }

    /// <summary>Creates a folder that only its owner may enter. One that exists keeps its permissions.</summary>
    public static DirectoryInfo CreatePrivateFolder(string folder) =>
        OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(folder)
            : Directory.CreateDirectory(
                folder,
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
            );

    /// <summary>Creates an empty file that only its owner may read, for SQLite to fill.</summary>
    public static void CreatePrivateFile(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        new FileStream(path, options).Dispose();
    }

    private static IsaarException Refusal(string path) =>
        new(new Message("path-is-store-file", Path.GetFullPath(path)));

    [GeneratedRegex(@"^isaar\.db\.((format|replaced)-\d+|.*\.(tmp|partial))(-wal|-shm|-journal)?$")]
    private static partial Regex OwnCopy();
}
