using System.Text;
using Isaar.Api.Http;
using Isaar.Api.OData.Batches;
using Isaar.Api.OData.Querying;
using Isaar.Graph;
using Isaar.Graph.Common;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal.Paths;
using Microsoft.AspNetCore.Http.Extensions;

namespace Isaar.Api.OData;

internal static class ODataRoutes
{
    private const string QuerySuffix = "/$query";

    public static void MapOData(this IEndpointRouteBuilder routes) =>
        routes.Map("/odata/{**path}", ServeAsync).ExcludeFromDescription();

    /// <summary>The error for a failure that the request is to blame for; null for any other.</summary>
    public static Reply? Refused(Exception failure) =>
        failure switch
        {
            IsaarException own => Reply.Error(
                (own as ProblemException)?.Status ?? StatusCodes.Status400BadRequest,
                own.Detail
            ),
            _ when SqlGateway.IsRejection(failure) => Reply.Error(
                StatusCodes.Status400BadRequest,
                new Message("odata-expression-too-complex")
            ),
            _ => null,
        };

    private static async Task ServeAsync(
        HttpContext context,
        string? path,
        Store store,
        Limits limits,
        AdjacencyCache adjacency
    )
    {
        // Routing decodes all but the slash, which a period such as '1800/1810' holds.
        var unescaped = (path ?? "").Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);
        var http = context.Request;
        var request = new ODataRequest(http.Method, unescaped, http.QueryString.Value ?? "", http.Headers);
        using var timeout = new CancellationTokenSource(TimeSpan.FromSeconds(limits.OdataTimeoutSeconds), store.Time);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, context.RequestAborted);
        Reply reply;
        try
        {
            var answer = await PrepareAsync(http, request, limits, stop.Token);
            using var session = new Session(store, limits, adjacency, stop.Token);
            reply = answer(session, RootOf(http, session));
        }
        catch (Exception e)
            when (stop.IsCancellationRequested && (e is OperationCanceledException || StorageFailures.Includes(e)))
        {
            context.RequestAborted.ThrowIfCancellationRequested();
            var variable = Limits.VariableOf(nameof(Limits.OdataTimeoutSeconds));
            var message = new Message("odata-timeout", limits.OdataTimeoutSeconds, variable);
            reply = Reply.Error(StatusCodes.Status503ServiceUnavailable, message);
        }
        catch (Exception e) when (Refused(e) is { } refusal)
        {
            reply = refusal;
        }
        catch (Exception e) when (StorageFailures.Includes(e) && e is not BadHttpRequestException)
        {
            reply = Reply.Error(
                StatusCodes.Status503ServiceUnavailable,
                StorageFailures.Explain(store.Folder, e).Detail
            );
        }

        using (reply)
        {
            context.Response.Headers["OData-Version"] = request.Version;
            await reply.SendAsync(context.Response, context.RequestAborted);
        }
    }

    /// <summary>Reads the body, if there is one, so that a slow client never holds a snapshot open.</summary>
    /// <returns>What answers the request, given a snapshot and the address of the service.</returns>
    private static async Task<Func<Session, string, Reply>> PrepareAsync(
        HttpRequest http,
        ODataRequest request,
        Limits limits,
        CancellationToken cancellation
    )
    {
        if (request.Path.TrimEnd('/') == "$batch")
        {
            var batch = await Batch.ReadAsync(
                request,
                await BodyAsync(http, limits, cancellation),
                limits,
                cancellation
            );
            return batch.Answer;
        }

        if (HttpMethods.IsPost(request.Method) && request.Path.EndsWith(QuerySuffix, StringComparison.Ordinal))
        {
            var posted = Encoding.UTF8.GetString(await BodyAsync(http, limits, cancellation)).Trim();
            request = new(
                HttpMethods.Get,
                request.Path[..^QuerySuffix.Length],
                $"{request.QueryString}&{posted}",
                request.Headers
            );
        }

        return (session, root) => ODataRequestHandler.Answer(session, root, request);
    }

    private static async Task<byte[]> BodyAsync(HttpRequest request, Limits limits, CancellationToken cancellation)
    {
        var most = limits.OdataBodyKilobytes * 1024L;
        var body = new byte[Math.Min(Math.Min(request.ContentLength ?? most, most) + 1, Array.MaxLength)];
        var length = await request.Body.ReadAtLeastAsync(body, body.Length, throwOnEndOfStream: false, cancellation);
        if (length > most)
        {
            var variable = Limits.VariableOf(nameof(Limits.OdataBodyKilobytes));
            var message = new Message("odata-body-too-large", limits.OdataBodyKilobytes, variable);
            throw new ProblemException(StatusCodes.Status413PayloadTooLarge, message);
        }

        return body[..length];
    }

    // Behind a proxy only the base URI knows the address; called directly under another name, only the request knows what the client can reach.
    private static string RootOf(HttpRequest request, Session session)
    {
        var sameHost = string.Equals(
            new Uri(session.Iris.Base).Authority,
            request.Host.Value,
            StringComparison.OrdinalIgnoreCase
        );
        var proxied = request.Headers.Keys.Any(name => name.Contains("Forwarded", StringComparison.OrdinalIgnoreCase));
        return sameHost || (proxied && Publication.GivenBaseUri(session.Reader) is not null)
            ? session.Iris.Route("odata/")
            : UriHelper.BuildAbsolute(request.Scheme, request.Host, request.PathBase, "/odata/");
    }
}
