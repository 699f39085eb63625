using System.IO.Hashing;
using System.IO.MemoryMappedFiles;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Isaar.Sparql.Index;

/// <summary>A block of the index failed its checksum. The file has been removed, and must be built again.</summary>
internal sealed class IndexDamagedException()
    : IOException("The triple index is damaged and must be rebuilt from the records.");

/// <summary>The end of an index file, which says where its sections start.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct IndexFooter
{
    public const ulong CurrentFormat = 0x3130_5844_4E49_5349;

    public ulong Format;
    public long Seed;
    public long Terms;
    public long Triples;
    public long Offsets;
    public long Slots;
    public long SlotCount;
    public fixed long Starts[3];
    public fixed long Pairs[3];
    public long Checksums;
    public long Stamp;

    /// <summary>Covers the block checksums, the stamp and the fields above.</summary>
    public ulong Checksum;
}

/// <summary>
/// An immutable, mapped file: the terms' keys, a hash table over them, and the triples in three orders, each as
/// sorted pairs of ids under their leading id. A block's checksum is verified when the block is first read.
/// </summary>
internal sealed unsafe class IndexFile
{
    public const int BlockBits = 16;

    private readonly string path;
    private readonly MemoryMappedViewAccessor view;
    private readonly byte* data;
    private readonly IndexFooter footer;
    private readonly bool[] verified;
    private int references = 1;

    private IndexFile(string path, MemoryMappedViewAccessor view, byte* data, in IndexFooter footer, string stamp)
    {
        this.path = path;
        this.view = view;
        this.data = data;
        this.footer = footer;
        verified = new bool[(footer.Checksums >> BlockBits) + 2];
        Stamp = stamp;
        Terms = (int)footer.Terms;
    }

    public string Stamp { get; }

    /// <summary>The highest id. Ids start at 1.</summary>
    public int Terms { get; }

    public long Triples => footer.Triples;

    public bool IsDamaged { get; private set; }

    /// <summary>Maps the stream, or gives null if it is not a whole index of this version.</summary>
    public static IndexFile? Map(FileStream stream, string path)
    {
        var end = stream.Length - sizeof(IndexFooter);
        if (end < 0)
        {
            return null;
        }

        using var map = MemoryMappedFile.CreateFromFile(
            stream,
            null,
            0,
            MemoryMappedFileAccess.Read,
            HandleInheritability.None,
            leaveOpen: true
        );
        var view = map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
        var data = (byte*)view.SafeMemoryMappedViewHandle.DangerousGetHandle();
        var footer = Unsafe.ReadUnaligned<IndexFooter>(data + end);
        if (
            footer.Format == IndexFooter.CurrentFormat
            && footer.Checksums >= 0
            && footer.Checksums <= end
            && end - footer.Checksums < 1 << 30
            && footer.Checksum
                == XxHash3.HashToUInt64(
                    new(data + footer.Checksums, (int)(stream.Length - sizeof(ulong) - footer.Checksums))
                )
        )
        {
            return new(
                path,
                view,
                data,
                footer,
                Encoding.UTF8.GetString(data + footer.Stamp, (int)(end - footer.Stamp))
            );
        }

        view.Dispose();
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Pair(int high, int low) => ((ulong)(uint)high << 32) | (uint)low;

    public void Retain() => Interlocked.Increment(ref references);

    public void Release()
    {
        if (Interlocked.Decrement(ref references) == 0)
        {
            view.Dispose();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Key(int id)
    {
        var offsets = (long*)Read(footer.Offsets + (8L * id), 16);
        var length = offsets[1] - offsets[0];
        return new(Read(offsets[0], length), (int)length);
    }

    /// <summary>Enters a new term in a hash table of the kind that <see cref="Find"/> reads.</summary>
    public static void Enter(int[] slots, UInt128 hash, int id)
    {
        var mask = slots.Length - 1;
        var at = (int)(ulong)hash & mask;
        while (slots[at] != 0)
        {
            at = (at + 1) & mask;
        }

        slots[at] = id;
    }

    /// <summary>The id of a key, or 0.</summary>
    public int Find(ReadOnlySpan<byte> key)
    {
        for (var slot = (long)(ulong)XxHash128.HashToUInt128(key, footer.Seed); ; slot++)
        {
            var id = *(int*)Read(footer.Slots + (4 * (slot & (footer.SlotCount - 1))), 4);
            if (id == 0 || Key(id).SequenceEqual(key))
            {
                return id;
            }
        }
    }

    /// <summary>The sorted pairs under a leading id, narrowed by those of the following ids that are not 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Range(int order, int first, int second, int third, out ulong* from, out ulong* to)
    {
        if ((uint)first > (uint)Terms)
        {
            from = null;
            to = null;
            return;
        }

        var starts = (uint*)Read(footer.Starts[order] + (4L * first), 8);
        long count = starts[1] - starts[0];
        from = (ulong*)Read(footer.Pairs[order] + (8L * starts[0]), 8 * count);
        to = from + count;
        if (second != 0)
        {
            var low = Pair(second, third);
            var high = third == 0 ? low + (1UL << 32) : low + 1;
            from = LowerBound(from, to, low);
            to = to - from > 4 && from[4] >= high ? LowerBound(from, from + 4, high) : LowerBound(from, to, high);
        }
    }

    /// <summary>The first pair that is not below the value, found in steps that double: quick when it is near.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong* Gallop(ulong* from, ulong* to, ulong value)
    {
        long step = 4;
        for (; step < to - from && from[step] < value; step *= 2)
        {
            from += step;
        }

        return LowerBound(from, step < to - from ? from + step : to, value);
    }

    /// <summary>Reads every block, so that damage shows now and not during a query.</summary>
    public void VerifyAll(CancellationToken cancellation)
    {
        for (long at = 0; at < footer.Checksums; at += 1 << BlockBits)
        {
            cancellation.ThrowIfCancellationRequested();
            Verify(at, 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong* LowerBound(ulong* from, ulong* to, ulong value)
    {
        for (var count = to - from; count > 8; count = to - from)
        {
            var middle = from + (count >> 1);
            if (*middle < value)
            {
                from = middle + 1;
            }
            else
            {
                to = middle;
            }
        }

        while (from < to && *from < value)
        {
            from++;
        }

        return from;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* Read(long offset, long length)
    {
        var block = offset >> BlockBits;
        if (!verified[block] || (offset + length) >> BlockBits != block)
        {
            Verify(offset, length);
        }

        return data + offset;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Verify(long offset, long length)
    {
        for (var block = offset >> BlockBits; block << BlockBits < offset + length; block++)
        {
            if (verified[block])
            {
                continue;
            }

            var start = block << BlockBits;
            if (
                XxHash3.HashToUInt64(new(data + start, (int)Math.Min(1 << BlockBits, footer.Checksums - start)))
                != ((ulong*)(data + footer.Checksums))[block]
            )
            {
                if (!IsDamaged)
                {
                    IsDamaged = true;
                    IndexFolder.TryDelete(path);
                }

                throw new IndexDamagedException();
            }

            verified[block] = true;
        }
    }
}
