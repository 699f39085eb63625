using Isaar.Graph.Dates;

namespace Isaar.Graph.Records;

/// <summary>A form of name (5.1.2 to 5.1.5).</summary>
internal sealed record Name
{
    public required string Text { get; init; }

    /// <summary>The text without the words that the source marks as not counting in sorting; null if it marks none.</summary>
    public string? SortText { get; init; }

    /// <summary>Empty unless the source divides or types the name.</summary>
    public ValueList<NamePart> Parts { get; init; }

    /// <summary>The source's own word for this form, such as "pseudonym".</summary>
    public string? Type { get; init; }

    public string? Language { get; init; }

    public string? Script { get; init; }

    public ValueList<string> Rules { get; init; }

    public bool Preferred { get; init; }

    /// <summary>Dates of use.</summary>
    public ValueList<ArchivalDate> Dates { get; init; }
}

internal sealed record NamePart(string Text, string? Type = null);

internal sealed record Identifier(string Value, string? Scheme = null);

/// <summary>A place, legal status, function, occupation or mandate: terms, prose, or both.</summary>
internal sealed record Descriptor
{
    /// <summary>Several where the source gives them as one entry, such as the street and district of an address.</summary>
    public ValueList<DescriptorTerm> Terms { get; init; }

    /// <summary>What a place was to the entity, or what a local description is about.</summary>
    public string? Role { get; init; }

    /// <summary>Where a function, occupation, status or mandate applied.</summary>
    public ValueList<DescriptorTerm> Places { get; init; }

    public ValueList<ArchivalDate> Dates { get; init; }

    public ValueList<Citation> Citations { get; init; }

    public Prose? Note { get; init; }
}

internal sealed record DescriptorTerm
{
    public required string Text { get; init; }

    public string? Language { get; init; }

    public string? Type { get; init; }

    /// <summary>The vocabulary that the term comes from, or its identifier there.</summary>
    public string? Vocabulary { get; init; }

    public string? Url { get; init; }

    public string? Latitude { get; init; }

    public string? Longitude { get; init; }
}

/// <summary>A reference to something outside the record: a source, a rule, a law, another description.</summary>
internal sealed record Citation
{
    public string? Text { get; init; }

    public string? Url { get; init; }

    public string? Abbreviation { get; init; }

    /// <summary>For another description of the entity, the period that it covers.</summary>
    public ValueList<ArchivalDate> Dates { get; init; }

    public string? Language { get; init; }

    public Prose? Note { get; init; }
}
