namespace Isaar.Graph.Formats.Tables;

/// <summary>An empty spreadsheet with the columns that most records need.</summary>
internal static class TableTemplate
{
    private static readonly string[] Fields =
    [
        "5.4.1",
        "5.1.2",
        "5.1.1",
        Heading.Start,
        Heading.End,
        "5.1.5",
        "5.2.2",
        "5.2.3",
        "5.2.5",
        Heading.Superior,
        "predecessor",
        "successor",
        Heading.Fonds,
        Heading.Private,
    ];

    /// <summary>It begins with a byte-order mark, without which Excel does not read UTF-8.</summary>
    public static string Csv(string language) =>
        '\ufeff' + SpreadsheetText.CsvRow(Fields.Select(field => ColumnFields.Label(field, language)));
}
