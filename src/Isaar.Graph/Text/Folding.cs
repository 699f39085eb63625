using System.Globalization;
using System.Text;

namespace Isaar.Graph.Text;

/// <summary>Makes texts comparable. Keys are derived from it, so its results must never change.</summary>
internal static class Folding
{
    /// <summary>Lower case, without accents, with single spaces and one kind of apostrophe and dash.</summary>
    public static string Fold(string text)
    {
        if (
            text is not ([' ', ..] or [.., ' '])
            && !text.AsSpan().ContainsAnyExceptInRange(' ', '~')
            && !text.Contains("  ", StringComparison.Ordinal)
        )
        {
            return text.ToLowerInvariant();
        }

        var folded = new StringBuilder(text.Length);
        foreach (var c in Ascii.IsValid(text) ? text : Decompose(text))
        {
            _ = char.ToLowerInvariant(c) switch
            {
                var space when char.IsWhiteSpace(space) => folded.Length == 0 || folded[^1] == ' '
                    ? folded
                    : folded.Append(' '),
                var plain when plain < 128 => folded.Append(plain),
                >= '\u0300' and <= '\u036f' => folded,
                '’' or '‘' or 'ʼ' => folded.Append('\''),
                >= '\u2010' and <= '\u2015' => folded.Append('-'),
                'ß' => folded.Append("ss"),
                'æ' => folded.Append("ae"),
                'œ' => folded.Append("oe"),
                'þ' => folded.Append("th"),
                'ø' => folded.Append('o'),
                'ł' => folded.Append('l'),
                'đ' or 'ð' => folded.Append('d'),
                'ı' => folded.Append('i'),
                'ς' => folded.Append('σ'),
                var other => char.GetUnicodeCategory(other) == UnicodeCategory.Format ? folded : folded.Append(other),
            };
        }

        var result = folded.ToString().TrimEnd();
        return Ascii.IsValid(result) ? result : result.Normalize(NormalizationForm.FormC);
    }

    // Normalisation throws on a lone surrogate or U+FFFE; a trip through UTF-8 replaces the first.
    private static string Decompose(string text) =>
        Encoding
            .UTF8.GetString(Encoding.UTF8.GetBytes(text))
            .Replace('\ufffe', '\ufffd')
            .Normalize(NormalizationForm.FormKD);
}
