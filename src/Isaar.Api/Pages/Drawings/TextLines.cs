using System.Globalization;

namespace Isaar.Api.Pages.Drawings;

/// <summary>SVG does not wrap text, so it is wrapped here by a guess at each character's width.</summary>
internal static class TextLines
{
    /// <param name="length">The width of a line, in small letters.</param>
    /// <param name="most">The last line ends in an ellipsis if there is more.</param>
    public static List<string> Wrap(string text, int length, int most)
    {
        List<string> lines = [""];
        var elements = StringInfo.GetTextElementEnumerator(text);
        while (elements.MoveNext())
        {
            var line = lines[^1];
            if (line.Sum(WidthOf) >= length)
            {
                var space = line.LastIndexOf(' ');
                var cut = space > 5 && elements.GetTextElement() != " " ? space : line.Length;
                lines[^1] = line[..cut];
                if (lines.Count == most)
                {
                    lines[^1] += "…";
                    break;
                }

                lines.Add(line[cut..].TrimStart());
            }

            lines[^1] += elements.GetTextElement();
        }

        return lines;
    }

    private static double WidthOf(char letter) =>
        letter switch
        {
            >= '\u2e80' => 1.9,
            _ when char.IsUpper(letter) => 1.3,
            _ => 1,
        };
}
