using System.Runtime.InteropServices;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Text;
using static Isaar.Graph.Search.Conditions;

namespace Isaar.Graph.Search;

/// <summary>Finds public nodes by any form of name, identifier or prose.</summary>
internal sealed class Searcher(StoreReader reader, Limits limits)
{
    private readonly Conditions conditions = new(reader, limits);

    /// <summary>The condition for one word or phrase. Only letters and digits of the text reach it.</summary>
    public string ConditionFor(string wordOrPhrase)
    {
        var parts = conditions.Parse(
            wordOrPhrase.Any(char.IsWhiteSpace) ? $"\"{wordOrPhrase.Replace('"', ' ')}\"" : wordOrPhrase
        );
        var match = parts.Count == 0 ? Nothing : InTurn(parts.Select(conditions.Anywhere));
        return parts.Count == 0 || conditions.Finds(match) ? match : InTurn(conditions.Forgiving(parts));
    }

    public SearchResult Search(SearchQuery query)
    {
        var parts = conditions.Parse(query.Text);
        var kinds = (query.Kind is { } one ? [one] : Enum.GetValues<Linking.NodeKind>()).Select(kind =>
            SearchTokens.Tag("kind", kind.Spelled())
        );
        string[] scope =
        [
            .. query.Filters.Select(filter => SearchTokens.Tag(filter.Facet.Spelled(), filter.Value)),
            string.Join(" OR ", kinds),
        ];
        var rare = conditions.SortRarestFirst(parts);
        var widest = InTurn([
            .. parts.Count > 0 || string.IsNullOrWhiteSpace(query.Text) ? parts.Select(conditions.Anywhere) : [Nothing],
            .. scope,
        ]);
        var name = SearchTokens.Whole(parts.SelectMany(part => part.Words));
        List<Tier> tiers =
            parts.Count == 0
                ? [new(SearchMatch.Name, widest)]
                :
                [
                    new(SearchMatch.Exact, InTurn([name, widest]), name),
                    Each(SearchMatch.Name, part => part.In(SearchTokens.ShownName)),
                    Each(SearchMatch.OtherName, part => part.In(SearchTokens.AnyName)),
                    Each(SearchMatch.Prefix, conditions.InNames),
                    new(SearchMatch.Prose, widest),
                ];
        var first = First(widest);
        if (first.Count == 0 && parts.Count > 0)
        {
            tiers = [new(SearchMatch.Typo, widest = InTurn([.. conditions.Forgiving(parts), .. scope]))];
            first = First(widest);
        }

        // The widest match is the dearest, so it is run again only if there were too many to keep.
        var whole = first.Count <= limits.FacetMatches;
        var total = whole ? first.Count : reader.CountMatching(widest);
        var wanted = (int)Math.Min(total, (long)query.Offset + query.Limit);
        var unranked = first.ToHashSet();
        var ranked = tiers
            .SelectMany(tier =>
                (
                    !whole ? reader.Matching(tier.Expression)
                    : tier == tiers[^1] ? first
                    : Among(unranked, tier)
                ).Select(number => (Number: number, tier.Match))
            )
            .DistinctBy(hit => hit.Number)
            .Take(wanted)
            .Skip(query.Offset);
        var hits = ranked.Select(hit => new SearchHit(reader.NodeOfMatch(hit.Number), hit.Match));
        return new SearchResult(
            total,
            [.. hits],
            query.WithFacets ? Facets(first.Take(limits.FacetMatches)) : [],
            query.WithFacets && !whole
        );

        Tier Each(SearchMatch match, Func<Part, string> expression) =>
            new(match, InTurn([.. parts.Select(expression), .. scope]), rare ? expression(parts[0]) : null);
    }

    // The lead mostly shows that a tier has nothing new, so the common words are hardly read again.
    private IEnumerable<long> Among(HashSet<long> unranked, Tier tier) =>
        tier.Lead is null || reader.Matching(tier.Lead).Any(unranked.Contains)
            ? reader.Matching(tier.Expression).Where(unranked.Remove)
            : [];

    private List<long> First(string match) =>
        [.. reader.Matching(match).Take((int)Math.Min(limits.FacetMatches + 1L, int.MaxValue))];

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

    /// <param name="Lead">A cheap condition that every match of the tier meets.</param>
    private sealed record Tier(SearchMatch Match, string Expression, string? Lead = null);
}
