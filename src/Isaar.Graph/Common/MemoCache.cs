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
            return (slot is { } known && known.Key.Equals(key) ? known : slot = new(key, compute(key))).Value;
        }
    }

    private sealed record Entry(TKey Key, TValue Value);
}
