using Isaar.Graph.Common;

namespace Isaar.Graph.Importing;

internal static class Sequences
{
    public static long BatchBytes(this Limits limits) => limits.ImportBatchMegabytes * 1024L * 1024;

    /// <summary>Batches of at most so many items and bytes. An item that is larger by itself is a batch of its own.</summary>
    public static IEnumerable<T[]> Batches<T>(this IEnumerable<T> items, int count, long bytes, Func<T, long> sizeOf)
    {
        List<T> batch = [];
        var total = 0L;
        foreach (var item in items)
        {
            var size = sizeOf(item);
            if (batch.Count == count || (batch.Count > 0 && total + size > bytes))
            {
                yield return [.. batch];
                batch.Clear();
                total = 0;
            }

            batch.Add(item);
            total += size;
        }

        if (batch.Count > 0)
        {
            yield return [.. batch];
        }
    }

    /// <summary>The items up to an expected failure, and then one that stands for the failure.</summary>
    public static IEnumerable<T> Until<T>(
        this IEnumerable<T> items,
        Func<Exception, bool> expected,
        Func<Exception, T> instead
    )
    {
        using var enumerator = items.GetEnumerator();
        for (var failed = false; !failed; )
        {
            T item;
            try
            {
                if (!enumerator.MoveNext())
                {
                    yield break;
                }

                item = enumerator.Current;
            }
            catch (Exception e) when (expected(e))
            {
                item = instead(e);
                failed = true;
            }

            yield return item;
        }
    }
}
