using System.Buffers;
using System.Buffers.Text;
using System.Text;
using System.Text.Json;

namespace Isaar.Api.OData.Batches;

/// <summary>The JSON form of a batch, which came with OData 4.01.</summary>
internal static class JsonBatch
{
    private static readonly JsonSerializerOptions Strict = new(JsonSerializerOptions.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static List<BatchPart> Read(byte[] body)
    {
        List<Request?> requests;
        try
        {
            requests = JsonSerializer.Deserialize<Envelope>(body, Strict)?.Requests ?? throw Batch.Malformed();
        }
        catch (JsonException)
        {
            throw Batch.Malformed();
        }

        if (requests.Contains(null) || requests.DistinctBy(request => request!.Id).Count() < requests.Count)
        {
            throw Batch.Malformed();
        }

        return requests.ConvertAll(request => PartOf(request!));
    }

    public static Reply Write(List<BatchAnswer> answers) =>
        Reply.Json(json =>
        {
            json.WriteStartObject();
            json.WriteStartArray("responses");
            answers.ForEach(answer => Write(json, answer));
            json.WriteEndArray();
            json.WriteEndObject();
        });

    private static BatchPart PartOf(Request request)
    {
        if (request.If is not null)
        {
            throw Refusal.Unsupported("\"if\"");
        }

        var headers = new HeaderDictionary();
        foreach (var (name, value) in request.Headers ?? [])
        {
            headers[name] = value;
        }

        return new(request.Id, request.Method, request.Url, headers)
        {
            DependsOn = request.DependsOn ?? [],
            Group = request.AtomicityGroup,
        };
    }

    private static void Write(Utf8JsonWriter json, BatchAnswer answer)
    {
        var (part, reply) = answer;
        json.WriteStartObject();
        json.WriteString("id", part.Id);
        if (part.Group is not null)
        {
            json.WriteString("atomicityGroup", part.Group);
        }

        json.WriteNumber("status", reply.Status);
        json.WriteStartObject("headers");
        foreach (var (name, value) in reply.AllHeaders)
        {
            json.WriteString(name.ToLowerInvariant(), value);
        }

        json.WriteEndObject();
        if (!reply.Body.IsEmpty)
        {
            json.WritePropertyName("body");
            WriteBody(json, reply);
        }

        json.WriteEndObject();
    }

    private static void WriteBody(Utf8JsonWriter json, Reply reply)
    {
        if (reply.ContentType!.StartsWith("application/json", StringComparison.Ordinal))
        {
            json.WriteRawValue(reply.Body, skipInputValidation: true);
        }
        else if (reply.ContentType.StartsWith("text/", StringComparison.Ordinal))
        {
            json.WriteStringValue(Encoding.UTF8.GetString(reply.Body));
        }
        else
        {
            json.WriteStringValue(Base64Url.EncodeToString(reply.Body.ToArray()));
        }
    }

    private sealed record Envelope(List<Request?> Requests);

    private sealed record Request(
        string Id,
        string Method,
        string Url,
        Dictionary<string, string>? Headers = null,
        List<string>? DependsOn = null,
        string? AtomicityGroup = null,
        string? If = null
    );
}
