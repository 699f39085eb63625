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
            .WithSummary("Agents, resources or components by any name, identifier or prose, best first")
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
        return parameters.Sought == SearchKind.Component
            ? Components(
                request,
                reader,
                new ComponentSearcher(reader, limits).Search(query),
                query.Offset,
                parameters.AsCsv
            )
            : Nodes(request, reader, new Searcher(reader, limits).Search(query), query.Offset, parameters.AsCsv);
    }

    private static IResult Components(
        HttpRequest request,
        StoreReader reader,
        ComponentResult found,
        int offset,
        bool asCsv
    )
    {
        var next = Next(request, offset + found.Hits.Count, found.Total);
        if (asCsv)
        {
            return Results.File(SearchCsv.Of(found, reader), CsvFile.MediaType, SearchCsv.FileName);
        }

        var iris = new RdfView(reader).Iris;
        var results = found.Hits.Select(hit => new ComponentHitJson(hit, reader, iris));
        return Results.Json(new ComponentSearchAnswer(found.Total, [.. results], next is not null, next));
    }

    /// <summary>The address of the rest, which also goes into a header, since CSV has no place for it.</summary>
    private static string? Next(HttpRequest request, int shown, int total)
    {
        if (shown >= total)
        {
            return null;
        }

        var next = request.From(shown);
        request.HttpContext.Response.Headers.Link = $"<{next}>; rel=\"next\"";
        return next;
    }

    private static IResult Nodes(HttpRequest request, StoreReader reader, SearchResult found, int offset, bool asCsv)
    {
        var next = Next(request, offset + found.Hits.Count, found.Total);
        if (asCsv)
        {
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
                OtherDescriptions = reader.GroupOf(hit.Node.Key) is [_, ..] others ? others : null,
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
