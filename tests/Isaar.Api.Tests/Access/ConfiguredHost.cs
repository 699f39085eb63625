using Isaar.Api.Hosting;
using Isaar.Graph.Common;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Builder;

namespace Isaar.Api.Tests.Access;

/// <summary>The real host with environment variables of its own, which a test may add routes to before it starts.</summary>
internal sealed class ConfiguredHost : IAsyncDisposable
{
    private readonly TempFolder folder = new();

    public ConfiguredHost(Dictionary<string, string> variables, Limits limits = null)
    {
        Store = Store.Open(folder.Path);
        App = WebHost.Build(Store, limits ?? new(), "http://127.0.0.1:0", variables.GetValueOrDefault);
    }

    public Store Store { get; }

    public WebApplication App { get; }

    public async Task<string> StartAsync()
    {
        await App.StartAsync();
        return App.Urls.First();
    }

    public async ValueTask DisposeAsync()
    {
        await App.StopAsync();
        await App.DisposeAsync();
        Store.Dispose();
        folder.Dispose();
    }
}
