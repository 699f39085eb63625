using System.Globalization;
using System.Runtime.InteropServices;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Text;
using static Isaar.Graph.Search.Conditions;

namespace Isaar.Graph.Search;

/// <summary>Finds public nodes by any form of name, identifier or prose.</summary>
internal sealed class Searcher(StoreReader reader, Limits limits)
{
    private const int MostInitials = 300;

    private readonly Conditions conditions = new(reader, limits);

    /// <summary>The condition for one word or phrase. Only letters and digits of the text reach it.</summary>
    public string ConditionFor(string wordOrPhrase)
    {
        var isPhrase = wordOrPhrase.Any(char.IsWhiteSpace);
        var parts = conditions.Parse(isPhrase ? $"\"{wordOrPhrase.Replace('"', ' ')}\"" : wordOrPhrase);
        if (parts.Count == 0)
        {
            return Nothing;
        }

        // A filter has no order in which near matches could come last, so it takes them only if there is nothing else.
        var match = InTurn(parts.Select(conditions.Anywhere));
        if (conditions.Identified(wordOrPhrase) is { } identified)
        {
            return $"({identified}) OR ({match})";
        }

        return conditions.Finds(match)
            ? match
            : InTurn(conditions.WithSlips(parts).Select(conditions.AnywhereOrSlipped));
    }

    /// <summary>The headings of an A to Z list that have a name under them, in order.</summary>
    public List<string> Initials(NodeKind kind)
    {
        var prefix = SearchTokens.Initial(kind);
        return reader.TokensStartingWith(prefix, MostInitials).ConvertAll(token => token[prefix.Length..]);
    }

    public SearchResult Search(SearchQuery query)
    {
        var parts = conditions.WithSlips(conditions.Parse(query.Text));
        var tiers = Tiers(query, parts);

        // The widest match is the dearest, so it is run again only if there were too many to keep.
        var widest = tiers[^1].Condition;
        var first = reader
            .Matching(widest, query.Years)
            .Take((int)Math.Min(limits.FacetMatches + 1L, int.MaxValue))
            .ToList();
        var complete = first.Count <= limits.FacetMatches;
        var total = complete ? first.Count : reader.CountMatching(widest, query.Years);
        var strict = tiers.Last(tier => tier.Match != SearchMatch.Typo).Condition;
        var near = strict == widest ? 0 : total - reader.CountMatching(strict, query.Years);

        var ranked = complete ? RankAmong(first, tiers) : Rank(tiers, query.Years);

        // Whoever types an identifier wants each record that has it.
        var oncePerGroup = query.OncePerGroup && reader.HasGroups() && conditions.Identified(query.Text) is null;
        var repeats = oncePerGroup ? Repeats(widest, query.Years, ranked) : [];
        var wanted = (int)Math.Min(total, (long)query.Offset + query.Limit + repeats.Count);
        var page = ranked
            .Take(wanted)
            .Where(hit => !repeats.ContainsKey(hit.Number))
            .Skip(query.Offset)
            .Take(query.Limit);
        if (query.Order != SearchOrder.Relevance)
        {
            var nearOnes = near == 0 ? [] : Sorted($"({widest}) NOT ({strict})", near, wanted, query);
            var numbers = Sorted(strict, total - near, wanted, query)
                .Concat(nearOnes)
                .Where(number => !repeats.ContainsKey(number));
            page = WithMatches([.. numbers.Skip(query.Offset).Take(query.Limit)], parts.Count == 0 ? [] : ranked);
        }

        return new SearchResult(
            total - repeats.Count,
            [.. page.Select(hit => new SearchHit(reader.NodeOfMatch(hit.Number), hit.Match))],
            query.WithFacets ? Facets(first.Take(limits.FacetMatches).Except(repeats.Keys)) : [],
            query.WithFacets && !complete
        )
        {
            Near = near - repeats.Values.Count(match => match == SearchMatch.Typo),
            Text = query.Text,
            Parts = parts,
        };
    }

    /// <summary>The conditions that every match meets, whatever the words.</summary>
    private static List<string> Scope(SearchQuery query)
    {
        var kinds = query.Kind is { } one ? [one] : Enum.GetValues<NodeKind>();
        var initial = query.Initial is null ? null : Collation.Initial(Collation.SortKey(query.Initial));
        var ofKinds = kinds.Select(kind =>
            initial is null ? SearchTokens.Tag("kind", kind.Spelled()) : $"\"{SearchTokens.Initial(kind, initial)}\""
        );
        return
        [
            .. query.Filters.Select(filter => SearchTokens.Tag(filter.Facet.Spelled(), filter.Value)),
            string.Join(" OR ", ofKinds),
        ];
    }

    private static IEnumerable<Ranked> WithMatches(List<long> numbers, IEnumerable<Ranked> ranked)
    {
        var sought = numbers.ToHashSet();
        var matches = ranked
            .Where(hit => sought.Contains(hit.Number))
            .Take(sought.Count)
            .ToDictionary(hit => hit.Number, hit => hit.Match);
        return numbers.Select(number => new Ranked(number, matches.GetValueOrDefault(number, SearchMatch.Name)));
    }

    /// <summary>The matches that have a better one in their group.</summary>
    private Dictionary<long, SearchMatch> Repeats(string condition, SearchYears? years, IEnumerable<Ranked> ranked)
    {
        var groups = reader
            .MatchingInGroups(condition, years)
            .GroupBy(match => match.Group)
            .Where(group => group.Count() > 1)
            .SelectMany(group => group)
            .ToDictionary();
        return ranked
            .Where(hit => groups.ContainsKey(hit.Number))
            .Take(groups.Count)
            .GroupBy(hit => groups[hit.Number])
            .SelectMany(group => group.Skip(1))
            .ToDictionary(hit => hit.Number, hit => hit.Match);
    }

    /// <summary>Best first. The last one holds all the others.</summary>
    private List<Tier> Tiers(SearchQuery query, List<Part> parts)
    {
        var scope = Scope(query);
        if (parts.Count == 0)
        {
            return [new(SearchMatch.Name, string.IsNullOrWhiteSpace(query.Text) ? InTurn(scope) : Nothing)];
        }

        var rare = conditions.SortRarestFirst(parts);
        var words = SearchTokens.Words(query.Text);
        var wholeName = string.Join(
            " OR ",
            SearchSpellings.WholeTokens(words, SearchSpellings.Respelled(query.Text, words))
        );
        var anywhere = Each(SearchMatch.Prose, conditions.Anywhere);
        List<Tier> tiers =
        [
            new(SearchMatch.Exact, InTurn([wholeName, anywhere.Condition]), wholeName),
            Each(SearchMatch.Name, part => part.In(SearchTokens.ShownName)),
            Each(SearchMatch.Name, part =>
                $"{part.AnySpellingIn(SearchTokens.ShownName)} OR {part.AnySpellingIn(SearchTokens.RespelledName)}"
            ),
            Each(SearchMatch.OtherName, part => part.AnySpellingIn(SearchTokens.AnyName)),
            Each(SearchMatch.Prefix, conditions.InNames),
            anywhere,
        ];
        if (parts.Exists(part => part.Slips.Count > 0))
        {
            tiers.Add(Each(SearchMatch.Typo, conditions.AnywhereOrSlipped));
        }

        // A record may spell an identifier with none of the words that were typed.
        if (conditions.Identified(query.Text) is { } identified)
        {
            var inScope = InTurn([identified, .. scope]);
            return tiers.ConvertAll(tier => new Tier(tier.Match, $"({inScope}) OR ({tier.Condition})"));
        }

        return tiers;

        Tier Each(SearchMatch match, Func<Part, string> condition) =>
            new(match, InTurn([.. parts.Select(condition), .. scope]), rare ? condition(parts[0]) : null);
    }

    private IEnumerable<Ranked> Rank(List<Tier> tiers, SearchYears? years) =>
        tiers
            .SelectMany(tier => reader.Matching(tier.Condition, years).Select(number => new Ranked(number, tier.Match)))
            .DistinctBy(hit => hit.Number);

    private IEnumerable<Ranked> RankAmong(List<long> matches, List<Tier> tiers)
    {
        var unranked = matches.ToHashSet();
        foreach (var tier in tiers.SkipLast(1))
        {
            // The cheap test mostly shows that a tier has nothing new, so the common words are hardly read again.
            if (tier.CheapTest is null || reader.Matching(tier.CheapTest).Any(unranked.Contains))
            {
                foreach (var number in reader.Matching(tier.Condition).Where(unranked.Remove))
                {
                    yield return new(number, tier.Match);
                }
            }
        }

        foreach (var number in matches.Where(unranked.Contains))
        {
            yield return new(number, tiers[^1].Match);
        }
    }

    private IEnumerable<long> Sorted(string condition, int count, int wanted, SearchQuery query)
    {
        if (query.Order == SearchOrder.Date)
        {
            return reader.MatchingByDate(condition, query.Years, wanted);
        }

        if (query.Culture is null || count > limits.CollatedNames)
        {
            return reader.MatchingByName(condition, query.Years, wanted).Select(match => match.Number);
        }

        var alphabet = query.Culture.CompareInfo.GetStringComparer(
            CompareOptions.IgnoreCase | CompareOptions.NumericOrdering
        );
        return reader
            .MatchingByName(condition, query.Years, count)
            .OrderBy(match => match.FilingName, alphabet)
            .Select(match => match.Number);
    }

    private Dictionary<Facet, List<FacetCount>> Facets(IEnumerable<long> numbers)
    {
        var counts = new Dictionary<string, int>();
        var lookup = counts.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var lines in reader.FacetsOfMatches(numbers))
        {
            foreach (var line in lines.AsSpan().Split('\n'))
            {
                CollectionsMarshal.GetValueRefOrAddDefault(lookup, lines.AsSpan()[line], out _)++;
            }
        }

        counts.Remove("");
        var byFacet = counts.ToLookup(
            pair => (Facet)(pair.Key[0] - '0'),
            pair => new FacetCount(pair.Key[1..], pair.Value)
        );
        return Enum.GetValues<Facet>()
            .ToDictionary(
                facet => facet,
                facet =>
                    byFacet[facet]
                        .GroupBy(
                            count => Folding.Fold(count.Value),
                            (_, spellings) =>
                                new FacetCount(
                                    spellings.MaxBy(count => count.Count)!.Value,
                                    spellings.Sum(count => count.Count)
                                )
                        )
                        .OrderByDescending(count => count.Count)
                        .ThenBy(count => count.Value, StringComparer.Ordinal)
                        .Take(limits.FacetValues)
                        .ToList()
            );
    }

    /// <param name="CheapTest">A cheap condition that every match of the tier meets.</param>
    private sealed record Tier(SearchMatch Match, string Condition, string? CheapTest = null);

    private readonly record struct Ranked(long Number, SearchMatch Match);
}
