using System.Globalization;
using System.Text.RegularExpressions;
using Isaar.Graph.Dates;

namespace Isaar.Graph.Formats.Tables;

/// <summary>Several values in one cell, parted by <c>|</c>. A value's own bar is written <c>\|</c>.</summary>
internal static partial class CellValues
{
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

    [GeneratedRegex(@"(?<!\\)\|")]
    private static partial Regex Separator();
}
