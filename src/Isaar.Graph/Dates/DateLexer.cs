using System.Globalization;
using Isaar.Graph.Text;

namespace Isaar.Graph.Dates;

/// <summary>A run of letters or of digits, or one sign. Full stops and apostrophes are no atoms.</summary>
internal readonly record struct Atom(string Text, bool AfterDot);

/// <param name="Length">The digits of a number, or the signs in a dash.</param>
internal readonly record struct Token(Sense Sense, int Value = 0, int Length = 0, bool AfterDot = false);

/// <summary>Cuts a wording into atoms, and gives them their senses in a vocabulary.</summary>
internal static class DateLexer
{
    private const string KanjiDigits = "〇一二三四五六七八九";

    private static readonly string[] Romans =
    [
        "i",
        "ii",
        "iii",
        "iv",
        "v",
        "vi",
        "vii",
        "viii",
        "ix",
        "x",
        "xi",
        "xii",
        "xiii",
        "xiv",
        "xv",
        "xvi",
        "xvii",
        "xviii",
        "xix",
        "xx",
        "xxi",
    ];

    public static List<Atom> Atoms(string wording)
    {
        var text = Folding.Fold(wording.Replace('º', ' ').Replace('ª', ' ').Replace('−', '-'));
        List<Atom> atoms = [];
        for (int start = 0, end; start < text.Length; start = end)
        {
            var first = text[start];
            end = start + 1;
            while (end < text.Length && Class(first) != 0 && Class(text[end]) == Class(first))
            {
                end++;
            }

            var run = text[start..end];
            if (run is not (" " or "." or "'" or "^" or "°"))
            {
                var spelled =
                    first == '.' ? new string('-', run.Length)
                    : first == '元' && !text.AsSpan(0, start).EndsWith("紀") ? "1"
                    : Class(first) == 5 ? KanjiNumber(run)
                    : run;
                atoms.Add(new(spelled, text.AsSpan(0, start).TrimEnd(' ').EndsWith(".")));
            }
        }

        return atoms;

        static int Class(char c) =>
            c switch
            {
                >= '0' and <= '9' => 1,
                >= 'a' and <= 'z' => 2,
                '-' => 3,
                '.' => 4,
                _ => "〇一二三四五六七八九十百千".Contains(c) ? 5 : 0,
            };
    }

    /// <summary>Null if a word is not in the vocabulary.</summary>
    public static List<Token>? Tokens(List<Atom> atoms, Vocabulary vocabulary)
    {
        List<Token> tokens = [];
        for (var i = 0; i < atoms.Count; i++)
        {
            var (text, afterDot) = atoms[i];
            var length = vocabulary.Openers.Contains(text) ? Math.Min(Vocabulary.LongestPhrase, atoms.Count - i) : 1;
            (Sense Sense, int Value) meaning = default;
            while (
                length > 0
                && !vocabulary.TryFind(
                    length == 1 ? text : string.Join(' ', atoms.GetRange(i, length).Select(atom => atom.Text)),
                    out meaning
                )
            )
            {
                length--;
            }

            if (length == 0 && Sign(text) is { } token)
            {
                tokens.Add(token with { AfterDot = afterDot });
            }
            else if (length == 0)
            {
                return null;
            }
            else
            {
                i += length - 1;
                if (meaning.Sense != Sense.Filler)
                {
                    tokens.Add(new(meaning.Sense, meaning.Value));
                }
            }
        }

        return tokens;
    }

    private static Token? Sign(string text) =>
        text[0] switch
        {
            >= '0' and <= '9' => text.Length <= 4
                ? new(Sense.Number, int.Parse(text, CultureInfo.InvariantCulture), text.Length)
                : null,
            '-' => new(Sense.Dash, 0, text.Length),
            'u' when text is "u" or "uu" => new(Sense.Dash, 0, text.Length),
            '/' => new(Sense.Slash),
            ',' or ';' => new(Sense.Comma),
            _ => text.AsSpan().TrimStart("ivx") is "" or "e" or "er" or "eme" or "o"
            && Array.IndexOf(Romans, text.TrimEnd('e', 'r', 'm', 'o')) is >= 0 and var index
                ? new(Sense.Roman, index + 1)
                : null,
        };

    private static string KanjiNumber(string run)
    {
        var total = 0;
        var digits = 0;
        foreach (var c in run.Take(9))
        {
            (total, digits) = KanjiDigits.IndexOf(c) is >= 0 and var digit
                ? (total, (digits * 10) + digit)
                : (
                    total
                        + (
                            Math.Clamp(digits, 1, 99)
                            * (
                                c == '十' ? 10
                                : c == '百' ? 100
                                : 1000
                            )
                        ),
                    0
                );
        }

        return (total + digits).ToString(CultureInfo.InvariantCulture);
    }
}
