using System.Text.Json;
using System.Text.Json.Serialization;
using Isaar.Api.Hosting;
using Isaar.Graph.Records;

namespace Isaar.Api.Reconciliation;

/// <summary>A type, property or entity, as the protocol names it.</summary>
internal sealed record Named(string Id, string Name, string? Description = null);

/// <param name="Type">One type or a list.</param>
internal sealed record Query([property: JsonPropertyName("query")] string? Text, JsonElement Type, int? Limit, List<QueryProperty?>? Properties);

/// <param name="V">A text, a number, an entity or a list of these.</param>
internal sealed record QueryProperty(string? Pid, JsonElement V);

internal sealed record Candidate(string Id, string Name, string? Description, IReadOnlyList<Named> Type, double Score, bool Match);

internal sealed record Extension(List<string?>? Ids, List<ExtensionProperty?>? Properties);

internal sealed record ExtensionProperty(string? Id);

/// <summary>One value of a property: a text, or an entity.</summary>
internal sealed record Cell(string? Str = null, string? Id = null, string? Name = null);

internal static class Messages
{
    public static JsonSerializerOptions Json { get; } = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = RecordJson.Options.Encoder,
    };

    public static T Parse<T>(string field, string json)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, Json) ?? throw Bad($"'{field}' must be a JSON object.");
        }
        catch (JsonException e)
        {
            throw Bad($"'{field}' is not JSON of the form that the Reconciliation API 0.2 asks for, at {e.Path ?? "$"}.");
        }
    }

    /// <summary>The texts in a value; an entity gives its id.</summary>
    public static List<string> Texts(JsonElement value)
    {
        try
        {
            return value.ValueKind switch
            {
                JsonValueKind.Undefined or JsonValueKind.Null => [],
                JsonValueKind.Array => [.. value.EnumerateArray().SelectMany(Texts)],
                JsonValueKind.Object => value.TryGetProperty("id", out var id) ? Texts(id) : throw Bad("An entity given as a value needs an 'id'."),
                _ => value.ToString().Trim() is { Length: > 0 } text ? [text] : [],
            };
        }
        catch (InvalidOperationException)
        {
            throw Bad("A value is not valid Unicode text.");
        }
    }

    public static ProblemException Bad(string message) => new(StatusCodes.Status400BadRequest, message);
}
