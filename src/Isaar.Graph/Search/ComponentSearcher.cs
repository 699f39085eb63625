using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Search;

/// <param name="Snippet">A stretch of its scope note, if a word was found only there.</param>
internal sealed record ComponentHit(Component Component, SearchMatch Match, Excerpt Title, Excerpt? Snippet);

internal sealed record ComponentResult(int Total, IReadOnlyList<ComponentHit> Hits);

/// <summary>Finds the public components of finding aids by reference code, title or scope note. It takes no facets and no initial.</summary>
internal sealed class ComponentSearcher(StoreReader reader, Limits limits)
{
    public int Count(SearchQuery query) =>
        reader.CountComponentsMatching(Tiers(query, Parse(query))[^1].Condition, query.Years);

    public ComponentResult Search(SearchQuery query)
    {
        var parts = Parse(query);
        var tiers = Tiers(query, parts);
        var widest = tiers[^1].Condition;
        var ranked = tiers
            .SelectMany(tier =>
                reader.ComponentsMatching(tier.Condition, query.Years).Select(key => (Key: key, tier.Match))
            )
            .DistinctBy(hit => hit.Key);
        if (query.Order != SearchOrder.Relevance)
        {
            var matches = ranked.ToDictionary();
            var sorted =
                query.Order == SearchOrder.Date
                    ? reader.ComponentsMatchingByDate(widest, query.Years)
                    : reader.ComponentsMatchingByTitle(widest, query.Years);
            ranked = sorted.Select(key => (key, matches[key]));
        }

        var explainer = new MatchExplainer(reader, query.Text, parts);
        List<ComponentHit> hits = [];
        foreach (var (key, match) in ranked.Skip(query.Offset).Take(query.Limit))
        {
            var component = reader.Unit(key)!;
            var snippet = explainer.Snippet($"{component.Title} {component.ReferenceCode}", [component.Scope ?? ""]);
            hits.Add(new(component, match, explainer.Mark(component.Title), snippet));
        }

        return new(reader.CountComponentsMatching(widest, query.Years), hits);
    }

    private static List<(SearchMatch Match, string Condition)> Tiers(SearchQuery query, List<Part> parts)
    {
        if (parts.Count == 0)
        {
            return [(SearchMatch.Name, Conditions.Nothing)];
        }

        var anywhere = Each(part => $"{Starting(part, SearchTokens.AnyName)} OR {Starting(part, SearchTokens.Prose)}");
        return
        [
            (SearchMatch.Exact, SearchTokens.ReferenceCode(SearchTokens.Words(query.Text))),
            (SearchMatch.Name, Each(part => part.AnySpellingIn(SearchTokens.AnyName))),
            (SearchMatch.Prefix, Each(part => Starting(part, SearchTokens.AnyName))),
            (SearchMatch.Prose, anywhere),
        ];

        string Each(Func<Part, string> condition) => Conditions.InTurn(parts.Select(condition));
    }

    // A short word or a number is mostly a part of a reference code, where "II" must not find "III".
    private static string Starting(Part part, char mark)
    {
        var isPrefix =
            !part.Quoted
            && part.Words[^1].Length >= Conditions.ShortestProsePrefix
            && !part.Words[^1].Any(char.IsDigit);
        return part.OrAlternatives(part.In(mark) + (isPrefix ? "*" : ""), mark);
    }

    private List<Part> Parse(SearchQuery query) => new Conditions(reader, limits).Parse(query.Text);
}
