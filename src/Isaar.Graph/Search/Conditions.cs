using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Search;

/// <summary>Turns the words of a search into conditions for FTS5.</summary>
internal sealed class Conditions(StoreReader reader, Limits limits)
{
    public const int ShortestProsePrefix = 4;
    private const int MostCompletions = 8;
    private const int LongestCompleted = 64;
    private const int RareMatches = 400;
    private const int SampledMatches = 64;
    private const int DeepestNest = 5;
    public const string Nothing = "\"9\"";

    // FTS5 moves every operand of an AND to each candidate, and a move through a common word scans a page. The NOT, which
    // takes nothing away, keeps it from flattening the nest, so an operand moves only when all before it agree.
    public static string InTurn(IEnumerable<string> conditions) =>
        conditions
            .Distinct()
            .Index()
            .Aggregate("", (before, next) => next.Index switch
                {
                    0 => $"({next.Item})",
                    1 or > DeepestNest => $"{before} AND ({next.Item})",
                    _ => $"(({before}) NOT {Nothing}) AND ({next.Item})",
                });

    public List<Part> Parse(string text)
    {
        var parts = Part.Parse(text);
        if (parts.Count > limits.SearchWords)
        {
            var variable = Limits.VariableOf(nameof(limits.SearchWords));
            throw new IsaarException(new Message("search-too-long", limits.SearchWords, variable));
        }

        return parts;
    }

    /// <returns>Whether the first is rare enough to be listed on its own.</returns>
    public bool SortRarestFirst(List<Part> parts)
    {
        if (parts.Count < 2)
        {
            return false;
        }

        var sizes = parts.DistinctBy(InNames).ToDictionary(InNames, Size);
        parts.Sort((a, b) => sizes[InNames(a)].CompareTo(sizes[InNames(b)]));
        return sizes[InNames(parts[0])].Names < RareMatches;
    }

    public string InNames(Part part) => part.OrAlternatives(Starting(part, SearchTokens.AnyName), SearchTokens.AnyName);

    public string Anywhere(Part part)
    {
        var inProse =
            part.Words[^1].Length >= ShortestProsePrefix
                ? Starting(part, SearchTokens.Prose)
                : part.In(SearchTokens.Prose);
        return $"{InNames(part)} OR {part.OrAlternatives(inProse, SearchTokens.Prose)}";
    }

    /// <summary>
    /// The parts with the words of names that are one slip away. The slip is sought in the words
    /// that occur nowhere; if there are none, it may be in any.
    /// </summary>
    public List<Part> WithSlips(List<Part> parts)
    {
        var unknown = parts.Count == 1 ? [] : parts.FindAll(part => !Finds(Anywhere(part)));
        return parts.ConvertAll(part =>
        {
            var forgiven = part is { Quoted: false, Words.Count: 1 } && (unknown.Count == 0 || unknown.Contains(part));
            return forgiven ? part with { Slips = reader.WordsNear(part.Words[0]) } : part;
        });
    }

    public string AnywhereOrSlipped(Part part) =>
        string.Join(" OR ", part.Slips.Select(word => $"\"{SearchTokens.AnyName}{word}\"").Append(Anywhere(part)));

    /// <summary>The condition for the authority's identifier that the text spells. Null if no record has it.</summary>
    public string? Identified(string text)
    {
        var condition = string.Join(" OR ", AuthorityId.Candidates(text).Select(SearchTokens.Identifier));
        return condition.Length > 0 && Finds(condition) ? condition : null;
    }

    public bool Finds(string match) => reader.Matching(match).Any();

    // Of two common words, the rarer is the one whose first matches reach further.
    private (int Names, long Density) Size(Part part)
    {
        var names = Sample(InNames(part), RareMatches).Count;
        return (names, names < RareMatches ? 0 : -Sample(Anywhere(part), SampledMatches).Reach);
    }

    // A prefix cannot be sampled without reading all of it, so it passes for common.
    private (int Count, long Reach) Sample(string match, int most) =>
        match.Contains('*', StringComparison.Ordinal) ? (most, 0) : reader.SampleMatching(match, most);

    // FTS5 reads all that a prefix matches before it looks at the other words. With whole words it skips ahead to the rarest one's matches.
    private string Starting(Part part, char mark)
    {
        if (part.Quoted || part.Words is not [{ Length: <= LongestCompleted }])
        {
            return part.In(mark) + (part.Quoted ? "" : "*");
        }

        var prefix = mark + part.Words[0];
        var tokens = reader.TokensStartingWith(prefix, MostCompletions + 1);
        return tokens.Count > MostCompletions
            ? $"{part.In(mark)}*"
            : string.Join(" OR ", tokens.DefaultIfEmpty(prefix).Select(token => $"\"{token}\""));
    }
}
