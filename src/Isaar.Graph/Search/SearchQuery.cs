using System.Globalization;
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

    /// <summary>Only what may have existed in one of these years matches, so nothing without dates does.</summary>
    public SearchYears? Years { get; init; }

    /// <summary>One of <see cref="Searcher.Initials"/>, or any text that starts with it.</summary>
    public string? Initial { get; init; }

    /// <summary>In every order, near matches come after the others.</summary>
    public SearchOrder Order { get; init; }

    /// <summary>Whose alphabet orders names. Null for <see cref="Graph.Text.Collation.SortKey"/>.</summary>
    public CultureInfo? Culture { get; init; }

    /// <summary>Of several matching descriptions of one entity, only the best counts.</summary>
    public bool OncePerGroup { get; init; }

    public int Offset { get; init; }

    public int Limit { get; init; } = 20;

    public bool WithFacets { get; init; }
}

internal enum SearchOrder
{
    Relevance,
    Name,
    Date,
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
)
{
    /// <summary>How many of the total are only near matches.</summary>
    public int Near { get; init; }

    public string Text { get; init; } = "";

    /// <summary>The words that were sought, from which <see cref="MatchExplainer"/> tells why a hit matched.</summary>
    public IReadOnlyList<Part> Parts { get; init; } = [];
}
