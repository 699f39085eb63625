using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Traversal;

/// <summary>A body of material that answers "where are the records?", with all that is needed to order it.</summary>
internal sealed record Holding
{
    /// <summary>That of a resource, of a component, or of an entity that stands for archival material.</summary>
    public required string Key { get; init; }

    /// <summary>Says under which address the key is described.</summary>
    public required NodeKind Kind { get; init; }

    public required string Title { get; init; }

    /// <summary>Its level of description or type.</summary>
    public string? Level { get; init; }

    public string? ReferenceCode { get; init; }

    /// <summary>The identifier of its description, or the one that it is cited by.</summary>
    public string? RecordId { get; init; }

    public string? Holder { get; init; }

    /// <summary>The institution that describes or cites it, which need not hold it.</summary>
    public string? Institution { get; init; }

    public string? Access { get; init; }

    public string? Url { get; init; }

    public ValueList<string> DigitalCopies { get; init; }

    /// <summary>Null if nothing dates it.</summary>
    public MaterialDates? Dates { get; init; }

    /// <summary>Null if no date was asked for.</summary>
    public Certainty? Certainty { get; init; }

    public required HoldingReason Reason { get; init; }

    /// <summary>The first of the components to order for the period.</summary>
    public required PartsPage Parts { get; init; }
}

/// <summary>Why a holding is in the answer.</summary>
/// <param name="Agent">The one that is linked to the material.</param>
/// <param name="Way">How that agent is connected to the one asked about.</param>
/// <param name="Natures">What the agent is to the material; empty where they are only associated.</param>
/// <param name="Note">What the records say of the link.</param>
/// <param name="Chain">Lists every step from the agent asked about.</param>
internal sealed record HoldingReason(
    Node Agent,
    Way Way,
    ValueList<ResourceNature> Natures,
    string? Note,
    Func<Chain> Chain
);

/// <summary>One page of holdings, best first.</summary>
/// <param name="Total">How many there are on all pages.</param>
/// <param name="OfOtherDates">How many more were left out because they cannot cover the period.</param>
internal sealed record HoldingsPage(IReadOnlyList<Holding> Items, int Total, int OfOtherDates, int? NextOffset);

/// <param name="Dates">Null if nothing dates it.</param>
internal sealed record HoldingPart(Component Unit, MaterialDates? Dates, Certainty? Certainty);

/// <param name="Days">Those that the parts were sought for.</param>
internal sealed record PartsPage(IReadOnlyList<HoldingPart> Items, DayRange Days, int? NextOffset);
