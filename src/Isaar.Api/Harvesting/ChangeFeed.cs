using System.Text;
using Isaar.Api.Hosting;
using Isaar.Api.LinkedData;
using Isaar.Graph;
using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Sparql;
using Isaar.Sparql.Writers;

namespace Isaar.Api.Harvesting;

/// <summary>
/// The documents that changed after a cursor, each as it is now. No past state is ever served, so nothing withdrawn can be read here.
/// A row that changes again moves to the end, so paging misses nothing.
/// </summary>
internal sealed class ChangeFeed(StoreGraph graph)
{
    private const int NodeTable = 0;
    private const int TombstoneTable = 3;
    private readonly StoreReader reader = graph.Reader;

    public static IResult Serve(HttpRequest request, Store store, Limits limits, string? cursor, string? since, string? limit)
    {
        if (cursor is not null && since is not null)
        {
            throw new ProblemException(StatusCodes.Status400BadRequest, "Give cursor or since, not both.");
        }

        using var reader = store.Read();
        var graph = new StoreGraph(reader);
        var feed = new ChangeFeed(graph);
        var size = QueryValues.Number(nameof(limit), limit, 1, limits.ChangesPageSize) ?? limits.ChangesPageSize;
        var rows = feed.RowsAfter(ChangeCursor.Parse(cursor ?? since ?? "0", graph), size + 1L);
        var more = rows.Count > size;
        var next = more ? ChangeCursor.After(graph, rows[size - 1].Position) with { Table = rows[size - 1].Table, Row = rows[size - 1].Id } : ChangeCursor.After(graph, reader.Head);
        request.HttpContext.Response.Headers.CacheControl = "no-cache";
        return Results.Ok(new
        {
            Position = reader.Head,
            Cursor = next.ToString(),
            More = more,
            Next = Publication.Endpoint(request, reader, $"changes?cursor={next}"),
            Changes = rows.Take(size).SelectMany(feed.Documents).ToList(),
        });
    }

    private List<Changed> RowsAfter(ChangeCursor cursor, long count)
    {
        // Each table is read in the order of its index, so a page costs the same anywhere in a large write.
        (string Name, string Position, string Id, string Visible)[] tables =
        [
            ("node", "touched", "id", reader.NodeView), ("edge", "position", "rowid", reader.EdgeView),
            ("link", "position", "rowid", reader.LinkView), ("tombstone", "position", "key", "tombstone"),
        ];
        return [.. tables.SelectMany((table, number) =>
        {
            IEnumerable<Changed> Where(string condition, string id) => reader.Database.Query(
                $"SELECT {table.Position}, {table.Id}, key FROM {table.Name} t WHERE {condition} AND EXISTS (SELECT 1 FROM {table.Visible} v WHERE v.key = t.key) ORDER BY 1, 2 LIMIT ?3",
                row => new Changed(row.Long(0), number, row.Text(1), row.Text(2)), cursor.Position, id, count);
            var rest = number < cursor.Table ? [] : number > cursor.Table ? Where($"{table.Position} = ?1", "") : Where($"{table.Position} = ?1 AND {table.Id} > ?2", cursor.Row);
            return rest.Concat(Where($"{table.Position} > ?1", ""));
        }).OrderBy(row => row.Position).Take((int)Math.Min(count, int.MaxValue))];
    }

    private IEnumerable<Change> Documents(Changed row)
    {
        var iris = graph.Iris;
        Change Replace(string iri, IEnumerable<Triple> triples) => new(
            iri, "replace", row.Position, reader.TimeOf(row.Position), Encoding.UTF8.GetString(Representation.Bytes(RdfFormat.NTriples, StoreGraph.Document(iri, triples), iris)), null);
        Change Delete(string iri, string? redirect = null) => new(iri, "delete", row.Position, reader.TimeOf(row.Position), "", redirect);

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
                ? [deleted, Delete(iris.Record(row.Key), survivor is { Described: true } ? iris.Record(survivor.Key) : null)]
                : [deleted];
        }

        if (row.Table != NodeTable)
        {
            return [Replace(iris.Relation(row.Key), graph.OfRelation(row.Key))];
        }

        var node = reader.Node(row.Key)!;
        var description = graph.Describe(node).ToList();
        var replaced = Replace(iris.Of(node), description);
        return node is { Kind: NodeKind.Agent, Described: true } ? [replaced, Replace(iris.Record(row.Key), description)]
            : reader.HadPublicRecord(row.Key) ? [replaced, Delete(iris.Record(row.Key))] : [replaced];
    }

    private sealed record Changed(long Position, int Table, string Id, string Key);

    private sealed record Change(string Iri, string Action, long Position, DateTimeOffset At, string Triples, string? Redirect);
}
