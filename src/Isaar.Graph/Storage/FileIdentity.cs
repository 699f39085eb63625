using System.Runtime.InteropServices;

namespace Isaar.Graph.Storage;

/// <summary>Tells which file a path leads to, without opening it.</summary>
internal static partial class FileIdentity
{
    private const int MostLinks = 40;
    private const int CurrentDirectory = -100;
    private const uint WantInode = 0x100;

    /// <summary>Equal for all paths of one file, and null if there is none. Only Linux also sees through hard links.</summary>
    public static string? Of(string path)
    {
        if (OperatingSystem.IsLinux() && Inode(path) is { } inode)
        {
            return inode;
        }

        // The usual file systems of macOS and Windows ignore case.
        return File.Exists(path) ? RealPath(path).ToUpperInvariant() : null;
    }

    /// <summary>The full path with every symbolic link followed. The file need not exist.</summary>
    public static string RealPath(string path)
    {
        var links = 0;
        return Follow(Path.GetFullPath(path));

        string Follow(string full)
        {
            full = Path.TrimEndingDirectorySeparator(full);
            if (Path.GetDirectoryName(full) is not { } parent)
            {
                return full;
            }

            var folder = Follow(parent);
            var real = Path.GetFullPath(Path.Combine(folder, Path.GetFileName(full)));
            if (links == MostLinks || new FileInfo(real).LinkTarget is not { } target)
            {
                return real;
            }

            // A ".." in the target applies after the links before it, so the target is not tidied first.
            links++;
            return Follow(Path.Combine(folder, target));
        }
    }

    private static string? Inode(string path)
    {
        try
        {
            var found = Statx(CurrentDirectory, Path.GetFullPath(path), 0, WantInode, out var status) == 0;
            return found ? FormattableString.Invariant($"{status.Device}:{status.Inode}") : null;
        }
        catch (Exception e) when (e is EntryPointNotFoundException or DllNotFoundException)
        {
            return null;
        }
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint wanted, out FileStatus status);

    /// <summary>Linux's <c>struct statx</c>, which has the same layout on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private readonly struct FileStatus
    {
        [FieldOffset(32)]
        public readonly ulong Inode;

        [FieldOffset(136)]
        public readonly ulong Device;
    }
}
