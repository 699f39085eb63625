using System.Globalization;
using System.Text.Json.Serialization;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Quality;

internal enum Rule
{
    EssentialElement,
    UnreadableDate,
    ReversedDate,
    DoubtfulDate,
    PlaceholderYear,
    OutsideExistence,
    ContradictoryDirection,
    HierarchyCycle,
    UnresolvedTarget,
    BadCode,
    GroupConflict,
}

/// <summary>Where a finding can be mended, more exactly than its element says.</summary>
/// <param name="Record">The record that states it, which for a relation may be the other end.</param>
/// <param name="Target">For a relation, the key that it leads to from that record.</param>
/// <param name="Value">The wording of the date or code.</param>
internal sealed record FindingPlace(string Record, string? Target = null, string? Value = null);

/// <summary>A warning about the agent with this key.</summary>
internal sealed record QualityFinding(
    string Key,
    string Name,
    Rule Rule,
    string Element,
    [property: JsonIgnore] Message Detail,
    [property: JsonIgnore] FindingPlace Place
)
{
    [JsonInclude]
    public string Code => Detail.Code;

    [JsonInclude]
    public string Message => Detail.ToString();

    /// <summary>The same while the values that it is about stay the same, so that a changed fault is reported anew.</summary>
    [JsonInclude]
    public string Id => Keys.Hash($"{Element} {Fingerprint(Detail)}").ToString("x16", CultureInfo.InvariantCulture);

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Acceptance? Accepted { get; init; }

    [JsonIgnore]
    public bool IsAccepted => Accepted is not null;

    public static QualityFinding Of(Node node, Rule rule, string element, Message message, string? value = null) =>
        new(node.Key, node.Name, rule, element, message, new(node.Key, Value: value));

    public static QualityFinding Of(Node node, Rule rule, string element, Message message, Edge edge)
    {
        var stating = edge.Statements.Select(statement => statement.Record).ToList();
        var record = stating.Contains(node.Key) ? node.Key : stating.FirstOrDefault(node.Key);
        var target = record == edge.Source ? edge.Target : edge.Source;
        return new(node.Key, node.Name, rule, element, message, new(record, target, edge.Date?.Text));
    }

    private static string? Fingerprint(object? value) =>
        value is Message message
            ? $"{message.Code}({string.Join('\n', message.Arguments.Select(Fingerprint))})"
            : Convert.ToString(value, CultureInfo.InvariantCulture);
}
