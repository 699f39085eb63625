using System.Text.Json.Serialization;
using Isaar.Graph.Common;

namespace Isaar.Graph.Records;

/// <summary>Something that an import or a check has to tell. <paramref name="Element"/> is an ISAAR element number.</summary>
internal sealed record Finding(
    [property: JsonPropertyOrder(-3)] Severity Severity,
    [property: JsonIgnore] Message Detail,
    string? Element = null,
    string? File = null,
    int? Line = null
)
{
    [JsonInclude, JsonPropertyOrder(-2)]
    public string Code => Detail.Code;

    [JsonInclude, JsonPropertyOrder(-1)]
    public string Message => Whole.ToString();

    /// <summary>How many further findings like this one were counted and not listed.</summary>
    [JsonIgnore]
    public int Unlisted { get; init; }

    public Message Whole => Unlisted == 0 ? Detail : new("part-repeated", Detail, Unlisted);
}

internal enum Severity
{
    Info,
    Warning,
    Error,
}
