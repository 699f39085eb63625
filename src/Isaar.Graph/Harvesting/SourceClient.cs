using System.Net;
using System.Net.Http.Headers;
using Isaar.Graph.Common;
using Polly;
using Polly.Retry;

namespace Isaar.Graph.Harvesting;

/// <summary>A source could not be read. One that is transient may answer if asked again.</summary>
internal sealed class SourceException(Message message, bool transient = false, Exception? cause = null)
    : IsaarException(message, cause)
{
    public bool Transient => transient;

    public TimeSpan? RetryAfter { get; init; }
}

/// <param name="EntityTag">What to send next time to learn that nothing has changed.</param>
internal sealed record Fetched(HttpStatusCode Status, string? EntityTag)
{
    public bool IsSuccess => Status == HttpStatusCode.OK;
}

/// <summary>Fetches from one source, and from nowhere else, within the limits of time and size.</summary>
internal sealed class SourceClient : IDisposable
{
    private const int MostRedirects = 5;
    private readonly Uri source;
    private readonly Limits limits;
    private readonly TimeProvider time;
    private readonly HttpClient http;
    private readonly ResiliencePipeline retries;

    public SourceClient(Uri source, Limits limits, TimeProvider time)
    {
        this.source = source;
        this.limits = limits;
        this.time = time;
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            AutomaticDecompression = DecompressionMethods.All,
            UseProxy = !source.IsLoopback,
        };
        http = new(handler) { Timeout = Timeout.InfiniteTimeSpan };
        http.DefaultRequestHeaders.UserAgent.Add(
            new("Isaar", typeof(SourceClient).Assembly.GetName().Version!.ToString(3))
        );
        var strategy = new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle<SourceException>(failure => failure.Transient),
            MaxRetryAttempts = limits.HarvestRetries,
            BackoffType = DelayBackoffType.Exponential,
            Delay = TimeSpan.FromMilliseconds(Math.Min(limits.HarvestRetryMilliseconds, 3_600_000)),
            DelayGenerator = attempt => new((attempt.Outcome.Exception as SourceException)?.RetryAfter),
        };
        retries = new ResiliencePipelineBuilder { TimeProvider = time }
            .AddRetry(strategy)
            .Build();
    }

    /// <summary>Whether a redirect stays on the source's host. It may move to TLS, but not away from it or to another service.</summary>
    public static bool StaysWithin(Uri source, Uri next)
    {
        var sameService = next.Scheme == source.Scheme && next.Port == source.Port;
        var toTls = source.IsDefaultPort && next is { Scheme: "https", IsDefaultPort: true };
        return next.IdnHost.Equals(source.IdnHost, StringComparison.OrdinalIgnoreCase) && (sameService || toTls);
    }

    /// <summary>Writes the answer's body to a stream that can be emptied again. A status that will not pass is returned, not thrown.</summary>
    public async Task<Fetched> GetAsync(
        Uri address,
        Stream body,
        string megabytesLimit,
        int megabytes,
        string? entityTag,
        CancellationToken cancellation
    ) =>
        await retries.ExecuteAsync(
            async stop => await TryAsync(new(address, body, megabytesLimit, megabytes, entityTag), stop),
            cancellation
        );

    public void Dispose() => http.Dispose();

    private static async Task CopyAsync(HttpResponseMessage response, Download download, CancellationToken cancellation)
    {
        download.Body.SetLength(0);
        await using var content = await response.Content.ReadAsStreamAsync(cancellation);
        var buffer = new byte[1 << 16];
        while (await content.ReadAsync(buffer, cancellation) is > 0 and var count)
        {
            if (download.Body.Length + count > (long)download.Megabytes << 20)
            {
                throw new SourceException(
                    new("source-answer-too-large", download.Megabytes, Limits.VariableOf(download.Limit))
                );
            }

            await download.Body.WriteAsync(buffer.AsMemory(0, count), cancellation);
        }

        download.Body.Position = 0;
    }

    private async Task<Fetched> TryAsync(Download download, CancellationToken cancellation)
    {
        using var deadline = new CancellationTokenSource(
            TimeSpan.FromSeconds(Math.Min(limits.HarvestRequestSeconds, 1_000_000)),
            time
        );
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, deadline.Token);
        try
        {
            using var response = await FollowAsync(download, stop.Token);
            if (
                response.StatusCode
                is HttpStatusCode.RequestTimeout
                    or HttpStatusCode.TooManyRequests
                    or >= HttpStatusCode.InternalServerError
            )
            {
                throw Unavailable(response);
            }

            await CopyAsync(response, download, stop.Token);
            return new(response.StatusCode, response.Headers.ETag?.ToString());
        }
        catch (OperationCanceledException e) when (!cancellation.IsCancellationRequested)
        {
            throw new SourceException(
                new("source-too-slow", source.Authority, limits.HarvestRequestSeconds),
                transient: true,
                e
            );
        }
        catch (Exception e)
            when (e
                    is HttpRequestException
                        or HttpIOException
                        or InvalidDataException
                        or IOException { InnerException: System.Net.Sockets.SocketException }
            )
        {
            throw new SourceException(new("source-unreachable", source.Authority, Message.Of(e)), transient: true, e);
        }
    }

    private async Task<HttpResponseMessage> FollowAsync(Download download, CancellationToken cancellation)
    {
        var address = download.Address;
        for (var redirects = 0; redirects <= MostRedirects; redirects++)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, address);
            if (EntityTagHeaderValue.TryParse(download.EntityTag, out var tag))
            {
                request.Headers.IfNoneMatch.Add(tag);
            }

            var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            if (
                (int)response.StatusCode is not (301 or 302 or 303 or 307 or 308)
                || response.Headers.Location is not { } location
            )
            {
                return response;
            }

            response.Dispose();
            address = new(address, location);
            if (!StaysWithin(source, address))
            {
                throw new SourceException(new("source-redirects-away", address.GetLeftPart(UriPartial.Path)));
            }
        }

        throw new SourceException(new("source-redirects-in-circle", source.Authority));
    }

    private SourceException Unavailable(HttpResponseMessage response)
    {
        // A date is measured against the source's own clock.
        var header = response.Headers.RetryAfter;
        var wait = header?.Delta ?? header?.Date - (response.Headers.Date ?? time.GetUtcNow());
        if (wait?.TotalSeconds > limits.HarvestWaitSeconds)
        {
            return new(
                new(
                    "source-wait-too-long",
                    (long)wait.Value.TotalSeconds,
                    Limits.VariableOf(nameof(Limits.HarvestWaitSeconds))
                )
            );
        }

        return new(new("source-status", source.Authority, (int)response.StatusCode), transient: true)
        {
            RetryAfter = wait > TimeSpan.Zero ? wait : null,
        };
    }

    private sealed record Download(Uri Address, Stream Body, string Limit, int Megabytes, string? EntityTag);
}
