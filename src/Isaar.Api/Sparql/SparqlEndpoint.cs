using System.Buffers;
using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Rdf;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;
using Isaar.Sparql.Evaluation;
using Isaar.Sparql.Index;
using Isaar.Sparql.Syntax;
using Isaar.Sparql.Writers;

namespace Isaar.Api.Sparql;

/// <summary>The query operation of the SPARQL 1.1 Protocol.</summary>
internal sealed class SparqlEndpoint
{
    // Until this much is ready nothing is sent, so that most failures still get a status of their own.
    private const int HeldBytes = 1 << 18;
    private readonly TripleStore triples;
    private readonly TimeProvider time;
    private readonly QueryLimits limits;
    private readonly QueryTurns turns;
    private readonly Iris iris;

    public SparqlEndpoint(TripleStore triples, Limits limits, TimeProvider time, QueryTurns turns)
    {
        this.triples = triples;
        this.time = time;
        this.limits = limits.ForQueries();
        this.turns = turns;
        iris = triples.Iris;

        // A query keeps its thread busy, and other requests must not wait for the pool to grow.
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads(Math.Max(workers, Environment.ProcessorCount + limits.ConcurrentQueries), ports);
    }

    public static void Map(WebApplication app) =>
        app.MapMethods("/sparql", ["GET", "HEAD", "POST"], (HttpContext context, SparqlEndpoint endpoint) =>
                endpoint.AnswerAsync(context)
            )
            .ExcludeFromDescription();

    private static ResultFormat Negotiate(HttpRequest request, QueryForm form, string? named)
    {
        var formats = ResultFormat.For(form);
        var offers = formats
            .Select(format =>
                Array.Find(Representation.AsRdf, rdf => rdf.MediaTypes[0] == format.MediaType)
                ?? new(
                    format.Name,
                    format.Name is "json" or "xml"
                        ? [format.MediaType, $"application/{format.Name}", $"text/{format.Name}"]
                        : [format.MediaType]
                )
            )
            .ToArray();
        return formats.FirstOrDefault(format => format.Name == named || format.MediaType == named)
            ?? formats[Array.IndexOf(offers, Representation.Choose(request, offers))];
    }

    private async Task AnswerAsync(HttpContext context)
    {
        context.Response.Headers.Append("Vary", "Accept");
        if (await SparqlRequest.ReadAsync(context.Request, limits.Length) is not { } request)
        {
            var form = Representation.Choose(context.Request, Representation.Offers(eac: false));
            await (
                form == Representation.Html
                    ? Results.LocalRedirect("~/query")
                    : form.Of(ServiceDescription.Triples(iris), iris)
            ).ExecuteAsync(context);
            return;
        }

        if (!await turns.WaitAsync(QueryTurns.Patience, context.RequestAborted))
        {
            context.Response.Headers.RetryAfter = "5";
            throw new ProblemException(StatusCodes.Status503ServiceUnavailable, new Message("too-many-queries"));
        }

        try
        {
            using var operation = new Operation("sparql");
            var query = Parser.Parse(request.Text, limits, iris.Prefixes, iris.Base);
            query =
                request.Default.Length + request.Named.Length > 0
                    ? query with
                    {
                        From = request.Default,
                        FromNamed = request.Named,
                    }
                    : query;
            var format = Negotiate(context.Request, query.Form, request.Format);
            try
            {
                await SendAsync(context, query, format);
            }
            catch (IndexDamagedException) when (!context.Response.HasStarted)
            {
                // The next snapshot comes from a new index.
                await SendAsync(context, query, format);
            }

            operation.Done();
        }
        catch (Exception e)
            when (e is QueryException or NotSupportedException or IndexDamagedException or OperationCanceledException)
        {
            if (context.Response.HasStarted || e is OperationCanceledException)
            {
                // A broken transfer is the only way left to say that the result is not whole.
                context.Abort();
                return;
            }

            throw new ProblemException(
                e switch
                {
                    QueryException { Failure: QueryFailure.Deadline or QueryFailure.Memory } or IndexDamagedException =>
                        StatusCodes.Status500InternalServerError,
                    NotSupportedException => StatusCodes.Status406NotAcceptable,
                    _ => StatusCodes.Status400BadRequest,
                },
                e is QueryException ? Message.Of(e) : new("sparql-failed", e.Message)
            );
        }
        finally
        {
            turns.Release();
        }
    }

    private async Task SendAsync(HttpContext context, Query query, ResultFormat format)
    {
        var response = context.Response;
        using var snapshot = triples.Snapshot(context.RequestAborted);
        using var execution = new Execution(query, new(snapshot), limits, time, cancellation: context.RequestAborted);

        // A client that stops reading must not keep its turn beyond the deadline.
        using var deadline = new CancellationTokenSource(limits.Deadline + QueryTurns.Patience, time);
        using var stop = deadline.Token.Register(() =>
        {
            if (response.HasStarted)
            {
                context.Abort();
            }
        });
        using var held = MemoryPool<byte>.Shared.Rent(HeldBytes);
        var length = 0;
        response.ContentType = format.MediaType + "; charset=utf-8";
        foreach (var chunk in format.Chunks(execution))
        {
            if (!response.HasStarted)
            {
                if (chunk.TryCopyTo(held.Memory[length..]))
                {
                    length += chunk.Length;
                    continue;
                }

                // A write alone may stay inside the compressor and not start the response.
                await response.StartAsync(deadline.Token);
                await response.Body.WriteAsync(held.Memory[..length], deadline.Token);
            }

            await response.Body.WriteAsync(chunk, deadline.Token);
        }

        if (!response.HasStarted)
        {
            response.ContentLength = length;
            await response.Body.WriteAsync(held.Memory[..length], context.RequestAborted);
        }
    }
}
