using System.Text;

namespace Isaar.Graph.Formats.Marc;

/// <summary>The Latin repertoire of MARC-8 (ASCII and ANSEL), in which accents come before their letter.</summary>
internal static class Marc8
{
    // From 0xA1, and from 0xE0. A space marks a code without a character.
    private const string Spacing = "ŁØĐÞÆŒʹ·♭®±ƠƯʼ ʻłøđþæœʺı£ð  ơư  °ℓ℗©♯¿¡ß€";
    private const string Combining = "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030c\u030a\ufe20\ufe21\u0315\u030b\u0310"
        + "\u0327\u0328\u0323\u0324\u0325\u0333\u0332\u0326\u031c\u032e\ufe22\ufe23  \u0313";

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var (text, accents) = (new StringBuilder(bytes.Length), new StringBuilder());
        foreach (var code in bytes)
        {
            _ = code switch
            {
                0x1B => throw new IsaarException("it is in MARC-8 and switches to a script other than Latin; export it as UTF-8 or MARCXML"),
                0x88 or 0x89 or 0x8D or 0x8E => text,
                < 0x80 => Letter((char)code),
                >= 0xA1 when code - 0xA1 < Spacing.Length && Spacing[code - 0xA1] != ' ' => Letter(Spacing[code - 0xA1]),
                >= 0xE0 when code - 0xE0 < Combining.Length && Combining[code - 0xE0] != ' ' => accents.Append(Combining[code - 0xE0]),
                _ => throw new IsaarException($"its leader says MARC-8, which has no character 0x{code:X2}; export it as UTF-8 or MARCXML"),
            };
        }

        return text.ToString();

        StringBuilder Letter(char letter)
        {
            text.Append(letter).Append(accents);
            return accents.Clear();
        }
    }
}
