using System.Text;
using Isaar.Graph.Common;

namespace Isaar.Graph.Formats.Tables;

/// <summary>Splits delimited text as spreadsheets and people write it: any line end, and spaces or stray quotes around cells.</summary>
internal static class Csv
{
    public static IReadOnlyList<char> Delimiters { get; } = [',', ';', '\t', '|'];

    /// <summary>For text whose headings tell nothing: the delimiter that parts its first row into the most cells.</summary>
    public static char WidestDelimiter(string text) =>
        Delimiters.MaxBy(delimiter => Rows(text, delimiter).FirstOrDefault(row => !row.IsEmpty)?.Cells.Count);

    public static IEnumerable<TableRow> Rows(string text, char delimiter)
    {
        text = text.TrimEnd('\u001a').ReplaceLineEndings("\n");
        var cell = new StringBuilder();
        for (int at = 0, line = 1; at < text.Length; at++, line++)
        {
            var cells = new List<string>();
            var first = line;
            Message? fault = null;
            for (; ; at++)
            {
                cell.Clear();
                while (at < text.Length && text[at] is ' ' or '\u00a0')
                {
                    at++;
                }

                if (at < text.Length && text[at] == '"')
                {
                    var opened = at;
                    var openedOn = line;
                    for (
                        at++;
                        at < text.Length && (text[at] != '"' || (at + 1 < text.Length && text[at + 1] == '"'));
                        at++
                    )
                    {
                        at += text[at] == '"' ? 1 : 0;
                        line += text[at] == '\n' ? 1 : 0;
                        cell.Append(text[at]);
                    }

                    var closed = at < text.Length;
                    for (at++; at < text.Length && text[at] is ' ' or '\u00a0'; at++) { }

                    if (!closed || (at < text.Length && text[at] != delimiter && text[at] != '\n'))
                    {
                        // Not a quoted cell after all. On one line it is a quotation, as in "Red" Smith; beyond, it would swallow other rows.
                        fault = closed && line == openedOn ? fault : new Message("csv-quote-unclosed", cells.Count + 1);
                        at = opened;
                        line = openedOn;
                        cell.Clear();
                    }
                }

                for (; at < text.Length && text[at] != delimiter && text[at] != '\n'; at++)
                {
                    cell.Append(text[at]);
                }

                cells.Add(cell.ToString());
                if (at >= text.Length || text[at] == '\n')
                {
                    break;
                }
            }

            yield return TableRow.Of(first, cells, fault);
        }
    }
}
