using Isaar.Graph;

namespace Isaar.Api.Keeping;

internal static class Refusals
{
    public static Task WriteAsync(HttpContext context, RefusalException refusal)
    {
        if (refusal.Refusal == Refusal.NotSignedIn)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
        }
        else if (refusal.Refusal == Refusal.TooMany)
        {
            context.Response.Headers.RetryAfter = "60";
        }

        var extensions = refusal.Findings.Count == 0 ? null : new Dictionary<string, object?> { ["findings"] = refusal.Findings };
        return Results.Problem(refusal.Message, statusCode: (int)refusal.Refusal, extensions: extensions).ExecuteAsync(context);
    }
}
