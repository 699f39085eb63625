using System.Buffers;
using System.IO.Pipelines;
using System.Text;
using System.Text.Json;
using Isaar.Graph.Records;

namespace Isaar.Api.OData;

/// <summary>A whole response. It is made before any of it is sent, so a failure gives an error and never a cut body.</summary>
internal sealed record Reply(ReadOnlySequence<byte> Body, string? ContentType, int Status = StatusCodes.Status200OK)
    : IDisposable
{
    // In one array a page would be too large for the young heap, and each would bring a full collection nearer.
    private static readonly PipeOptions InPieces = new(minimumSegmentSize: 1 << 15, useSynchronizationContext: false);

    private PipeReader? Rented { get; init; }

    public static Reply Json(Action<Utf8JsonWriter> write, string contentType = "application/json; charset=utf-8")
    {
        var pieces = new Pipe(InPieces);
        using (
            var json = new Utf8JsonWriter(
                pieces.Writer,
                new JsonWriterOptions { Encoder = RecordJson.Options.Encoder, SkipValidation = true }
            )
        )
        {
            write(json);
        }

        pieces.Writer.Complete();
        pieces.Reader.TryRead(out var whole);
        return new(whole.Buffer, contentType) { Rented = pieces.Reader };
    }

    public static Reply Text(string text) => new(new(Encoding.UTF8.GetBytes(text)), "text/plain; charset=utf-8");

    /// <summary>Piece by piece, so that the server never holds a second copy.</summary>
    public async Task SendAsync(HttpResponse response, CancellationToken cancellation)
    {
        response.StatusCode = Status;
        response.ContentType = ContentType;
        if (ContentType is not null)
        {
            response.ContentLength = Body.Length;
            foreach (var piece in Body)
            {
                await response.Body.WriteAsync(piece, cancellation);
            }
        }
    }

    public void Dispose() => Rented?.Complete();
}
