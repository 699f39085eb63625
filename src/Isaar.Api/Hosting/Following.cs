using Isaar.Graph;
using Isaar.Graph.Storage;

namespace Isaar.Api.Hosting;

/// <summary>Brings other nodes' writes from Neo4j into this node's cache.</summary>
internal sealed class Following(Store store, Limits limits, ILogger<Following> log) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(limits.Neo4jPollMilliseconds), store.Time);
        var away = false;
        while (store.Follower is { } follower && await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                follower.CatchUp(stoppingToken);
                away = false;
            }
            catch (IsaarException e)
            {
                log.Log(away ? LogLevel.Debug : LogLevel.Warning, "Serving from the cache: {Cause}", e.Message);
                away = true;
            }
        }
    }
}
