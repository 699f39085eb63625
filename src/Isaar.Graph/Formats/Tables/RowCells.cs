using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Tables;

/// <summary>One row of a record, in its language.</summary>
internal sealed record RowCells(Table Table, TableRecord Target, TableRow Row, string? Language, string? HeaderLanguage)
{
    private string? DateLanguage => Language ?? HeaderLanguage;

    public string this[int column] =>
        Table.Tidy(
            Row[column],
            prose: Table.Columns[column]?.Element
                is "5.2.2"
                    or "5.2.7"
                    or "5.2.8"
                    or "5.3.3"
                    or "5.4.9"
                    or Heading.OccupationNotes
        );

    public IEnumerable<string> Values(string field) => Table.Values(Row, field);

    public void Report(Message message, string? element) => Target.Report(Severity.Warning, message, element, Row);

    /// <summary>Reports a word that is not known, and is kept as it is.</summary>
    public void ReportKept(string element, string text, Message expected)
    {
        // The standard lets an institution word its own statuses and levels.
        var severity = element is "5.4.4" or "5.4.5" ? Severity.Info : Severity.Warning;
        Target.Report(severity, new Message("word-unknown-kept", text, expected), element, Row);
    }

    public IEnumerable<ArchivalDate> DatesOf(string cell) =>
        CellValues.Lines(cell).Select(text => CellValues.DayNumber(text) ?? DateReader.Read(text, DateLanguage));

    /// <summary>From one column, or from a start and an end. Where a row has both, the one column wins if it can be read.</summary>
    public List<ArchivalDate> DatesOfExistence()
    {
        var worded = Values("5.2.1").SelectMany(DatesOf).ToList();
        if (Range() is not { } range)
        {
            return worded;
        }

        if (Period.Hull(worded) is not { } period)
        {
            return [.. worded, range];
        }

        bool Agrees(int? year, int? other) => year is null || year == other;
        if (!Agrees(range.Period?.StartYear, period.StartYear) || !Agrees(range.Period?.EndYear, period.EndYear))
        {
            Report(new Message("date-columns-disagree", range.Text, worded[0].Text), "5.2.1");
        }

        return worded;
    }

    /// <summary>Columns that belong together give one set for each time that they repeat, and for each value of the first.</summary>
    public IEnumerable<string[]> Sets(params string[] elements)
    {
        List<string[]> groups = [];
        foreach (var (column, heading) in Table.Columns.Index())
        {
            if (Array.IndexOf(elements, heading?.Element) is >= 0 and var part)
            {
                var group = groups.Find(cells => cells[part] is null);
                if (group is null)
                {
                    group = new string[elements.Length];
                    groups.Add(group);
                }

                group[part] = this[column];
            }
        }

        foreach (
            var cells in groups
                .Select(group => Array.ConvertAll(group, cell => cell ?? ""))
                .Where(cells => cells.Any(cell => cell.Length > 0))
        )
        {
            var values = Array.ConvertAll(cells, CellValues.Positions);
            if (values[0].Length <= 1 && elements[0] != Heading.Occupations)
            {
                yield return [values[0].FirstOrDefault(""), .. cells[1..]];
                continue;
            }

            // One category, type or nature holds for all; a note or a date belongs to its position.
            for (var position = 0; position < values.Max(list => list.Length); position++)
            {
                yield return
                [
                    .. values.Select(
                        (list, part) =>
                            list is [var one] && elements[part] is "5.3.2" or "6.2" or "6.3"
                                ? list[0]
                                : list.ElementAtOrDefault(position) ?? ""
                    ),
                ];
            }
        }
    }

    private ArchivalDate? Range()
    {
        var start = Bound(Heading.Start);
        var end = Bound(Heading.End);
        if (start is null && end is null)
        {
            return null;
        }

        var dayNumbers = new[] { start, end }
            .Select(text => CellValues.DayNumber(text ?? ""))
            .OfType<ArchivalDate>()
            .ToList();
        if (dayNumbers.Count == 0)
        {
            return DateReader.Range(new DateParts(start), new DateParts(end), DateLanguage);
        }

        dayNumbers.ForEach(number => Report(Findings.Doubt(number)!, "5.2.1"));
        return new() { Text = $"{start} - {end}".Trim(), Flags = DateFlags.Invalid };
    }

    // A sheet of persons and bodies may have both "Born" and "Founded".
    private string? Bound(string field)
    {
        var values = Values(field).Distinct().ToList();
        foreach (var other in values.Skip(1))
        {
            Report(new Message("date-columns-disagree", other, values[0]), "5.2.1");
        }

        return values.FirstOrDefault();
    }
}
