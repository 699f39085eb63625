using System.Buffers;
using System.Text;
using Isaar.Api.Http;
using Isaar.Graph;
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
internal sealed class SparqlEndpoint(QueryRunner runner, TripleStore triples, Limits limits)
{
    // Until this much is ready nothing is sent, so that most failures still get a status of their own.
    private const int HeldBytes = 1 << 18;
    private const string WarningHeader = "Isaar-Warning";

    public static int StatusOf(QueryFailure failure) =>
        failure switch
        {
            QueryFailure.Deadline or QueryFailure.Memory => StatusCodes.Status500InternalServerError,
            QueryFailure.Remote => StatusCodes.Status502BadGateway,
            _ => StatusCodes.Status400BadRequest,
        };

    /// <param name="only">The format of the answer, where the request has no say in it.</param>
    public async Task AnswerAsync(HttpContext context, ResultFormat? only)
    {
        context.Response.Headers.Append("Vary", "Accept");
        if (await SparqlRequest.ReadAsync(context.Request, limits.QueryLength) is not { } request)
        {
            await Describe(context.Request, triples.Iris).ExecuteAsync(context);
            return;
        }

        async Task<bool> ReadAsync(Execution execution)
        {
            await (
                request.Options.Explain
                    ? ExplainAsync(context, execution)
                    : SendAsync(
                        context,
                        execution,
                        only ?? Negotiate(context.Request, execution.Query.Form, request.Format)
                    )
            );
            return true;
        }

        try
        {
            await runner.RunAsync(
                request.Text,
                request.Options,
                ReadAsync,
                () => !context.Response.HasStarted,
                context.RequestAborted
            );
        }
        catch (Exception e)
            when (context.Response.HasStarted
                && e is QueryException or IsaarException or NotSupportedException or IndexDamagedException
            )
        {
            // A broken transfer is the only way left to say that the result is not whole.
            context.Abort();
        }
        catch (QueryException e)
        {
            throw new ProblemException(StatusOf(e.Failure), Message.Of(e));
        }
        catch (Exception e) when (e is NotSupportedException or IndexDamagedException)
        {
            var status =
                e is NotSupportedException
                    ? StatusCodes.Status406NotAcceptable
                    : StatusCodes.Status500InternalServerError;
            throw new ProblemException(status, new Message("sparql-failed", e.Message));
        }
    }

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

    private static Task ExplainAsync(HttpContext context, Execution execution)
    {
        var plan = PlanJson.Write(QueryPlan.Of(execution));
        AddWarnings(context.Response, execution);
        return Results.Text(plan, "application/json", Encoding.UTF8).ExecuteAsync(context);
    }

    private static async Task SendAsync(HttpContext context, Execution execution, ResultFormat format)
    {
        var response = context.Response;
        var cancellation = context.RequestAborted;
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
                AddWarnings(response, execution);
                await response.StartAsync(cancellation);
                await response.Body.WriteAsync(held.Memory[..length], cancellation);
            }

            await response.Body.WriteAsync(chunk, cancellation);
        }

        if (!response.HasStarted)
        {
            AddWarnings(response, execution);
            response.ContentLength = length;
            await response.Body.WriteAsync(held.Memory[..length], cancellation);
        }
    }

    // A header holds only ASCII, and proxies refuse long ones.
    private static void AddWarnings(HttpResponse response, Execution execution)
    {
        foreach (var warning in execution.Warnings)
        {
            var characters = $"{warning.Code}: {warning}".EnumerateRunes().Take(300);
            var text = characters.Select(rune =>
                rune.Value is >= ' ' and <= '~' ? rune.ToString() : Uri.EscapeDataString(rune.ToString())
            );
            response.Headers.Append(WarningHeader, string.Concat(text));
        }
    }

    private IResult Describe(HttpRequest request, Iris iris)
    {
        var form = Representation.Choose(request, Representation.Offers(eac: false));
        return form == Representation.Html
            ? Results.LocalRedirect("~/query")
            : form.Of(ServiceDescription.Triples(iris, federates: runner.Remote is { Any: true }), iris);
    }
}
