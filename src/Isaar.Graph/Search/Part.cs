using Isaar.Graph.Storage;

namespace Isaar.Graph.Search;

/// <summary>A word of a search, or words that must stand together.</summary>
/// <param name="Alternatives">Whole words that may stand for it, such as "saint" for "st", or "odwyer" for each half of "O'Dwyer".</param>
internal sealed record Part(List<string> Words, bool Quoted, IReadOnlyList<string> Alternatives)
{
    private static readonly char[] Separators = [' ', '\u3000', ',', '、', '・'];

    /// <summary>Words of names that are one typing error away.</summary>
    public IReadOnlyList<string> Slips { get; init; } = [];

    public static List<Part> Parse(string text)
    {
        List<Part> parts = [];
        foreach (var (index, stretch) in text.Split('"').Index())
        {
            if (index % 2 == 0)
            {
                parts.AddRange(stretch.Split(Separators).SelectMany(Unquoted));
            }
            else if (SearchTokens.Words(stretch) is [_, ..] phrase)
            {
                parts.Add(new(phrase, Quoted: true, []));
            }
        }

        return parts;
    }

    /// <summary>The condition for its own words, in the place that the mark stands for.</summary>
    public string In(char mark) => $"\"{string.Join(' ', Words.Select(word => mark + word))}\"";

    /// <summary>A condition, widened by the alternatives in the place that the mark stands for.</summary>
    public string OrAlternatives(string condition, char mark) =>
        string.Join(" OR ", Alternatives.Select(word => $"\"{mark}{word}\"").Prepend(condition));

    public string AnySpellingIn(char mark) => OrAlternatives(In(mark), mark);

    private static List<Part> Unquoted(string typed)
    {
        var words = SearchTokens.Words(typed);
        var respelled = SearchSpellings.Respelled(typed, words).SelectMany(spelling => spelling).Except(words).ToList();
        List<Part> parts = [];
        foreach (var word in words)
        {
            if (parts.Count > 0 && SearchTokens.IsUnspaced(word) && SearchTokens.IsUnspaced(parts[^1].Words[^1]))
            {
                parts[^1].Words.Add(word);
                continue;
            }

            // In "Müller-Lüdenscheidt" each word has its own other spelling.
            var spellings = respelled.Where(other => IsSubsequence(word, other));
            parts.Add(new([word], Quoted: false, [.. spellings, .. SearchSpellings.Synonyms(word)]));
        }

        return parts;
    }

    private static bool IsSubsequence(string word, string longer)
    {
        var found = 0;
        foreach (var letter in longer)
        {
            if (found < word.Length && word[found] == letter)
            {
                found++;
            }
        }

        return found == word.Length;
    }
}
