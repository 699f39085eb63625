using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Harvesting;

internal sealed record HarvestOptions
{
    /// <summary>Reads everything again, and not only what has changed.</summary>
    public bool Full { get; init; }

    /// <summary>Deletes the records that have vanished from the source. It needs a full reading, and so makes one.</summary>
    public bool Prune { get; init; }

    /// <summary>Deletes even over a tenth of the source's records.</summary>
    public bool Confirmed { get; init; }

    /// <summary>Lets the source replace records that were edited or deleted here.</summary>
    public bool Overwrite { get; init; }

    /// <summary>Does nothing if the source is not due, or is being harvested.</summary>
    public bool OnlyIfDue { get; init; }
}

/// <summary>Brings the records of one source up to date.</summary>
internal sealed partial class Harvester(Store store, Limits limits)
{
    /// <summary>The names of the sources that a schedule should harvest now.</summary>
    public List<string> Due()
    {
        var now = store.Time.GetUtcNow();
        return
        [
            .. new Sources(store)
                .List()
                .Where(source => source.IsDue(now) && !HarvestState.IsRunning(source, now))
                .Select(source => source.Name),
        ];
    }

    /// <summary>A fault of the source ends in a failed run, not an exception. Null only with <see cref="HarvestOptions.OnlyIfDue"/>.</summary>
    public async Task<HarvestRun?> RunAsync(string name, HarvestOptions options, CancellationToken cancellation)
    {
        if (HarvestState.Claim(store, name, options.OnlyIfDue, cancellation) is not { } state)
        {
            return null;
        }

        HarvestRun? run = null;
        try
        {
            run = await RunInTimeAsync(state, options, cancellation);
            return run;
        }
        finally
        {
            state.Release(run);
        }
    }

    [GeneratedRegex(@"\.(zip|gz|xml|json|jsonld|csv|tsv|xlsx?|mrc|marc|rdf|ttl|nt)$", RegexOptions.IgnoreCase)]
    private static partial Regex FileExtension();

    private async Task<HarvestRun> RunInTimeAsync(
        HarvestState state,
        HarvestOptions options,
        CancellationToken cancellation
    )
    {
        var writer = new HarvestWriter(store, limits, state.Source, options.Overwrite);
        using var deadline = new CancellationTokenSource(
            TimeSpan.FromMinutes(Math.Min(limits.HarvestMinutes, 50_000)),
            store.Time
        );
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, deadline.Token);
        try
        {
            var vanished = await ReadAsync(state, writer, options.Full || options.Prune, stop.Token);
            List<string> going = [.. state.Source.PendingDeletions, .. options.Prune ? vanished : []];
            var deleted = writer.TryDelete(going, options.Confirmed, stop.Token);
            writer.NoteVanished(options.Prune && deleted ? [] : vanished);
            if (deleted && state.Source.PendingDeletions.Count > 0)
            {
                state.Save(state.Source with { PendingDeletions = [] });
            }

            return writer.Finish(deleted ? HarvestOutcome.Done : HarvestOutcome.NeedsConfirmation);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return Failed(new("harvest-too-long", limits.HarvestMinutes));
        }
        catch (Exception e) when (e is not (OperationCanceledException or OutOfMemoryException))
        {
            // Whatever a source sends, it ends its own harvest and not the server.
            return Failed(
                e is IsaarException known ? known.Detail : new("reading-failed", e.GetType().Name, Message.Of(e))
            );
        }

        HarvestRun Failed(Message cause)
        {
            writer.Note(new(Severity.Error, cause));
            return writer.Finish(HarvestOutcome.Failed);
        }
    }

    private async Task<List<string>> ReadAsync(
        HarvestState state,
        HarvestWriter writer,
        bool full,
        CancellationToken cancellation
    )
    {
        var source = state.Source;
        var files = new FileHarvest(state, writer, limits, store.Time);
        if (!source.IsWeb)
        {
            return files.ReadPath(cancellation);
        }

        var address = new Uri(source.Address);
        using var client = new SourceClient(address, limits, store.Time);
        var oai = new OaiClient(client, address, limits);
        var mustBeOai = source.Lists.Count > 0 || (source.Set ?? source.Format) is not null;
        var mayBeOai = mustBeOai || !FileExtension().IsMatch(address.AbsolutePath);
        if (mayBeOai && await oai.IdentifyAsync(cancellation))
        {
            return await new OaiHarvest(oai, state, writer, store.Time).RunAsync(full, cancellation);
        }

        if (mustBeOai)
        {
            throw new SourceException(new("source-not-oai", source.PublicAddress));
        }

        return await files.DownloadAsync(client, full, cancellation);
    }
}
