using Isaar.Graph.Common;
using Isaar.Graph.Formats.Atom;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Tables;

/// <summary>Finds the tables of a CSV file or workbook: the encoding, the delimiter and the header.</summary>
internal static class TableFile
{
    private const int SniffedBytes = 64 * 1024;

    /// <summary>Any workbook is taken, so that one without a known header gets a reason.</summary>
    public static bool IsTable(ReadOnlySpan<byte> bytes, ColumnMapping? mapping = null)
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
        return text.AsSpan().TrimStart() is not ['<' or '{' or '[', ..] && Best(text, mapping).Score > 0;
    }

    /// <summary>Also true of a file that is named as a table, though none of its headings is known.</summary>
    public static bool MayBeTable(InputFile file, ColumnMapping? mapping)
    {
        var isNamedAsTable = Path.GetExtension(file.Name).ToUpperInvariant() is ".CSV" or ".TSV";
        return (isNamedAsTable && file.Head is [not ('<' or '{' or '['), ..]) || IsTable(file.Bytes, mapping);
    }

    /// <param name="anyHeader">Takes the first row as the header where no row has known headings.</param>
    public static List<Table> Read(InputFile file, ReadOptions options, List<Finding> findings, bool anyHeader = false)
    {
        var isWorkbook = Workbook.IsWorkbook(file.Bytes);
        var sheets = isWorkbook ? Workbook.Sheets(file.Bytes, file.Limits) : [("", TextRows(file, options, findings))];
        List<Table> tables = [];
        foreach (var (name, rows) in sheets.Where(sheet => sheet.Rows.Count > 0))
        {
            var (index, score) = Header(rows, options.Mapping);
            if (score > 0 || anyHeader)
            {
                tables.Add(TableOf(file.Name, rows, index, options.Mapping, findings));
            }
            else
            {
                findings.Add(new(Severity.Warning, new Message("sheet-without-header", name), File: file.Name));
            }
        }

        if (tables.Count == 0)
        {
            throw new IsaarException(new Message("header-not-found", Table.HeaderRows));
        }

        if (isWorkbook)
        {
            findings.AddRange(ErrorCells.InBinary(file.Name, file.Bytes));
        }

        return tables;
    }

    private static List<TableRow> TextRows(InputFile file, ReadOptions options, List<Finding> findings)
    {
        var decoded = TableEncoding.Decode(file.Bytes, options.Encoding);
        if (decoded.Fault is not null)
        {
            throw new IsaarException(decoded.Fault);
        }

        if (decoded.Doubt is not null)
        {
            findings.Add(new(Severity.Warning, decoded.Doubt, File: file.Name));
        }

        var (delimiter, score) = Best(decoded.Text, options.Mapping);
        var rows = Csv.Rows(decoded.Text, score > 0 ? delimiter : Csv.WidestDelimiter(decoded.Text));
        return [.. rows.Where(row => !row.IsEmpty)];
    }

    private static (char Delimiter, int Score) Best(string text, ColumnMapping? mapping)
    {
        var head = text.Length > SniffedBytes ? text[..SniffedBytes] : text;
        List<TableRow> FirstRows(char delimiter) =>
            [.. Csv.Rows(head, delimiter).Where(row => !row.IsEmpty).Take(Table.HeaderRows)];
        return Csv
            .Delimiters.Select(delimiter => (delimiter, Header(FirstRows(delimiter), mapping).Score))
            .MaxBy(found => found.Score);
    }

    // The row with the most known headings, or index -1 for a table whose headings run down its first column.
    private static (int Index, int Score) Header(List<TableRow> rows, ColumnMapping? mapping)
    {
        var across = rows.Take(Table.HeaderRows)
            .Select((row, index) => (Index: index, Score: Score(row.Cells, mapping, alone: index == 0)))
            .DefaultIfEmpty()
            .MaxBy(row => row.Score);
        var down =
            across.Score < 3 && rows.Count <= 2 * Table.HeaderRows
                ? Score([.. rows.Select(row => row[0])], mapping, alone: false)
                : 0;
        return down > 2 && rows.Exists(row => row.Cells.Count > 1) ? (-1, down) : across;
    }

    private static int Score(IReadOnlyList<string> cells, ColumnMapping? mapping, bool alone)
    {
        var headings = cells
            .Select(cell => AtomColumns.IsLinking(cell) ? new(Table.KeyOf(cell)) : Headings.Of(cell, mapping))
            .OfType<Heading>()
            .ToList();
        var count = headings.DistinctBy(heading => heading.Element).Count();
        if (headings.Exists(heading => heading.Source == HeadingSource.Mapped))
        {
            return count;
        }

        // Everyday words occur in any text, so they make a header only together with a name.
        var hasName = headings.Exists(heading => heading.Element is "5.1.2" or Heading.Surname);
        if (!hasName && headings.Count(heading => heading.Source == HeadingSource.Standard) < 2)
        {
            return 0;
        }

        // One known word makes a header only if it is the standard's label for the name, and heads the file.
        var isLoneLabel =
            alone
            && headings.TrueForAll(heading => heading is { Element: "5.1.2", Source: HeadingSource.Standard })
            && cells.All(cell => cell.Length < 60 && Table.KeyOf(cell) != "name");
        return count > 1 || isLoneLabel ? count : 0;
    }

    private static Table TableOf(
        string file,
        List<TableRow> rows,
        int index,
        ColumnMapping? mapping,
        List<Finding> findings
    )
    {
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
            return new Table(file, turned[0], turned[1..], mapping);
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
            ],
            mapping
        );
    }
}
