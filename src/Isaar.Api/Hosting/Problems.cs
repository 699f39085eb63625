using Isaar.Graph;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;
using Isaar.Sparql.Index;
using Microsoft.AspNetCore.Connections;
using Microsoft.Data.Sqlite;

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
        catch (Exception e) when (e is ConnectionResetException || (context.RequestAborted.IsCancellationRequested && e is OperationCanceledException))
        {
            // The client has left.
        }
        catch (Exception e) when (!context.Response.HasStarted)
        {
            await (e switch
            {
                RefusalException refusal => Keeping.Refusals.WriteAsync(context, refusal),
                BadHttpRequestException bad => Write(context, bad.StatusCode, bad.Message),
                IsaarException failure when !IsOfStorage(failure) => Write(context, StatusOf(failure), failure.Message),
                _ => Fault(app, context, e),
            });
        }
    });

    public static int StatusOf(IsaarException failure) => failure switch
    {
        ProblemException problem => problem.Status,
        RefusalException refusal => (int)refusal.Refusal,
        StaleWriteException => StatusCodes.Status412PreconditionFailed,
        _ => failure is Neo4jException || IsOfStorage(failure) ? StatusCodes.Status503ServiceUnavailable : StatusCodes.Status400BadRequest,
    };

    private static bool IsOfStorage(IsaarException failure) => failure.InnerException is SqliteException;

    /// <summary>For what the client cannot mend, and the operator must hear of.</summary>
    private static Task Fault(WebApplication app, HttpContext context, Exception failure)
    {
        var cause = failure switch
        {
            IsaarException => failure.Message,
            IndexDamagedException => "The triple index was damaged. Try again; it is rebuilt from the records.",
            OperationCanceledException when app.Lifetime.ApplicationStopping.IsCancellationRequested => "The server is stopping. Try again later.",
            SqliteException or IOException or UnauthorizedAccessException => Store.Explain(app.Services.GetRequiredService<Store>().Folder, failure).Message,
            _ => null,
        };
        app.Logger.LogError(cause is null ? failure : null, "{Method} {Path} failed. {Cause}", context.Request.Method, context.Request.Path, cause ?? failure.Message);

        // The headers were meant for the answer that failed, and must not get this one cached.
        context.Response.Clear();
        context.Response.Headers.XContentTypeOptions = "nosniff";
        return cause is null
            ? Write(context, StatusCodes.Status500InternalServerError, "The request met a fault in Isaar. The server's log has the details.")
            : Write(context, StatusCodes.Status503ServiceUnavailable, cause);
    }

    private static Task Write(HttpContext context, int status, string detail) => Results.Problem(detail, statusCode: status).ExecuteAsync(context);
}
