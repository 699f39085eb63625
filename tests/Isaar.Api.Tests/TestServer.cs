using System.Text.Json;
using Isaar.Api.Commands;
using Isaar.Graph.Common;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Builder;

namespace Isaar.Api.Tests;

/// <summary>The real host on a free loopback port, over a scratch store.</summary>
internal sealed class TestServer : IAsyncDisposable
{
    private readonly TempFolder folder = new();
    private WebApplication app;

    private TestServer(Func<string, Store> open) => Store = open(folder.Path);

    public Store Store { get; }

    public HttpClient Client { get; private set; }

    public IServiceProvider Services => app.Services;

    public string Url => app.Urls.First();

    public static async Task<TestServer> StartAsync(
        Action<Store> fill = null,
        Limits limits = null,
        TimeProvider time = null,
        Func<string, Store> open = null
    )
    {
        var server = new TestServer(open ?? (path => Store.Open(path, time)));
        fill?.Invoke(server.Store);
        server.app = Hosting.WebHost.Build(server.Store, limits ?? new Limits(), "http://127.0.0.1:0");
        await server.app.StartAsync();
        server.Client = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false })
        {
            BaseAddress = new Uri(server.Url),
        };
        return server;
    }

    /// <summary>Runs the command in this process.</summary>
    public static async Task<ProcessResult> IsaarAsync(params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        return new ProcessResult(await Cli.RunAsync(arguments, output, error), output.ToString(), error.ToString());
    }

    /// <summary>Runs the command on this server's data folder, as a second user of it would.</summary>
    public Task<ProcessResult> RunAsync(params string[] arguments) =>
        IsaarAsync([.. arguments, "--data", Store.Folder]);

    public async Task<JsonElement> GetJsonAsync(string url)
    {
        using var response = await Client.GetAsync(url);
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, $"{url} gave {response.StatusCode}: {body}");
        return JsonSerializer.Deserialize<JsonElement>(body);
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
        Store.Dispose();
        folder.Dispose();
    }
}
