using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Traversal;

/// <summary>What narrows a traversal. An empty list admits everything.</summary>
internal sealed record TraversalOptions
{
    public DayRange? AsOf { get; init; }

    /// <summary>By default 1 for a network, and without end for the others.</summary>
    public int? Depth { get; init; }

    public IReadOnlyList<RelationCategory> Categories { get; init; } = [];

    public IReadOnlyList<RelationKind> Kinds { get; init; } = [];

    public TraversalDirection Direction { get; init; }

    /// <summary>Passes through the records that other institutions keep of the same entity.</summary>
    public bool Across { get; init; }

    /// <summary>For paths: each step is no earlier than the last.</summary>
    public bool InTimeOrder { get; init; }

    /// <summary>For provenance: the links to resources that count.</summary>
    public IReadOnlyList<ResourceNature> Natures { get; init; } = [ResourceNature.Creator];

    /// <summary>Counts edges; for paths and for the provenance of an agent, chains.</summary>
    public int? Limit { get; init; }

    public int Offset { get; init; }

    /// <summary>Reads a direction in the words of any traversal; none means both.</summary>
    public static TraversalDirection ReadDirection(string? word) =>
        word?.ToLowerInvariant() switch
        {
            null or "" or "both" => TraversalDirection.Both,
            "out" or "outgoing" or "down" or "subordinates" or "successors" or "descendants" => TraversalDirection.Out,
            "in" or "incoming" or "up" or "superiors" or "predecessors" or "ancestors" => TraversalDirection.In,
            _ => throw new IsaarException(new Message("direction-unknown", word)),
        };

    public bool Admits(TraversalEdge edge) => edge.IsIdentity || Admits(edge.Category, edge.Kind);

    public bool AdmitsLink(TraversalEdge link) => link.Natures.Any(Natures.Contains);

    public bool Admits(RelationCategory? category, RelationKind? kind) =>
        (Categories.Count == 0 || (category is not null && Categories.Contains(category.Value)))
        && (Kinds.Count == 0 || (kind is not null && Kinds.Contains(kind.Value)));

    public bool Admits(TraversalDirection direction) => Direction == TraversalDirection.Both || Direction == direction;
}
