using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Graph.Rdf;

internal enum ConceptKind
{
    Function,
    Occupation,
    LegalStatus,
    Place,
}

/// <summary>A function, occupation, legal status or place, as one node for all the public records that name it.</summary>
/// <param name="Preferred">The wording that most of them use.</param>
/// <param name="IsBodyType">It is the legal status of some corporate body.</param>
internal sealed record Concept(
    string Key,
    ConceptKind Kind,
    DescriptorTerm Preferred,
    ValueList<DescriptorTerm> Wordings,
    bool IsBodyType
);

/// <summary>One mention of a concept in a record.</summary>
internal sealed record ConceptMention(string Key, ConceptKind Kind, DescriptorTerm Term, Descriptor Descriptor);

/// <summary>When an agent held a concept, and what a place was to it.</summary>
internal sealed record Tenure(ValueList<ArchivalDate> Dates, string? Role);
