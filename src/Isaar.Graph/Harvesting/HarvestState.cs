using System.Collections.Concurrent;
using System.Diagnostics;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Harvesting;

/// <summary>A source while this process harvests it. Its progress is stored as it goes, so that a killed harvest resumes.</summary>
internal sealed class HarvestState
{
    private static readonly TimeSpan LeaseLength = TimeSpan.FromMinutes(30);

    // A lease with this process's number may be from before a container's restart, or one that could not be given back.
    private static readonly ConcurrentDictionary<Guid, bool> RunningHere = new();

    private readonly Guid run = Guid.NewGuid();
    private readonly Store store;

    private HarvestState(Store store, HarvestSource source)
    {
        this.store = store;
        Source = source;
    }

    public HarvestSource Source { get; private set; }

    public static bool IsRunning(HarvestSource source, DateTimeOffset now)
    {
        if (source.Lease is not { } lease)
        {
            return false;
        }

        if (RunningHere.ContainsKey(lease.Run))
        {
            return true;
        }

        var died =
            lease.Machine == Environment.MachineName
            && (lease.ProcessId == Environment.ProcessId || !IsAlive(lease.ProcessId));
        return now < lease.Until && !died;
    }

    /// <summary>Takes the source's lease in one write, so that of several nodes only one gets it. Null if it is no longer due.</summary>
    public static HarvestState? Claim(Store store, string name, bool onlyIfDue, CancellationToken cancellation)
    {
        HarvestState? state = null;
        store.Transact(
            transaction =>
            {
                var source = Sources.Require(transaction.Read(), name);
                var now = store.Time.GetUtcNow();
                var running = IsRunning(source, now);
                if (onlyIfDue && (running || !source.IsDue(now)))
                {
                    return;
                }

                if (running)
                {
                    throw new RefusalException(RefusalKind.Conflict, new("source-busy", name, source.Lease!.Machine));
                }

                state = new(store, source);
                state.Source = source with { Lease = state.LeaseFrom(now) };
                RunningHere[state.run] = true;
                transaction.PutHarvestSource(state.Source);
            },
            cancellation
        );
        return state;
    }

    /// <summary>Stores the progress, and renews the lease.</summary>
    public void Save(HarvestSource source) => Put(source with { Lease = LeaseFrom(store.Time.GetUtcNow()) });

    /// <summary>Gives the lease back. Without a run, the source stays due.</summary>
    public void Release(HarvestRun? outcome)
    {
        try
        {
            Put(Source with { Lease = null, LastRun = outcome ?? Source.LastRun });
        }
        finally
        {
            RunningHere.TryRemove(run, out _);
        }
    }

    private HarvestLease LeaseFrom(DateTimeOffset now) =>
        new(Environment.MachineName, Environment.ProcessId, run, now + LeaseLength);

    private static bool IsAlive(int processId)
    {
        try
        {
            using var process = Process.GetProcessById(processId);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private void Put(HarvestSource source)
    {
        var held = false;
        store.Transact(transaction =>
        {
            held = transaction.Read().HarvestSource(source.Name)?.Lease?.Run == run;
            if (held)
            {
                transaction.PutHarvestSource(source);
            }
        });
        Source = source;
        if (!held && source.Lease is not null)
        {
            throw new SourceException(new Message("source-lost", source.Name));
        }
    }
}
