using System.IO.Compression;
using Isaar.Graph.Formats;
using Isaar.Graph.Records;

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
        var files = paths.SelectMany(path => Directory.Exists(path) ? Walk(path, visited).Select(file => (Path: file, Listed: true))
            : File.Exists(path) ? [(path, false)] : throw new IsaarException($"There is no file or folder {Path.GetFullPath(path)}. Nothing was imported."))
            .DistinctBy(file => Path.GetFullPath(file.Path)).ToList();
        return files.SelectMany((file, i) => Guarded(file.Path, file.Listed, Open(file.Path, file.Listed)).Select(input => input with { Done = (i + input.Done) / files.Count }));
    }

    public IEnumerable<Input> Of(string name, Stream stream) => Guarded(name, false, Unpack(name, false, stream));

    private static bool IsHidden(string name) => name is ['.', not '.', ..] or "__MACOSX";

    private static IEnumerable<string> Walk(string folder, HashSet<string> visited)
    {
        // Links may lead in a circle.
        if (!visited.Add(Path.TrimEndingDirectorySeparator(Directory.ResolveLinkTarget(folder, returnFinalTarget: true)?.FullName ?? Path.GetFullPath(folder))))
        {
            return [];
        }

        try
        {
            return [.. Directory.GetFiles(folder).Order(StringComparer.Ordinal).Where(file => !IsHidden(Path.GetFileName(file)))
                .Concat(Directory.GetDirectories(folder).Order(StringComparer.Ordinal).Where(inner => !IsHidden(Path.GetFileName(inner))).SelectMany(inner => Walk(inner, visited)))];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Opening it as a file fails too, and is reported in its turn.
            return [folder];
        }
    }

    private static bool IsUnreadable(Exception e) => e is IOException or UnauthorizedAccessException or InvalidDataException or NotSupportedException or InputException;

    private static Input Refused(string name, bool listed, Exception e) => new(name, listed, 1, Problem: new(Severity.Error, e is InputException ? e.Message : $"Cannot be read: {e.Message}"));

    private static IEnumerable<Input> Guarded(string name, bool listed, IEnumerable<Input> inputs) => inputs.Until(IsUnreadable, e => Refused(name, listed, e));

    private IEnumerable<Input> Open(string path, bool listed)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        foreach (var input in Unpack(path, listed, stream))
        {
            yield return input;
        }
    }

    private IEnumerable<Input> Unpack(string name, bool listed, Stream stream)
    {
        stream = stream.CanSeek ? stream : new MemoryStream(ReadAll(stream));
        var magic = new byte[4];
        stream.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        using var zip = magic is [(byte)'P', (byte)'K', 3, 4] ? new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true) : null;
        if (magic is [0x1f, 0x8b, ..])
        {
            using var gzip = new GZipStream(stream, CompressionMode.Decompress, leaveOpen: true);
            yield return new(name, listed, 1, ReadAll(gzip));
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
            var entries = zip.Entries.Where(entry => entry.Name.Length > 0 && !entry.FullName.Split('/').Any(IsHidden)).OrderBy(entry => entry.FullName, StringComparer.Ordinal).ToList();
            for (var i = 0; i < entries.Count; i++)
            {
                yield return Entry($"{name}/{entries[i].FullName}", entries[i]) with { Done = (i + 1.0) / entries.Count };
            }
        }
    }

    // An entry never yields more than the length that it declares.
    private void CheckExpansion(ZipArchive? zip, long length)
    {
        if (zip?.Entries.Sum(entry => (double)entry.Length) > Math.Max(length * limits.ZipExpansion, 16 * Megabyte))
        {
            throw new InputException($"The archive unpacks to more than {limits.ZipExpansion} times its size. Unpack it yourself, or raise {Limits.VariableOf(nameof(Limits.ZipExpansion))}.");
        }
    }

    private Input Entry(string name, ZipArchiveEntry entry)
    {
        try
        {
            using var stream = entry.IsEncrypted ? throw new InputException("It is encrypted. Unpack the archive with its password first.") : entry.Open();
            var bytes = ReadAll(stream);
            return System.IO.Hashing.Crc32.HashToUInt32(bytes) == entry.Crc32 ? new(name, true, 1, bytes) : throw new InputException("It is damaged: its checksum in the archive does not match.");
        }
        catch (Exception e) when (IsUnreadable(e))
        {
            return Refused(name, true, e);
        }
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

    private long Within(long length) => length <= MaxBytes
        ? length
        : throw new InputException($"It is larger than {MaxBytes / Megabyte} MB. Split it, or raise {Limits.VariableOf(nameof(Limits.FileMegabytes))} (at most 1000).");
}
