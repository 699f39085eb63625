using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;

namespace Isaar.Graph.Library;

/// <summary>A corporate body, a person or a family.</summary>
public sealed record Entity
{
    internal Entity(Node node, Iris iris)
    {
        Key = node.Key;
        Iri = iris.Of(node);
        RecordId = node.RecordId;
        Name = node.Name;
        EntityType = node.EntityType?.Spelled();
        Described = node.Described;
        Dates = node.Dates;
        StartYear = node.Period?.StartYear;
        EndYear = node.Period?.EndYear;
    }

    /// <summary>Names it in this store, and survives edits.</summary>
    public string Key { get; }

    /// <summary>Names it in RDF.</summary>
    public string Iri { get; }

    /// <summary>Its record's identifier (5.4.1), or the one that it is cited by.</summary>
    public string? RecordId { get; }

    /// <summary>Its authorized name (5.1.2).</summary>
    public string Name { get; }

    /// <summary><c>corporateBody</c>, <c>person</c>, <c>family</c> or <c>other</c>; null if no record says.</summary>
    public string? EntityType { get; }

    /// <summary>False if it is only cited, and has no record of its own.</summary>
    public bool Described { get; }

    /// <summary>Its dates of existence (5.2.1), as worded.</summary>
    public string? Dates { get; }

    /// <summary>Null if the start is open or unknown.</summary>
    public int? StartYear { get; }

    /// <summary>Null if the end is open or unknown.</summary>
    public int? EndYear { get; }
}
