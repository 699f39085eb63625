using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Isaar.Sparql.Index;

/// <summary>The terms of a file and those added since. It only grows, so all snapshots of the file share it.</summary>
internal sealed class TermDictionary(IndexFile file)
{
    private readonly ConcurrentDictionary<byte[], int>.AlternateLookup<ReadOnlySpan<byte>> ids =
        new ConcurrentDictionary<byte[], int>(TermKeyComparer.Instance).GetAlternateLookup<ReadOnlySpan<byte>>();

    // Each word holds an id above its value, so that threads share it without a lock.
    private readonly long[] integers = new long[1 << 18];
    private readonly ulong[] touched = new ulong[1 << 15];
    private readonly Lock gate = new();
    private volatile byte[][] keys = new byte[16][];
    private volatile int added;

    public IndexFile File { get; } = file;

    public int Count => File.Terms + added;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<byte> Key(int id) => id <= File.Terms ? File.Key(id) : keys[id - File.Terms - 1];

    /// <summary>The value of an <c>xsd:integer</c>. Recent ones are kept together, since their keys lie all over the file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryInteger(int id, out long number)
    {
        ref var slot = ref integers[id & (integers.Length - 1)];
        var kept = Volatile.Read(ref slot);
        if (kept >> 32 == id)
        {
            number = (int)kept;
            return true;
        }

        var isInteger = TermKey.TryInteger(Key(id), out number);
        if (isInteger && number == (int)number)
        {
            Volatile.Write(ref slot, ((long)id << 32) | (uint)number);
        }

        return isInteger;
    }

    /// <summary>The id of a key, or 0.</summary>
    public int Find(ReadOnlySpan<byte> key) =>
        File.Find(key) is not 0 and var id || (added > 0 && ids.TryGetValue(key, out id)) ? id : 0;

    public int Intern(ReadOnlySpan<byte> key)
    {
        lock (gate)
        {
            if (Find(key) is not 0 and var known)
            {
                return known;
            }

            if (added == keys.Length)
            {
                keys = [.. keys, .. new byte[added][]];
            }

            keys[added] = key.ToArray();
            added++;
            ids.Dictionary[keys[added - 1]] = Count;
            return Count;
        }
    }

    /// <summary>Notes that a change has this id first in this order, so that reads of other ids can skip the changes.</summary>
    public void Touch(int order, int id) => Interlocked.Or(ref touched[Word(order, id)], 1UL << id);

    public bool MayBeTouched(int order, int id) => (touched[Word(order, id)] & (1UL << id)) != 0;

    private static int Word(int order, int id) => (((id >> 6) * Orders.Count) + order) & ((1 << 15) - 1);
}
