using Isaar.Graph.Linking;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Search;

/// <summary>Words that must all occur; those in double quotes, as a phrase. No text lists everything.</summary>
internal sealed record SearchQuery(string Text)
{
    /// <summary>Null for both kinds.</summary>
    public NodeKind? Kind { get; init; } = NodeKind.Agent;

    /// <summary>Values that a match must all have, spelled as <see cref="SearchResult.Facets"/> gives them.</summary>
    public IReadOnlyList<(Facet Facet, string Value)> Filters { get; init; } = [];

    public int Offset { get; init; }

    public int Limit { get; init; } = 20;

    public bool WithFacets { get; init; }
}

/// <summary>How a node was found, best first.</summary>
internal enum SearchMatch
{
    Exact,
    Name,
    OtherName,
    Prefix,
    Prose,
    Typo,
}

internal sealed record SearchHit(Node Node, SearchMatch Match);

internal sealed record FacetCount(string Value, int Count);

/// <param name="FacetsTruncated">The facets count only the first <see cref="Limits.FacetMatches"/> matches.</param>
internal sealed record SearchResult(
    int Total,
    IReadOnlyList<SearchHit> Hits,
    IReadOnlyDictionary<Facet, List<FacetCount>> Facets,
    bool FacetsTruncated
);
