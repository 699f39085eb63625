using System.Globalization;
using System.Text.RegularExpressions;
using Isaar.Graph.Dates;

namespace Isaar.Graph.Formats.Tables;

/// <summary>Several values in one cell, parted by <c>|</c>. A value's own bar is written <c>\|</c>.</summary>
internal static partial class CellValues
{
    /// <summary>A longer value is a note, not a term.</summary>
    public const int LongestTerm = 120;

    /// <summary>Keeps empty values, for cells whose values match those of another by position.</summary>
    public static string[] Positions(string cell) =>
        cell.Length == 0
            ? []
            : [.. Separator().Split(cell).Select(value => value.Trim().Replace("\\|", "|", StringComparison.Ordinal))];

    public static IEnumerable<string> Split(string cell) => Positions(cell).Where(value => value.Length > 0);

    /// <summary>Also takes each line as a value.</summary>
    public static IEnumerable<string> Lines(string cell) =>
        Split(cell)
            .SelectMany(value =>
                value.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            );

    /// <summary>Also parts values at semicolons, as people do in a list of names.</summary>
    public static IEnumerable<string> Items(string cell) =>
        Lines(cell)
            .SelectMany(line => ItemSeparator().Split(line))
            .Select(item => item.Trim())
            .Where(item => item.Length > 0);

    /// <summary>A number beyond any year is a day number, and stays text: the sheet does not say from when it counts.</summary>
    public static ArchivalDate? DayNumber(string value) =>
        int.TryParse(value, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && number is > 2200 and < 100_000 and not 9999
            ? new() { Text = value, Flags = DateFlags.Invalid }
            : null;

    public static string Join(IEnumerable<string> values) =>
        string.Join(
            '|',
            values.Select(value =>
                value.Replace("|", "\\|", StringComparison.Ordinal) + (value.EndsWith('\\') ? " " : "")
            )
        );

    // One inside brackets belongs to a qualifier, as in "Lee, Ada (1720-1790 ; printer)".
    [GeneratedRegex(@"[;；](?![^()\[\]]*[)\]])")]
    private static partial Regex ItemSeparator();

    [GeneratedRegex(@"(?<!\\)\|")]
    private static partial Regex Separator();
}
