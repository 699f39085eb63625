using Isaar.Graph;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;
using Isaar.Sparql.Index;
using Microsoft.AspNetCore.Connections;

namespace Isaar.Api.Http;

/// <summary>Ends a request with an RFC 9457 problem. The message names the cause and the way out.</summary>
internal sealed class ProblemException(int status, Message message) : IsaarException(message)
{
    public int Status { get; } = status;
}

internal static class Problems
{
    /// <summary>Turns failures, and error statuses without a body, into problems.</summary>
    public static void UseProblems(this WebApplication app) =>
        app.Use(
            async (context, next) =>
            {
                context.Response.Headers.XContentTypeOptions = "nosniff";
                try
                {
                    await next(context);
                    if (context.Response is { HasStarted: false, StatusCode: 404 or 405, ContentType: null })
                    {
                        await Write(
                            context,
                            context.Response.StatusCode,
                            new Message("route-not-found", context.Request.Method, context.Request.Path)
                        );
                    }
                }
                catch (Exception e)
                    when (e is ConnectionResetException
                        || (context.RequestAborted.IsCancellationRequested && e is OperationCanceledException)
                    )
                {
                    // The client has left.
                }
                catch (Exception e) when (!context.Response.HasStarted)
                {
                    await (
                        e switch
                        {
                            RefusalException refusal => Refusals.WriteAsync(context, refusal),
                            BadHttpRequestException bad => Write(
                                context,
                                bad.StatusCode,
                                new("bad-request", bad.Message)
                            ),
                            IsaarException failure when !StorageFailures.Caused(failure) => Write(
                                context,
                                StatusOf(failure),
                                failure.Detail
                            ),
                            _ => Fault(app, context, e),
                        }
                    );
                }
            }
        );

    public static int StatusOf(IsaarException failure) =>
        failure switch
        {
            ProblemException problem => problem.Status,
            RefusalException refusal => Refusals.StatusOf(refusal),
            StaleWriteException => StatusCodes.Status412PreconditionFailed,
            _ => failure is Neo4jException || StorageFailures.Caused(failure)
                ? StatusCodes.Status503ServiceUnavailable
                : StatusCodes.Status400BadRequest,
        };

    /// <summary>For what the client cannot mend, and the operator must hear of.</summary>
    private static Task Fault(WebApplication app, HttpContext context, Exception failure)
    {
        var cause = failure switch
        {
            IsaarException known => known.Detail,
            IndexDamagedException => new Message("index-rebuilding"),
            OperationCanceledException when app.Lifetime.ApplicationStopping.IsCancellationRequested => new Message(
                "server-stopping"
            ),
            _ when StorageFailures.Includes(failure) => StorageFailures
                .Explain(app.Services.GetRequiredService<Store>().Folder, failure)
                .Detail,
            _ => null,
        };
        app.Logger.LogError(
            cause is null ? failure : null,
            "{Method} {Path} failed. {Cause}",
            context.Request.Method,
            context.Request.Path,
            cause?.ToString() ?? failure.Message
        );

        // The headers were meant for the answer that failed, and must not get this one cached.
        context.Response.Clear();
        context.Response.Headers.XContentTypeOptions = "nosniff";
        return cause is null
            ? Write(context, StatusCodes.Status500InternalServerError, new Message("internal-fault"))
            : Write(context, StatusCodes.Status503ServiceUnavailable, cause);
    }

    private static Task Write(HttpContext context, int status, Message message) =>
        Results
            .Problem(
                message.ToString(),
                statusCode: status,
                extensions: new Dictionary<string, object?> { ["code"] = message.Code }
            )
            .ExecuteAsync(context);
}
