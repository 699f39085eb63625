using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Tables;

/// <summary>Finds the cells of a workbook whose formula failed, which the library gives as empty ones.</summary>
internal static partial class ErrorCells
{
    public static Finding Report(string file, int line, int column, string text) =>
        new(Severity.Warning, new Message("cell-error", column + 1, text), File: file, Line: line);

    /// <summary>A copy of an xlsx file in which such cells are text; null if it has none.</summary>
    public static byte[]? AsText(ZipArchive zip)
    {
        if (!zip.Entries.Any(entry => IsSheet(entry) && ErrorType().IsMatch(Content(entry))))
        {
            return null;
        }

        using var bytes = new MemoryStream();
        using (var copy = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var entry in zip.Entries)
            {
                using var stream = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                stream.Write(
                    Encoding.Latin1.GetBytes(
                        IsSheet(entry) ? ErrorType().Replace(Content(entry), "$1str") : Content(entry)
                    )
                );
            }
        }

        return bytes.ToArray();
    }

    /// <summary>In an xls file they are known by the fixed bytes of their BOOLERR and FORMULA records.</summary>
    public static IEnumerable<Finding> InBinary(string file, byte[] bytes)
    {
        for (var at = 0; bytes[0] != 'P' && at < bytes.Length; at++)
        {
            var code = bytes.AsSpan(at) switch
            {
                [0x05, 0x02, 8, 0, _, _, _, 0, _, _, var error, 1, ..] => error,
                [0x06, 0, _, _, _, _, _, 0, _, _, 2, 0, var error, 0, _, _, 0xFF, 0xFF, ..] => error,
                _ => -1,
            };
            if (
                code switch
                {
                    0 => "#NULL!",
                    0x07 => "#DIV/0!",
                    0x0F => "#VALUE!",
                    0x17 => "#REF!",
                    0x1D => "#NAME?",
                    0x24 => "#NUM!",
                    0x2A => "#N/A",
                    _ => null,
                } is
                { } text
            )
            {
                yield return Report(
                    file,
                    BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(at + 4)) + 1,
                    bytes[at + 6],
                    text
                );
            }
        }
    }

    private static bool IsSheet(ZipArchiveEntry entry) =>
        entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase);

    // A character for each byte, so that writing it back changes nothing else.
    private static string Content(ZipArchiveEntry entry)
    {
        using var reader = new StreamReader(entry.Open(), Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
        return reader.ReadToEnd();
    }

    [GeneratedRegex("""(<(?:\w+:)?c\s(?:[^<>]*\s)?t=["'])e\b""")]
    private static partial Regex ErrorType();
}
