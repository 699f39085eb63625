using System.Collections.Concurrent;

namespace Isaar.Graph.Common;

/// <summary>Lets other cores prepare what the caller takes next.</summary>
internal static class Prefetch
{
    private const int ItemsPerChunk = 128;

    /// <summary>Reads a sequence on a thread of its own, which stops when the caller does.</summary>
    public static IEnumerable<T> Read<T>(Func<CancellationToken, IEnumerable<T>> read, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var ready = new BlockingCollection<T>(boundedCapacity: 2);
        var reading = Task.Factory.StartNew(
            Fill,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            foreach (var item in ready.GetConsumingEnumerable(cancellation))
            {
                yield return item;
            }

            reading.GetAwaiter().GetResult();
        }
        finally
        {
            stop.Cancel();
            reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        void Fill()
        {
            try
            {
                foreach (var item in read(stop.Token))
                {
                    ready.Add(item, stop.Token);
                }
            }
            finally
            {
                ready.CompleteAdding();
            }
        }
    }

    /// <summary>The same as <see cref="SelectAhead"/> for items that are each too little work to hand to a thread.</summary>
    public static IEnumerable<TResult> SelectAheadInChunks<T, TResult>(
        this IEnumerable<T> items,
        Func<T, TResult> map,
        CancellationToken cancellation
    )
    {
        // A single save should not wait for a thread.
        if (items.TryGetNonEnumeratedCount(out var count) && count <= ItemsPerChunk)
        {
            return items.Select(map);
        }

        var chunks = items.Chunk(ItemsPerChunk).SelectAhead(chunk => chunk.Select(map).ToList(), cancellation);
        return chunks.SelectMany(chunk => chunk);
    }

    /// <summary>Maps items on other threads, a few ahead of the caller and in order. The source is read on the caller's thread.</summary>
    public static IEnumerable<TResult> SelectAhead<T, TResult>(
        this IEnumerable<T> items,
        Func<T, TResult> map,
        CancellationToken cancellation
    )
    {
        var running = new Queue<Task<TResult>>();
        try
        {
            foreach (var item in items)
            {
                cancellation.ThrowIfCancellationRequested();
                running.Enqueue(Task.Run(() => map(item), CancellationToken.None));
                if (running.Count > Environment.ProcessorCount)
                {
                    yield return running.Dequeue().GetAwaiter().GetResult();
                }
            }

            while (running.TryDequeue(out var task))
            {
                yield return task.GetAwaiter().GetResult();
            }
        }
        finally
        {
            // What the tasks use must outlive them.
            Task.WhenAll((IEnumerable<Task>)running)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing)
                .GetAwaiter()
                .GetResult();
        }
    }
}
