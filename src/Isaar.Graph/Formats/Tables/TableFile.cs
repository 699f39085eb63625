using Isaar.Graph.Common;
using Isaar.Graph.Formats.Atom;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Tables;

/// <summary>Finds the tables of a CSV file or workbook: the encoding, the delimiter and the header.</summary>
internal static class TableFile
{
    private const int SniffedBytes = 64 * 1024;

    /// <summary>Any workbook is taken, so that one without a known header gets a reason.</summary>
    public static bool IsTable(ReadOnlySpan<byte> bytes)
    {
        if (Workbook.IsWorkbook(bytes))
        {
            return true;
        }

        // Cut after a line where there is one, so that no character is halved.
        var head = bytes.Length <= SniffedBytes ? bytes : bytes[..SniffedBytes];
        var text = TableEncoding
            .Decode(
                head.Length < bytes.Length && head.LastIndexOf((byte)'\n') is > 0 and var end ? head[..end] : head,
                null
            )
            .Text;
        return text.AsSpan().TrimStart() is not ['<' or '{' or '[', ..] && Best(text).Score > 0;
    }

    public static List<Table> Read(string file, byte[] bytes, string? encoding, Limits limits, List<Finding> findings)
    {
        if (!Workbook.IsWorkbook(bytes))
        {
            var decoded = TableEncoding.Decode(bytes, encoding);
            if (decoded.Fault is not null)
            {
                throw new IsaarException(decoded.Fault);
            }

            findings.AddRange(decoded.Doubt is null ? [] : [new Finding(Severity.Warning, decoded.Doubt, File: file)]);
            return
            [
                Find(
                    file,
                    [.. Csv.Rows(decoded.Text, Best(decoded.Text).Delimiter).Where(row => !row.IsEmpty)],
                    findings
                ) ?? throw NoHeader(),
            ];
        }

        List<Table> tables = [];
        foreach (var (name, rows) in Workbook.Sheets(bytes, limits).Where(sheet => sheet.Rows.Count > 0))
        {
            if (Find(file, rows, findings) is { } table)
            {
                tables.Add(table);
            }
            else
            {
                findings.Add(new(Severity.Warning, new Message("sheet-without-header", name), File: file));
            }
        }

        findings.AddRange(ErrorCells.InBinary(file, bytes));
        return tables.Count > 0 ? tables : throw NoHeader();
    }

    private static IsaarException NoHeader() => new(new Message("header-not-found", Table.HeaderRows));

    private static (char Delimiter, int Score) Best(string text)
    {
        var head = text.Length > SniffedBytes ? text[..SniffedBytes] : text;
        return Csv
            .Delimiters.Select(delimiter =>
                (
                    delimiter,
                    Header([.. Csv.Rows(head, delimiter).Where(row => !row.IsEmpty).Take(Table.HeaderRows)]).Score
                )
            )
            .MaxBy(found => found.Score);
    }

    // The row with the most known headings, or index -1 for a table whose headings run down its first column.
    private static (int Index, int Score) Header(List<TableRow> rows)
    {
        var across = rows.Take(Table.HeaderRows)
            .Select((row, index) => (Index: index, Score: Score(row.Cells, alone: index == 0)))
            .DefaultIfEmpty()
            .MaxBy(row => row.Score);
        var down =
            across.Score < 3 && rows.Count <= 2 * Table.HeaderRows
                ? Score([.. rows.Select(row => row[0])], alone: false)
                : 0;
        return down > 2 && rows.Exists(row => row.Cells.Count > 1) ? (-1, down) : across;
    }

    // One known word makes a header only if it is the name, and heads the file.
    private static int Score(IReadOnlyList<string> cells, bool alone)
    {
        var known = cells
            .Select(cell => AtomColumns.IsLinking(cell) ? Table.KeyOf(cell) : Headings.Of(cell)?.Element)
            .OfType<string>()
            .Distinct()
            .ToList();
        return
            known.Count > 1
            || (alone && known is ["5.1.2"] && cells.All(cell => cell.Length < 60 && Table.KeyOf(cell) != "name"))
            ? known.Count
            : 0;
    }

    private static Table? Find(string file, List<TableRow> rows, List<Finding> findings)
    {
        var (index, score) = Header(rows);
        if (score == 0)
        {
            return null;
        }

        findings.AddRange(
            rows.SelectMany(
                row => row.Errors,
                (row, error) => ErrorCells.Report(file, row.Line, error.Column, error.Text)
            )
        );
        rows = [.. rows.Select(row => new TableRow(row.Line, row.Cells, row.Fault))];
        if (index < 0)
        {
            var turned = Enumerable
                .Range(0, rows.Max(row => row.Cells.Count))
                .Select(column => new TableRow(
                    rows[0].Line,
                    [.. rows.Select(row => row[column])],
                    rows.Find(row => row.Fault is not null)?.Fault
                ))
                .Where(row => !row.IsEmpty)
                .ToList();
            return new Table(file, turned[0], turned[1..]);
        }

        findings.AddRange(
            rows[..index]
                .Select(row => new Finding(
                    Severity.Info,
                    new Message("row-above-header", string.Join(' ', row.Cells).Trim()),
                    File: file,
                    Line: row.Line
                ))
        );
        var header = rows[index];
        var width = header.Cells.Count;
        return new Table(
            file,
            header,
            [
                .. rows.Skip(index + 1)
                    .Where(row => !row.IsEmpty && !row.Cells.SequenceEqual(header.Cells))
                    .Select(row =>
                        row.Fault is null
                        && width > 1
                        && row.Cells.Skip(width).FirstOrDefault(cell => cell.Length > 0) is { } extra
                            ? row with
                            {
                                Fault = new Message("row-too-long", width, extra),
                            }
                            : row
                    ),
            ]
        );
    }
}
