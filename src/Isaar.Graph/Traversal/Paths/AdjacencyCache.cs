using Isaar.Graph.Storage;

namespace Isaar.Graph.Traversal.Paths;

/// <summary>Keeps an <see cref="AdjacencyIndex"/> in step with a store. It is read in the background once a path has been asked for, so no question waits for it.</summary>
internal sealed class AdjacencyCache(Store store) : IDisposable
{
    private readonly Lock changing = new();
    private readonly CancellationTokenSource closing = new();
    private AdjacencyIndex? latest;

    /// <summary>Ends when the last renewal has. After a failure the next question tries again, and meanwhile the database answers.</summary>
    public Task Renewal { get; private set; } = Task.CompletedTask;

    /// <summary>Null if there is none for this snapshot yet, and always for one that includes private records.</summary>
    public AdjacencyIndex? For(StoreReader reader, CancellationToken cancellation)
    {
        if (reader.IncludesPrivate)
        {
            return null;
        }

        var known = latest;
        var index = known?.At(reader, cancellation);
        lock (changing)
        {
            latest = latest == known ? index ?? known : latest;
            if (!IsUsable(index) && Renewal.IsCompleted && !closing.IsCancellationRequested)
            {
                Renewal = Task.Factory.StartNew(
                    Renew,
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                );
            }
        }

        return index;
    }

    public void Dispose()
    {
        lock (changing)
        {
            closing.Cancel();
        }

        Renewal.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
    }

    private static bool IsUsable(AdjacencyIndex? index) => index is { NeedsRebuild: false };

    // The question's snapshot may only have been older than the index, which is then kept.
    private void Renew()
    {
        var known = latest;
        using var reader = store.Read();
        if (!IsUsable(known?.At(reader, closing.Token)))
        {
            var index = AdjacencyIndex.Read(reader, closing.Token);
            lock (changing)
            {
                latest = index;
            }
        }
    }
}
