namespace Isaar.Graph.Formats.Tables;

/// <summary>Writes cells that a spreadsheet never runs as formulas, and reads them back as they were.</summary>
internal static class SpreadsheetText
{
    /// <summary>Puts an apostrophe before text that could start a formula or pass for an error, and before text that looks guarded already.</summary>
    public static string Escape(string text) => NeedsGuard(text) ? "'" + text : text;

    public static string Unescape(string cell) => cell.StartsWith('\'') && NeedsGuard(cell) ? cell[1..] : cell;

    /// <summary>What a spreadsheet shows, and saves, for a formula that failed or a column too narrow.</summary>
    public static bool IsError(string cell) =>
        cell.AsSpan().Trim() is ['#', _, _, ..] text
        && (
            !text.ContainsAnyExcept('#')
            || text
                is "#N/A"
                    or "#REF!"
                    or "#VALUE!"
                    or "#NAME?"
                    or "#DIV/0!"
                    or "#NUM!"
                    or "#NULL!"
                    or "#SPILL!"
                    or "#CALC!"
                    or "#ERROR!"
                    or "#NV"
                    or "#BEZUG!"
                    or "#WERT!"
                    or "#VALEUR!"
                    or "#NOM?"
                    or "#N/D"
                    or "#¡REF!"
                    or "#¡VALOR!"
        );

    /// <summary>One CSV row of escaped cells, with its line end.</summary>
    public static string CsvRow(IEnumerable<string?> cells) =>
        string.Join(',', cells.Select(cell => Quote(Escape(cell ?? "")))) + "\r\n";

    // Semicolons and tabs are quoted too, since a spreadsheet may split on either.
    private static string Quote(string cell) =>
        cell.Any(c => c is ',' or ';' or '\t' or '"' or '\r' or '\n')
            ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : cell;

    private static bool NeedsGuard(string text) =>
        text.FirstOrDefault(c => c != '\'' && !char.IsWhiteSpace(c))
            is '='
                or '+'
                or '-'
                or '@'
                or '＝'
                or '＋'
                or '－'
                or '＠'
        || IsError(text.TrimStart('\''));
}
