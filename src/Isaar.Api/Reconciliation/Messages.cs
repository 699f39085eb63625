using System.Text.Json;
using System.Text.Json.Serialization;
using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Api.Reconciliation;

/// <summary>A type, property or entity, as the protocol names it.</summary>
internal sealed record Named(string Id, string Name, string? Description = null);

/// <param name="Type">One type or a list.</param>
internal sealed record Query(
    [property: JsonPropertyName("query")] string? Text,
    JsonElement Type,
    int? Limit,
    List<QueryProperty?>? Properties
);

/// <param name="V">A text, a number, an entity or a list of these.</param>
internal sealed record QueryProperty(string? Pid, JsonElement V);

internal sealed record Candidate(
    string Id,
    string Name,
    string? Description,
    IReadOnlyList<Named> Type,
    double Score,
    bool Match
);

internal sealed record Extension(List<string?>? Ids, List<ExtensionProperty?>? Properties);

internal sealed record ExtensionProperty(string? Id);

/// <summary>One value of a property: a text, or an entity.</summary>
internal sealed record Cell(string? Str = null, string? Id = null, string? Name = null);

internal static class Messages
{
    public static JsonSerializerOptions Json { get; } =
        new(JsonSerializerDefaults.Web)
        {
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Encoder = RecordJson.Options.Encoder,
        };

    public static T Parse<T>(string field, string json)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, Json) ?? throw Bad(new Message("reconcile-not-object", field));
        }
        catch (JsonException e)
        {
            throw Bad(new Message("reconcile-malformed", field, e.Path ?? "$"));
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
                JsonValueKind.Object => value.TryGetProperty("id", out var id)
                    ? Texts(id)
                    : throw Bad(new Message("reconcile-entity-without-id")),
                _ => value.ToString().Trim() is { Length: > 0 } text ? [text] : [],
            };
        }
        catch (InvalidOperationException)
        {
            throw Bad(new Message("reconcile-not-unicode"));
        }
    }

    public static ProblemException Bad(Message message) => new(StatusCodes.Status400BadRequest, message);
}
