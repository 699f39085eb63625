using System.Text.Json.Serialization;
using Isaar.Api.Search;
using Isaar.Graph.Traversal;

namespace Isaar.Api.Traversal;

/// <param name="Next">The address of the rest, if the limit was reached.</param>
internal sealed record TraversalAnswer(
    AskedDays? AsOf,
    IEnumerable<NodeJson> Nodes,
    IEnumerable<EdgeJson> Edges,
    IEnumerable<ChainJson> Chains,
    bool Truncated,
    string? Next
)
{
    /// <summary>This and the two counts are only in an answer on the provenance of an agent.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IEnumerable<HoldingJson>? Holdings { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? HoldingCount { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? HoldingsOfOtherDates { get; init; }
}

/// <summary>How the date was read. An open end is null.</summary>
internal sealed record AskedDays(string? From, string? To);

/// <summary>A path, or the way to a resource, as the ids of its nodes and edges in order.</summary>
internal sealed record ChainJson(
    IEnumerable<string> Nodes,
    IEnumerable<string> Edges,
    NodeRole? Role,
    Certainty? Certainty
);

internal sealed class EdgeJson(Step step)
{
    public string Id => step.Tie.Key;

    public string Source => step.Tie.Source;

    public string Target => step.Tie.Target;

    public string Category => step.Tie.CategoryWord;

    public string? Kind => step.Tie.KindWord;

    public bool Directed => step.Tie.Directed;

    public string? Dates => step.Tie.Dates;

    public int? StartYear => step.Tie.Period?.StartYear;

    public int? EndYear => step.Tie.Period?.EndYear;

    public Certainty? Certainty => step.Certainty;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IEnumerable<string>? StatedBy => step.StatedBy;
}
