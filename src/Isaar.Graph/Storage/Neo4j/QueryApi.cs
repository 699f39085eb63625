using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Polly;
using Polly.CircuitBreaker;
using Polly.Retry;

namespace Isaar.Graph.Storage.Neo4j;

internal sealed record Neo4jAddress(Uri Url, string User, string? Password, string Database);

/// <summary>Runs one statement, and gives its rows.</summary>
internal delegate List<JsonElement> Runner(Request request);

/// <summary>Neo4j's HTTP Query API: statements from <c>cypher/</c>, transactions, and what to do when they fail.</summary>
internal sealed class QueryApi : IDisposable
{
    private const string Affinity = "neo4j-cluster-affinity";

    private readonly HttpClient http;
    private readonly string root;
    private readonly int transactionSeconds;
    private readonly ResiliencePipeline resilience;
    private volatile string[]? bookmarks;
    private volatile bool signInRefused;

    public QueryApi(Neo4jAddress address, Limits limits)
    {
        var server = address.Url.GetLeftPart(UriPartial.Path).TrimEnd('/');
        root = $"{server}/db/{Uri.EscapeDataString(address.Database)}/query/v2";
        transactionSeconds = (int)Math.Clamp(limits.Neo4jTimeoutSeconds * 3L / 4, 1, limits.Neo4jTransactionSeconds);
        http = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false })
        {
            Timeout = TimeSpan.FromSeconds(limits.Neo4jTimeoutSeconds),
        };
        http.DefaultRequestHeaders.Accept.ParseAdd("application/json");
        if (address.Password is not null)
        {
            var credentials = Encoding.UTF8.GetBytes($"{address.User}:{address.Password}");
            http.DefaultRequestHeaders.Authorization = new("Basic", Convert.ToBase64String(credentials));
        }

        resilience = Resilience(limits);
    }

    public static IEnumerable<string> Files(string folder) =>
        typeof(QueryApi)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(folder + "/", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);

    public static string Text(string file)
    {
        using var reader = new StreamReader(typeof(QueryApi).Assembly.GetManifestResourceStream(file)!);
        return reader.ReadToEnd().TrimEnd();
    }

    /// <summary>Makes the constraints and indexes that are missing.</summary>
    public void CreateSchema(CancellationToken cancellation)
    {
        foreach (var file in Files("schema"))
        {
            try
            {
                RunAlone(new Body(Text(file)), cancellation);
            }
            catch (Neo4jException e) when (e.Status == Neo4jFailures.SchemaExists)
            {
                // Another node has just made it.
            }
        }
    }

    /// <summary>One statement that is safe to repeat.</summary>
    public List<JsonElement> Run(Request request, CancellationToken cancellation) =>
        RunAlone(BodyOf(request), cancellation);

    /// <summary>Runs the work in a transaction, from the start again after a passing fault.</summary>
    /// <param name="work">It must notice whether an earlier try was committed. Its first statement may wait for a lock.</param>
    public void Transact(Action<Runner> work, CancellationToken cancellation)
    {
        var mayBeStored = false;
        try
        {
            Resiliently(() => TransactOnce(work, unsure => mayBeStored |= unsure, cancellation), cancellation);
        }
        catch (Exception e)
            when (mayBeStored && e is Neo4jException { Code: not "neo4j-write-overtaken" } or OperationCanceledException
            )
        {
            throw new Neo4jException(
                new Message("neo4j-outcome-unknown", new Message("part-commit-unanswered")),
                true,
                e
            );
        }
    }

    public void Dispose() => http.Dispose();

    private static ResiliencePipeline Resilience(Limits limits)
    {
        var transient = new PredicateBuilder().Handle<Neo4jException>(e => e.Transient);
        var breaker = new CircuitBreakerStrategyOptions
        {
            ShouldHandle = transient,
            MinimumThroughput = 3,
            FailureRatio = 0.5,
            BreakDuration = TimeSpan.FromSeconds(2),
        };
        var retry = new RetryStrategyOptions
        {
            ShouldHandle = transient,
            MaxRetryAttempts = limits.Neo4jRetries,
            Delay = TimeSpan.FromMilliseconds(50),
            BackoffType = DelayBackoffType.Exponential,
            UseJitter = true,
            DelayGenerator = attempt =>
                ValueTask.FromResult<TimeSpan?>(
                    attempt.Outcome.Exception is Neo4jException { Status: Neo4jFailures.LockedOut }
                        ? TimeSpan.FromMilliseconds(limits.Neo4jLockoutMilliseconds)
                        : null
                ),
        };
        return new ResiliencePipelineBuilder().AddCircuitBreaker(breaker).AddRetry(retry).Build();
    }

    private static Body BodyOf(Request request) =>
        new(Text($"statements/{request.Statement}.cypher"), request.Parameters);

    private static Reply Await(Task<Reply> reply, CancellationToken cancellation) =>
        reply.WaitAsync(cancellation).GetAwaiter().GetResult();

    private List<JsonElement> RunAlone(Body body, CancellationToken cancellation) =>
        Resiliently(
            () => Await(SendAsync("", body with { Bookmarks = bookmarks }, null, cancellation), cancellation).Rows,
            cancellation
        );

    private Reply TransactOnce(Action<Runner> work, Action<bool> commitFailed, CancellationToken cancellation)
    {
        var begin = new Body { Bookmarks = bookmarks, MaxExecutionTime = transactionSeconds };
        var begun = Await(SendAsync("/tx", begin, null, cancellation), cancellation);
        var path = "/tx/" + Uri.EscapeDataString(begun.Json.GetProperty("transaction").GetProperty("id").GetString()!);
        var last = Task.FromResult(begun);
        var isCommitting = false;
        try
        {
            work(request => Send(path, BodyOf(request)).Rows);
            cancellation.ThrowIfCancellationRequested();
            isCommitting = true;
            return Send(path + "/commit", new Body());
        }
        catch (Exception e)
        {
            commitFailed(isCommitting && e is not Neo4jException { Status: not null });
            var rollback = RollBackAsync(last, path, begun.Affinity);
            rollback
                .WaitAsync(cancellation)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing)
                .GetAwaiter()
                .GetResult();
            throw;
        }

        // A caller that gives up leaves the request running, since Neo4j refuses a rollback while a statement waits.
        Reply Send(string to, Body body)
        {
            last = SendAsync(to, body, begun.Affinity, CancellationToken.None);
            return Await(last, cancellation);
        }
    }

    // It may fail unheeded: a failed statement has closed the transaction already, and an unreachable one expires.
    private async Task RollBackAsync(Task running, string path, string? affinity)
    {
        await running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Task rollback = SendAsync(path, null, affinity, CancellationToken.None);
        await rollback.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private T Resiliently<T>(Func<T> work, CancellationToken cancellation)
    {
        try
        {
            return resilience.Execute(_ => work(), cancellation);
        }
        catch (BrokenCircuitException e)
        {
            throw new Neo4jException(new Message("neo4j-away", Message.Of(e.InnerException ?? e)), true, e);
        }
    }

    /// <param name="body">Null for a rollback.</param>
    private async Task<Reply> SendAsync(string path, Body? body, string? affinity, CancellationToken cancellation)
    {
        // Three failed sign-ins lock the user out, so a refused password is never sent again.
        if (signInRefused)
        {
            throw new Neo4jException(new Message("neo4j-sign-in-refused"), false);
        }

        using var request = new HttpRequestMessage(body is null ? HttpMethod.Delete : HttpMethod.Post, root + path);
        if (body is not null)
        {
            request.Content = new ByteArrayContent(RecordJson.Bytes(body));
            request.Content.Headers.ContentType = new MediaTypeHeaderValue("application/json");
        }

        if (affinity is not null)
        {
            request.Headers.Add(Affinity, affinity);
        }

        try
        {
            using var response = await http.SendAsync(request, cancellation).ConfigureAwait(false);
            var content = await response.Content.ReadAsByteArrayAsync(cancellation).ConfigureAwait(false);
            return Read(response, content, inTransaction: path.Length > "/tx".Length);
        }
        catch (Exception e)
            when (e is HttpRequestException or IOException or JsonException
                || (e is OperationCanceledException && !cancellation.IsCancellationRequested)
            )
        {
            // A restored database may wait for an unknown bookmark for longer than this waits for the answer.
            if (e is OperationCanceledException)
            {
                bookmarks = null;
            }

            var cause = new Message("neo4j-no-answer", root, Message.Of(e));
            throw new Neo4jException(new Message("neo4j-try-later", cause), true, e);
        }
    }

    private Reply Read(HttpResponseMessage response, byte[] content, bool inTransaction)
    {
        if (response.StatusCode == HttpStatusCode.Unauthorized)
        {
            signInRefused = true;
            throw new Neo4jException(new Message("neo4j-sign-in-refused"), false) { Status = "Unauthorized" };
        }

        var json = JsonSerializer.Deserialize<JsonElement>(content);
        if (Neo4jFailures.Of(response.StatusCode, json, inTransaction) is { } failure)
        {
            // The database may have been restored. Without the bookmark, the next look at its head tells.
            if (failure.Status == Neo4jFailures.BookmarkTimeout)
            {
                bookmarks = null;
            }

            throw failure;
        }

        if (json.TryGetProperty("bookmarks", out var latest))
        {
            bookmarks = latest.Deserialize<string[]>();
        }

        return new(json, response.Headers.TryGetValues(Affinity, out var values) ? values.First() : null);
    }

    private sealed record Body(
        string? Statement = null,
        JsonElement? Parameters = null,
        string[]? Bookmarks = null,
        int? MaxExecutionTime = null
    );

    private sealed record Reply(JsonElement Json, string? Affinity)
    {
        public List<JsonElement> Rows =>
            Json.TryGetProperty("data", out var data) && data.TryGetProperty("values", out var values)
                ? [.. values.EnumerateArray()]
                : [];
    }
}
