using Isaar.Graph;
using Isaar.Graph.Common;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;

namespace Isaar.Api.Hosting;

/// <summary>Brings other nodes' writes from Neo4j into this node's cache.</summary>
internal sealed class Neo4jPolling(Store store, Limits limits, ILogger<Neo4jPolling> log) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(limits.Neo4jPollMilliseconds), store.Time);
        var away = false;
        while (store.Committer is Neo4jReplica replica && await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                replica.Maintain(stoppingToken);
                away = false;
            }
            catch (Exception e) when (e is IsaarException || StorageFailures.Includes(e))
            {
                log.Log(away ? LogLevel.Debug : LogLevel.Warning, "Serving from the cache: {Cause}", e.Message);
                away = true;
            }
        }
    }
}
