using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Graph.Linking;

/// <summary>An agent or a resource. Derived from the current records.</summary>
internal sealed record Node
{
    public required string Key { get; init; }

    public required NodeKind Kind { get; init; }

    /// <summary>The name or title to show.</summary>
    public required string Name { get; init; }

    /// <summary>False for a placeholder, and for a resource that is only cited.</summary>
    public bool Described { get; init; }

    public bool Private { get; init; }

    /// <summary>The record identifier; for others, the identifier or URL that they are cited by.</summary>
    public string? RecordId { get; init; }

    /// <summary>The name, or else the code, of the institution that keeps or cites it.</summary>
    public string? Institution { get; init; }

    public EntityType? EntityType { get; init; }

    /// <summary>A resource's type or level.</summary>
    public string? ResourceType { get; init; }

    /// <summary>The wording of its dates.</summary>
    public string? Dates { get; init; }

    /// <summary>The hull of its dates.</summary>
    public Period? Period { get; init; }

    /// <summary>The version that describes it; 0 for none.</summary>
    public int Version { get; init; }
}

internal enum NodeKind
{
    Agent,
    Resource,
}

/// <summary>One relation between two agents in one period, whichever records state it.</summary>
internal sealed record Edge
{
    public required string Key { get; init; }

    /// <summary>The superior, predecessor, parent or group; for an undirected edge, the lower key.</summary>
    public required string Source { get; init; }

    public required string Target { get; init; }

    public RelationCategory Category { get; init; }

    public RelationKind? Kind { get; init; }

    public bool Directed { get; init; }

    /// <summary>The two ends state opposite directions, so the edge has none.</summary>
    public bool Contradicted { get; init; }

    /// <summary>One of its ends is private.</summary>
    public bool Private { get; init; }

    public ArchivalDate? Date { get; init; }

    public ValueList<EdgeStatement> Statements { get; init; }
}

/// <summary>What the record with this key says of an edge. The role's holder is seen from that record.</summary>
internal sealed record EdgeStatement(
    string Record,
    RelationKind? Kind = null,
    string? Role = null,
    RoleHolder? RoleOf = null,
    Prose? Description = null
);

/// <summary>The link between an agent and a resource in one period.</summary>
internal sealed record ResourceLink
{
    public required string Key { get; init; }

    public required string Agent { get; init; }

    public required string Resource { get; init; }

    public ValueList<ResourceNature> Natures { get; init; }

    public bool Private { get; init; }

    public ArchivalDate? Date { get; init; }

    public ValueList<LinkStatement> Statements { get; init; }
}

/// <summary>What the record or finding aid with this key says of a link, with the title that it gives the resource.</summary>
internal sealed record LinkStatement(
    string Record,
    string? Title = null,
    string? NatureText = null,
    Prose? Description = null
);
