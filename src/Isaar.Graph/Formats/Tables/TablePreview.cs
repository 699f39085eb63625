using Isaar.Graph.Common;
using Isaar.Graph.Formats.Atom;

namespace Isaar.Graph.Formats.Tables;

/// <param name="Heading">As the file has it.</param>
/// <param name="Field">One of <see cref="ColumnFields.All"/>, or null if the column is not understood.</param>
/// <param name="Filled">How many rows have a value in it.</param>
internal sealed record PreviewColumn(string Heading, string? Field, int Filled)
{
    public bool IsLost => Field is null && Filled > 0;
}

/// <summary>How a table would be read, with its first rows.</summary>
internal sealed record TablePreview(
    IReadOnlyList<PreviewColumn> Columns,
    IReadOnlyList<IReadOnlyList<string>> Rows,
    int RowCount
)
{
    /// <summary>One for each sheet of records, even if none of its headings is known. Empty if the file is no table.</summary>
    /// <exception cref="IsaarException">It is a table, and cannot be read.</exception>
    public static List<TablePreview> Of(string name, byte[] bytes, ReadOptions options, Limits limits)
    {
        var file = new InputFile(name, bytes, limits, options.Encoding);
        if (!TableFile.MayBeTable(file, options.Mapping))
        {
            return [];
        }

        return
        [
            .. TableFile
                .Read(file, options, [], anyHeader: true)
                .Where(table => !table.Header.Cells.Any(AtomColumns.IsLinking))
                .Select(table => Of(table, limits)),
        ];
    }

    /// <summary>The present reading, for a person to correct.</summary>
    public ColumnMapping ToMapping() =>
        new(Columns.Select(column => KeyValuePair.Create(column.Heading, column.Field ?? "")));

    private static TablePreview Of(Table table, Limits limits)
    {
        var columns = Enumerable.Range(0, table.Header.Cells.Count).ToList();
        return new(
            columns.ConvertAll(i => new PreviewColumn(table.Header[i], table.Columns[i]?.Element, table.Filled(i))),
            [.. table.Rows.Take(limits.PreviewRows).Select(row => columns.ConvertAll(i => row[i]))],
            table.Rows.Count
        );
    }
}
