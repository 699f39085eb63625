using System.Text;
using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql.Writers;

namespace Isaar.Api.Harvesting;

/// <summary>The change feed in JSON.</summary>
internal static class ChangesEndpoint
{
    public static IResult Serve(
        HttpContext context,
        Store store,
        Limits limits,
        string? cursor,
        string? since,
        string? limit
    )
    {
        if (cursor is not null && since is not null)
        {
            throw new ProblemException(StatusCodes.Status400BadRequest, new Message("cursor-and-since"));
        }

        using var reader = store.Read();
        var graph = new RdfView(reader);
        var size = QueryValues.Number(nameof(limit), limit, 1, limits.ChangesPageSize) ?? limits.ChangesPageSize;
        var start = ChangeCursor.Parse(cursor ?? since ?? "0", graph);
        var page = new ChangeFeed(graph, limits, context.RequestAborted).After(start, size);
        context.Response.Headers.CacheControl = "no-cache";
        return Results.Ok(
            new
            {
                Position = reader.Head,
                Cursor = page.Next.ToString(),
                page.More,
                Next = Publication.Endpoint(context.Request, reader, $"changes?cursor={page.Next}"),
                Changes = page.Changes.ConvertAll(change => JsonOf(change, graph)),
            }
        );
    }

    private static object JsonOf(Change change, RdfView graph) =>
        new
        {
            change.Iri,
            Action = change.IsDeletion ? "delete" : "replace",
            change.Position,
            At = graph.Reader.TimeOf(change.Position),
            Triples = Encoding.UTF8.GetString(Representation.Bytes(RdfFormat.NTriples, change.Triples, graph.Iris)),
            change.Redirect,
        };
}
