using Isaar.Graph.Rdf;
using Isaar.Graph.Records;
using Isaar.Graph.Traversal;

namespace Isaar.Graph.Library;

/// <summary>The agents around one, and the relations that lead to them.</summary>
public sealed record Network
{
    internal Network(Subgraph found, Iris iris)
    {
        Entities = [.. found.Nodes.Select(reached => new Entity(reached.Node, iris))];
        var byKey = Entities.ToDictionary(entity => entity.Key);
        Connections =
        [
            .. found.Edges.Select(step => new Connection(step, byKey[step.Tie.Source], byKey[step.Tie.Target])),
        ];
        Truncated = found.Truncated;
    }

    /// <summary>The first is the one asked about.</summary>
    public IReadOnlyList<Entity> Entities { get; }

    /// <summary>Nearest first.</summary>
    public IReadOnlyList<Connection> Connections { get; }

    /// <summary>There are more relations than <c>ISAAR_MOST_EDGES</c> allows.</summary>
    public bool Truncated { get; }
}

/// <summary>One relation between two agents in one period.</summary>
public sealed record Connection
{
    internal Connection(Step step, Entity source, Entity target)
    {
        Source = source;
        Target = target;
        Directed = step.Tie.Directed;
        Category = step.Tie.CategoryWord;
        Kind = step.Tie.KindWord;
        Dates = step.Tie.Dates;
        Certainty = step.Certainty?.Spelled();
    }

    /// <summary>The superior, predecessor, parent or group, if the relation is directed.</summary>
    public Entity Source { get; }

    /// <summary>The other end.</summary>
    public Entity Target { get; }

    /// <summary>False if the records state no direction, or disagree.</summary>
    public bool Directed { get; }

    /// <summary><c>hierarchical</c>, <c>temporal</c>, <c>family</c> or <c>associative</c> (5.3.2).</summary>
    public string Category { get; }

    /// <summary>A finer kind, such as <c>merger</c> or <c>membership</c>.</summary>
    public string? Kind { get; }

    /// <summary>Its dates (5.3.4), as worded.</summary>
    public string? Dates { get; }

    /// <summary><c>certain</c> if it held at the date under every reading of its dates, <c>possible</c> if under some; null if no date was given.</summary>
    public string? Certainty { get; }
}
