using Isaar.Graph.Common;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Isaar.Api.Http;

/// <summary>
/// Makes every question end: it gets a turn among a few of its kind, a deadline through
/// <see cref="HttpContext.RequestAborted"/>, and a bound on its answer. Each kind has its own turns, so that slow
/// traversals do not shut the pages.
/// </summary>
internal sealed class RequestBudget : IDisposable
{
    // An import or an erasure takes as long as its data asks.
    private static readonly string[] LongWrites = ["/api/imports", "/keep/upload", "/keep/sources", "/api/sources"];

    private static readonly string[] Feeds = ["/oai", "/changes", "/ldes", "/sitemaps", "/sitemap.xml"];

    private readonly TimeProvider time;
    private readonly int writeSeconds;
    private readonly Allowance queries;
    private readonly Allowance odata;
    private readonly Allowance api;
    private readonly Allowance reconciliation;
    private readonly Allowance pages;
    private readonly Allowance feeds;

    public RequestBudget(Limits limits, TimeProvider time)
    {
        this.time = time;
        writeSeconds = limits.RequestSeconds;

        // SPARQL and OData stop their own work and say why, so here their deadline only ends a client that reads slowly.
        queries = new(limits.ConcurrentQueries, WaitSeconds: 1, limits.QuerySeconds + 1L, Megabytes: null);
        odata = new(
            limits.ConcurrentRequests,
            limits.RequestWaitSeconds,
            limits.OdataTimeoutSeconds + (long)limits.RequestSeconds,
            Megabytes: null
        );
        api = Usual(limits);
        reconciliation = Usual(limits);
        pages = Usual(limits);
        feeds = Usual(limits);

        // A question keeps its thread busy, and other requests must not wait for the pool to grow.
        ThreadPool.GetMinThreads(out var workers, out var ports);
        var busy = (int)Math.Min(limits.ConcurrentQueries + (long)limits.ConcurrentRequests, 1000);
        ThreadPool.SetMinThreads(Math.Max(workers, Environment.ProcessorCount + busy), ports);
    }

    /// <summary>It must follow routing, and precede the endpoints.</summary>
    public static void Use(WebApplication app)
    {
        var budget = new RequestBudget(
            app.Services.GetRequiredService<Limits>(),
            app.Services.GetRequiredService<TimeProvider>()
        );
        app.Lifetime.ApplicationStopped.Register(budget.Dispose);
        app.Use(budget.RunAsync);
    }

    public async Task RunAsync(HttpContext context, RequestDelegate next)
    {
        if (AllowanceOf(context) is not { } allowance)
        {
            await (IsShortWrite(context.Request) ? WriteWithinAsync(context, next) : next(context));
            return;
        }

        if (!await allowance.Turns.WaitAsync(Span(allowance.WaitSeconds), context.RequestAborted))
        {
            context.Response.Headers.RetryAfter = "5";
            await RefuseAsync(
                context,
                allowance == queries ? new Message("too-many-queries") : new Message("too-many-requests")
            );
            return;
        }

        try
        {
            await RunWithinAsync(allowance, context, next);
        }
        finally
        {
            allowance.Turns.Release();
        }
    }

    public void Dispose() =>
        Array.ForEach([queries, odata, api, reconciliation, pages, feeds], allowance => allowance.Turns.Dispose());

    private static Allowance Usual(Limits limits) =>
        new(limits.ConcurrentRequests, limits.RequestWaitSeconds, limits.RequestSeconds, limits.ResponseMegabytes);

    // Timers refuse a span of more than some weeks.
    private static TimeSpan Span(long seconds) => TimeSpan.FromSeconds(Math.Min(seconds, 1_000_000));

    private static async Task RefuseAsync(HttpContext context, Message cause)
    {
        if (context.GetEndpoint()?.Metadata.GetMetadata<PageActionDescriptor>() is null)
        {
            throw new ProblemException(StatusCodes.Status503ServiceUnavailable, cause);
        }

        await Results.Text(cause.ToString(), statusCode: StatusCodes.Status503ServiceUnavailable).ExecuteAsync(context);
    }

    private static bool IsRead(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

    private static bool IsShortWrite(HttpRequest request) =>
        !IsRead(request)
        && !LongWrites.Any(path => request.Path.StartsWithSegments(path))
        && !request.Path.Value!.EndsWith("/erasure", StringComparison.Ordinal);

    // A write that has been stored is answered however late, so only its own cancellation counts as the deadline.
    private async Task WriteWithinAsync(HttpContext context, RequestDelegate next)
    {
        var deadline = new RequestDeadline(context, Span(writeSeconds), time);
        try
        {
            using (deadline)
            {
                await next(context);
            }
        }
        catch (OperationCanceledException) when (deadline.HasPassed && !context.Response.HasStarted)
        {
            await RefuseAsync(context, new("write-deadline", writeSeconds));
        }
    }

    // Downloads and writes take no turn.
    private Allowance? AllowanceOf(HttpContext context)
    {
        var path = context.Request.Path;
        if (path.StartsWithSegments("/sparql") || path.StartsWithSegments("/query"))
        {
            return queries;
        }

        if (path.StartsWithSegments("/odata"))
        {
            return odata;
        }

        if (path.StartsWithSegments("/reconcile"))
        {
            return reconciliation;
        }

        if (Feeds.Any(feed => path.StartsWithSegments(feed)))
        {
            return feeds;
        }

        if (!IsRead(context.Request))
        {
            return null;
        }

        if (path.StartsWithSegments("/api"))
        {
            return path.StartsWithSegments("/api/records") ? null : api;
        }

        return context.GetEndpoint()?.Metadata.GetMetadata<PageActionDescriptor>() is null ? null : pages;
    }

    private async Task RunWithinAsync(Allowance allowance, HttpContext context, RequestDelegate next)
    {
        var response = context.Response;
        var body = response.Body;
        using var bounded = allowance.Megabytes is { } megabytes ? new BoundedBody(body, (long)megabytes << 20) : null;
        var deadline = new RequestDeadline(context, Span(allowance.Seconds), time);
        if (bounded is not null)
        {
            response.Body = bounded;
        }

        try
        {
            await next(context);
        }
        catch (Exception) when (deadline.HasPassed || bounded is { IsExceeded: true })
        {
            // The cause is told below, since a serializer may also end quietly when it is cancelled.
        }
        finally
        {
            deadline.Dispose();
            if (bounded is not null)
            {
                response.Body = body;
            }
        }

        var tooLarge = bounded is { IsExceeded: true };
        if (!tooLarge && !deadline.HasPassed)
        {
            return;
        }

        if (response.HasStarted)
        {
            // A broken transfer is the only way left to say that the answer is not whole.
            context.Abort();
            return;
        }

        response.Clear();
        var cause = tooLarge
            ? new Message("answer-too-large", allowance.Megabytes, Limits.VariableOf(nameof(Limits.ResponseMegabytes)))
            : new Message("request-deadline", allowance.Seconds);
        await RefuseAsync(context, cause);
    }

    private sealed record Allowance(int AtOnce, int WaitSeconds, long Seconds, int? Megabytes)
    {
        public SemaphoreSlim Turns { get; } = new(AtOnce);
    }
}
