using Isaar.Graph.Linking;

namespace Isaar.Graph.Traversal;

/// <summary>One page of an answer. It holds both ends of each of its edges; the first node is the one asked about.</summary>
/// <param name="NextOffset">Where the next page starts, if the limit was reached.</param>
internal sealed record Subgraph(
    IReadOnlyList<Reached> Nodes,
    IReadOnlyList<Step> Edges,
    IReadOnlyList<Chain> Chains,
    int? NextOffset
)
{
    public bool Truncated => NextOffset is not null;

    /// <summary>Only in an answer on the provenance of an agent. It is paged together with the chains.</summary>
    public HoldingsPage? Holdings { get; init; }
}

/// <param name="Distance">Steps from the node asked about, by the way on which it was first reached.</param>
internal sealed record Reached(Node Node, int Distance, NodeRole? Role = null);

/// <param name="Certainty">Null if no date was asked for.</param>
internal sealed record Step(TraversalEdge Tie, Certainty? Certainty)
{
    /// <summary>The institutions whose records state it. Null unless the question goes across institutions.</summary>
    public IReadOnlyList<string>? StatedBy { get; init; }
}

/// <summary>A path, or the way to a resource. It has one node more than it has steps.</summary>
/// <param name="Role">What the resource's creator is to the agent asked about.</param>
internal sealed record Chain(
    IReadOnlyList<string> Nodes,
    IReadOnlyList<Step> Steps,
    NodeRole? Role,
    Certainty? Certainty
);

/// <summary>What a node is to the one asked about.</summary>
internal enum NodeRole
{
    Self,
    Superior,
    Subordinate,
    Predecessor,
    Successor,
    Ancestor,
    Descendant,
    Creator,
    Resource,
}
