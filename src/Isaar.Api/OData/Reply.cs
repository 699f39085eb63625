using System.Buffers;
using System.Globalization;
using System.IO.Pipelines;
using System.Text;
using System.Text.Json;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Microsoft.AspNetCore.WebUtilities;

namespace Isaar.Api.OData;

/// <summary>A whole response. It is made before any of it is sent, so a failure gives an error and never a cut body.</summary>
internal sealed record Reply(ReadOnlySequence<byte> Body, string? ContentType, int Status = StatusCodes.Status200OK)
    : IDisposable
{
    // In one array a page would be too large for the young heap, and each would bring a full collection nearer.
    private static readonly PipeOptions InPieces = new(minimumSegmentSize: 1 << 15, useSynchronizationContext: false);

    public static Reply NoContent => new(default, null, StatusCodes.Status204NoContent);

    public IEnumerable<(string Name, string Value)> AllHeaders =>
        ContentType is null ? Headers : Headers.Prepend(("Content-Type", ContentType));

    public bool Failed => Status >= StatusCodes.Status400BadRequest;

    private IReadOnlyList<(string Name, string Value)> Headers { get; init; } = [];

    private PipeReader? Rented { get; init; }

    public static Reply Written(Action<IBufferWriter<byte>> write, string contentType)
    {
        var pieces = new Pipe(InPieces);
        write(pieces.Writer);
        pieces.Writer.Complete();
        pieces.Reader.TryRead(out var whole);
        return new(whole.Buffer, contentType) { Rented = pieces.Reader };
    }

    public static Reply Json(Action<Utf8JsonWriter> write, string contentType = "application/json; charset=utf-8")
    {
        var options = new JsonWriterOptions { Encoder = RecordJson.Options.Encoder, SkipValidation = true };
        return Written(
            output =>
            {
                using var json = new Utf8JsonWriter(output, options);
                write(json);
            },
            contentType
        );
    }

    public static Reply Text(string text) => new(new(Encoding.UTF8.GetBytes(text)), "text/plain; charset=utf-8");

    public static Reply Number(long number) => Text(number.ToString(CultureInfo.InvariantCulture));

    /// <summary>The error's own <c>code</c> names the status, and the inner one names the cause.</summary>
    public static Reply Error(int status, Message message)
    {
        var error = new
        {
            code = ReasonPhrases.GetReasonPhrase(status).Replace(" ", "", StringComparison.Ordinal),
            message = message.ToString(),
            innererror = new { code = message.Code },
        };
        var reply = Json(json => JsonSerializer.Serialize(json, new { error })) with { Status = status };
        return reply.WithHeader("Content-Language", "en");
    }

    public static Reply ReadOnly() =>
        Error(StatusCodes.Status405MethodNotAllowed, new Message("odata-read-only")).WithHeader("Allow", "GET, HEAD");

    public Reply WithHeader(string name, string value) => this with { Headers = [.. Headers, (name, value)] };

    /// <summary>Piece by piece, so that the server never holds a second copy.</summary>
    public async Task SendAsync(HttpResponse response, CancellationToken cancellation)
    {
        response.StatusCode = Status;
        foreach (var (name, value) in AllHeaders)
        {
            response.Headers[name] = value;
        }

        if (ContentType is null)
        {
            return;
        }

        response.ContentLength = Body.Length;
        foreach (var piece in Body)
        {
            await response.Body.WriteAsync(piece, cancellation);
        }
    }

    public void Dispose() => Rented?.Complete();
}
