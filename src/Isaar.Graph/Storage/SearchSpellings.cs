using System.Buffers;
using System.Text.RegularExpressions;

namespace Isaar.Graph.Storage;

/// <summary>The other ways in which people type a name. Names are indexed in each, and searches are tried in each.</summary>
internal static partial class SearchSpellings
{
    /// <summary>The word that an ampersand becomes. Folding never gives this character, and the index takes it for a letter.</summary>
    private const string Ampersand = "＆";

    private static readonly SearchValues<char> Respellable = SearchValues.Create("'’‘ʼ`´′.&äöüåøÄÖÜÅØ\u0308\u030a");
    private static readonly string[] Conjunctions = ["and", "et", "und", "y", "e", "en"];

    /// <summary>The first word of each group stands for them all.</summary>
    private static readonly string[][] Abbreviations =
    [
        ["st", "saint", "sankt", "sint"],
        ["ste", "sainte"],
        ["sts", "saints"],
        ["mt", "mount"],
    ];

    /// <summary>
    /// The words of a text with its apostrophes and the dots of its initials left out and its ampersands kept, and then
    /// also with ü written ue. Spellings that give the text's plain words are left out.
    /// </summary>
    public static List<List<string>> Respelled(string text, List<string> plainWords)
    {
        List<List<string>> spellings = [];
        if (!text.AsSpan().ContainsAny(Respellable))
        {
            return spellings;
        }

        var joined = DottedLetters().Replace(Apostrophe().Replace(text, ""), WithoutDots);
        foreach (var spelling in new[] { joined, Umlaut().Replace(joined, AsTwoLetters) }.Distinct())
        {
            var words = WordsWithAmpersands(spelling);
            if (!words.SequenceEqual(plainWords))
            {
                spellings.Add(words);
            }
        }

        return spellings;
    }

    /// <summary>The words that mean the same in a name: "saint" for "st", and an ampersand for "and".</summary>
    public static IEnumerable<string> Synonyms(string word) =>
        Conjunctions.Contains(word) ? [Ampersand] : GroupOf(word)?.Where(other => other != word) ?? [];

    /// <summary>The tokens by which a whole name is found, in any of its spellings.</summary>
    public static IEnumerable<string> WholeTokens(List<string> plainWords, List<List<string>> respelled) =>
        respelled.Prepend(plainWords).Select(words => SearchTokens.Whole(Essential(words))).Distinct();

    // "Smith and Wick" is "Smith & Wick". An initial such as the E of "Smith, E." is no conjunction, so it stays.
    private static IEnumerable<string> Essential(List<string> words) =>
        words
            .Where(word => word is not (Ampersand or "and" or "et" or "und"))
            .Select(word => GroupOf(word)?[0] ?? word);

    private static string[]? GroupOf(string word) => Array.Find(Abbreviations, group => group.Contains(word));

    private static List<string> WordsWithAmpersands(string text) =>
        [.. text.Split('&').SelectMany(stretch => SearchTokens.Words(stretch).Prepend(Ampersand)).Skip(1)];

    private static string WithoutDots(Match letters) => letters.Value.Replace(".", "", StringComparison.Ordinal) + " ";

    private static string AsTwoLetters(Match letter) =>
        letter.Value.Normalize().ToLowerInvariant() switch
        {
            "ä" => "ae",
            "ü" => "ue",
            "å" => "aa",
            _ => "oe",
        };

    [GeneratedRegex("['’‘ʼ`´′]")]
    private static partial Regex Apostrophe();

    [GeneratedRegex(@"(?<!\w)\p{L}(?:\.\p{L}(?!\w))+\.?")]
    private static partial Regex DottedLetters();

    [GeneratedRegex("[äöüåøÄÖÜÅØ]|[aouAOU]\u0308|[aA]\u030a")]
    private static partial Regex Umlaut();
}
