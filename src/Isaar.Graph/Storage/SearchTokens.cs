using System.Buffers;
using System.Globalization;
using System.Text;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Text;

namespace Isaar.Graph.Storage;

/// <summary>Cuts text into the words of the index. A token's first character says where the word stood, so a prefix of a name never scans prose.</summary>
internal static class SearchTokens
{
    /// <summary>Stands between two texts, so that no phrase spans them.</summary>
    public const string Gap = "0 ";
    public const char ShownName = '1';
    public const char AnyName = '2';
    public const char Prose = '3';

    // A request may name a value of any length.
    private const int LongestRemembered = 200;
    private static readonly SearchValues<char> Plain = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
    );
    private static readonly MemoCache<(string Facet, string Value), string> Tags = new(4096, Tagged);

    /// <summary>Folded words. In a script written without spaces, each character is one.</summary>
    public static List<string> Words(string text)
    {
        var folded = Folding.Fold(text);
        var words = new List<string>();
        if (Ascii.IsValid(folded))
        {
            for (
                var rest = folded.AsSpan();
                rest.IndexOfAny(Plain) is >= 0 and var start;
                rest = rest[(start + words[^1].Length)..]
            )
            {
                words.Add(
                    new(
                        rest[start..].IndexOfAnyExcept(Plain) is >= 0 and var length
                            ? rest.Slice(start, length)
                            : rest[start..]
                    )
                );
            }

            return words;
        }

        var word = new StringBuilder();
        foreach (var rune in folded.EnumerateRunes())
        {
            if (rune.IsAscii && Rune.IsLetterOrDigit(rune))
            {
                word.Append((char)rune.Value);
            }
            else if (rune.IsAscii || Rune.GetUnicodeCategory(rune) > UnicodeCategory.OtherNumber)
            {
                End();
            }
            else if (IsUnspaced(rune.Value))
            {
                End();
                // Katakana is found by hiragana.
                words.Add((rune.Value is >= 0x30a1 and <= 0x30f6 ? new Rune(rune.Value - 0x60) : rune).ToString());
            }
            else if (rune.Value is not (>= 0x591 and <= 0x5c7 or >= 0x64b and <= 0x65f))
            {
                // Hebrew and Arabic vowel points are left out, as accents are.
                word.Append(rune.ToString());
            }
        }

        End();
        return words;

        void End()
        {
            if (word.Length > 0)
            {
                words.Add(word.ToString());
                word.Clear();
            }
        }
    }

    /// <summary>Appends the <see cref="Words"/> as tokens. Most prose is ASCII, which needs no string for each.</summary>
    public static StringBuilder Append(StringBuilder tokens, char mark, string text)
    {
        if (!Ascii.IsValid(text))
        {
            Words(text).ForEach(word => tokens.Append(mark).Append(word).Append(' '));
            return tokens;
        }

        // A word of one letter and its space become three characters.
        var buffer = ArrayPool<char>.Shared.Rent((2 * text.Length) + 2);
        var length = 0;
        var inside = false;
        foreach (var c in text)
        {
            var letter = char.IsAsciiLetterOrDigit(c);
            if (letter != inside)
            {
                buffer[length++] = letter ? mark : ' ';
                inside = letter;
            }

            buffer[length] = (char)(c | 0x20);
            length += letter ? 1 : 0;
        }

        tokens.Append(buffer, 0, length).Append(inside ? " " : "");
        ArrayPool<char>.Shared.Return(buffer);
        return tokens;
    }

    public static bool IsUnspaced(string word) => IsUnspaced(Rune.GetRuneAt(word, 0).Value);

    /// <summary>One token for a whole name, whatever the order of its words.</summary>
    public static string Whole(IEnumerable<string> words) =>
        Hashed('4', string.Join(' ', words.Order(StringComparer.Ordinal)));

    public static string Tag(string facet, string value) =>
        value.Length <= LongestRemembered ? Tags[(facet, value)] : Tagged((facet, value));

    private static string Tagged((string Facet, string Value) tag) =>
        Hashed('5', $"{tag.Facet} {Folding.Fold(tag.Value)}");

    private static string Hashed(char mark, string text) =>
        string.Create(CultureInfo.InvariantCulture, $"{mark}{Keys.Hash(text):x}");

    private static bool IsUnspaced(int c) =>
        c
            is >= 0xe00
                and <= 0xeff
                or >= 0x3005
                and <= 0x9fff
                or >= 0xac00
                and <= 0xd7a3
                or >= 0xf900
                and <= 0xfaff
                or >= 0x20000
                and <= 0x3ffff;
}
