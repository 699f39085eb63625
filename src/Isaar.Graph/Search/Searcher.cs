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
    private const string Nothing = "\"9\"";
    private const string Matches = "FROM search WHERE search MATCH ?";
    private readonly Dictionary<string, List<string>> completions = [];

    /// <summary>A subquery for the <c>node.id</c> of each match of one word or phrase. It needs no arguments: only letters and digits of the text reach it.</summary>
    public string IdsSql(string wordOrPhrase)
    {
        var parts = Parse(wordOrPhrase.Any(char.IsWhiteSpace) ? $"\"{wordOrPhrase.Replace('"', ' ')}\"" : wordOrPhrase);
        var match = parts.Count == 0 ? Nothing : All(parts, Anywhere);
        return $"SELECT rowid & {SearchIndex.NodeIdMask} FROM search WHERE search MATCH '{(parts.Count == 0 || Finds(match) ? match : Forgiving(parts))}'";
    }

    public SearchResult Search(SearchQuery query)
    {
        var parts = Parse(query.Text);
        var kinds = (query.Kind is { } one ? [one] : Enum.GetValues<Linking.NodeKind>()).Select(kind => Tokens.Tag("kind", kind.Spelled()));
        var scope = string.Join(" AND ", query.Filters.Select(filter => Tokens.Tag(filter.Facet.Spelled(), filter.Value)).Append($"({string.Join(" OR ", kinds)})"));
        List<(SearchMatch Match, string Expression)> tiers = parts.Count == 0 ? [(SearchMatch.Name, string.IsNullOrWhiteSpace(query.Text) ? scope : Nothing)] :
        [
            (SearchMatch.Exact, Tokens.Whole(parts.SelectMany(part => part.Words))),
            (SearchMatch.Name, All(parts, part => part.In(Tokens.ShownName))),
            (SearchMatch.OtherName, All(parts, part => part.In(Tokens.AnyName))),
            (SearchMatch.Prefix, All(parts, part => Starting(part, Tokens.AnyName))),
            (SearchMatch.Prose, All(parts, Anywhere)),
        ];
        var widest = $"{tiers[^1].Expression} AND {scope}";
        var first = First(widest);
        if (first.Count == 0 && parts.Count > 0)
        {
            tiers = [(SearchMatch.Typo, Forgiving(parts))];
            first = First(widest = $"{tiers[0].Expression} AND {scope}");
        }

        // The widest match is the dearest, so it is run again only if there were too many to keep.
        var whole = first.Count <= limits.FacetMatches;
        var total = whole ? first.Count : Count(widest);
        var wanted = (int)Math.Min(total, (long)query.Offset + query.Limit);
        var ranked = tiers
            .SelectMany(tier => (whole && tier == tiers[^1] ? first : Numbers($"{tier.Expression} AND {(tier.Match == SearchMatch.Exact ? widest : scope)}")).Select(number => (Number: number, tier.Match)))
            .DistinctBy(hit => hit.Number).Take(wanted).Skip(query.Offset);
        var hits = ranked.Select(hit => new SearchHit(
            reader.Database.First($"SELECT {Rows.NodeColumns} FROM {reader.NodeView} WHERE id = ? & {SearchIndex.NodeIdMask}", Rows.Node, hit.Number)!, hit.Match));
        return new SearchResult(total, [.. hits], query.WithFacets ? Facets(first.Take(limits.FacetMatches)) : [], query.WithFacets && !whole);
    }

    private static string All(List<Part> parts, Func<Part, string> expression) => string.Join(" AND ", parts.Select(part => $"({expression(part)})").Distinct());

    private string Anywhere(Part part) => $"{Starting(part, Tokens.AnyName)} OR {(part.Words[^1].Length >= ShortestProsePrefix ? Starting(part, Tokens.Prose) : part.In(Tokens.Prose))}";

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
    private string Forgiving(List<Part> parts)
    {
        var unknown = parts.Where(part => !Finds(Anywhere(part))).ToList();
        return All(parts, part => part.Quoted || part.Words.Count > 1 || (unknown.Count > 0 && !unknown.Contains(part))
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

    /// <summary>A word, or words that must stand together.</summary>
    private sealed record Part(List<string> Words, bool Quoted)
    {
        public string In(char mark) => $"\"{string.Join(' ', Words.Select(word => mark + word))}\"";
    }
}
