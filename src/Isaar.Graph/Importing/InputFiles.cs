using System.IO.Compression;
using Isaar.Graph.Common;
using Isaar.Graph.Formats;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Importing;

/// <summary>A file, or why it could not be had. <paramref name="Listed"/> means found in a folder or archive, not named by the user.</summary>
internal sealed record Input(string Name, bool Listed, double Done, byte[]? Bytes = null, Finding? Problem = null);

/// <summary>Finds the files of an import in folders and archives, within the limits. Nothing is unpacked to disk.</summary>
internal sealed class InputFiles(Limits limits)
{
    private const long Megabyte = 1024 * 1024;

    private long MaxBytes => Math.Min(limits.FileMegabytes * Megabyte, 1000 * Megabyte);

    /// <exception cref="IsaarException">A path does not exist, which is known before anything is read.</exception>
    public IEnumerable<Input> Of(IEnumerable<string> paths)
    {
        var visited = new HashSet<string>();
        var files = paths
            .SelectMany(path => Find(path, visited))
            .DistinctBy(file => Path.GetFullPath(file.Name))
            .ToList();
        return files.SelectMany(
            (file, i) => Contents(file).Select(input => input with { Done = (i + input.Done) / files.Count })
        );
    }

    public IEnumerable<Input> Of(string name, Stream stream) => Guarded(name, false, Unpack(name, false, stream));

    private static bool IsHidden(string name) => name is ['.', not '.', ..] or "__MACOSX";

    private static List<Input> Find(string path, HashSet<string> visited)
    {
        if (Directory.Exists(path))
        {
            return Walk(path, visited, named: true);
        }

        if (!File.Exists(path))
        {
            throw new IsaarException(new Message("path-not-found", Path.GetFullPath(path)));
        }

        return [new(path, Listed: false, 1)];
    }

    private static List<Input> Walk(string folder, HashSet<string> visited, bool named)
    {
        // Links may lead in a circle.
        if (!visited.Add(FileIdentity.RealPath(folder)))
        {
            return [];
        }

        var isDataFolder = StoreFiles.IsDataFolder(folder);
        if (isDataFolder && !named)
        {
            return [DataFolder(folder)];
        }

        try
        {
            // Records may lie beside the store in a folder that the user named, as with `isaar serve . --data .`.
            List<Input> found = isDataFolder ? [DataFolder(Path.Combine(folder, Store.FileName))] : [];
            found.AddRange(Wanted(Directory.GetFiles(folder)).Select(file => new Input(file, Listed: true, 1)));
            found.AddRange(
                Wanted(Directory.GetDirectories(folder)).SelectMany(inner => Walk(inner, visited, named: false))
            );
            return found;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Opening it as a file fails too, and is reported in its turn.
            return [new(folder, Listed: true, 1)];
        }

        IEnumerable<string> Wanted(string[] paths) =>
            paths
                .Order(StringComparer.Ordinal)
                .Where(path => !IsHidden(Path.GetFileName(path)))
                .Where(path => !isDataFolder || !StoreFiles.IsOwnName(Path.GetFileName(path)));
    }

    private static Input DataFolder(string name) =>
        new(name, true, 1, Problem: new(Severity.Info, new Message("data-folder-skipped")));

    private static Input DatabaseFile(string name, bool listed) =>
        new(
            name,
            listed,
            1,
            Problem: listed
                ? new(Severity.Info, new Message("backup-skipped"))
                : new(Severity.Error, new Message("backup-not-importable"))
        );

    private static Input Whole(string name, bool listed, byte[] bytes) =>
        StoreFiles.IsDatabase(bytes) ? DatabaseFile(name, listed) : new(name, listed, 1, bytes);

    private static bool IsUnreadable(Exception e) =>
        e
            is IOException
                or UnauthorizedAccessException
                or InvalidDataException
                or NotSupportedException
                or InputException;

    private static Input Refused(string name, bool listed, Exception e) =>
        new(
            name,
            listed,
            1,
            Problem: new(
                Severity.Error,
                e is InputException ? Message.Of(e) : new Message("file-unreadable", Message.Of(e))
            )
        );

    private static IEnumerable<Input> Guarded(string name, bool listed, IEnumerable<Input> inputs) =>
        inputs.Until(IsUnreadable, e => Refused(name, listed, e));

    private IEnumerable<Input> Contents(Input file) =>
        file.Problem is null ? Guarded(file.Name, file.Listed, Open(file.Name, file.Listed)) : [file];

