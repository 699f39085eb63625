using System.Text.Json.Nodes;
using Isaar.Graph.Storage.Neo4j;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Isaar.Api.Tests.Neo4j;

internal enum Fault
{
    None,
    ErrorIn202,
    Deadlock,
    CutBody,
    Unauthorized,
    LostReply,
    Away,
}

/// <summary>Speaks the Query API on loopback. It reads no Cypher: it knows the journal's statements by name, and takes the others on trust.</summary>
internal sealed class StandIn : IDisposable
{
    private static readonly Dictionary<string, string> Names = QueryApi
        .Files("schema")
        .Concat(QueryApi.Files("statements"))
        .ToDictionary(QueryApi.Text, Path.GetFileNameWithoutExtension);

    private readonly WebApplication app;
    private readonly SemaphoreSlim headLock = new(1);
    private readonly List<JsonNode> entries = [];
    private readonly Dictionary<string, JsonNode> versions = [];
    private readonly Dictionary<string, List<Action>> transactions = [];
    private string store,
        lockHolder;
    private int begun;

    public StandIn()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        app = builder.Build();
        app.Run(AnswerAsync);
        app.StartAsync().GetAwaiter().GetResult();
    }

    public Neo4jAddress Address => new(new Uri(app.Urls.First()), "neo4j", "invented", "neo4j");

    /// <summary>Asked for each request, with the name of its statement or step.</summary>
    public Func<string, Fault> Faults { get; set; } = _ => Fault.None;

    public List<(string Name, string Method, string Path, JsonNode Body, JsonNode Reply)> Log { get; } = [];

    public int Head => entries.Count;

    public void Dispose()
    {
        app.DisposeAsync().AsTask().GetAwaiter().GetResult();
        headLock.Dispose();
    }

    private static JsonObject Error(string code) =>
        new() { ["errors"] = new JsonArray(new JsonObject { ["code"] = code, ["message"] = "As the test asked." }) };

    private static JsonArray Row(params JsonNode[] cells) => [.. cells.Select(cell => cell?.DeepClone())];

    private async Task AnswerAsync(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        var body = request.Method == "POST" ? await JsonNode.ParseAsync(request.Body) : null;
        var steps = request.Path.Value["/db/neo4j/query/v2".Length..].Split('/', StringSplitOptions.RemoveEmptyEntries);
        var id = steps.ElementAtOrDefault(1);
        var name =
            body is null ? "rollback"
            : body["statement"] is { } text ? Names[(string)text]
            : steps.Length == 1 ? "begin"
            : "commit";
        var fault = Faults(name);
        if (name == "lock" && fault == Fault.None)
        {
            await headLock.WaitAsync();
            lockHolder = id;
        }

        JsonNode reply;
        lock (entries)
        {
            (response.StatusCode, reply) = fault switch
            {
                Fault.Away => (503, Error("Neo.TransientError.General.DatabaseUnavailable")),
                Fault.Unauthorized => (401, Error("Neo.ClientError.Security.Unauthorized")),
                Fault.ErrorIn202 => (202, Error("Neo.ClientError.Statement.ArithmeticError")),
                Fault.Deadlock => (400, Error("Neo.TransientError.Transaction.DeadlockDetected")),
                _ when id is not null
                        && (!transactions.ContainsKey(id) || request.Headers["neo4j-cluster-affinity"] != id) => (
                    404,
                    Error("Neo.ClientError.Request.Invalid")
                ),
                _ => (name == "rollback" ? 200 : 202, Run(name, id, body?["parameters"], response)),
            };
            if (
                id is not null
                && (reply["errors"] is not null || name is "commit" or "rollback")
                && transactions.Remove(id)
                && lockHolder == id
            )
            {
                lockHolder = null;
                headLock.Release();
            }

            Log.Add((name, request.Method, request.Path, body, reply));
        }

        if (fault == Fault.LostReply)
        {
            context.Abort();
            return;
        }

        await response.WriteAsync(fault == Fault.CutBody ? reply.ToJsonString()[..^3] : reply.ToJsonString());
    }

    private JsonObject Run(string name, string id, JsonNode given, HttpResponse response)
    {
        var entry = given?["position"] is { } position ? entries.ElementAtOrDefault((int)position - 1) : null;
        JsonArray rows = [];
        switch (name)
        {
            case "begin":
                transactions[id = $"tx{++begun}"] = [];
                response.Headers["neo4j-cluster-affinity"] = id;
                return new() { ["transaction"] = new JsonObject { ["id"] = id } };
            case "commit":
                transactions[id].ForEach(change => change());
                return new() { ["bookmarks"] = new JsonArray($"FB:{Head}") };
            case "rollback":
                return [];
            case "open":
                rows.Add(Row(store ??= (string)given["store"], given["format"]));
                break;
            case "lock":
                rows.Add(Row(store, Head, entry?["operation"]));
                break;
            case "next-entry":
                rows.Add(Row(store, Head, entry?["at"], entry?["versions"], entry?["settings"]));
                break;
            case "read-versions":
                rows =
                [
                    .. given["ids"]
                        .AsArray()
                        .Select(key => versions[(string)key])
                        .Select(version => Row(version["body"], version["source"])),
                ];
                break;
            case "append":
                transactions[id].Add(() => entries.Add(given));
                break;
            case "put-versions":
                transactions[id]
                    .Add(() => given["rows"].AsArray().ToList().ForEach(row => versions.Add((string)row["id"], row)));
                break;
        }

        return new() { ["data"] = new JsonObject { ["values"] = rows } };
    }
}
