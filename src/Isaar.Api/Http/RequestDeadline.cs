namespace Isaar.Api.Http;

/// <summary>Until it is disposed, <see cref="HttpContext.RequestAborted"/> is also cancelled when the time is up.</summary>
internal sealed class RequestDeadline : IDisposable
{
    private readonly HttpContext context;
    private readonly CancellationToken clientLeft;
    private readonly CancellationTokenSource timer;
    private readonly CancellationTokenSource either;

    public RequestDeadline(HttpContext context, TimeSpan allowed, TimeProvider time)
    {
        this.context = context;
        clientLeft = context.RequestAborted;
        timer = new(allowed, time);
        either = CancellationTokenSource.CreateLinkedTokenSource(clientLeft, timer.Token);
        context.RequestAborted = either.Token;
    }

    /// <summary>It can still be read once the deadline is disposed.</summary>
    public bool HasPassed => timer.IsCancellationRequested;

    public void Dispose()
    {
        context.RequestAborted = clientLeft;
        either.Dispose();
        timer.Dispose();
    }
}
