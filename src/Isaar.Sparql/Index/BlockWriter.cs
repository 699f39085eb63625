using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace Isaar.Sparql.Index;

/// <summary>Writes an index file from start to end, taking a checksum of each block.</summary>
internal sealed class BlockWriter(Stream stream)
{
    private readonly byte[] block = new byte[1 << IndexFile.BlockBits];
    private readonly List<ulong> checksums = [];
    private int used;

    public long Position { get; private set; }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        Position += bytes.Length;
        while (!bytes.IsEmpty)
        {
            var count = Math.Min(bytes.Length, block.Length - used);
            bytes[..count].CopyTo(block.AsSpan(used));
            bytes = bytes[count..];
            used += count;
            if (used == block.Length)
            {
                Flush();
            }
        }
    }

    /// <summary>Writes an aligned section and gives its start.</summary>
    public long Section<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        Align();
        var start = Position;
        for (var at = 0; at < values.Length; at += 1 << 20)
        {
            Write(MemoryMarshal.AsBytes(values.Slice(at, Math.Min(1 << 20, values.Length - at))));
        }

        return start;
    }

    /// <summary>Makes the last section longer.</summary>
    public void Append<T>(T value)
        where T : unmanaged => Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    public void Finish(IndexFooter footer, string stamp)
    {
        Align();
        Flush();
        footer.Checksums = Position;
        footer.Stamp = Position + (8L * checksums.Count);
        byte[] tail =
        [
            .. MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(checksums)),
            .. Encoding.UTF8.GetBytes(stamp),
            .. MemoryMarshal.AsBytes(new ReadOnlySpan<IndexFooter>(in footer)),
        ];
        MemoryMarshal.Write(tail.AsSpan(^8), XxHash3.HashToUInt64(tail.AsSpan(..^8)));
        stream.Write(tail);
    }

    private void Align() => Write(stackalloc byte[(int)(-Position & 7)]);

    private void Flush()
    {
        checksums.Add(XxHash3.HashToUInt64(block.AsSpan(0, used)));
        stream.Write(block, 0, used);
        used = 0;
    }
}
