using System.Globalization;
using System.Text;

namespace Isaar.Graph.Text;

/// <summary>The one order of names. Keys compare by code point, so SQLite can index them.</summary>
internal static class Collation
{
    /// <summary>
    /// The letters and digits of a name in lower case, without accents, a space between words. So "École" stands beside
    /// "Ecole", "de Vries" before "Zander", and "O'Dwyer" beside "Odell".
    /// </summary>
    public static string SortKey(string name)
    {
        var key = new StringBuilder(name.Length);
        foreach (var rune in Folding.Fold(name).EnumerateRunes())
        {
            if (IsSilent(rune))
            {
                continue;
            }

            if (Rune.GetUnicodeCategory(rune) <= UnicodeCategory.OtherNumber)
            {
                key.Append(AsHiragana(rune).ToString());
            }
            else if (key.Length > 0 && key[^1] != ' ')
            {
                key.Append(' ');
            }
        }

        return key.ToString().TrimEnd();
    }

    /// <summary>
    /// Whether a character neither counts nor parts words: an apostrophe, a mark of romanisation such as ʿ, ʹ or the halves
    /// of a tie, or a Hebrew or Arabic vowel point.
    /// </summary>
    public static bool IsSilent(Rune rune) =>
        rune.Value
            is '\''
                or '`'
                or '′'
                or (>= 0x2b0 and <= 0x2ff)
                or (>= 0xfe20 and <= 0xfe2f)
                or (>= 0x591 and <= 0x5bd)
                or (>= 0x5bf and <= 0x5c7)
                or (>= 0x64b and <= 0x65f);

    public static Rune AsHiragana(Rune rune) =>
        rune.Value is >= 0x30a1 and <= 0x30f6 ? new Rune(rune.Value - 0x60) : rune;
}
