using Isaar.Graph.Dates;

namespace Isaar.Graph.Records;

/// <summary>Chapter 6: a link to archival material or another resource, as one record states it.</summary>
internal sealed record ResourceRelation
{
    /// <summary>6.1.</summary>
    public string? Title { get; init; }

    /// <summary>6.1: identifiers and URLs, the most telling first.</summary>
    public ValueList<string> Identifiers { get; init; }

    /// <summary>6.1: the shelfmark by which the holder's readers order it.</summary>
    public string? ReferenceCode { get; init; }

    /// <summary>The name of the archive that holds it.</summary>
    public string? Holder { get; init; }

    /// <summary>The key of a resource in this store, when an editor picked one.</summary>
    public string? Key { get; init; }

    /// <summary>6.2.</summary>
    public string? Type { get; init; }

    /// <summary>6.3.</summary>
    public ValueList<ResourceNature> Natures { get; init; }

    public string? NatureText { get; init; }

    public Prose? Description { get; init; }

    /// <summary>6.4: dates of the link, or of unstated meaning. A date's label can say more.</summary>
    public ValueList<ArchivalDate> Dates { get; init; }

    /// <summary>6.4: dates that are said to be those of the resource itself.</summary>
    public ValueList<ArchivalDate> ResourceDates { get; init; }
}

internal enum ResourceNature
{
    Creator,
    Author,
    Subject,
    Custodian,
    Owner,
    CopyrightHolder,
    Controller,
    Other,
}
