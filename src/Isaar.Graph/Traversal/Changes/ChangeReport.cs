using Isaar.Graph.Linking;

namespace Isaar.Graph.Traversal.Changes;

/// <summary>What is different around an agent at a later date.</summary>
/// <param name="Truncated">There were more relations than one traversal may read, so changes may be missing.</param>
internal sealed record ChangeReport(
    IReadOnlyList<RelationChange> Relations,
    IReadOnlyList<BodyChange> Bodies,
    bool Truncated
)
{
    public int Count => Relations.Count + Bodies.Count;

    /// <summary>A page of the relations followed by the bodies.</summary>
    public ChangeReport Page(int offset, int limit)
    {
        List<RelationChange> relations = [.. Relations.Skip(offset).Take(limit)];
        var bodies = Bodies.Skip(Math.Max(0, offset - Relations.Count)).Take(limit - relations.Count);
        return this with { Relations = relations, Bodies = [.. bodies] };
    }
}

internal enum RelationEvent
{
    Began,
    Ended,

    /// <summary>It began and ended between the two dates, so it held at neither.</summary>
    Between,
}

internal enum BodyEvent
{
    Created,
    Abolished,
    Moved,
    Renamed,
    Merged,
    Split,
}

internal sealed record RelationChange(RelationEvent Event, TraversalEdge Edge, Certainty Certainty);

internal sealed record BodyChange(BodyEvent Event, Node Body, Certainty Certainty)
{
    /// <summary>The year, where the records give one.</summary>
    public int? Year { get; init; }

    /// <summary>Its predecessors, its former superiors or names, or all the bodies that merged.</summary>
    public IReadOnlyList<Counterpart> Before { get; init; } = [];

    /// <summary>Its successors, or its new superiors or names.</summary>
    public IReadOnlyList<Counterpart> After { get; init; } = [];

    /// <summary>No record calls it a merger or a split: several successions share a date and one end.</summary>
    public bool Inferred { get; init; }
}

/// <summary>An agent with its key, or a name without one.</summary>
internal sealed record Counterpart(string? Id, string Name);
