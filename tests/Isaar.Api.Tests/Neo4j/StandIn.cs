// The benchmark compiles this file too, and checks nulls.
#nullable disable

using System.Text;
using System.Text.Json.Nodes;
using Isaar.Graph.Records;
using Isaar.Graph.Storage.Neo4j;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Isaar.Api.Tests.Neo4j;

internal sealed record Exchange(string Name, string Method, string Path, JsonNode Body, JsonNode Reply);

/// <summary>Speaks the Query API on loopback, with the transactions, the lock and the limits that live servers showed.</summary>
internal sealed class StandIn : IDisposable
{
    private const int LongestString = 20_000_000;
    private const int LongestIndexedValue = 8167;

    private static readonly Dictionary<string, string> Names = QueryApi
        .Files("schema")
        .Concat(QueryApi.Files("statements"))
        .ToDictionary(QueryApi.Text, file =>
            file.StartsWith("schema", StringComparison.Ordinal) ? "schema" : Path.GetFileNameWithoutExtension(file)
        );

    private readonly WebApplication app;
    private readonly TimeProvider time;
    private readonly Lock changing = new();
    private readonly SemaphoreSlim headLock = new(1);
    private readonly CancellationTokenSource closing = new();
    private readonly Dictionary<string, Transaction> transactions = [];
    private int begun;

