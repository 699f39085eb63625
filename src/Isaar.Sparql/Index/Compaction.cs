using System.IO.Hashing;
using System.Numerics;

namespace Isaar.Sparql.Index;

/// <summary>
/// Writes a snapshot's file and changes as one new file. The terms that are still used keep their order, so the
/// triples stay sorted and are only merged: a serving process needs memory for some numbers per term, and none per triple.
/// </summary>
internal sealed unsafe class Compaction(TripleSnapshot snapshot, IndexWriter writer, CancellationToken cancellation)
{
    // The new id for each old one; 0 for a term that no triple has any longer.
    private readonly int[] ids = new int[snapshot.Terms.Count + 1];
    private readonly BlockWriter output = writer.Output;

    public IndexFile Run()
    {
        var terms = Renumber();
        var slots = WriteKeys(terms);
        var footer = new IndexFooter
        {
            Terms = terms,
            Triples = snapshot.Count,
            SlotCount = slots.Length,
            Offsets = WriteOffsets(),
            Slots = output.Section<int>(slots),
        };
        var starts = new uint[terms + 3];
        for (var order = 0; order < Orders.Count; order++)
        {
            footer.Pairs[order] = WritePairs(order, starts);
            footer.Starts[order] = output.Section<uint>(starts);
        }

        return writer.Publish(footer, snapshot.Stamp);
    }

    private IEnumerable<int> Kept()
    {
        for (var old = 1; old < ids.Length; old++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (ids[old] != 0)
            {
                yield return old;
            }
        }
    }

    private int Renumber()
    {
        for (var cursor = new TripleCursor(snapshot, 0, 0, 0); cursor.MoveNext(); )
        {
            cancellation.ThrowIfCancellationRequested();
            ids[cursor.Subject] = 1;
            ids[cursor.Predicate] = 1;
            ids[cursor.Object] = 1;
        }

        var count = 0;
        foreach (var old in Kept())
        {
            ids[old] = ++count;
        }

        return count;
    }

    /// <returns>The hash table that <see cref="IndexFile.Find"/> reads, at most half full.</returns>
    private int[] WriteKeys(int terms)
    {
        var slots = new int[BitOperations.RoundUpToPowerOf2((2 * (uint)terms) + 1)];
        foreach (var old in Kept())
        {
            var key = snapshot.Terms.Key(old);
            output.Write(key);
            IndexFile.Enter(slots, XxHash128.HashToUInt128(key, writer.Seed), ids[old]);
        }

        return slots;
    }

    private long WriteOffsets()
    {
        var start = output.Section<long>([0, 0]);
        var end = 0L;
        foreach (var old in Kept())
        {
            end += snapshot.Terms.Key(old).Length;
            output.Append(end);
        }

        return start;
    }

    private long WritePairs(int order, uint[] starts)
    {
        var start = output.Section<ulong>([]);
        var count = 0u;
        var added = new Queue<IdTriple>(snapshot.Added[order]);
        foreach (var first in Kept())
        {
            starts[ids[first]] = count;
            for (snapshot.Terms.File.Range(order, first, 0, 0, out var at, out var end); at < end; at++)
            {
                var triple = new IdTriple(first, (int)(*at >> 32), (int)*at);
                WriteAddedBefore(triple);
                if (
                    !snapshot.Terms.MayBeTouched(Orders.Spo, triple.In(order).First)
                    || !snapshot.Removed[order].Contains(triple)
                )
                {
                    Write(triple);
                }
            }

            WriteAddedBefore(new(first + 1, 0, 0));
        }

        starts[^2] = count;
        starts[^1] = count;
        return start;

        void Write(IdTriple triple)
        {
            output.Append(IndexFile.Pair(ids[triple.Second], ids[triple.Third]));
            count++;
        }

        void WriteAddedBefore(IdTriple limit)
        {
            while (added.TryPeek(out var next) && next.CompareTo(limit) < 0)
            {
                Write(added.Dequeue());
            }
        }
    }
}
