namespace Isaar.Graph.Common;

/// <summary>Remembers recent results of a pure function, in fixed memory and for any number of threads.</summary>
/// <param name="size">A power of two.</param>
internal sealed class MemoCache<TKey, TValue>(int size, Func<TKey, TValue> compute)
    where TKey : IEquatable<TKey>
{
    private readonly Entry?[] entries = new Entry?[size];

    public TValue this[TKey key]
    {
        get
        {
            ref var slot = ref entries[key.GetHashCode() & (entries.Length - 1)];
            var entry = slot;
            if (entry is null || !entry.Key.Equals(key))
            {
                entry = new(key, compute(key));
                slot = entry;
            }

            return entry.Value;
        }
    }

    private sealed record Entry(TKey Key, TValue Value);
}
