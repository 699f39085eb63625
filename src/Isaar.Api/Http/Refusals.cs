using Isaar.Graph.Records;

namespace Isaar.Api.Http;

internal static class Refusals
{
    public static int StatusOf(RefusalException refusal) =>
        refusal.Refusal switch
        {
            RefusalKind.NotSignedIn => StatusCodes.Status401Unauthorized,
            RefusalKind.Forbidden => StatusCodes.Status403Forbidden,
            RefusalKind.NotFound => StatusCodes.Status404NotFound,
            RefusalKind.Conflict => StatusCodes.Status409Conflict,
            RefusalKind.Gone => StatusCodes.Status410Gone,
            RefusalKind.Stale => StatusCodes.Status412PreconditionFailed,
            RefusalKind.Invalid => StatusCodes.Status422UnprocessableEntity,
            RefusalKind.TooMany => StatusCodes.Status429TooManyRequests,
            _ => StatusCodes.Status400BadRequest,
        };

    public static Task WriteAsync(HttpContext context, RefusalException refusal)
    {
        if (refusal.Refusal == RefusalKind.NotSignedIn)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
        }
        else if (refusal.Refusal == RefusalKind.TooMany)
        {
            context.Response.Headers.RetryAfter = "60";
        }

        var extensions = new Dictionary<string, object?> { ["code"] = refusal.Code };
        if (refusal.Findings.Count > 0)
        {
            extensions["findings"] = refusal.Findings;
        }

        return Results
            .Problem(refusal.Message, statusCode: StatusOf(refusal), extensions: extensions)
            .ExecuteAsync(context);
    }
}
