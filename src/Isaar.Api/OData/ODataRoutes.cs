using System.Text.Json;
using Isaar.Api.Http;
using Isaar.Api.OData.Querying;
using Isaar.Graph;
using Isaar.Graph.Common;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal.Paths;
using Microsoft.AspNetCore.WebUtilities;

namespace Isaar.Api.OData;

internal static class ODataRoutes
{
    public static void MapOData(this IEndpointRouteBuilder routes) =>
        routes.Map("/odata/{**path}", ServeAsync).ExcludeFromDescription();

    private static async Task ServeAsync(
        HttpContext context,
        string? path,
        Store store,
        Limits limits,
        AdjacencyCache atlases
    )
    {
        using var reply = Read(context, path ?? "", store, limits, atlases);
        context.Response.Headers["OData-Version"] = "4.0";
        await reply.SendAsync(context.Response, context.RequestAborted);
    }

    private static Reply Read(HttpContext context, string path, Store store, Limits limits, AdjacencyCache atlases)
    {
        if (
            !HttpMethods.IsGet(context.Request.Method)
            && !HttpMethods.IsHead(context.Request.Method)
            && path != "$batch"
        )
        {
            context.Response.Headers.Allow = "GET, HEAD";
            return Error(
                StatusCodes.Status405MethodNotAllowed,
                "OData is read-only here. Records are written through /api/records."
            );
        }

        using var timeout = new CancellationTokenSource(TimeSpan.FromSeconds(limits.OdataTimeoutSeconds), store.Time);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, context.RequestAborted);
        try
        {
            using var session = new Session(store, limits, atlases, stop.Token);
            return new ODataRequestHandler(context, session).To(path);
        }
        catch (Exception e)
            when (stop.IsCancellationRequested && (e is OperationCanceledException || StorageFailures.Includes(e)))
        {
            return Error(
                StatusCodes.Status503ServiceUnavailable,
                $"The query was stopped after {limits.OdataTimeoutSeconds} seconds. Narrow it, or raise {Limits.VariableOf(nameof(Limits.OdataTimeoutSeconds))}."
            );
        }
        catch (Exception e) when (SqlGateway.IsRejection(e))
        {
            return Error(StatusCodes.Status400BadRequest, $"The query cannot be run. Simplify it. {e.Message}");
        }
        catch (Exception e) when (StorageFailures.Includes(e))
        {
            return Error(StatusCodes.Status503ServiceUnavailable, StorageFailures.Explain(store.Folder, e).Message);
        }
        catch (IsaarException e)
        {
            return Error((e as ProblemException)?.Status ?? StatusCodes.Status400BadRequest, e.Message);
        }
    }

    private static Reply Error(int status, string message)
    {
        var error = new
        {
            code = ReasonPhrases.GetReasonPhrase(status).Replace(" ", "", StringComparison.Ordinal),
            message,
        };
        return Reply.Json(json => JsonSerializer.Serialize(json, new { error })) with { Status = status };
    }
}
