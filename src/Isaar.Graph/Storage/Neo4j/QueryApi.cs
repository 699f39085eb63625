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

/// <summary>Neo4j did not do what was asked. Nothing was stored, unless the message says that it cannot be told.</summary>
internal sealed class Neo4jException(Message message, bool transient, Exception? cause = null)
    : IsaarException(message, cause)
{
    public bool Transient { get; } = transient;
}

/// <summary>Neo4j's HTTP Query API: statements from <c>cypher/</c>, transactions, and what to do when they fail.</summary>
internal sealed class QueryApi : IDisposable
{
    private const string Affinity = "neo4j-cluster-affinity";
    private static readonly string[] AlsoRetried =
    [
        ".Cluster.NotALeader",
        ".General.ForbiddenOnReadOnlyDatabase",
        ".Security.AuthorizationExpired",
    ];

    private readonly HttpClient http;
    private readonly string root;
    private readonly ResiliencePipeline resilience;
    private JsonElement? bookmarks;
    private Neo4jException? refusedLogin;

    public QueryApi(Neo4jAddress address, Limits limits)
    {
        root =
            $"{address.Url.GetLeftPart(UriPartial.Path).TrimEnd('/')}/db/{Uri.EscapeDataString(address.Database)}/query/v2";
        http = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false })
        {
            Timeout = TimeSpan.FromSeconds(limits.Neo4jTimeoutSeconds),
        };
        http.DefaultRequestHeaders.Accept.ParseAdd("application/json");
        http.DefaultRequestHeaders.Authorization = address.Password is null
            ? null
            : new AuthenticationHeaderValue(
                "Basic",
                Convert.ToBase64String(Encoding.UTF8.GetBytes($"{address.User}:{address.Password}"))
            );
        var transient = new PredicateBuilder().Handle<Neo4jException>(e => e.Transient);
        resilience = new ResiliencePipelineBuilder()
            .AddCircuitBreaker(
                new CircuitBreakerStrategyOptions
                {
                    ShouldHandle = transient,
                    MinimumThroughput = 3,
                    FailureRatio = 0.5,
                    BreakDuration = TimeSpan.FromSeconds(2),
                }
            )
            .AddRetry(
                new RetryStrategyOptions
                {
                    ShouldHandle = transient,
                    MaxRetryAttempts = limits.Neo4jRetries,
                    Delay = TimeSpan.FromMilliseconds(50),
                    BackoffType = DelayBackoffType.Exponential,
                    UseJitter = true,
                }
            )
            .Build();
    }

    public delegate List<JsonElement> Statement(string file, object parameters);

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

    /// <summary>One statement that is safe to repeat.</summary>
    public List<JsonElement> Run(string file, object parameters, CancellationToken cancellation) =>
        Resiliently(
            () => Rows(Send(HttpMethod.Post, "", Body(file, parameters, bookmarks), null, cancellation).Reply),
            cancellation
        );

    /// <summary>Runs the work in a transaction, from the start again after a passing fault. The work must notice whether an earlier try was committed.</summary>
    public void Transact(Action<Statement> work, CancellationToken cancellation) =>
        Resiliently(
            () =>
            {
                var (begun, affinity) = Send(HttpMethod.Post, "/tx", Body(null, null, bookmarks), null, cancellation);
                var path =
                    "/tx/" + Uri.EscapeDataString(begun.GetProperty("transaction").GetProperty("id").GetString()!);
                try
                {
                    work(
                        (file, parameters) =>
                            Rows(
                                Send(HttpMethod.Post, path, Body(file, parameters, null), affinity, cancellation).Reply
                            )
                    );
                    return Send(
                        HttpMethod.Post,
                        path + "/commit",
                        Body(null, null, null),
                        affinity,
                        CancellationToken.None
                    );
                }
                catch
                {
                    RollBack(path, affinity);
                    throw;
                }
            },
            cancellation
        );

    public void Dispose() => http.Dispose();

    private static List<JsonElement> Rows(JsonElement reply) =>
        reply.TryGetProperty("data", out var data) && data.TryGetProperty("values", out var values)
            ? [.. values.EnumerateArray()]
            : [];

    private static string Body(string? file, object? parameters, JsonElement? after) =>
        RecordJson.Write(
            new
            {
                Statement = file is null ? null : Text(file),
                Parameters = parameters,
                Bookmarks = after,
            }
        );

    // The status says little: one error can come as 400 or inside a 202.
    private static Neo4jException? Failure(HttpStatusCode status, JsonElement reply, string path)
    {
        if (
            (reply.TryGetProperty("errors", out var errors) || reply.TryGetProperty("error", out errors))
            && errors.ValueKind == JsonValueKind.Array
            && errors.GetArrayLength() > 0
        )
        {
            var code = errors[0].GetProperty("code").GetString()!;
            var expired = status == HttpStatusCode.NotFound && path.Length > "/tx".Length;
            var transient =
                expired
                || AlsoRetried.Any(code.EndsWith)
                || (
                    code.StartsWith("Neo.TransientError.", StringComparison.Ordinal)
                    && code.Split('.')[^1] is not ("Terminated" or "LockClientStopped")
                );
            return new(
                new Message("neo4j-error", code, Message.Quoted(errors[0].GetProperty("message").ToString())),
                transient
            );
        }

        return (int)status is >= 200 and < 300
            ? null
            : new(new Message("neo4j-status-unexpected", (int)status), (int)status >= 500);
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

    private void RollBack(string path, string? affinity)
    {
        try
        {
            Send(HttpMethod.Delete, path, null, affinity, CancellationToken.None);
        }
        catch (Neo4jException)
        {
            // A failed statement has closed it already, and an unreachable one expires.
        }
    }

    private (JsonElement Reply, string? Affinity) Send(
        HttpMethod method,
        string path,
        string? body,
        string? affinity,
        CancellationToken cancellation
    )
    {
        // Three failed logins lock the user out, so a refused password is never sent again.
        if (refusedLogin is not null)
        {
            throw refusedLogin;
        }

        using var request = new HttpRequestMessage(method, root + path)
        {
            Content = body is null ? null : new StringContent(body, new MediaTypeHeaderValue("application/json")),
        };
        if (affinity is not null)
        {
            request.Headers.Add(Affinity, affinity);
        }

        try
        {
            using var response = http.Send(request, cancellation);
            if (response.StatusCode == HttpStatusCode.Unauthorized)
            {
                throw refusedLogin = new(new Message("neo4j-sign-in-refused"), false);
            }

            var reply = JsonSerializer.Deserialize<JsonElement>(response.Content.ReadAsStream(cancellation));
            if (Failure(response.StatusCode, reply, path) is { } failure)
            {
                throw failure;
            }

            bookmarks = reply.TryGetProperty("bookmarks", out var latest) ? latest : bookmarks;
            return (reply, response.Headers.TryGetValues(Affinity, out var values) ? values.First() : null);
        }
        catch (Exception e)
            when (e is HttpRequestException or IOException or JsonException
                || (e is OperationCanceledException && !cancellation.IsCancellationRequested)
            )
        {
            var cause = new Message("neo4j-no-answer", root, Message.Of(e));
            throw new Neo4jException(
                path.EndsWith("/commit", StringComparison.Ordinal)
                    ? new Message("neo4j-outcome-unknown", cause)
                    : new Message("neo4j-try-later", cause),
                true,
                e
            );
        }
    }
}
