using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;

namespace Isaar.Api.Harvesting;

/// <summary>
/// Another node may have given a cursor for a write that this one has not yet read from Neo4j. Refusing it as expired would
/// cost the harvester a whole dump, so the request waits for the next look at Neo4j, and is put off if that does not settle it.
/// </summary>
internal sealed class CursorWait(Store store, Limits limits) : IEndpointFilter
{
    private const int PollsAwaited = 2;

    public async ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        var query = context.HttpContext.Request.Query;
        var text = query["cursor"].FirstOrDefault() ?? query["since"].FirstOrDefault();
        if (store.Committer is Neo4jReplica replica && text is not null)
        {
            await WaitForAsync(ChangeCursor.LastEntryNamed(text), replica, context.HttpContext);
        }

        return await next(context);
    }

    private async Task WaitForAsync(long position, Neo4jReplica replica, HttpContext context)
    {
        if (Holds(position))
        {
            return;
        }

        var asked = store.Time.GetUtcNow();
        var wait = PollsAwaited * TimeSpan.FromMilliseconds(limits.Neo4jPollMilliseconds);
        await Task.Delay(wait, store.Time, context.RequestAborted);
        var isUnknownToNeo4j = replica.LastContact > asked && replica.Head < position;
        if (!Holds(position) && !isUnknownToNeo4j)
        {
            context.Response.Headers.RetryAfter = "5";
            throw new ProblemException(StatusCodes.Status503ServiceUnavailable, new Message("cursor-ahead"));
        }
    }

    private bool Holds(long position)
    {
        using var reader = store.Read();
        return position <= reader.Head;
    }
}
