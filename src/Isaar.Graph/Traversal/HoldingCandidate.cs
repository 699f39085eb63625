using Isaar.Graph.Linking;

namespace Isaar.Graph.Traversal;

/// <summary>Material that may answer a question, with no more than it takes to rank it.</summary>
/// <param name="Node">The resource, or the entity that stands for material.</param>
/// <param name="Unit">The top of its finding aid, or the component that the agent created; null if it is only cited.</param>
/// <param name="Link">The edge between the material and <paramref name="Agent"/>.</param>
internal sealed record HoldingCandidate(Node Node, Component? Unit, string Agent, TraversalEdge Link)
{
    public string Key => Unit?.Key ?? Node.Key;

    public string Title => Unit?.Title ?? Node.Name;

    /// <summary>The finer type of an entity.</summary>
    public string? EntityKind { get; init; }
}

/// <summary>A candidate that can cover the period.</summary>
internal sealed record RankedHolding(HoldingCandidate Material, MaterialDates? Dates, Way Way)
{
    /// <summary>
    /// Dated before undated, certain before possible, stated before inferred, and the agent's own before those of others.
    /// Then the narrowest dates come first, since they say most about a period; with no period, the earliest.
    /// </summary>
    public static IEnumerable<RankedHolding> BestFirst(IEnumerable<RankedHolding> all, string agent, bool forPeriod) =>
        all.OrderBy(each => each.Dates is null)
            .ThenByDescending(each => forPeriod ? each.Way.Certainty : default)
            .ThenBy(each => each.Dates?.Ground)
            .ThenBy(each => each.Material.Agent != agent)
            .ThenBy(each => each.Way.Distance)
            .ThenBy(each => forPeriod ? (long?)each.Dates?.Hull.To - each.Dates?.Hull.From : each.Dates?.Hull.From)
            .ThenBy(each => each.Material.Key, StringComparer.Ordinal);
}
