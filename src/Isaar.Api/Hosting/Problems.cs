using Isaar.Graph;
using Isaar.Graph.Storage;

namespace Isaar.Api.Hosting;

/// <summary>Ends a request with an RFC 9457 problem. The message names the cause and the way out.</summary>
internal sealed class ProblemException(int status, string message) : IsaarException(message)
{
    public int Status { get; } = status;
}

internal static class Problems
{
    /// <summary>Turns failures, and error statuses without a body, into problems.</summary>
    public static void UseProblems(this WebApplication app) => app.Use(async (context, next) =>
    {
        context.Response.Headers.XContentTypeOptions = "nosniff";
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: 404 or 405, ContentType: null })
            {
                await Write(context, context.Response.StatusCode, $"Nothing here answers {context.Request.Method} {context.Request.Path}. The home page lists the routes.");
            }
        }
        catch (OperationCanceledException) when (context.RequestAborted.IsCancellationRequested)
        {
            // The client has left.
        }
        catch (RefusalException refusal) when (!context.Response.HasStarted)
        {
            await Keeping.Refusals.WriteAsync(context, refusal);
        }
        catch (Exception e) when (!context.Response.HasStarted && e is IsaarException or BadHttpRequestException)
        {
            await Write(context, e switch
            {
                ProblemException problem => problem.Status,
                BadHttpRequestException bad => bad.StatusCode,
                StaleWriteException => StatusCodes.Status412PreconditionFailed,
                Graph.Storage.Neo4j.Neo4jException or { InnerException: Microsoft.Data.Sqlite.SqliteException } => StatusCodes.Status503ServiceUnavailable,
                _ => StatusCodes.Status400BadRequest,
            }, e.Message);
        }
    });

    private static Task Write(HttpContext context, int status, string detail) => Results.Problem(detail, statusCode: status).ExecuteAsync(context);
}
