using Isaar.Api.Http;
using Isaar.Api.Search;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Traversal;
using Isaar.Graph.Traversal.Changes;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Traversal;

internal static class ChangeRoutes
{
    public static void MapChanges(this IEndpointRouteBuilder routes) =>
        routes
            .MapGet("/api/agents/{key}/changes", Answer)
            .WithSummary("What changed around an agent between two dates")
            .Produces<ChangeAnswer>();

    private static IResult Answer(string key, string? from, string? to, [AsParameters] TraversalRequest request)
    {
        var interval = ReadInterval(from, to, request.Language);
        var options = request.Options();
        var http = request.Context;
        var asCsv = AsksForCsv(request);
        using var reader = request.Store.Read();
        var root = TraversalRoutes.Find(new Traverser(reader, request.Limits), reader, key, NodeKind.Agent);
        var report = new ChangeFinder(reader, request.Limits, http.RequestAborted).Find(root, interval, options);

        var page = report.Page(
            options.Offset,
            Math.Min(options.Limit ?? request.Limits.Edges, request.Limits.MostEdges)
        );
        var shown = options.Offset + page.Count;
        var next = shown < report.Count ? http.Request.From(shown) : null;
        http.Response.Headers.Append("Vary", "Accept");
        if (next is not null)
        {
            http.Response.Headers.Link = $"<{next}>; rel=\"next\"";
        }

        return asCsv
            ? Results.File(ChangeCsv.Of(page, reader), CsvFile.MediaType, ChangeCsv.FileName(root))
            : Results.Json(new ChangeAnswer(root, interval, page, next, reader, new RdfView(reader).Iris));
    }

    private static bool AsksForCsv(TraversalRequest request)
    {
        if (QueryValues.Word<TableFormat>("format", request.Format) is { } format)
        {
            return format == TableFormat.Csv;
        }

        Representation csv = new(".csv", ["text/csv"]);
        return Representation.Choose(request.Context.Request, [new(".json", ["application/json"]), csv]) == csv;
    }

    private static Interval ReadInterval(string? from, string? to, string? language)
    {
        if (string.IsNullOrWhiteSpace(from) || string.IsNullOrWhiteSpace(to))
        {
            throw new ProblemException(400, new Message("changes-dates-not-given"));
        }

        var interval = new Interval(DayRange.Read(from, language), DayRange.Read(to, language));
        if (interval.IsReversed)
        {
            throw new ProblemException(400, new Message("range-reversed", from, to));
        }

        return interval;
    }
}
