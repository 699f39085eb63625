using Isaar.Graph.Dates;

namespace Isaar.Graph.Records;

/// <summary>5.3: a relation as one record states it.</summary>
internal sealed record Relation
{
    /// <summary>5.3.1.</summary>
    public required RelatedEntity Target { get; init; }

    /// <summary>5.3.2.</summary>
    public RelationCategory Category { get; init; }

    /// <summary>The category as worded, where that is not one of the usual words.</summary>
    public string? CategoryText { get; init; }

    /// <summary>Null where the source says no more than the category.</summary>
    public RelationKind? Kind { get; init; }

    public Direction Direction { get; init; }

    /// <summary>The role as worded, such as "Vice-Chairman".</summary>
    public string? Role { get; init; }

    /// <summary>Which end the wording of the role describes, where that can be told.</summary>
    public RoleHolder? RoleOf { get; init; }

    /// <summary>5.3.3.</summary>
    public Prose? Description { get; init; }

    /// <summary>5.3.4. Each date is a period of its own, and gives an edge of its own.</summary>
    public ValueList<ArchivalDate> Dates { get; init; }

    public ValueList<DescriptorTerm> Places { get; init; }
}

/// <summary>5.3.1: how a statement names its other end.</summary>
internal sealed record RelatedEntity
{
    public ValueList<string> Names { get; init; }

    /// <summary>Record identifiers, other identifiers and URLs, the most telling first.</summary>
    public ValueList<string> Identifiers { get; init; }

    public EntityType? EntityType { get; init; }

    /// <summary>What the statement says the entity is, more finely than its type, such as "Archival Series".</summary>
    public string? FinerType { get; init; }

    /// <summary>The key of an agent in this store, when an editor picked one. It beats identifiers and names.</summary>
    public string? Key { get; init; }
}

internal enum RelationCategory
{
    Associative,
    Hierarchical,
    Temporal,
    Family,
}

/// <summary>Which end is the edge's source: the superior, predecessor, parent or group.</summary>
internal enum Direction
{
    Unstated,

    /// <summary>The entity described is the source.</summary>
    Outgoing,

    /// <summary>The related entity is the source.</summary>
    Incoming,
}

internal enum RoleHolder
{
    Self,
    Target,
    Both,
}
