using System.Text.RegularExpressions;
using Isaar.Graph.Text;

namespace Isaar.Graph.Quality;

/// <summary>How far two names agree, from not at all upwards.</summary>
internal enum NameAgreement
{
    None,

    /// <summary>One shortens the other, by initials or by leaving a word out. It counts only where the dates agree too.</summary>
    Partial,

    /// <summary>They differ by a slip of a letter or two.</summary>
    Similar,

    Same,
}

/// <summary>A name taken apart for comparison. Case, accents, punctuation and the order of words differ between rules, and are dropped.</summary>
internal sealed partial class ComparedName
{
    private const int LongestCompared = 200;
    private const int LettersForOneSlip = 7;
    private const int LettersForTwoSlips = 20;

    public ComparedName(string text)
    {
        Text = text;
        var undated = Years().Replace(text, " ");
        var unnumbered = Numeral().Replace(undated, " ");
        var unqualified = Qualifier().Replace(unnumbered, " ");
        NamedYears = [.. WholeYear().Matches(text).Select(match => match.Value)];
        Numerals = string.Join(' ', Numeral().Matches(undated).Select(ValueOf).Order(StringComparer.Ordinal));
        Words = WordsOf(unqualified);
        Qualifiers = [.. WordsOf(unnumbered).Except(Words)];
        Sorted = string.Join(' ', Words.Order(StringComparer.Ordinal));
        Joined = string.Concat(Words);
    }

    public string Text { get; }

    /// <summary>The words in their order, without numerals and what stands in brackets.</summary>
    public string[] Words { get; }

    /// <summary>The words in alphabetical order.</summary>
    public string Sorted { get; }

    /// <summary>The words in their order, without spaces.</summary>
    public string Joined { get; }

    /// <summary>Roman and Arabic numerals other than years, by their value.</summary>
    public string Numerals { get; }

    private string[] NamedYears { get; }

    private string[] Qualifiers { get; }

    /// <summary>Louis XIV is not Louis XV, nor the 1st Division the 2nd; and years in both names must meet.</summary>
    public bool NumbersDiffer(ComparedName other) =>
        (Numerals != other.Numerals && Numerals != "" && other.Numerals != "")
        || Disjoint(NamedYears, other.NamedYears);

    /// <summary>Numerals are left to <see cref="NumbersDiffer"/>, except that one on a single side makes the agreement partial.</summary>
    public NameAgreement Compare(ComparedName other, bool arePersons)
    {
        var agreement = CompareWords(other, arePersons);
        var qualifiersDiffer = HasOwnWord(Qualifiers, other.Qualifiers) && HasOwnWord(other.Qualifiers, Qualifiers);

        // Brackets are there to tell bodies of one name apart, whereas a person may well be called two things.
        if (qualifiersDiffer && !arePersons)
        {
            return NameAgreement.None;
        }

        var isDoubtful = qualifiersDiffer || (Numerals == "") != (other.Numerals == "");
        return isDoubtful && agreement != NameAgreement.None ? NameAgreement.Partial : agreement;
    }

    private NameAgreement CompareWords(ComparedName other, bool arePersons)
    {
        if (Sorted == other.Sorted || Joined == other.Joined)
        {
            return NameAgreement.Same;
        }

        if (AreSlips(Joined, other.Joined) || AreSlips(Sorted, other.Sorted) || DiffersInOneWord(other))
        {
            return NameAgreement.Similar;
        }

        // A body's name often holds that of its superior, so only people's names are taken as shortened.
        var isShortened = arePersons && (Shortens(Words, other.Words) || Shortens(other.Words, Words));
        return isShortened ? NameAgreement.Partial : NameAgreement.None;
    }

    private bool DiffersInOneWord(ComparedName other) =>
        Words.Length > 1
        && Words.Except(other.Words).ToList() is [var own]
        && other.Words.Except(Words).ToList() is [var others]
        && Math.Max(own.Length, others.Length) > 3
        && Distance(own, others) == 1;

