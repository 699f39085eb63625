using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Isaar.Sparql.Index;

/// <summary>
/// Builds an index file from triples that any number of threads add, duplicates allowed. A term's text goes to
/// the file at once; memory holds only its 128-bit hash, under a seed that differs for each file.
/// </summary>
internal sealed class TripleIndexBuilder : IDisposable
{
    private readonly string path;
    private readonly IndexWriter writer;
    private readonly BlockWriter output;
    private readonly TripleSpool spool;
    private readonly Lock gate = new();
    private readonly ConcurrentStack<Producer> producers = [];
    private readonly List<long> offsets = [0];
    private List<UInt128> hashes = [0];
    private int[] slots = new int[1024];

    public TripleIndexBuilder(string path)
    {
        this.path = path;
        writer = new(path);
        output = writer.Output;
        spool = new(path);
    }

    /// <summary>Adds a batch, such as the triples of one record. Safe to call from several threads at once.</summary>
    public void Add(IEnumerable<Triple> triples)
    {
        var producer = producers.TryPop(out var idle) ? idle : new(this);
        foreach (var triple in triples)
        {
            producer.Add(new(producer.Id(triple.Subject), producer.Id(triple.Predicate), producer.Id(triple.Object)));
        }

        producers.Push(producer);
    }

    /// <summary>Sorts, writes and moves the file into place. Every call of Add must have returned.</summary>
    public TripleIndex Complete(string stamp, CancellationToken cancellation = default) =>
        new(path, Write(stamp, cancellation));

    public void Dispose()
    {
        spool.Dispose();
        writer.Dispose();
    }

    private static void Accumulate(uint[] counts)
    {
        for (var i = 1; i < counts.Length; i++)
        {
            counts[i] += counts[i - 1];
        }
    }

    // One pass of a counting sort. Pairs are (second, third) under first; the result is (high, low) under the chosen one.
    private static uint[] Regroup(uint[] starts, ulong[] pairs, ulong[] result, bool byThird)
    {
        var next = new uint[starts.Length];
        var shift = byThird ? 0 : 32;
        foreach (var pair in pairs.AsSpan(0, (int)starts[^1]))
        {
            next[(uint)(pair >> shift) + 2]++;
        }

        Accumulate(next);
        for (var first = 1; first < starts.Length - 2; first++)
        {
            for (var i = starts[first]; i < starts[first + 1]; i++)
            {
                result[next[(uint)(pairs[i] >> shift) + 1]++] = IndexFile.Pair(first, (int)(pairs[i] >> (32 - shift)));
            }
        }

        return next;
    }

    private unsafe IndexFile Write(string stamp, CancellationToken cancellation)
    {
        var footer = new IndexFooter { Terms = hashes.Count - 1, SlotCount = slots.Length };
        offsets.Add(output.Position);
        footer.Offsets = output.Section<long>(CollectionsMarshal.AsSpan(offsets));
        footer.Slots = output.Section<int>(slots);
        hashes = [];
        slots = [];
        offsets.Clear();
        offsets.TrimExcess();

        var (starts, pairs) = SortBySubject((int)footer.Terms);
        footer.Triples = starts[^1];
        void Emit(ref IndexFooter into, int order, uint[] orderStarts, ulong[] orderPairs)
        {
            cancellation.ThrowIfCancellationRequested();
            into.Starts[order] = output.Section<uint>(orderStarts);
            into.Pairs[order] = output.Section<ulong>(orderPairs.AsSpan(0, (int)into.Triples));
        }

        // A stable regrouping of a sorted order is sorted too: SPO gives PSO, and PSO gives OPS.
        Emit(ref footer, Orders.Spo, starts, pairs);
        var spare = GC.AllocateUninitializedArray<ulong>((int)footer.Triples);
        starts = Regroup(starts, pairs, spare, byThird: false);
        Emit(ref footer, Orders.Pso, starts, spare);
        Emit(ref footer, Orders.Ops, Regroup(starts, spare, pairs, byThird: true), pairs);

        return writer.Publish(footer, stamp);
    }

    private (uint[] Starts, ulong[] Pairs) SortBySubject(int terms)
    {
        var starts = new uint[terms + 3];
        var chunks = spool.Read().Concat(producers.Select(producer => producer.Chunk));
        foreach (var chunk in chunks)
        {
            foreach (var triple in CollectionsMarshal.AsSpan(chunk))
            {
                starts[triple.First + 2]++;
            }
        }

        Accumulate(starts);
        var pairs = GC.AllocateUninitializedArray<ulong>((int)starts[^1]);
        foreach (var chunk in chunks)
        {
            foreach (var triple in CollectionsMarshal.AsSpan(chunk))
            {
                pairs[starts[triple.First + 1]++] = IndexFile.Pair(triple.Second, triple.Third);
            }
        }

        uint kept = 0;
        for (var subject = 1; subject <= terms; subject++)
        {
            var run = pairs.AsSpan((int)starts[subject], (int)(starts[subject + 1] - starts[subject]));
            run.Sort();
            starts[subject] = kept;
            ulong last = 0;
            foreach (var pair in run)
            {
                if (pair != last)
                {
                    pairs[kept++] = pair;
                    last = pair;
                }
            }
        }

        starts[^2] = kept;
        starts[^1] = kept;
        return (starts, pairs);
    }

    private int Intern(ReadOnlySpan<byte> key)
    {
        var hash = XxHash128.HashToUInt128(key, writer.Seed);
        lock (gate)
        {
            ref var slot = ref Slot(hash);
            if (slot != 0)
            {
                return slot;
            }

            var id = hashes.Count;
            slot = id;
            hashes.Add(hash);
            offsets.Add(output.Position);
            output.Write(key);
            if (id * 2 > slots.Length)
            {
                Grow();
            }

            return id;
        }
    }

    private ref int Slot(UInt128 hash)
    {
        for (var at = (int)(ulong)hash; ; at++)
        {
            ref var slot = ref slots[at & (slots.Length - 1)];
            if (slot == 0 || hashes[slot] == hash)
            {
                return ref slot;
            }
        }
    }

    private void Grow()
    {
        slots = new int[slots.Length * 2];
        for (var id = 1; id < hashes.Count; id++)
        {
            IndexFile.Enter(slots, hashes[id], id);
        }
    }

    /// <summary>One thread's triples, with a cache that spares recent terms the encoding, the hash and the lock.</summary>
    private sealed class Producer(TripleIndexBuilder builder)
    {
        private readonly (Term Term, int Id)[] recent = new (Term, int)[2048];
        private byte[] buffer = [];

        public List<IdTriple> Chunk { get; } = [];

        public void Add(IdTriple triple)
        {
            if (Chunk.Count == TripleSpool.ChunkSize)
            {
                builder.spool.Write(CollectionsMarshal.AsSpan(Chunk));
                Chunk.Clear();
            }

            Chunk.Add(triple);
        }

        public int Id(in Term term)
        {
            var text = term.Value;
            var hash = (uint)text.Length;
            for (var i = Math.Max(0, text.Length - 8); i < text.Length; i++)
            {
                hash = (hash * 31) + text[i];
            }

            ref var entry = ref recent[(hash * 0x9E3779B1) >> 21];
            if (entry.Term != term)
            {
                entry = (term, builder.Intern(TermKey.Encode(term, ref buffer)));
            }

            return entry.Id;
        }
    }
}
