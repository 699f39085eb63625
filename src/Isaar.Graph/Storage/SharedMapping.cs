using System.Runtime.InteropServices;
using SQLitePCL;

namespace Isaar.Graph.Storage;

/// <summary>
/// One memory mapping of a whole database, from which all its readers take their pages. SQLite's own mappings end at 2 GB in
/// every packaged build, and each connection drops its own whenever another has written. Locks, the log and writes stay SQLite's.
/// </summary>
internal sealed unsafe partial class SharedMapping : IDisposable
{
    private const string Sqlite = "e_sqlite3";
    private const int FilePointer = 7;
    private const int MayMove = 1;

    // Address space only. What a file grows by beyond it is read in the ordinary way until the store is opened again.
    private const long Room = 16L << 30;

    // SQLite may read a little past a damaged page.
    private const int Overrun = 256;
    private Methods* methods;

    // Elsewhere, and if the system refuses, readers keep SQLite's own mappings.
    private static bool IsSupported => OperatingSystem.IsLinux() && Environment.Is64BitProcess && raw.GetNativeLibraryName() == Sqlite;

    /// <summary>Gives a new connection its pages from here, for as long as it is open. Not for two threads at once.</summary>
    public void Serve(Database database)
    {
        database.Script(FormattableString.Invariant($"PRAGMA mmap_size = {int.MaxValue}"));
        Methods** file;
        if (IsSupported && FileControl(database.Connection.Handle!, null, FilePointer, &file) == raw.SQLITE_OK && (*file)->Version == 3
            && (methods is not null || (methods = Map(file)) is not null))
        {
            Interlocked.Increment(ref methods->Holders);
            *file = methods;

            // Only pages of the log are still copied, and any write discards them.
            database.Script("PRAGMA cache_size = -256");
        }
    }

    public void Dispose()
    {
        if (methods is not null)
        {
            Release(methods);
            methods = null;
        }
    }

    // It copies SQLite's mapping at a greater length. Opening the file would not do: closing it again releases the process's locks on it.
    private static Methods* Map(Methods** file)
    {
        var own = *file;
        var size = 0L;
        byte* first = null;
        if (own->FileSize(file, &size) != raw.SQLITE_OK || own->Fetch(file, 0, 1, &first) != raw.SQLITE_OK || first is null)
        {
            return null;
        }

        var start = Remap(first, 0, size + Room, MayMove);
        own->Unfetch(file, 0, first);
        own->Unfetch(file, 0, null);
        if (start == (byte*)-1)
        {
            return null;
        }

        var shared = (Methods*)NativeMemory.AllocZeroed((nuint)sizeof(Methods));
        NativeMemory.Copy(own, shared, Methods.SqlitesPart);
        shared->Close = &Close;
        shared->Fetch = &Fetch;
        shared->Unfetch = &Unfetch;
        shared->SqlitesClose = own->Close;
        shared->Holders = 1;
        shared->Start = start;
        shared->Length = size + Room;
        return shared;
    }

    private static void Release(Methods* shared)
    {
        if (Interlocked.Decrement(ref shared->Holders) == 0)
        {
            _ = Unmap(shared->Start, shared->Length);
            NativeMemory.Free(shared);
        }
    }

    // Only SQLite knows when a connection has ended: a disposed one lasts until its last statement is collected.
    [UnmanagedCallersOnly]
    private static int Close(Methods** file)
    {
        var shared = *file;
        var result = shared->SqlitesClose(file);
        Release(shared);
        return result;
    }

    [UnmanagedCallersOnly]
    private static int Fetch(Methods** file, long offset, int amount, byte** page)
    {
        var shared = *file;
        var (end, readable) = (offset + amount + Overrun, shared->Readable);
        if (end > readable && shared->FileSize(file, &readable) == raw.SQLITE_OK)
        {
            shared->Readable = readable = Math.Min(readable, shared->Length);
        }

        *page = end <= readable ? shared->Start + offset : null;
        return raw.SQLITE_OK;
    }

    // No page means that the file has changed, perhaps in size.
    [UnmanagedCallersOnly]
    private static int Unfetch(Methods** file, long offset, byte* page)
    {
        if (page is null)
        {
            (*file)->Readable = 0;
        }

        return raw.SQLITE_OK;
    }

    [LibraryImport(Sqlite, EntryPoint = "sqlite3_file_control")]
    private static partial int FileControl(SafeHandle connection, byte* schema, int operation, void* argument);

    [LibraryImport("libc", EntryPoint = "mremap")]
    private static partial byte* Remap(byte* start, long oldLength, long length, int flags);

    [LibraryImport("libc", EntryPoint = "munmap")]
    private static partial int Unmap(byte* start, long length);

    /// <summary>Version 3 of <c>sqlite3_io_methods</c>, to which every <c>sqlite3_file</c> first points, followed by the mapping.</summary>
    [StructLayout(LayoutKind.Explicit)]
    private struct Methods
    {
        public const int SqlitesPart = 19 * 8;

        [FieldOffset(0)]
        public int Version;

        [FieldOffset(1 * 8)]
        public delegate* unmanaged<Methods**, int> Close;

        [FieldOffset(6 * 8)]
        public delegate* unmanaged<Methods**, long*, int> FileSize;

        [FieldOffset(17 * 8)]
        public delegate* unmanaged<Methods**, long, int, byte**, int> Fetch;

        [FieldOffset(18 * 8)]
        public delegate* unmanaged<Methods**, long, byte*, int> Unfetch;

        [FieldOffset(SqlitesPart)]
        public byte* Start;

        [FieldOffset(SqlitesPart + 8)]
        public long Length;

        /// <summary>How much of the mapping the file was last seen to fill. To touch more would end the process.</summary>
        [FieldOffset(SqlitesPart + 16)]
        public long Readable;

        [FieldOffset(SqlitesPart + 24)]
        public delegate* unmanaged<Methods**, int> SqlitesClose;

        /// <summary>The open connections, and one for the owner.</summary>
        [FieldOffset(SqlitesPart + 32)]
        public int Holders;
    }
}
