using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Graph.Linking;

/// <summary>A unit in the tree of a finding aid, with what it inherits. The unit at depth 0 is the resource itself.</summary>
internal sealed record Component
{
    public required string Key { get; init; }

    /// <summary>The key of the top-level resource.</summary>
    public required string Resource { get; init; }

    /// <summary>The key of a component or of the resource; null at depth 0.</summary>
    public string? Parent { get; init; }

    public int Depth { get; init; }

    /// <summary>Its place among its parent's parts, from 1. Internal parts come last, so that they leave no gap.</summary>
    public int Rank { get; init; }

    public bool Private { get; init; }

    /// <summary>An untitled unit goes by its dates or its reference code.</summary>
    public required string Title { get; init; }

    public string? ReferenceCode { get; init; }

    /// <summary>Its reference code is not just that of the component around it, so it can be ordered by itself.</summary>
    public bool HasOwnCode { get; init; }

    public bool HasCodesBelow { get; init; }

    public string? Level { get; init; }

    public string? Extent { get; init; }

    /// <summary>Its own or inherited.</summary>
    public string? Holder { get; init; }

    /// <summary>Its own or inherited.</summary>
    public string? Access { get; init; }

    /// <summary>The key of the unit that states <see cref="Access"/>.</summary>
    public string? AccessFrom { get; init; }

    /// <summary>The key of the nearest unit that names creators, or else of the resource.</summary>
    public required string CreatorsFrom { get; init; }

    public string? Scope { get; init; }

    public string? Url { get; init; }

    public ValueList<string> DigitalCopies { get; init; }

    /// <summary>The wording of its stated dates.</summary>
    public string? Dates { get; init; }

    /// <summary>The hull of its stated dates.</summary>
    public Period? Period { get; init; }

    /// <summary>Each stated date, where the hull hides gaps: there are several, or the only one is a list.</summary>
    public ValueList<Period> Periods { get; init; }

    /// <summary>The days that it or any part may cover, by stated dates or titles; empty if none has any. It is never published.</summary>
    public DayRange Span { get; init; }

    /// <summary>How many parts lie directly in it, internal ones aside.</summary>
    public int PartCount { get; init; }
}
