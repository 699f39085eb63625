using System.Text.RegularExpressions;

namespace Isaar.Graph.Formats.Tables;

/// <summary>Several values in one cell, parted by <c>|</c>. A value's own bar is written <c>\|</c>.</summary>
internal static partial class CellValues
{
    /// <summary>With single, plain spaces, as names, terms and identifiers need. Prose keeps its own.</summary>
    public static string Spaced(string cell) => OddSpace().Replace(cell, " ");

    /// <summary>Keeps empty values, for cells whose values match those of another by position.</summary>
    public static string[] Positions(string cell) =>
        cell.Length == 0 ? [] : [.. Separator().Split(cell).Select(value => value.Trim().Replace("\\|", "|", StringComparison.Ordinal))];

    public static IEnumerable<string> Split(string cell) => Positions(cell).Where(value => value.Length > 0);

    /// <summary>Also takes each line as a value.</summary>
    public static IEnumerable<string> Lines(string cell) =>
        Split(cell).SelectMany(value => value.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));

    public static string Join(IEnumerable<string> values) =>
        string.Join('|', values.Select(value => value.Replace("|", "\\|", StringComparison.Ordinal) + (value.EndsWith('\\') ? " " : "")));

    [GeneratedRegex(@"[ \t\u00a0\u202f]{2,}|[\t\u00a0\u202f]")]
    private static partial Regex OddSpace();

    [GeneratedRegex(@"(?<!\\)\|")]
    private static partial Regex Separator();
}
