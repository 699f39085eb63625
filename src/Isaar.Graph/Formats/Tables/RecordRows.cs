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
    private static readonly string[] NameFields = ["5.1.2", "5.1.3", "5.1.4", "5.1.5", Heading.Surname];

    private static readonly HashSet<string?> SingleFields =
    [
        "5.1.1",
        "5.1.2",
        "5.2.1",
        "5.2.2",
        "5.4.2",
        "5.4.4",
        Heading.Surname,
        Heading.Forename,
        Heading.Start,
        Heading.End,
    ];

    private readonly int legacyId = table.ColumnOf("legacyId");

    public List<TableRecord> Read(string? language, List<Finding> findings)
    {
        if (!NameFields.Any(table.Has))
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
        var headerLanguage = table
            .Columns.Select(heading => heading?.Language)
            .OfType<string>()
            .CountBy(tag => tag)
            .DefaultIfEmpty()
            .MaxBy(count => count.Value)
            .Key;
        foreach (var record in records)
        {
            new RecordCells(table, record, language, headerLanguage).Read();
        }

        return records;
    }

    public IEnumerable<LostColumn> LostColumns() =>
        Enumerable
            .Range(0, table.Columns.Count)
            .Where(column => table.Columns[column] is null)
            .Select(column => new LostColumn(table.File, table.Header[column], table.Filled(column)))
            .Where(column => column.Values > 0);

    private IEnumerable<Finding> ColumnFindings()
    {
        foreach (var (column, heading) in table.Columns.Index())
        {
            var text = table.Header[column];
            var filled = heading is null ? table.Filled(column) : 0;
            if (heading is { Misnumbered: { } number })
            {
                var message = new Message("heading-number-disagrees", text, number, heading.Element);
                yield return AtHeader(Severity.Warning, message, heading.Element);
            }
            else if (heading is null && (filled > 0 || text.Length > 0))
            {
                var name =
                    text.Length > 0
                        ? new Message("part-column-unknown", text)
                        : new Message("part-column-unheaded", column + 1);
                var severity = filled > 0 ? Severity.Warning : Severity.Info;
                yield return AtHeader(severity, new Message("column-not-imported", name, filled));
            }
        }

        foreach (var missing in table.Mapping?.MissingFrom(table.Header.Cells) ?? [])
        {
            yield return AtHeader(Severity.Warning, new Message("mapped-column-missing", missing));
        }
    }

    private Finding AtHeader(Severity severity, Message message, string? element = null) =>
        new(severity, message, element, table.File, table.Header.Line);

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

            var id = table.Value(row, "5.4.1");
            var name = Folding.Fold(RowNames.Authorized(table, row));
            var institution = Folding.Fold(table.Value(row, "5.4.2"));
            var key = id.Length > 0 ? $"id\n{id}\n" : $"name\n{name}\n";
            var record = id.Length + name.Length == 0 ? null : latest.GetValueOrDefault(key + institution);
            if (record is null || !BelongsTo(record, row))
            {
                record = id.Length == 0 && above is not null && ContinuesAbove(above, row, name) ? above : null;
                if (record is not null && name.Length > 0)
                {
                    var message = new Message("row-read-as-translation", table.Value(row, "5.1.2"));
                    record.Report(Severity.Info, message, "5.1.2", row);
                }
            }

            if (record is null)
            {
                record = new TableRecord(table, []);
                records.Add(record);
                latest[key + institution] = record;
                latest[key] = record;
            }

            record.Rows.Add(row);
            above = record;
        }

        return records;
    }

    // The row has the record's identifier or name.
    private bool BelongsTo(TableRecord record, TableRow row) =>
        IsTranslation(record, row) || (Continues(record, row) && !IsOfNoInstitution(record, row));

    private bool ContinuesAbove(TableRecord above, TableRow row, string name) =>
        (name.Length == 0 && Continues(above, row))
        || (IsTranslation(above, row) && (LacksType(above, row) || SharesLegacyId(above, row)));

    private bool LacksType(TableRecord record, TableRow row) =>
        table.Value(row, "5.1.1").Length == 0 && table.Value(record.Rows[0], "5.1.1").Length > 0;

    private bool SharesLegacyId(TableRecord record, TableRow row) =>
        row[legacyId].Length > 0 && row[legacyId] == record.Rows[0][legacyId];

    // A whole record without an institution is not the one that an institution keeps under the same identifier.
    private bool IsOfNoInstitution(TableRecord record, TableRow row) =>
        table.Value(row, "5.1.1").Length > 0
        && table.Value(row, "5.4.2").Length == 0
        && table.Value(record.Rows[0], "5.4.2").Length > 0;

    private bool IsTranslation(TableRecord record, TableRow row) =>
        table.Value(row, Heading.Culture) is { Length: > 0 } culture
        && !record.Rows.Exists(other =>
            table.Value(other, Heading.Culture).Equals(culture, StringComparison.OrdinalIgnoreCase)
        );

    // A further row may add to lists, but not say anything new about what a record has only once.
    private bool Continues(TableRecord record, TableRow row) =>
        table
            .Columns.Index()
            .All(column =>
                !SingleFields.Contains(column.Item?.Element)
                || row[column.Index].Length == 0
                || table.Tidy(row[column.Index]) == table.Tidy(record.Rows[0][column.Index])
            );
}
