using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Search;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Search;

internal static class SearchRoutes
{
    public static void MapSearch(this IEndpointRouteBuilder routes) =>
        routes
            .MapGet(
                "/api/search",
                (
                    HttpRequest request,
                    Store store,
                    Limits limits,
                    string? q,
                    string? kind,
                    string? limit,
                    string? offset,
                    string? facets,
                    string[] type,
                    string[] period,
                    string[] place,
                    string[] function,
                    string[] institution
                ) =>
                {
                    (Facet Facet, string[] Values)[] filters =
                    [
                        (Facet.Type, type),
                        (Facet.Period, period),
                        (Facet.Place, place),
                        (Facet.Function, function),
                        (Facet.Institution, institution),
                    ];
                    var query = new SearchQuery(q ?? "")
                    {
                        Kind = QueryValues.Word<NodeKind>("kind", kind) ?? NodeKind.Agent,
                        Filters =
                        [
                            .. filters.SelectMany(filter =>
                                filter
                                    .Values.Where(value => !string.IsNullOrEmpty(value))
                                    .Select(value => (filter.Facet, value))
                            ),
                        ],
                        Offset = QueryValues.Number("offset", offset, 0) ?? 0,
                        WithFacets = QueryValues.Flag("facets", facets) ?? true,
                    };
                    query = query with
                    {
                        Limit = QueryValues.Number("limit", limit, 1, limits.SearchResults)
                            ?? Math.Min(query.Limit, limits.SearchResults),
                    };
                    using var reader = store.Read();
                    var found = new Searcher(reader, limits).Search(query);
                    var iris = new RdfView(reader).Iris;
                    var more = query.Offset + found.Hits.Count < found.Total;
                    return new SearchAnswer(
                        found.Total,
                        [.. found.Hits.Select(hit => new NodeJson(hit.Node, iris) { Match = hit.Match })],
                        found.Facets.ToDictionary(pair => pair.Key.Spelled(), pair => pair.Value),
                        found.FacetsTruncated,
                        more,
                        more ? request.From(query.Offset + found.Hits.Count) : null
                    );
                }
            )
            .WithSummary("Agents or resources by any name, identifier or prose, best first");
}

internal sealed record SearchAnswer(
    int Total,
    List<NodeJson> Results,
    Dictionary<string, List<FacetCount>> Facets,
    bool FacetsTruncated,
    bool Truncated,
    string? Next
);