    /// <param name="time">By this clock transactions expire.</param>
    public StandIn(TimeProvider time = null)
    {
        this.time = time ?? TimeProvider.System;
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder
            .WebHost.UseUrls("http://127.0.0.1:0")
            .ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = null);
        app = builder.Build();
        app.Run(AnswerAsync);
        app.StartAsync().GetAwaiter().GetResult();
    }

    public Neo4jAddress Address => new(new Uri(app.Urls.First()), "neo4j", "invented", "neo4j");

    /// <summary>Asked for each request, with the name of its statement or step. Null lets it pass.</summary>
    public Func<string, Fault> Faults { get; set; } = _ => null;

    public StandInGraph Graph { get; } = new();

    public List<Exchange> Log { get; } = [];

    /// <summary>Without bodies the log has only names, which spares a large test's memory.</summary>
    public bool LogsBodies { get; init; } = true;

    /// <summary>The bytes in the largest request or reply so far.</summary>
    public long LargestMessage { get; private set; }

    public long LargestTransaction { get; private set; }

    /// <summary>What a heap of 512 MB took in one request, and in one transaction.</summary>
    public (long Request, long Transaction) Memory { get; init; } = (64 << 20, 190_000_000);

    /// <summary>What the ids of its transactions begin with.</summary>
    public string TransactionPrefix { get; init; } = "tx";

    public int Head => Graph.Entries.Count;

    public bool IsLocked => headLock.CurrentCount == 0;

    public int Count(string name)
    {
        lock (changing)
        {
            return Log.Count(sent => sent.Name == name);
        }
    }

    /// <summary>Fails only the next request of this name.</summary>
    public void FailOnce(string step, Fault fault)
    {
        var due = 1;
        Faults = name => name == step && Interlocked.Exchange(ref due, 0) == 1 ? fault : null;
    }

    public void Dispose()
    {
        closing.Cancel();
        app.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    private static string NameOf(JsonNode body, string[] steps)
    {
        if (body is null)
        {
            return "rollback";
        }

        if (body["statement"] is { } text)
        {
            return Names[(string)text];
        }

        return steps.Length == 1 ? "begin" : "commit";
    }

    private static IEnumerable<(string Name, string Value)> Strings(JsonNode node, string name = "") =>
        node switch
        {
            JsonObject map => map.SelectMany(each => Strings(each.Value, each.Key)),
            JsonArray list => list.SelectMany(each => Strings(each, name)),
            JsonValue value when value.TryGetValue(out string text) => [(name, text)],
            _ => [],
        };

    private static JsonObject Data(IEnumerable<JsonNode[]> rows)
    {
        var values = rows.Select(row => (JsonNode)new JsonArray([.. row.Select(cell => cell?.DeepClone())]));
        return new() { ["data"] = new JsonObject { ["values"] = new JsonArray([.. values]) } };
    }

    private async Task AnswerAsync(HttpContext context)
    {
        var request = context.Request;
        var body = request.Method == "POST" ? await JsonNode.ParseAsync(request.Body) : null;
        var steps = request.Path.Value["/db/neo4j/query/v2".Length..].Split('/', StringSplitOptions.RemoveEmptyEntries);
        var id = steps.ElementAtOrDefault(1);
        var name = NameOf(body, steps);
        var asked = Faults(name);
        if (asked == Fault.Hang)
        {
            await Task.Delay(Timeout.Infinite, closing.Token);
        }

        var fault = asked is { Status: > 0 } ? asked : Refusal(name, id, body, request);
        if (name == "lock" && fault is null)
        {
            fault = await LockAsync(id);
        }

        string text;
        lock (changing)
        {
            var reply = fault is null ? Run(name, id, body, context.Response) : Fail(fault, name, id, context.Response);
            text = RecordJson.Write(reply);
            LargestMessage = Math.Max(
                LargestMessage,
                Math.Max(request.ContentLength ?? 0, Encoding.UTF8.GetByteCount(text))
            );
            Log.Add(new(name, request.Method, request.Path, LogsBodies ? body : null, LogsBodies ? reply : null));
        }

        if (asked == Fault.LostReply)
        {
            context.Abort();
        }
        else if (name != "rollback" || fault is not null)
        {
            await context.Response.WriteAsync(asked == Fault.CutBody ? text[..^3] : text);
        }
    }

    private Fault Refusal(string name, string id, JsonNode body, HttpRequest request)
    {
        var strings = Strings(body).ToList();
        if (request.ContentLength > Memory.Request)
        {
            return Fault.Recorded["request of 270 MB"];
        }

        if (strings.Exists(each => each.Value.Length > LongestString))
        {
            return Fault.Recorded["string of 21 million characters"];
        }

        if (
            name == "put-agents"
            && strings.Exists(each => each is { Name: "recordId", Value.Length: > LongestIndexedValue })
        )
        {
            return Fault.Recorded["indexed value of 9,000 characters"];
        }

        lock (changing)
        {
            return id is null ? null : RefusalIn(id, request);
        }
    }

    private Fault RefusalIn(string id, HttpRequest request)
    {
        if (!transactions.TryGetValue(id, out var transaction) || request.Headers["neo4j-cluster-affinity"] != id)
        {
            return Fault.Recorded["statement after the idle limit"];
        }

        if (transaction.IsWaiting)
        {
            return Fault.Recorded["rollback while a statement waits"];
        }

        if (transaction.Expiry.IsCancellationRequested)
        {
            return Fault.Recorded["statement after the transaction limit"];
        }

        transaction.Bytes += request.ContentLength ?? 0;
        LargestTransaction = Math.Max(LargestTransaction, transaction.Bytes);
        return transaction.Bytes > Memory.Transaction ? Fault.Recorded["transaction out of memory"] : null;
    }

    // Like a live server, it goes on waiting after the client has left.
    private async Task<Fault> LockAsync(string id)
    {
        Transaction transaction;
        lock (changing)
        {
            transaction = transactions[id];
            transaction.IsWaiting = true;
        }

        Task wait = headLock.WaitAsync(transaction.Expiry.Token);
        await wait.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        lock (changing)
        {
            transaction.IsWaiting = false;
            transaction.HoldsLock = wait.IsCompletedSuccessfully;
            return transaction.Expiry.IsCancellationRequested
                ? Fault.Recorded["maxExecutionTime passes while waiting for the lock"]
                : null;
        }
    }

    private JsonObject Fail(Fault fault, string name, string id, HttpResponse response)
    {
        response.StatusCode = fault.Status;
        if (id is not null && name != "rollback")
        {
            Close(id);
        }

        return new() { ["errors"] = new JsonArray(new JsonObject { ["code"] = fault.Code, ["message"] = "Refused." }) };
    }

    private JsonObject Run(string name, string id, JsonNode body, HttpResponse response)
    {
        response.StatusCode = name == "rollback" ? 200 : 202;
        switch (name)
        {
            case "begin":
                return Begin((int?)body["maxExecutionTime"], response);
            case "commit":
                transactions[id].Writes.ForEach(write => write());
                Close(id);
                return new() { ["bookmarks"] = new JsonArray($"FB:{Head}") };
            case "rollback":
                Close(id);
                return [];
            case "schema":
                return Data([]);
            default:
                var rows = Graph.Read(name, body["parameters"]);
                if (rows is null)
                {
                    transactions[id].Writes.Add(() => Graph.Write(name, body["parameters"]));
                }

                return Data(rows ?? []);
        }
    }

    private JsonObject Begin(int? seconds, HttpResponse response)
    {
        var id = $"{TransactionPrefix}{++begun}";
        var transaction = new Transaction(
            new(seconds is null ? Timeout.InfiniteTimeSpan : TimeSpan.FromSeconds(seconds.Value), time)
        );
        transaction.Expiry.Token.Register(() => Unlock(transaction));
        transactions[id] = transaction;
        response.Headers["neo4j-cluster-affinity"] = id;
        return new() { ["transaction"] = new JsonObject { ["id"] = id } };
    }

    private void Close(string id)
    {
        if (transactions.Remove(id, out var transaction))
        {
            transaction.Writes.Clear();
            Unlock(transaction);
        }
    }

    private void Unlock(Transaction transaction)
    {
        lock (changing)
        {
            if (transaction.HoldsLock)
            {
                transaction.HoldsLock = false;
                headLock.Release();
            }
        }
    }

    private sealed record Transaction(CancellationTokenSource Expiry)
    {
        public List<Action> Writes { get; } = [];

        public long Bytes { get; set; }

        public bool IsWaiting { get; set; }

        public bool HoldsLock { get; set; }
    }
}
