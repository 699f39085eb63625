using System.Globalization;
using System.Text.RegularExpressions;
using Isaar.Graph.Text;

namespace Isaar.Graph.Dates;

/// <summary>A run of letters or of digits, or one sign. Full stops and apostrophes are no atoms.</summary>
/// <param name="IsLongDash">An en or em dash, which unlike a hyphen never stands between a year and its month.</param>
internal readonly record struct Atom(string Text, bool AfterDot, bool AfterSpace = false, bool IsLongDash = false);

/// <param name="Length">The digits of a number, or the unknown digits of a masked year.</param>
internal readonly record struct Token(Sense Sense, int Value = 0, int Length = 0)
{
    public bool AfterDot { get; init; }

    public bool AfterSpace { get; init; }

    public bool IsLongDash { get; init; }

    /// <summary>It stood in round brackets, so it may qualify the date before it.</summary>
    public bool InRemark { get; init; }

    /// <summary>It stood before a colon, so it qualifies the date after it.</summary>
    public bool InLabel { get; init; }

    public bool IsNumeral => Sense is Sense.Number or Sense.Roman or Sense.Masked or Sense.Hundreds;

    public bool IsJoin => Sense is Sense.Dash or Sense.Slash or Sense.To or Sense.Until;
}

/// <summary>Cuts a wording into atoms, and gives them their senses in a vocabulary.</summary>
internal static partial class DateLexer
{
    // Folding makes every dash a hyphen, except this one.
    private const char LongDash = '\u2e3a';
    private const string KanjiDigits = "〇一二三四五六七八九";
    private const string KanjiUnits = "十百千";

    private static readonly string[] Romans =
        "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx xxi".Split(' ');

    private enum Run
    {
        None,
        Digits,
        Letters,
        Dashes,
        Kanji,
    }

    public static List<Atom> Atoms(string wording)
    {
        var plain = wording.Replace('º', ' ').Replace('ª', ' ').Replace('−', '-');
        var text = Folding.Fold(plain.Replace('–', LongDash).Replace('—', LongDash));
        List<Atom> atoms = [];
        var start = 0;
        while (start < text.Length)
        {
            var kind = RunOf(text[start]);
            var end = start + 1;
            while (end < text.Length && kind != Run.None && RunOf(text[end]) == kind)
            {
                end++;
            }

            var run = text[start..end];
            var before = text.AsSpan(0, start);
            if (run is not (" " or "." or "'" or "^" or "°"))
            {
                var spelled = kind switch
                {
                    Run.Dashes => "-",
                    Run.Kanji => KanjiNumber(run),
                    _ when run == "元" && !before.EndsWith("紀") => "1",
                    _ => run,
                };
                atoms.Add(
                    new(spelled, before.TrimEnd(' ').EndsWith("."), before.EndsWith(" "), run.Contains(LongDash))
                );
            }

            start = end;
        }

        return atoms;
    }

    /// <summary>Null if a word is not in the vocabulary.</summary>
    public static List<Token>? Tokens(List<Atom> atoms, Vocabulary vocabulary)
    {
        List<Token> tokens = [];
        var index = 0;
        while (index < atoms.Count)
        {
            var atom = atoms[index];
            var found = Masked(atoms, index) ?? vocabulary.LongestPhraseAt(atoms, index) ?? Sign(atom.Text);
            if (found is not var (token, length))
            {
                return null;
            }

            tokens.Add(
                token with
                {
                    AfterDot = atom.AfterDot,
                    AfterSpace = atom.AfterSpace,
                    IsLongDash = atom.IsLongDash,
                }
            );
            index += length;
        }

        return tokens;
    }

    public static bool IsRoman(string word) => Roman(word) is not null;

    private static Run RunOf(char c) =>
        c switch
        {
            >= '0' and <= '9' => Run.Digits,
            >= 'a' and <= 'z' => Run.Letters,
            '-' or LongDash => Run.Dashes,
            _ when KanjiDigits.Contains(c) || KanjiUnits.Contains(c) => Run.Kanji,
            _ => Run.None,
        };

    // Such as "187x" and "18xx".
    private static (Token, int)? Masked(List<Atom> atoms, int index)
    {
        var digits = atoms[index].Text;
        if (
            index + 1 < atoms.Count
            && char.IsAsciiDigit(digits[0])
            && atoms[index + 1] is { Text: "x" or "xx" or "xxx", AfterDot: false, AfterSpace: false } mask
            && digits.Length + mask.Text.Length == 4
        )
        {
            return (new(Sense.Masked, int.Parse(digits, CultureInfo.InvariantCulture), mask.Text.Length), 2);
        }

        return null;
    }

    private static (Token, int)? Sign(string text)
    {
        Token? token = text[0] switch
        {
            >= '0' and <= '9' when text.Length <= 4 => new(
                Sense.Number,
                int.Parse(text, CultureInfo.InvariantCulture),
                text.Length
            ),
            '-' => new(Sense.Dash),
            '/' => new(Sense.Slash),
            ',' or ';' => new(Sense.Comma),
            '(' => new(Sense.OpenBracket),
            ')' => new(Sense.CloseBracket),
            ':' => new(Sense.Colon),
            _ => Roman(text) is { } value ? new(Sense.Roman, value) : null,
        };
        return token is null ? null : (token.Value, 1);
    }

    private static int? Roman(string word)
    {
        var index = Array.IndexOf(Romans, RomanNumeral().Match(word).Groups[1].Value);
        return index < 0 ? null : index + 1;
    }

    private static string KanjiNumber(string run)
    {
        var total = 0;
        var digits = 0;
        foreach (var c in run.Take(9))
        {
            if (KanjiDigits.Contains(c))
            {
                digits = (digits * 10) + KanjiDigits.IndexOf(c);
            }
            else
            {
                total += Math.Clamp(digits, 1, 99) * (int)Math.Pow(10, KanjiUnits.IndexOf(c) + 1);
                digits = 0;
            }
        }

        return (total + digits).ToString(CultureInfo.InvariantCulture);
    }

    [GeneratedRegex("^([ivx]+)(?:e|er|eme|o)?$")]
    private static partial Regex RomanNumeral();
}
