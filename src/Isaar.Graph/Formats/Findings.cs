using System.Globalization;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats;

/// <summary>What every reader says in the same words. The report counts equal messages instead of repeating them.</summary>
internal static class Findings
{
    public static Finding NotMapped(string what, int? line = null) => new(Severity.Info, $"Not mapped, kept only in the source: {what}.", Line: line);

    /// <summary>What is wrong with a date, if anything. The importer reports it; a reader that does too supplies the line.</summary>
    public static string? Doubt(ArchivalDate date) => date switch
    {
        { Period: null, Text.Length: 4 or 5 } when int.TryParse(date.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var serial) => string.Create(
            CultureInfo.InvariantCulture,
            $"The date '{date.Text}' is kept as text. It may be a spreadsheet's day number, which is {DateTime.FromOADate(serial):yyyy-MM-dd} counted from 1900 and {DateTime.FromOADate(serial + 1462):yyyy-MM-dd} counted from 1904. Give the cell a date format in the spreadsheet, or type the date, and import again."),
        { Period: null } => $"The date '{date.Text}' could not be read, and is kept as text.",
        { MachineText: { } machine } => $"The date '{date.Text}' and its machine form '{machine}' do not agree; it was read as {date.Edtf}.",
        _ when date.Flags.HasFlag(DateFlags.Ambiguous) => $"The date '{date.Text}' can be read in two ways, so it covers both. If the record states no language, --language may settle it.",
        _ => null,
    };
}
