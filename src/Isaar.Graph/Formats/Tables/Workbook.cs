using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using ExcelDataReader;
using Isaar.Graph.Common;

namespace Isaar.Graph.Formats.Tables;

/// <summary>Reads the sheets of an Excel file as text. A formula gives its last computed value.</summary>
internal static partial class Workbook
{
    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) =>
        bytes is [0xD0, 0xCF, 0x11, 0xE0, ..] or [9, 0 or 2 or 4, 4 or 6, 0, _, _, 0x10, 0, ..]
        || (bytes is [(byte)'P', (byte)'K', 3, 4, ..] && bytes.IndexOf("xl/workbook."u8) >= 0);

    public static List<(string Name, List<TableRow> Rows)> Sheets(byte[] bytes, Limits limits)
    {
        try
        {
            if (bytes[0] == 'P')
            {
                using var zip = new ZipArchive(new MemoryStream(bytes));
                if (zip.Entries.Sum(entry => entry.Length) > limits.FileMegabytes * 1024L * 1024)
                {
                    throw TooLarge(limits);
                }

                bytes = ErrorCells.AsText(zip) ?? bytes;
            }

            using var reader = ExcelReaderFactory.CreateReader(
                new MemoryStream(bytes),
                new() { FallbackEncoding = TableEncoding.Named("windows-1252") }
            );
            List<(string, List<TableRow>)> sheets = [];
            long cellsRead = 0;
            do
            {
                List<TableRow> rows = [];
                for (var line = 1; reader.Read(); line++)
                {
                    // Empty cells take no room in the file, but do once read.
                    cellsRead += reader.FieldCount + 1;
                    if (cellsRead > limits.FileMegabytes * 64L * 1024)
                    {
                        throw TooLarge(limits);
                    }

                    var cells = Enumerable
                        .Range(0, reader.FieldCount)
                        .Select(column => TextOf(reader, column))
                        .ToList();
                    if (cells.FindLastIndex(cell => cell.Length > 0) is >= 0 and var last)
                    {
                        rows.Add(TableRow.Of(line, cells[..(last + 1)]));
                    }
                }

                sheets.Add((reader.Name, rows));
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception e) when (e is not (IsaarException or OutOfMemoryException))
        {
            // The library reports damage through exceptions of every kind.
            throw new IsaarException(new Message("workbook-unreadable", Message.Of(e)), e);
        }
    }

    private static IsaarException TooLarge(Limits limits) =>
        new(new Message("workbook-too-large", limits.FileMegabytes, Limits.VariableOf(nameof(Limits.FileMegabytes))));

    private static string TextOf(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => "",
            DateTime date => date.ToString(
                PrecisionOf(reader.GetNumberFormatString(column) ?? "d"),
                CultureInfo.InvariantCulture
            ),
            double number
                when reader.GetNumberFormatString(column) is { Length: > 1 } zeros
                    && zeros.All(c => c == '0')
                    && double.IsInteger(number) => number.ToString(zeros, CultureInfo.InvariantCulture),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    // "March 1950" is stored as its first day; only the cell's format shows that no day was meant.
    private static string PrecisionOf(string format) =>
        Literals().Replace(format, "").ToUpperInvariant() switch
        {
            var shown
                when shown.Contains('D', StringComparison.Ordinal) || !shown.Contains('Y', StringComparison.Ordinal) =>
                "yyyy-MM-dd",
            var shown when shown.Contains('M', StringComparison.Ordinal) => "yyyy-MM",
            _ => "yyyy",
        };

    [GeneratedRegex("""\[[^\]]*\]|"[^"]*"|\\.""")]
    private static partial Regex Literals();
}
