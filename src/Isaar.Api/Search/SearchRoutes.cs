using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Search;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Search;

internal static class SearchRoutes
{
    public static void MapSearch(this IEndpointRouteBuilder routes) =>
        routes
            .MapGet("/api/search", Search)
            .WithSummary("Agents or resources by any name, identifier or prose, best first")
            .Produces<SearchAnswer>();

    private static IResult Search(
        HttpRequest request,
        Store store,
        Limits limits,
        [AsParameters] SearchParameters parameters
    )
    {
        var query = parameters.Query(limits);
        using var reader = store.Read();
        var found = new Searcher(reader, limits).Search(query);
        var shown = query.Offset + found.Hits.Count;
        var next = shown < found.Total ? request.From(shown) : null;
        if (parameters.AsCsv)
        {
            if (next is not null)
            {
                request.HttpContext.Response.Headers.Link = $"<{next}>; rel=\"next\"";
            }

            return Results.File(SearchCsv.Of(found, reader), CsvFile.MediaType, SearchCsv.FileName);
        }

        var iris = new RdfView(reader).Iris;
        var explainer = new MatchExplainer(reader, found);
        var facets = found.Facets.ToDictionary(pair => pair.Key.Spelled(), pair => pair.Value);
        return Results.Json(
            new SearchAnswer(
                found.Total,
                found.Near,
                [.. found.Hits.Select(Result)],
                facets,
                found.FacetsTruncated,
                next is not null,
                next
            )
        );

        NodeJson Result(SearchHit hit)
        {
            var reason = explainer.Explain(hit);
            return new(hit.Node, iris)
            {
                Match = hit.Match,
                MatchedName = reason.OtherName?.Text,
                Snippet = reason.Snippet,
                Place = reader.PlacesOf(hit.Node.Key).FirstOrDefault(),
            };
        }
    }
}

/// <param name="Near">How many of the total are near matches, which come last.</param>
internal sealed record SearchAnswer(
    int Total,
    int Near,
    List<NodeJson> Results,
    Dictionary<string, List<FacetCount>> Facets,
    bool FacetsTruncated,
    bool Truncated,
    string? Next
);
