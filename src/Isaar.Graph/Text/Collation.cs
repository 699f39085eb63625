using System.Globalization;
using System.Text;

namespace Isaar.Graph.Text;

/// <summary>The one order of names. Keys compare by code point, so SQLite can index them.</summary>
internal static class Collation
{
    /// <summary>The initial of every name that starts with a digit.</summary>
    public const string Digits = "0";

    private const string KanaRows = "あかさたなはまやらわ";

    /// <summary>
    /// The letters and digits of a name in lower case, without accents, a space between words. So "École" stands beside
    /// "Ecole", "de Vries" before "Zander", and "O'Dwyer" beside "Odell".
    /// </summary>
    public static string SortKey(string name) => FilingForm(Folding.Fold(name));

    /// <summary>A name without its punctuation, for a language's own collation to compare.</summary>
    public static string FilingForm(string name)
    {
        var form = new StringBuilder(name.Length);
        Span<char> units = stackalloc char[2];
        foreach (var rune in name.EnumerateRunes())
        {
            if (IsSilent(rune))
            {
                continue;
            }

            if (Rune.GetUnicodeCategory(rune) <= UnicodeCategory.OtherNumber)
            {
                form.Append(units[..AsHiragana(rune).EncodeToUtf16(units)]);
            }
            else if (form.Length > 0 && form[^1] != ' ')
            {
                form.Append(' ');
            }
        }

        return form.ToString().TrimEnd();
    }

    /// <summary>The heading of an A to Z list under which a sort key stands, in lower case.</summary>
    public static string Initial(string sortKey)
    {
        if (sortKey.Length == 0 || char.IsNumber(sortKey, 0))
        {
            return Digits;
        }

        var first = Rune.GetRuneAt(sortKey, 0);
        return first.Value switch
        {
            >= 0x3041 and <= 0x3096 => KanaRows.LastOrDefault(row => row <= first.Value, KanaRows[0]).ToString(),
            >= 0xac00 and <= 0xd7a3 => "가",
            (>= 0x3005 and <= 0x9fff) or (>= 0xf900 and <= 0xfaff) or >= 0x20000 => "漢",
            _ => first.ToString(),
        };
    }

    /// <summary>
    /// Whether a character neither counts nor parts words: an apostrophe, a mark of romanisation such as ʿ, ʹ or the halves
    /// of a tie, or a Hebrew or Arabic vowel point.
    /// </summary>
    public static bool IsSilent(Rune rune) =>
        rune.Value
            is '\''
                or '`'
                or '’'
                or '‘'
                or '′'
                or (>= 0x2b0 and <= 0x2ff)
                or (>= 0xfe20 and <= 0xfe2f)
                or (>= 0x591 and <= 0x5bd)
                or (>= 0x5bf and <= 0x5c7)
                or (>= 0x64b and <= 0x65f);

    public static Rune AsHiragana(Rune rune) =>
        rune.Value is >= 0x30a1 and <= 0x30f6 ? new Rune(rune.Value - 0x60) : rune;
}
