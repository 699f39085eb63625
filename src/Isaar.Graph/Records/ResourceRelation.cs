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

/// <summary>A resource described in its own right, such as by an EAD finding aid.</summary>
internal sealed record FindingAid
{
    public required string Title { get; init; }

    /// <summary>The first one, with the institution, is its identity. Records that cite any of them join it.</summary>
    public ValueList<string> Identifiers { get; init; }

    public Institution? Institution { get; init; }

    /// <summary>The level of description, such as <c>fonds</c>.</summary>
    public string? Level { get; init; }

    public string? Language { get; init; }

    public ValueList<ArchivalDate> Dates { get; init; }

    public ValueList<AgentMention> Agents { get; init; }

    public Visibility Visibility { get; init; }
}

/// <summary>An agent that a finding aid names as creator, subject or repository.</summary>
internal sealed record AgentMention(RelatedEntity Agent, ResourceNature Nature, string? NatureText = null);
