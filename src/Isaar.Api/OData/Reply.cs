using System.Buffers;
using System.Text;
using System.Text.Json;
using CommunityToolkit.HighPerformance.Buffers;
using Isaar.Graph.Records;

namespace Isaar.Api.OData;

/// <summary>A whole response. It is made before any of it is sent, so a failure gives an error and never a cut body.</summary>
internal sealed record Reply(ReadOnlyMemory<byte> Body, string? ContentType, int Status = StatusCodes.Status200OK) : IDisposable
{
    // A page is too large for the young heap, so fresh buffers would bring on full collections. The shared pool would keep some for every thread.
    private static readonly ArrayPool<byte> Buffers = ArrayPool<byte>.Create(maxArrayLength: 1 << 21, maxArraysPerBucket: 4);

    private ArrayPoolBufferWriter<byte>? Rented { get; init; }

    public static Reply Json(Action<Utf8JsonWriter> write, string contentType = "application/json; charset=utf-8")
    {
        var buffer = new ArrayPoolBufferWriter<byte>(Buffers);
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = RecordJson.Options.Encoder }))
        {
            write(json);
        }

        return new(buffer.WrittenMemory, contentType) { Rented = buffer };
    }

    public static Reply Text(string text) => new(Encoding.UTF8.GetBytes(text), "text/plain; charset=utf-8");

    public void Dispose() => Rented?.Dispose();
}
