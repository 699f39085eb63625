using System.Text;
using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;
using Isaar.Sparql.Writers;

namespace Isaar.Api.Harvesting;

/// <summary>
/// The documents that changed after a cursor, each as it is now. No past state is ever served, so nothing withdrawn can be read here.
/// A row that changes again moves to the end, so paging misses nothing.
/// </summary>
internal sealed class ChangeFeed(RdfView graph)
{
    private const int NodeTable = 0;
    private const int TombstoneTable = 3;
    private readonly StoreReader reader = graph.Reader;

    public static IResult Serve(
        HttpRequest request,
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
        var feed = new ChangeFeed(graph);
        var size = QueryValues.Number(nameof(limit), limit, 1, limits.ChangesPageSize) ?? limits.ChangesPageSize;
        var start = ChangeCursor.Parse(cursor ?? since ?? "0", graph);
        var rows = reader.RowsChangedAfter(start.Position, start.Table, start.Row, size + 1L);
        var more = rows.Count > size;
        var next = more
            ? ChangeCursor.After(graph, rows[size - 1].Position) with
            {
                Table = rows[size - 1].Table,
                Row = rows[size - 1].Id,
            }
            : ChangeCursor.After(graph, reader.Head);
        request.HttpContext.Response.Headers.CacheControl = "no-cache";
        return Results.Ok(
            new
            {
                Position = reader.Head,
                Cursor = next.ToString(),
                More = more,
                Next = Publication.Endpoint(request, reader, $"changes?cursor={next}"),
                Changes = rows.Take(size).SelectMany(feed.Documents).ToList(),
            }
        );
    }

    private IEnumerable<Change> Documents(ChangedRow row)
    {
        var iris = graph.Iris;
        Change Replace(string iri, IEnumerable<Triple> triples) =>
            new(
                iri,
                "replace",
                row.Position,
                reader.TimeOf(row.Position),
                Encoding.UTF8.GetString(Representation.Bytes(RdfFormat.NTriples, RdfView.Document(iri, triples), iris)),
                null
            );
        Change Delete(string iri, string? redirect = null) =>
            new(iri, "delete", row.Position, reader.TimeOf(row.Position), "", redirect);

        if (row.Table == TombstoneTable)
        {
            var stone = reader.Tombstone(row.Key)!;
            var survivor = reader.Redirect(row.Key);
            var iri = stone.Kind switch
            {
                TombstoneKind.Agent => iris.Agent(row.Key),
                TombstoneKind.Resource => iris.Resource(row.Key),
                _ => iris.Relation(row.Key),
            };
            var deleted = Delete(iri, survivor is null ? null : iris.Of(survivor));
            return reader.HadPublicRecord(row.Key)
                ?
                [
                    deleted,
                    Delete(iris.Record(row.Key), survivor is { Described: true } ? iris.Record(survivor.Key) : null),
                ]
                : [deleted];
        }

        if (row.Table != NodeTable)
        {
            return [Replace(iris.Relation(row.Key), graph.OfRelation(row.Key))];
        }

        var node = reader.Node(row.Key)!;
        var description = graph.Describe(node).ToList();
        var replaced = Replace(iris.Of(node), description);
        return node is { Kind: NodeKind.Agent, Described: true }
                ? [replaced, Replace(iris.Record(row.Key), description)]
            : reader.HadPublicRecord(row.Key) ? [replaced, Delete(iris.Record(row.Key))]
            : [replaced];
    }

    private sealed record Change(
        string Iri,
        string Action,
        long Position,
        DateTimeOffset At,
        string Triples,
        string? Redirect
    );
}
