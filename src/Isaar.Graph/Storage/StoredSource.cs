using System.Buffers;
using System.IO.Compression;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>A source as it is stored, and as it travels.</summary>
internal sealed record StoredSource(string FileName, string MediaType, byte[] Brotli)
{
    public static StoredSource Of(SourceDocument source)
    {
        using var buffer = MemoryPool<byte>.Shared.Rent(BrotliEncoder.GetMaxCompressedLength(source.Bytes.Length));
        if (!BrotliEncoder.TryCompress(source.Bytes, buffer.Memory.Span, out var length, quality: 0, window: 18))
        {
            throw new InvalidOperationException("Brotli overran its own bound.");
        }

        return new(source.FileName, source.MediaType, buffer.Memory[..length].ToArray());
    }
}
