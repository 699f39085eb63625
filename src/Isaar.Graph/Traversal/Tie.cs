using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Graph.Traversal;

/// <summary>A relation, or a link from an agent to a resource, without what the records say of it.</summary>
/// <param name="Category">Null for a link to a resource.</param>
/// <param name="HasGaps">Its dates are a list, of which the period is only the hull.</param>
internal sealed record Tie(string Key, string Source, string Target, string? Dates, Period? Period, bool HasGaps, RelationCategory? Category = null, RelationKind? Kind = null, bool Directed = true)
{
    public ValueList<ResourceNature> Natures { get; init; }

    public string CategoryWord => Category?.Spelled() ?? "resource";

    public string? KindWord => Kind?.Spelled() ?? (Natures.Count > 0 ? Natures.Min().Spelled() : null);

    public string Other(string key) => key == Source ? Target : Source;

    /// <summary>An undirected tie is followed only where both ways are.</summary>
    public bool Leads(string from, Heading heading) => heading == Heading.Both || (Directed && from == (heading == Heading.Out ? Source : Target));
}

/// <summary>Out runs from superior, predecessor, parent or group.</summary>
internal enum Heading { Both, Out, In }
