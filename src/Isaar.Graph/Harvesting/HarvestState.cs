using System.Diagnostics;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Harvesting;

/// <summary>A source while this process harvests it. Its progress is stored as it goes, so that a killed harvest resumes.</summary>
internal sealed class HarvestState
{
    private static readonly TimeSpan LeaseLength = TimeSpan.FromMinutes(30);

    // A restarted container has the same name and process number as the one that died.
    private static readonly Guid Instance = Guid.NewGuid();

    private readonly Store store;

    private HarvestState(Store store, HarvestSource source)
    {
        this.store = store;
        Source = source;
    }

    public HarvestSource Source { get; private set; }

    public static bool IsRunning(HarvestSource source, DateTimeOffset now)
    {
        if (source.Lease is not { } lease || lease.Instance == Instance)
        {
            return source.Lease is not null;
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

                state = new(store, source with { Lease = LeaseFrom(now) });
                transaction.PutHarvestSource(state.Source);
            },
            cancellation
        );
        return state;
    }

    /// <summary>Stores the progress, and renews the lease.</summary>
    public void Save(HarvestSource source) => Put(source with { Lease = LeaseFrom(store.Time.GetUtcNow()) });

    /// <summary>Gives the lease back. Without a run, the source stays due.</summary>
    public void Release(HarvestRun? run) => Put(Source with { Lease = null, LastRun = run ?? Source.LastRun });

    private static HarvestLease LeaseFrom(DateTimeOffset now) =>
        new(Environment.MachineName, Environment.ProcessId, Instance, now + LeaseLength);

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
            held = transaction.Read().HarvestSource(source.Name)?.Lease?.Instance == Instance;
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