    private static bool HasOwnWord(string[] words, string[] others) =>
        words.Any(word => word.Length > 3 && others.All(other => Distance(word, other) > 1));

    private static bool Disjoint(string[] a, string[] b) => a.Length > 0 && b.Length > 0 && !a.Intersect(b).Any();

    // Each word of the short form is a word of the long one or its initial, and one at least is written out.
    private static bool Shortens(string[] brief, string[] full)
    {
        var unused = full.ToList();
        foreach (var word in brief.OrderByDescending(word => word.Length))
        {
            var at = unused.FindIndex(each => each == word || (word.Length == 1 && each[0] == word[0]));
            if (at < 0)
            {
                return false;
            }

            unused.RemoveAt(at);
        }

        return brief.Length > 1 && brief.Any(word => word.Length > 2);
    }

    private static bool AreSlips(string a, string b)
    {
        var longest = Math.Max(a.Length, b.Length);
        var allowed = longest switch
        {
            < LettersForOneSlip or > LongestCompared => 0,
            < LettersForTwoSlips => 1,
            _ => 2,
        };
        return allowed > 0 && Math.Abs(a.Length - b.Length) <= allowed && Distance(a, b) <= allowed;
    }

    /// <summary>The letters to add, drop, change or swap with their neighbour. Past two, it only tells that there are more.</summary>
    private static int Distance(ReadOnlySpan<char> a, ReadOnlySpan<char> b, int most = 2)
    {
        var common = a.CommonPrefixLength(b);
        a = a[common..];
        b = b[common..];
        if (a.IsEmpty || b.IsEmpty)
        {
            return a.Length + b.Length;
        }

        if (most == 0)
        {
            return 1;
        }

        var rest = Math.Min(Distance(a[1..], b, most - 1), Distance(a, b[1..], most - 1));
        rest = Math.Min(rest, Distance(a[1..], b[1..], most - 1));
        if (a.Length > 1 && b.Length > 1 && a[0] == b[1] && a[1] == b[0])
        {
            rest = Math.Min(rest, Distance(a[2..], b[2..], most - 1));
        }

        return rest + 1;
    }

    private static string[] WordsOf(string text) =>
        [.. Word().Matches(Folding.Fold(text)).Select(match => match.Value)];

    private static string ValueOf(Match numeral)
    {
        if (numeral.Groups["arabic"].Success)
        {
            return numeral.Groups["arabic"].Value.TrimStart('0').PadLeft(1, '0');
        }

        int[] worth = [1, 5, 10, 50, 100, 500, 1000];
        int[] digits =
        [
            .. numeral.Groups["roman"].Value.ToUpperInvariant().Select(letter => worth["IVXLCDM".IndexOf(letter)]),
        ];
        var value = digits.Select((digit, i) => digit < digits.ElementAtOrDefault(i + 1) ? -digit : digit).Sum();
        return FormattableString.Invariant($"{value}");
    }

    [GeneratedRegex(@"[\p{L}\p{N}\p{M}]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\([^()]*\)|\[[^\[\]]*\]")]
    private static partial Regex Qualifier();

    // Also a year of which only the first figures are known, such as 17.. or 169?.
    [GeneratedRegex(@"\b([0-9]{4}\b|[0-9]{3}[.?]|[0-9]{2}[.?]{2})")]
    private static partial Regex Years();

    [GeneratedRegex(@"\b[0-9]{4}\b")]
    private static partial Regex WholeYear();

    // A single letter before a full stop or an apostrophe is an initial or an article.
    [GeneratedRegex(
        @"(?<arabic>[0-9]+)(st|nd|rd|th|er|re|e|ème)?|\b(?!\p{L}[.'’])(?<roman>(?=[CLXVI])C{0,3}(XC|XL|L?X{0,3})(IX|IV|V?I{0,3})(?<=[CLXVI])|[ivx]{2,})((?<=[IVX]{2})e|(?<=I)er)?\b"
    )]
    private static partial Regex Numeral();
}