    private IEnumerable<Input> Open(string path, bool listed)
    {
        using var stream = StoreFiles.OpenIfOther(path);
        if (stream is null)
        {
            yield return DatabaseFile(path, listed);
            yield break;
        }

        foreach (var input in Unpack(path, listed, stream))
        {
            yield return input;
        }
    }

    private IEnumerable<Input> Unpack(string name, bool listed, Stream stream)
    {
        stream = stream.CanSeek ? stream : new MemoryStream(ReadAll(stream));
        var magic = new byte[16];
        stream.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        using var zip = magic is [(byte)'P', (byte)'K', 3, 4, ..]
            ? new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true)
            : null;
        if (StoreFiles.IsDatabase(magic))
        {
            yield return DatabaseFile(name, listed);
        }
        else if (magic is [0x1f, 0x8b, ..])
        {
            yield return Whole(name, listed, Expand(stream));
        }
        else if (zip is null || zip.GetEntry("[Content_Types].xml") is not null || zip.GetEntry("mimetype") is not null)
        {
            // A workbook is a zip archive too, but one file to its reader.
            CheckExpansion(zip, stream.Length);
            stream.Position = 0;
            yield return new(name, listed, 1, ReadAll(stream));
        }
        else
        {
            CheckExpansion(zip, stream.Length);
            var entries = zip
                .Entries.Where(entry => entry.Name.Length > 0 && !entry.FullName.Split('/').Any(IsHidden))
                .OrderBy(entry => entry.FullName, StringComparer.Ordinal)
                .ToList();
            var dataFolders = entries
                .Where(entry => entry.Name == Store.FileName)
                .Select(entry => entry.FullName[..^entry.Name.Length])
                .ToList();
            foreach (var folder in dataFolders)
            {
                entries.RemoveAll(entry =>
                    entry.FullName.StartsWith(folder, StringComparison.Ordinal)
                    && StoreFiles.IsOwnName(entry.FullName[folder.Length..].Split('/')[0])
                );
                yield return DataFolder($"{name}/{folder}") with
                {
                    Done = 0,
                };
            }

            for (var i = 0; i < entries.Count; i++)
            {
                yield return Entry($"{name}/{entries[i].FullName}", entries[i]) with
                {
                    Done = (i + 1.0) / entries.Count,
                };
            }
        }
    }

    // An entry never yields more than the length that it declares.
    private void CheckExpansion(ZipArchive? zip, long length)
    {
        if (zip?.Entries.Sum(entry => (double)entry.Length) > Math.Max(length * limits.ZipExpansion, 16 * Megabyte))
        {
            throw new InputException(
                new Message(
                    "archive-expands-too-far",
                    limits.ZipExpansion,
                    Limits.VariableOf(nameof(Limits.ZipExpansion))
                )
            );
        }
    }

    private Input Entry(string name, ZipArchiveEntry entry)
    {
        try
        {
            using var stream = entry.IsEncrypted
                ? throw new InputException(new Message("archive-encrypted"))
                : entry.Open();
            var bytes = ReadAll(stream);
            return System.IO.Hashing.Crc32.HashToUInt32(bytes) == entry.Crc32
                ? Whole(name, true, bytes)
                : throw new InputException(new Message("archive-damaged"));
        }
        catch (Exception e) when (IsUnreadable(e))
        {
            return Refused(name, true, e);
        }
    }

    // A first pass only counts, so that a file past the limit is refused without being held in memory.
    private byte[] Expand(Stream gzip)
    {
        var buffer = new byte[16 * 1024];
        var length = 0L;
        using (var counted = new GZipStream(gzip, CompressionMode.Decompress, leaveOpen: true))
        {
            while (counted.Read(buffer) is > 0 and var count)
            {
                length = Within(length + count);
            }
        }

        gzip.Position = 0;
        using var content = new GZipStream(gzip, CompressionMode.Decompress, leaveOpen: true);
        var bytes = new byte[length];
        content.ReadExactly(bytes);
        return bytes;
    }

    private byte[] ReadAll(Stream stream)
    {
        if (stream.CanSeek)
        {
            var bytes = new byte[Within(stream.Length)];
            stream.ReadExactly(bytes);
            return bytes;
        }

        using var all = new MemoryStream();
        var buffer = new byte[16 * 1024];
        while (stream.Read(buffer) is > 0 and var count)
        {
            Within(all.Length + count);
            all.Write(buffer, 0, count);
        }

        return all.ToArray();
    }

    private long Within(long length) =>
        length <= MaxBytes
            ? length
            : throw new InputException(
                new Message("file-too-large", MaxBytes / Megabyte, Limits.VariableOf(nameof(Limits.FileMegabytes)))
            );
}
