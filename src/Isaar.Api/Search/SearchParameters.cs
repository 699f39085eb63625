using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Search;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Mvc;

namespace Isaar.Api.Search;

internal enum SearchKind
{
    Agent,
    Resource,
    Component,
}

/// <summary>The parameters of <c>/api/search</c>.</summary>
internal sealed record SearchParameters(
    [FromQuery(Name = "q")] string? Text,
    [FromQuery(Name = "kind")] string? Kind,
    [FromQuery(Name = "limit")] string? Limit,
    [FromQuery(Name = "offset")] string? Offset,
    [FromQuery(Name = "facets")] string? Facets,
    [FromQuery(Name = "type")] string[] Types,
    [FromQuery(Name = "period")] string[] Periods,
    [FromQuery(Name = "place")] string[] Places,
    [FromQuery(Name = "function")] string[] Functions,
    [FromQuery(Name = "institution")] string[] Institutions,
    [FromQuery(Name = "from")] string? From,
    [FromQuery(Name = "to")] string? To,
    [FromQuery(Name = "initial")] string? Initial,
    [FromQuery(Name = "sort")] string? Sort,
    [FromQuery(Name = "format")] string? Format
)
{
    private const int UsualLimit = 20;
    private const int EarliestYear = -9999;

    public SearchKind Sought => QueryValues.Word<SearchKind>("kind", Kind) ?? SearchKind.Agent;

    public bool AsCsv => QueryValues.Word<TableFormat>("format", Format) == TableFormat.Csv;

    /// <summary>Null if neither end is given.</summary>
    public static SearchYears? Years(string? from, string? to)
    {
        var first = QueryValues.Number("from", from, EarliestYear);
        var last = QueryValues.Number("to", to, EarliestYear);
        if (first > last)
        {
            throw new ProblemException(400, new Message("range-reversed", from, to));
        }

        return (first ?? last) is null ? null : new(first ?? int.MinValue, last ?? int.MaxValue);
    }

    public SearchQuery Query(Limits limits) =>
        new(Text ?? "")
        {
            Kind = Sought == SearchKind.Agent ? NodeKind.Agent : NodeKind.Resource,
            Filters =
            [
                .. Filters(Facet.Type, Types),
                .. Filters(Facet.Period, Periods),
                .. Filters(Facet.Place, Places),
                .. Filters(Facet.Function, Functions),
                .. Filters(Facet.Institution, Institutions),
            ],
            OncePerGroup = true,
            Years = Years(From, To),
            Initial = string.IsNullOrEmpty(Initial) ? null : Initial,
            Order = QueryValues.Word<SearchOrder>("sort", Sort) ?? SearchOrder.Relevance,
            Offset = QueryValues.Number("offset", Offset, 0) ?? 0,
            Limit = Math.Min(QueryValues.Number("limit", Limit, 1) ?? UsualLimit, limits.SearchResults),
            WithFacets = QueryValues.Flag("facets", Facets) ?? true,
        };

    private static IEnumerable<(Facet, string)> Filters(Facet facet, string[] values) =>
        values.Where(value => !string.IsNullOrEmpty(value)).Select(value => (facet, value));
}
