using System.Text;
using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Formats.Tables;

/// <summary>A row of trimmed cells. A fault makes the row unusable, and says why.</summary>
internal sealed record TableRow(int Line, IReadOnlyList<string> Cells, Message? Fault = null)
{
    public string this[int column] => column >= 0 && column < Cells.Count ? Cells[column] : "";

    /// <summary>The cells that held a spreadsheet's error, such as <c>#REF!</c>, and count as empty.</summary>
    public IReadOnlyList<(int Column, string Text)> Errors { get; private init; } = [];

    public bool IsEmpty => Fault is null && Errors.Count == 0 && Cells.All(cell => cell.Length == 0);

    public static TableRow Of(int line, IReadOnlyList<string> cells, Message? fault = null) =>
        new(line, [.. cells.Select(cell => SpreadsheetText.IsError(cell) ? "" : Clean(cell))], fault)
        {
            Errors = [.. cells.Index().Where(cell => SpreadsheetText.IsError(cell.Item))],
        };

    private static string Clean(string cell) =>
        Xml.LenientXml.Legal(SpreadsheetText.Unescape(cell.Trim()).ReplaceLineEndings("\n").Replace('\v', '\n')).Trim();
}

/// <summary>A CSV file or one sheet, with its header found.</summary>
internal sealed partial record Table(
    string File,
    TableRow Header,
    IReadOnlyList<TableRow> Rows,
    ColumnMapping? Mapping = null
)
{
    /// <summary>How many rows a title and its remarks may take up above the header.</summary>
    public const int HeaderRows = 30;

    public const string MediaType = "text/csv";

    private readonly bool isExport = Atom.AtomColumns.AreOurs(Header.Cells);

    /// <summary>What each column holds, or null where that is not known.</summary>
    public IReadOnlyList<Heading?> Columns { get; } = Headings.Of(Header.Cells, Mapping);

    /// <summary>A heading without case, accents, spaces or punctuation.</summary>
    public static string KeyOf(string heading) => string.Concat(Folding.Fold(heading).Where(char.IsLetterOrDigit));

    public int ColumnOf(string heading)
    {
        var key = KeyOf(heading);
        return Header.Cells.ToList().FindIndex(cell => KeyOf(cell) == key);
    }

    public bool Has(string field) => Columns.Any(heading => heading?.Element == field);

    public int Filled(int column) => Rows.Count(row => row[column].Length > 0);

    /// <summary>The values that the row has in the columns of this field.</summary>
    public IEnumerable<string> Values(TableRow row, string field)
    {
        for (var column = 0; column < Columns.Count; column++)
        {
            if (Columns[column]?.Element == field && row[column].Length > 0)
            {
                yield return Tidy(row[column]);
            }
        }
    }

    public string Value(TableRow row, string field) => Values(row, field).FirstOrDefault("");

    /// <summary>Joins accents to their letters and, outside prose, makes spaces single and plain. What Isaar exported stays as it is.</summary>
    public string Tidy(string cell, bool prose = false)
    {
        // Composing also replaces some kanji, so it is done only where it is needed.
        var text =
            !isExport
            && (cell.AsSpan().ContainsAnyInRange('\u0300', '\u036f') || cell.AsSpan().ContainsAny('\u3099', '\u309a'))
                ? Eac.EacXml.Clean(cell).Normalize()
                : cell;
        return isExport || prose ? text : OddSpace().Replace(text, " ");
    }

    /// <summary>The header and these rows alone, as CSV that reads the same without the mapping. Ignored columns are left out.</summary>
    public SourceDocument SourceOf(IEnumerable<TableRow> rows)
    {
        var header = Header.Cells.Zip(Columns, (text, heading) =>
            heading?.Source == HeadingSource.Mapped ? Headings.Naming(heading.Element) : text
        );
        var lines = rows.Select(row => row.Cells.AsEnumerable()).Prepend(header).Select(Line);
        return new(
            Path.GetFileNameWithoutExtension(File) + ".csv",
            MediaType,
            Encoding.UTF8.GetBytes(string.Concat(lines))
        );
    }

    private string Line(IEnumerable<string> cells) =>
        SpreadsheetText.CsvRow(cells.Where((_, i) => Columns.ElementAtOrDefault(i)?.Element != Heading.Ignore));

    // Spaces before a digit may pad a control number.
    [GeneratedRegex(@"(?! +\d)[ \t\u00a0\u202f]{2,}|[\t\u00a0\u202f]")]
    private static partial Regex OddSpace();
}
