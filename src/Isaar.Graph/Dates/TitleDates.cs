using System.Text.RegularExpressions;
using Isaar.Graph.Common;

namespace Isaar.Graph.Dates;

/// <summary>
/// Finds the dates in the title of undated material. A range of years counts anywhere, as in "Minutes 1748-1764", unless
/// it numbers things ("boxes 1200-1350"). A single date counts only where punctuation sets it off: "Letters, 1901" has
/// one, and "Resolution 1325" has none.
/// </summary>
internal static partial class TitleDates
{
    private const int LongestRun = 24;
    private const int MostWordsTrimmed = 3;
    private const int LastYear = 2100;

    private static readonly MemoCache<string, ArchivalDate[]> Titles = new(16384, Find);
    private static readonly MemoCache<string, bool> DateWords = new(4096, IsDateWord);

    public static IReadOnlyList<ArchivalDate> Of(string? title) =>
        title is not null && Year().IsMatch(title) ? Titles[title] : [];

    private static ArchivalDate[] Find(string title)
    {
        List<ArchivalDate> found = [];
        foreach (var phrase in PhraseBreak().Split(title))
        {
            var words = phrase.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            for (var start = 0; start < words.Length; start++)
            {
                var end = start;
                while (end < words.Length && DateWords[words[end]])
                {
                    end++;
                }

                if (end > start && end - start <= LongestRun && ReadRun(words, start, end) is { } date)
                {
                    found.Add(date);
                }

                start = end;
            }
        }

        return [.. found];
    }

    // A run may begin or end with a word that only looks like part of a date, such as the "and" of "1901-1950 and other papers".
    private static ArchivalDate? ReadRun(string[] words, int start, int end)
    {
        var firstYear = Array.FindIndex(words, start, end - start, Year().IsMatch);
        if (firstYear < 0)
        {
            return null;
        }

        var lastYear = Array.FindLastIndex(words, end - 1, end - start, Year().IsMatch);
        for (var from = start; from <= Math.Min(firstYear, start + MostWordsTrimmed); from++)
        {
            for (var to = end; to > Math.Max(lastYear, end - MostWordsTrimmed - 1); to--)
            {
                var date = DateReader.Read(string.Join(' ', words[from..to]).Trim(',', '.', ' '));
                if (IsPlausible(date))
                {
                    return IsMeantAsDate(date, words, from, to) ? date : null;
                }
            }
        }

        return null;
    }

    private static bool IsPlausible(ArchivalDate date) =>
        date.Period is { StartYear: null or (>= 1000 and <= LastYear), EndYear: null or (>= 1000 and <= LastYear) }
        && (date.Period.Start.IsKnown || date.Period.End.IsKnown)
        && !date.Flags.HasFlag(DateFlags.Invalid);

    private static bool IsMeantAsDate(ArchivalDate date, string[] words, int from, int to)
    {
        var before = from == 0 ? "," : words[from - 1];
        if (NumberingWord().IsMatch(before) && !date.Text.Any(char.IsLetter))
        {
            return false;
        }

        if (date.Period is { StartYear: { } first, EndYear: { } last } && first < last)
        {
            return true;
        }

        var endsPhrase = to == words.Length || words[to - 1][^1] is ',' or '.';
        return before[^1] is ',' or '.' or '-' or '–' && endsPhrase;
    }

    // In a title a Roman numeral counts kings or offices more often than centuries.
    private static bool IsDateWord(string word) =>
        word is "," || (!RomanNumeral().IsMatch(word) && Wording.Senses(word.TrimEnd(','), null).Length > 0);

    [GeneratedRegex("^[IVXLC]+(er)?[,.]?$")]
    private static partial Regex RomanNumeral();

    [GeneratedRegex("(?<![0-9])(1[0-9]|20)[0-9]{2}(?![0-9])")]
    private static partial Regex Year();

    [GeneratedRegex(@"[()\[\]（）;«»""“”]|:\s")]
    private static partial Regex PhraseBreak();

    [GeneratedRegex(
        @"^(#|n[°ºor]?s?|nrs?|n[uú]m(ber|[eé]ro|mer)?[sn]?|box(es)?|bo[iî]tes?|cartons?|cajas?|caixas?|bust[ae]|ff?|fols?|folios?"
            + @"|folders?|pp?|pages?|vols?|volumes?|items?|pi[eè]ces?|articles?|cotes?|mss?|lots?|accessions?|acc|refs?"
            + @"|reels?|bobines?|liasses?|legajos?|cases?|forms?|series|s[eé]rie|matricules?|inv)\.?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NumberingWord();
}
