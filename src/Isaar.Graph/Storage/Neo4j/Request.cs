using System.Runtime.InteropServices;
using System.Text.Json;
using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>A statement of <c>cypher/statements</c> with its parameters, and about how many bytes they take.</summary>
internal sealed record Request(string Statement, JsonElement Parameters)
{
    /// <summary>Room for the statement's text, and for what a reply has beside its rows.</summary>
    private const int Envelope = 2048;

    public long Bytes => BytesOf(Parameters);

    /// <summary>Parameters that may be null or zero need a dictionary, since JSON leaves such properties out.</summary>
    public static Request Of(string statement, object parameters) => new(statement, ToJson(parameters));

    /// <summary>The bytes of parameters or rows that one request or reply may hold.</summary>
    public static long Room(Limits limits) => Math.Max(Envelope, (limits.Neo4jRequestKibibytes * 1024L) - Envelope);

    /// <summary>As many requests as the rows need, each within the limits of rows and bytes unless one row alone is over.</summary>
    public static IEnumerable<Request> Batched(string statement, IEnumerable<object> rows, Limits limits) =>
        Chunk(rows.Select(ToJson), limits.Neo4jBatchRows, Room(limits), row => BytesOf(row) + 1)
            .Select(batch => Of(statement, new { Rows = batch }));

    /// <summary>Cuts items into runs of at most this many and this weight. An item that is too heavy runs alone.</summary>
    public static IEnumerable<T[]> Chunk<T>(IEnumerable<T> items, int most, long room, Func<T, long> weigh)
    {
        List<T> run = [];
        long used = 0;
        foreach (var item in items)
        {
            var weight = weigh(item);
            if (run.Count > 0 && (run.Count == most || used + weight > room))
            {
                yield return [.. run];
                run.Clear();
                used = 0;
            }

            run.Add(item);
            used += weight;
        }

        if (run.Count > 0)
        {
            yield return [.. run];
        }
    }

    private static JsonElement ToJson(object value) => JsonSerializer.SerializeToElement(value, RecordJson.Options);

    private static int BytesOf(JsonElement value) => JsonMarshal.GetRawUtf8Value(value).Length;
}
