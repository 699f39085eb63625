using System.Buffers;
using System.Text;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Isaar.Api.OData.Batches;

/// <summary>The multipart form of a batch: an HTTP message in each part.</summary>
internal static class MultipartBatch
{
    private const int LongestBoundary = 70;

    public static async Task<List<BatchPart>> ReadAsync(
        MediaTypeHeaderValue type,
        byte[] body,
        CancellationToken cancellation
    )
    {
        if (HeaderUtilities.RemoveQuotes(type.Boundary).Value is not { Length: > 0 and <= LongestBoundary } boundary)
        {
            throw Batch.Malformed();
        }

        // Hand-written batches often end their lines without a carriage return.
        var text = Encoding.UTF8.GetString(body).Replace("\r\n", "\n", StringComparison.Ordinal);
        var lines = text.Replace("\n", "\r\n", StringComparison.Ordinal);
        var reader = new MultipartReader(boundary, new MemoryStream(Encoding.UTF8.GetBytes(lines)));
        List<BatchPart> parts = [];
        try
        {
            while (await reader.ReadNextSectionAsync(cancellation) is { } section)
            {
                parts.Add(PartOf(section, await section.ReadAsStringAsync(cancellation)));
            }
        }
        catch (Exception e) when (e is IOException or InvalidDataException)
        {
            throw Batch.Malformed();
        }

        return parts;
    }

    public static Reply Write(List<BatchAnswer> answers)
    {
        var boundary = $"batchresponse_{Guid.NewGuid()}";
        return Reply.Written(
            output =>
            {
                answers.ForEach(answer => Write(output, boundary, answer));
                Encoding.UTF8.GetBytes($"--{boundary}--\r\n", output);
            },
            $"multipart/mixed; boundary={boundary}"
        );
    }

    private static BatchPart PartOf(MultipartSection section, string message)
    {
        // A change set can only write, so it is refused as one request.
        if (section.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true)
        {
            return new(null, HttpMethods.Post, "", new HeaderDictionary());
        }

        var lines = message.TrimStart().Split("\r\n");
        if (lines[0].Split(' ', 2) is not [var method, var target])
        {
            throw Batch.Malformed();
        }

        var headers = new HeaderDictionary();
        foreach (var line in lines.Skip(1).TakeWhile(line => line.Length > 0))
        {
            if (line.Split(':', 2, StringSplitOptions.TrimEntries) is not [var name, var value])
            {
                throw Batch.Malformed();
            }

            headers.Append(name, value);
        }

        var version = target.LastIndexOf(" HTTP/", StringComparison.Ordinal);
        var id = section.Headers?.GetValueOrDefault("Content-ID").FirstOrDefault();
        return new(id, method, version < 0 ? target : target[..version], headers);
    }

    private static void Write(IBufferWriter<byte> output, string boundary, BatchAnswer answer)
    {
        var (part, reply) = answer;
        List<string> lines = [$"--{boundary}", "Content-Type: application/http", "Content-Transfer-Encoding: binary"];
        if (part.Id is not null)
        {
            lines.Add($"Content-ID: {part.Id.ReplaceLineEndings(" ")}");
        }

        lines.Add("");
        lines.Add(
            FormattableString.Invariant($"HTTP/1.1 {reply.Status} {ReasonPhrases.GetReasonPhrase(reply.Status)}")
        );
        lines.AddRange(reply.AllHeaders.Select(header => $"{header.Name}: {header.Value}"));
        Encoding.UTF8.GetBytes(string.Join("\r\n", lines) + "\r\n\r\n", output);
        foreach (var piece in reply.Body)
        {
            output.Write(piece.Span);
        }

        output.Write("\r\n"u8);
    }
}
