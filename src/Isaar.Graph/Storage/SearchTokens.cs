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

    /// <summary>Another spelling of the name that is shown.</summary>
    public const char RespelledName = '7';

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
        return Ascii.IsValid(folded) ? AsciiWords(folded) : UnicodeWords(folded);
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

    /// <summary>One token for an identifier, however it is spelled.</summary>
    public static string Identifier(AuthorityId id) => Hashed('8', id.ToString());

    /// <summary>One token for a whole reference code, whatever stands between its words.</summary>
    public static string ReferenceCode(List<string> words) => Hashed('4', string.Join(' ', words));

    /// <summary>The token of an A to Z heading. Without an initial, it is what all those of one kind start with.</summary>
    public static string Initial(NodeKind kind, string initial = "") =>
        $"6{(kind == NodeKind.Agent ? 'a' : 'r')}{initial}";

    private static List<string> AsciiWords(ReadOnlySpan<char> rest)
    {
        List<string> words = [];
        while (rest.IndexOfAny(Plain) is >= 0 and var start)
        {
            rest = rest[start..];
            var length = rest.IndexOfAnyExcept(Plain) is >= 0 and var end ? end : rest.Length;
            words.Add(new(rest[..length]));
            rest = rest[length..];
        }

        return words;
    }

    private static List<string> UnicodeWords(string folded)
    {
        List<string> words = [];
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
                words.Add(Collation.AsHiragana(rune).ToString());
            }
            else if (!Collation.IsSilent(rune))
            {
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
