using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Isaar.Graph.Formats.Marc;

/// <summary>MARC-8, but for its East Asian set, and UNIMARC's ISO 5426. Escapes switch between sets, and accents come before their letter.</summary>
internal static partial class Marc8
{
    private const char Ascii = 'B';
    private const char Ansel = 'E';
    private const char Iso5426 = 'P';
    private const char EastAsian = '1';

    // By the letter that ends the set's escape: its characters from code 0x21 on. A space marks a code without one.
    private static readonly Dictionary<char, string> Sets = new()
    {
        [Ascii] = Run('!', '~'),
        [Ansel] =
            "ŁØĐÞÆŒʹ·♭®±ƠƯʼ ʻłøđþæœʺı£ð  ơư  °ℓ℗©♯¿¡ß€".PadRight(63)
            + "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030c\u030a\ufe20\ufe21\u0315\u030b\u0310"
            + "\u0327\u0328\u0323\u0324\u0325\u0333\u0332\u0326\u031c\u032e\ufe22\ufe23  \u0313",
        [Iso5426] =
            "¡„£$¥†§′‘“«♭©℗®ʿʾ‚   ‡·″’”»♯ʹʺ¿"
            + "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0315\u0312\u030b\u031b\u030c"
            + "\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324\u0332\u0333\u0329\u032d    "
            + " ÆĐ   Ĳ ŁØŒ Þ    æđð ıĳ łøœßþ",
        ['N'] = Run('!', '?') + "юабцдефгхийклмнопярстужвьызшэщчъЮАБЦДЕФГХИЙКЛМНОПЯРСТУЖВЬЫЗШЭЩЧ",
        ['Q'] = new string(' ', 31) + "ґђѓєёѕіїјљњћќўџ ѣѳѵѫ       [ ] _ҐЂЃЄЁЅІЇЈЉЊЋЌЎЏЪѢѲѴѪ",
        ['S'] =
            "\u0300\u0301\u0308\u0342\u0313\u0314\u0345        «»“”\u0374\u0375     \u0387   \u037e ΑΒ ΓΔΕϚϜΖΗΘΙΚΛΜΝΞΟΠϞΡΣ ΤΥΦΧΨΩϠ  αβϐγδεϛϝζηθικλμνξοπϟρσςτυφχψωϡ",
        ['2'] =
            "!\u05f4#$%&\u05f3()*+,\u05be"
            + Run('.', '?')
            + "\u05b7\u05b8\u05b6\u05b5\u05b4\u05b9\u05bb\u05b0\u05b2\u05b3\u05b1\u05bc\u05bf\u05c1\ufb1e            [ ]  "
            + Run('\u05d0', '\u05ea')
            + Run('\u05f0', '\u05f2'),
        ['3'] =
            "!\"#$\u066a&'()\u066d+\u060c-./"
            + Run('\u0660', '\u0669')
            + ":\u061b<=>\u061f "
            + Run('\u0621', '\u063a')
            + "[ ]  "
            + Run('\u0640', '\u0652')
            + "\u0671\u0670   \u066c”“",
        ['4'] =
            "\u06fd\u0672\u0673"
            + Run('\u0679', '\u0686')
            + "\u06bf"
            + Run('\u0687', '\u069c')
            + "\u06fa\u069d\u069e\u06fb\u069f\u06a0\u06fc"
            + Run('\u06a1', '\u06b8')
            + Run('\u06ba', '\u06bd')
            + "\u06b9\u06be\u06c0\u06c4\u06c5\u06c6\u06ca\u06cb\u06cd\u06ce\u06d0\u06d2\u06d3    \u0306\u030c",
        ['g'] = new string(' ', 64) + "αβγ",
        ['b'] = "       ₍₎ ₊ ₋  ₀₁₂₃₄₅₆₇₈₉",
        ['p'] = "       ⁽⁾ ⁺ ⁻  ⁰¹²³⁴⁵⁶⁷⁸⁹",
    };

    /// <summary>Decodes one field. Each character that it cannot decode becomes U+FFFD, and its code joins <paramref name="unknown"/>.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, List<string> unknown, bool isUnimarc = false)
    {
        var text = new StringBuilder(bytes.Length);
        var accents = new StringBuilder();
        var low = Ascii;
        var high = isUnimarc ? Iso5426 : Ansel;
        for (var at = 0; at < bytes.Length; at++)
        {
            var code = bytes[at];
            if (
                code == 0x1B
                && bytes[(at + 1)..].IndexOfAnyExceptInRange((byte)0x20, (byte)0x2F) is >= 0 and var length
            )
            {
                var set = (char)bytes[at + 1 + length];
                (low, high) = bytes.Slice(at + 1, length).ContainsAny(")-"u8)
                    ? (low, set)
                    : (set == 's' ? Ascii : set, high);
                at += length + 1;
            }
            else if (code <= 0x20 || (at > 0 && bytes[at - 1] == 0x1F))
            {
                Letter((char)code);
            }
            else if (code is 0x88 or 0x89)
            {
                text.Append(code == 0x88 ? MarcField.NonSortStart : MarcField.NonSortEnd);
            }
            else if (code is not (0x8D or 0x8E))
            {
                var set = code < 0x80 ? low : high;
                var letter = Sets.GetValueOrDefault(set, "").ElementAtOrDefault((code & 0x7F) - 0x21);
                if (letter is '\0' or ' ')
                {
                    var width = set == EastAsian ? Math.Min(3, bytes.Length - at) : 1;
                    unknown.Add("0x" + Convert.ToHexString(bytes.Slice(at, width)));
                    at += width - 1;
                    Letter('\ufffd');
                }
                else if (char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark)
                {
                    accents.Append(letter);
                }
                else
                {
                    Letter(letter);
                }
            }
        }

        // This is how MARC-8 carries a character of Unicode that it lacks.
        return Reference()
            .Replace(text.Append(accents).ToString(), reference => System.Net.WebUtility.HtmlDecode(reference.Value));

        void Letter(char letter)
        {
            text.Append(letter).Append(accents);
            accents.Clear();
        }
    }

    private static string Run(char first, char last) =>
        string.Concat(Enumerable.Range(first, last - first + 1).Select(code => (char)code));

    [GeneratedRegex("&#x[0-9A-Fa-f]{4,6};")]
    private static partial Regex Reference();
}
