using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Logging;

namespace Isaar.Api.Tests.Telemetry;

/// <summary>A stand-in for an OTLP collector on loopback. Protocol buffers hold strings as they are, so it keeps each body as text.</summary>
internal sealed class Collector(WebApplication app) : IAsyncDisposable
{
    private readonly ConcurrentQueue<(string Path, string Body)> received = new();

    public string Url => app.Urls.First();

    public IEnumerable<string> Paths => received.Select(request => request.Path).Distinct().Order();

    public string Traces => Bodies("trace");

    public string Metrics => Bodies("metrics");

    public static async Task<Collector> StartAsync(bool grpc = false)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.ConfigureKestrel(kestrel =>
            kestrel.Listen(System.Net.IPAddress.Loopback, 0, port =>
                port.Protocols = grpc ? HttpProtocols.Http2 : HttpProtocols.Http1
            )
        );
        var app = builder.Build();
        var collector = new Collector(app);
        app.Run(async context =>
        {
            using var body = new StreamReader(context.Request.Body, Encoding.Latin1);
            collector.received.Enqueue((context.Request.Path, await body.ReadToEndAsync()));
            if (grpc)
            {
                context.Response.ContentType = "application/grpc";
                context.Response.AppendTrailer("grpc-status", "0");
                await context.Response.Body.WriteAsync(new byte[5]);
            }
        });
        await app.StartAsync();
        return collector;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private string Bodies(string signal) =>
        string.Concat(received.Where(request => request.Path.Contains(signal)).Select(request => request.Body));
}
