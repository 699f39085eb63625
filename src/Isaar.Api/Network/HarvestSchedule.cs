using System.Collections.Concurrent;
using System.Threading.Channels;
using Isaar.Graph;
using Isaar.Graph.Common;
using Isaar.Graph.Harvesting;
using Isaar.Graph.Storage;

namespace Isaar.Api.Network;

/// <summary>Harvests the sources that are due, and those that an admin asks for, one at a time.</summary>
internal sealed class HarvestSchedule(Store store, Limits limits, ILogger<HarvestSchedule> log) : BackgroundService
{
    private readonly Harvester harvester = new(store, limits);
    private readonly ConcurrentDictionary<string, HarvestOptions> requested = new();
    private readonly Channel<bool> wake = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite }
    );

    public bool IsRequested(string name) => requested.ContainsKey(name);

    public void Request(string name, HarvestOptions options)
    {
        using var reader = store.Read();
        requested[Sources.Require(reader, name).Name] = options;
        wake.Writer.TryWrite(true);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var period = TimeSpan.FromSeconds(Math.Min(limits.HarvestPollSeconds, 1_000_000));
        await using var timer = store.Time.CreateTimer(_ => wake.Writer.TryWrite(true), null, period, period);
        await foreach (var _ in wake.Reader.ReadAllAsync(stoppingToken))
        {
            try
            {
                await HarvestAllAsync(stoppingToken);
            }
            catch (Exception e) when (e is IsaarException || StorageFailures.Includes(e))
            {
                // The source stays due, so the next look tries again.
                log.LogWarning("A harvest could not run: {Cause}", e.Message);
            }
        }
    }

    private async Task HarvestAllAsync(CancellationToken cancellation)
    {
        foreach (var request in requested)
        {
            try
            {
                await HarvestAsync(request.Key, request.Value, cancellation);
            }
            finally
            {
                requested.TryRemove(request);
            }
        }

        foreach (var name in harvester.Due())
        {
            await HarvestAsync(name, new() { OnlyIfDue = true }, cancellation);
        }
    }

    private async Task HarvestAsync(string name, HarvestOptions options, CancellationToken cancellation)
    {
        if (await harvester.RunAsync(name, options, cancellation) is { } run)
        {
            var level = run.Outcome == HarvestOutcome.Done ? LogLevel.Information : LogLevel.Warning;
            log.Log(
                level,
                "Harvested {Source}: {Outcome}, {Created} created, {Updated} updated, {Deleted} deleted",
                name,
                run.Outcome,
                run.Created,
                run.Updated,
                run.Deleted
            );
        }
    }
}
