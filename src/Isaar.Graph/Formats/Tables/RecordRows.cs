using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Formats.Tables;

/// <summary>A record read from a table, to which other tables of the import can still add.</summary>
internal sealed class TableRecord(Table table, List<TableRow> rows)
{
    public AuthorityRecord Record { get; set; } = new();

    public bool StatesVisibility { get; set; }

    public List<TableRow> Rows => rows;

    public List<Finding> Findings { get; } = [];

    public string File => table.File;

    public void Report(Severity severity, Message message, string? element, TableRow row) =>
        Findings.Add(new(severity, message, element, table.File, row.Line));

    public ReadRecord ToRead() =>
        new()
        {
            Record = Record,
            StatesPublic = StatesVisibility && Record.Visibility == Visibility.Public,
            File = File,
            Source = table.SourceOf(rows),
            Line = rows[0].Line,
            Findings = [.. Findings],
        };
}

/// <summary>Decides which rows of a table make one record.</summary>
internal sealed class RecordRows(Table table)
{
    private readonly Heading?[] headings = [.. table.Header.Cells.Select(Headings.Of)];
    private readonly int legacyId = table.ColumnOf("legacyId");

    public List<TableRecord> Read(string? language, List<Finding> findings)
    {
        if (
            !headings.Any(heading =>
                heading?.Element.StartsWith("5.1.", StringComparison.Ordinal) == true
                && heading.Element is not ("5.1.1" or "5.1.6")
            )
        )
        {
            findings.Add(
                new(
                    Severity.Error,
                    new Message("name-column-missing", string.Join(", ", table.Header.Cells)),
                    "5.1.2",
                    table.File,
                    table.Header.Line
                )
            );
            return [];
        }

        findings.AddRange(ColumnFindings());
        var records = Group(findings);
        var headerLanguage = headings
            .Select(heading => heading?.Language)
            .OfType<string>()
            .CountBy(tag => tag)
            .DefaultIfEmpty()
            .MaxBy(count => count.Value)
            .Key;
        foreach (var record in records)
        {
            new RecordCells(table, record, headings, language, headerLanguage).Read();
        }

        return records;
    }

    private IEnumerable<Finding> ColumnFindings()
    {
        for (var column = 0; column < headings.Length; column++)
        {
            var text = table.Header[column];
            var filled = headings[column] is null ? table.Rows.Count(row => row[column].Length > 0) : 0;
            if (headings[column] is { Misnumbered: { } number } heading)
            {
                yield return new(
                    Severity.Warning,
                    new Message("heading-number-disagrees", text, number, heading.Element),
                    heading.Element,
                    table.File,
                    table.Header.Line
                );
            }
            else if (headings[column] is null && (filled > 0 || text.Length > 0))
            {
                var name =
                    text.Length > 0
                        ? new Message("part-column-unknown", text)
                        : new Message("part-column-unheaded", column + 1);
                yield return new(
                    filled > 0 ? Severity.Warning : Severity.Info,
                    new Message("column-not-imported", name, filled),
                    null,
                    table.File,
                    table.Header.Line
                );
            }
        }
    }

    private List<TableRecord> Group(List<Finding> findings)
    {
        List<TableRecord> records = [];
        Dictionary<string, TableRecord> latest = [];
        TableRecord? above = null;
        foreach (var row in table.Rows)
        {
            if (row.Fault is not null)
            {
                findings.Add(new(Severity.Error, row.Fault, null, table.File, row.Line));
                above = null;
                continue;
            }

            var id = Cell(row, "5.4.1");
            var name = Folding.Fold(Cell(row, "5.1.2"));
            var institution = Folding.Fold(Cell(row, "5.4.2"));
            var key = id.Length > 0 ? $"id\n{id}\n" : $"name\n{name}\n";
            var same = id.Length + name.Length == 0 ? null : latest.GetValueOrDefault(key + institution);
            var joined =
                same is not null
                && (IsTranslation(same, row) || (Continues(same, row) && !IsOfNoInstitution(same, row)))
                    ? same
                : above is not null
                && id.Length == 0
                && (
                    (name.Length == 0 && Continues(above, row))
                    || (IsTranslation(above, row) && (LacksType(above, row) || SharesLegacyId(above, row)))
                )
                    ? above
                : null;
            if (joined is null)
            {
                records.Add(joined = new TableRecord(table, []));
                latest[key + institution] = latest[key] = joined;
            }
            else if (joined != same && name.Length > 0)
            {
                joined.Report(Severity.Info, new Message("row-read-as-translation", Cell(row, "5.1.2")), "5.1.2", row);
            }

            joined.Rows.Add(row);
            above = joined;
        }

        return records;
    }

    private bool LacksType(TableRecord record, TableRow row) =>
        Cell(row, "5.1.1").Length == 0 && Cell(record.Rows[0], "5.1.1").Length > 0;

    private bool SharesLegacyId(TableRecord record, TableRow row) =>
        row[legacyId].Length > 0 && row[legacyId] == record.Rows[0][legacyId];

    // A whole record without an institution is not the one that an institution keeps under the same identifier.
    private bool IsOfNoInstitution(TableRecord record, TableRow row) =>
        Cell(row, "5.1.1").Length > 0 && Cell(row, "5.4.2").Length == 0 && Cell(record.Rows[0], "5.4.2").Length > 0;

    private bool IsTranslation(TableRecord record, TableRow row) =>
        Cell(row, Heading.Culture) is { Length: > 0 } culture
        && !record.Rows.Exists(other =>
            Cell(other, Heading.Culture).Equals(culture, StringComparison.OrdinalIgnoreCase)
        );

    // A further row may add to lists, but not say anything new about what a record has only once.
    private bool Continues(TableRecord record, TableRow row) =>
        headings
            .Index()
            .All(column =>
                column.Item?.Element is not ("5.1.1" or "5.1.2" or "5.2.1" or "5.2.2" or "5.4.2" or "5.4.4")
                || row[column.Index].Length == 0
                || table.Tidy(row[column.Index]) == table.Tidy(record.Rows[0][column.Index])
            );

    private string Cell(TableRow row, string element) =>
        table.Tidy(row[Array.FindIndex(headings, heading => heading?.Element == element)]);
}
