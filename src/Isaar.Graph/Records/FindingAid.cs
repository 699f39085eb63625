using Isaar.Graph.Dates;

namespace Isaar.Graph.Records;

/// <summary>What ISAD(G) says of a unit at any level, as stated for that unit alone. Nothing here is inherited.</summary>
internal abstract record UnitDescription
{
    /// <summary>3.1.1: the shelfmark by which the holder's readers order it.</summary>
    public string? ReferenceCode { get; init; }

    /// <summary>3.1.3.</summary>
    public ValueList<ArchivalDate> Dates { get; init; }

    /// <summary>3.1.4: the level of description, such as <c>fonds</c>.</summary>
    public string? Level { get; init; }

    /// <summary>3.1.5.</summary>
    public string? Extent { get; init; }

    /// <summary>The name of the archive that holds it.</summary>
    public string? Holder { get; init; }

    /// <summary>3.3.1: the beginning of the note on scope and content.</summary>
    public string? Scope { get; init; }

    /// <summary>3.4.1: the conditions of access.</summary>
    public string? Access { get; init; }

    /// <summary>The web address of its description.</summary>
    public string? Url { get; init; }

    /// <summary>The addresses of its digital copies, as written. Not all are web addresses.</summary>
    public ValueList<string> DigitalCopies { get; init; }

    public Visibility Visibility { get; init; }
}

/// <summary>A resource described in its own right, such as by an EAD finding aid, with all its parts.</summary>
internal sealed record FindingAid : UnitDescription
{
    public required string Title { get; init; }

    /// <summary>The first one, with the institution, is its identity. Records that cite any of them join it.</summary>
    public ValueList<string> Identifiers { get; init; }

    public Institution? Institution { get; init; }

    public string? Language { get; init; }

    public ValueList<AgentMention> Agents { get; init; }

    /// <summary>In the order of the document, so each follows its parent. The list is flat, since trees may be deep.</summary>
    public ValueList<ComponentDescription> Components { get; init; }

    /// <summary>Leaves out the internal components and all that lies in them.</summary>
    public FindingAid WithoutInternalParts()
    {
        List<ComponentDescription> kept = [];
        var hiddenBelow = int.MaxValue;
        foreach (var component in Components)
        {
            if (component.Depth > hiddenBelow)
            {
                continue;
            }

            if (component.Visibility == Visibility.Private)
            {
                hiddenBelow = component.Depth;
                continue;
            }

            hiddenBelow = int.MaxValue;
            kept.Add(component);
        }

        return this with
        {
            Components = [.. kept],
        };
    }
}

/// <summary>A series, box, file or item of a finding aid.</summary>
internal sealed record ComponentDescription : UnitDescription
{
    /// <summary>Unique in the finding aid. The component's key is made from it.</summary>
    public string? Id { get; init; }

    /// <summary>1 for a part of the whole, 2 for a part of such a part, and so on.</summary>
    public int Depth { get; init; }

    public string? Title { get; init; }
}

/// <summary>An agent that a finding aid names as creator, subject or repository.</summary>
internal sealed record AgentMention(RelatedEntity Agent, ResourceNature Nature, string? NatureText = null)
{
    /// <summary>The <see cref="ComponentDescription.Id"/> of each component that names the agent as its own creator.</summary>
    public ValueList<string> CreatorOf { get; init; }
}
