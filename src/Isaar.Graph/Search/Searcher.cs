using System.Runtime.InteropServices;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Text;

namespace Isaar.Graph.Search;

/// <summary>Finds public nodes by any form of name, identifier or prose.</summary>
internal sealed class Searcher(StoreReader reader, Limits limits)
{
    private const int ShortestProsePrefix = 4;
    private const int MostCompletions = 8;
    private const int RareMatches = 400;
    private const int DeepestNest = 5;
    private const string Nothing = "\"9\"";
    private const string Matches = "FROM search WHERE search MATCH ?";
    private readonly Dictionary<string, List<string>> completions = [];

    /// <summary>A subquery for the <c>node.id</c> of each match of one word or phrase. It needs no arguments: only letters and digits of the text reach it.</summary>
    public string IdsSql(string wordOrPhrase)
    {
        var parts = Parse(wordOrPhrase.Any(char.IsWhiteSpace) ? $"\"{wordOrPhrase.Replace('"', ' ')}\"" : wordOrPhrase);
        var match = parts.Count == 0 ? Nothing : InTurn(parts.Select(Anywhere));
        return $"SELECT rowid & {SearchIndex.NodeIdMask} FROM search WHERE search MATCH '{(parts.Count == 0 || Finds(match) ? match : InTurn(Forgiving(parts)))}'";
    }

    public SearchResult Search(SearchQuery query)
    {
        var parts = Parse(query.Text);
        var kinds = (query.Kind is { } one ? [one] : Enum.GetValues<Linking.NodeKind>()).Select(kind => Tokens.Tag("kind", kind.Spelled()));
        string[] scope = [.. query.Filters.Select(filter => Tokens.Tag(filter.Facet.Spelled(), filter.Value)), string.Join(" OR ", kinds)];
        var rare = SortRarestFirst(parts);
        var widest = InTurn([.. parts.Count > 0 || string.IsNullOrWhiteSpace(query.Text) ? parts.Select(Anywhere) : [Nothing], .. scope]);
        var name = Tokens.Whole(parts.SelectMany(part => part.Words));
        List<Tier> tiers = parts.Count == 0 ? [new(SearchMatch.Name, widest)] :
        [
            new(SearchMatch.Exact, InTurn([name, widest]), name),
            Each(SearchMatch.Name, part => part.In(Tokens.ShownName)),
            Each(SearchMatch.OtherName, part => part.In(Tokens.AnyName)),
            Each(SearchMatch.Prefix, InNames),
            new(SearchMatch.Prose, widest),
        ];
        var first = First(widest);
        if (first.Count == 0 && parts.Count > 0)
        {
            tiers = [new(SearchMatch.Typo, widest = InTurn([.. Forgiving(parts), .. scope]))];
            first = First(widest);
        }

        // The widest match is the dearest, so it is run again only if there were too many to keep.
        var whole = first.Count <= limits.FacetMatches;
        var total = whole ? first.Count : Count(widest);
        var wanted = (int)Math.Min(total, (long)query.Offset + query.Limit);
        var unranked = first.ToHashSet();
        var ranked = tiers
            .SelectMany(tier => (!whole ? Numbers(tier.Expression) : tier == tiers[^1] ? first : Among(unranked, tier)).Select(number => (Number: number, tier.Match)))
            .DistinctBy(hit => hit.Number).Take(wanted).Skip(query.Offset);
        var hits = ranked.Select(hit => new SearchHit(
            reader.Database.First($"SELECT {Rows.NodeColumns} FROM {reader.NodeView} WHERE id = ? & {SearchIndex.NodeIdMask}", Rows.Node, hit.Number)!, hit.Match));
        return new SearchResult(total, [.. hits], query.WithFacets ? Facets(first.Take(limits.FacetMatches)) : [], query.WithFacets && !whole);

        Tier Each(SearchMatch match, Func<Part, string> expression) => new(match, InTurn([.. parts.Select(expression), .. scope]), rare ? expression(parts[0]) : null);
    }

    // FTS5 moves every operand of an AND to each candidate, and a move through a common word scans a page. The NOT, which
    // takes nothing away, keeps it from flattening the nest, so an operand moves only when all before it agree.
    private static string InTurn(IEnumerable<string> conditions) =>
        conditions.Distinct().Select((condition, i) => (Text: $"({condition})", Index: i)).Aggregate(
            (before, next) => (next.Index is > 1 and <= DeepestNest ? $"(({before.Text}) NOT {Nothing}) AND {next.Text}" : $"{before.Text} AND {next.Text}", next.Index)).Text;

    /// <returns>Whether the first is rare enough to be listed on its own.</returns>
    private bool SortRarestFirst(List<Part> parts)
    {
        if (parts.Count < 2)
        {
            return false;
        }

        // Of two common words, the rarer is the one whose first matches reach further. A prefix cannot be counted without reading all of it.
        var counts = parts.Select(InNames).Distinct().ToDictionary(match => match, match => match.EndsWith('*') ? (Count: RareMatches, Reach: 0) : reader.Database.First(
            $"SELECT count(*), -max(rowid) FROM (SELECT rowid {Matches} LIMIT 0 + ?)", row => (Count: row.Int(0), Reach: row.Long(1)), match, RareMatches));
        parts.Sort((a, b) => counts[InNames(a)].CompareTo(counts[InNames(b)]));
        return counts[InNames(parts[0])].Count < RareMatches;
    }

    // The lead mostly rules out all but one or two, so the common words are hardly read again.
    private IEnumerable<long> Among(HashSet<long> unranked, Tier tier) =>
        (tier.Lead is null ? Numbers(tier.Expression)
        : Numbers(tier.Lead).Where(unranked.Contains).ToList() is [_, ..] possible
            ? reader.Database.Query($"SELECT rowid {Matches} AND rowid BETWEEN ? AND ?", row => row.Long(0), tier.Expression, possible[0], possible[^1])
            : []).Where(unranked.Remove);

    private string InNames(Part part) => Starting(part, Tokens.AnyName);

    private string Anywhere(Part part) => $"{InNames(part)} OR {(part.Words[^1].Length >= ShortestProsePrefix ? Starting(part, Tokens.Prose) : part.In(Tokens.Prose))}";

    // FTS5 reads all that a prefix matches before it looks at the other words. With whole words it skips ahead to the rarest one's matches.
    private string Starting(Part part, char mark)
    {
        if (part.Quoted || part.Words.Count > 1)
        {
            return part.In(mark) + (part.Quoted ? "" : "*");
        }

        var prefix = mark + part.Words[0];
        if (!completions.TryGetValue(prefix, out var tokens))
        {
            completions[prefix] = tokens = [.. SearchIndex.TokensStartingWith(reader.Database, prefix).Take(MostCompletions + 1)];
        }

        return tokens.Count > MostCompletions ? $"{part.In(mark)}*" : string.Join(" OR ", tokens.DefaultIfEmpty(prefix).Select(token => $"\"{token}\""));
    }

    private IEnumerable<long> Numbers(string match) => reader.Database.Query($"SELECT rowid {Matches}", row => row.Long(0), match);

    private List<long> First(string match) => [.. Numbers(match).Take((int)Math.Min(limits.FacetMatches + 1L, int.MaxValue))];

    private int Count(string match) => reader.Database.First($"SELECT count(*) {Matches}", row => row.Int(0), match);

    private bool Finds(string match) => reader.Database.First($"SELECT 1 {Matches}", _ => true, match);

    // The slip is sought in the words that occur nowhere; if there are none, it may be in any.
    private IEnumerable<string> Forgiving(List<Part> parts)
    {
        var unknown = parts.Where(part => !Finds(Anywhere(part))).ToList();
        return parts.Select(part => part.Quoted || part.Words.Count > 1 || (unknown.Count > 0 && !unknown.Contains(part))
            ? Anywhere(part)
            : string.Join(" OR ", Typos.Near(reader.Database, part.Words[0]).Select(word => $"\"{Tokens.AnyName}{word}\"").Append(Anywhere(part))));
    }

    private List<Part> Parse(string text)
    {
        var parts = new List<Part>();
        foreach (var (index, stretch) in text.Split('"').Index())
        {
            var quoted = index % 2 == 1;
            foreach (var words in (quoted ? [stretch] : stretch.Split([' ', '\u3000', ',', '、', '・'])).Select(Tokens.Words))
            {
                for (var i = 0; i < words.Count; i++)
                {
                    if (i == 0 || !(quoted || (Tokens.IsUnspaced(words[i]) && Tokens.IsUnspaced(words[i - 1]))))
                    {
                        parts.Add(new Part([], quoted));
                    }

                    parts[^1].Words.Add(words[i]);
                }
            }
        }

        return parts.Count <= limits.SearchWords ? parts : throw new IsaarException($"A search may have {limits.SearchWords} words. Leave some out, or raise {Limits.VariableOf(nameof(limits.SearchWords))}.");
    }

    private Dictionary<Facet, List<FacetCount>> Facets(IEnumerable<long> numbers)
    {
        var counts = new Dictionary<string, int>();
        var lookup = counts.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var lines in reader.Database.Query("SELECT facets FROM search_entry WHERE number IN (SELECT value FROM json_each(?))", row => row.Text(0), RecordJson.Write(numbers)))
        {
            foreach (var line in lines.AsSpan().Split('\n'))
            {
                CollectionsMarshal.GetValueRefOrAddDefault(lookup, lines.AsSpan()[line], out _)++;
            }
        }

        counts.Remove("");
        var byFacet = counts.ToLookup(pair => (Facet)(pair.Key[0] - '0'), pair => new FacetCount(pair.Key[1..], pair.Value));
        return Enum.GetValues<Facet>().ToDictionary(facet => facet, facet => byFacet[facet]
            .GroupBy(count => Folding.Fold(count.Value), (_, spellings) => new FacetCount(spellings.MaxBy(count => count.Count)!.Value, spellings.Sum(count => count.Count)))
            .OrderByDescending(count => count.Count).ThenBy(count => count.Value, StringComparer.Ordinal).Take(limits.FacetValues).ToList());
    }

    /// <param name="Lead">A cheap condition that every match of the tier meets.</param>
    private sealed record Tier(SearchMatch Match, string Expression, string? Lead = null);

    /// <summary>A word, or words that must stand together.</summary>
    private sealed record Part(List<string> Words, bool Quoted)
    {
        public string In(char mark) => $"\"{string.Join(' ', Words.Select(word => mark + word))}\"";
    }
}
