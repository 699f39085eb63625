using Isaar.Graph.Rdf;
using Isaar.Graph.Records;

namespace Isaar.Graph.Library;

/// <summary>A body of archival material, with all that is needed to order it.</summary>
public sealed record Holding
{
    internal Holding(Traversal.Holding holding, Iris iris)
    {
        Key = holding.Key;
        Iri = iris.Of(holding.Kind, holding.Key);
        Title = holding.Title;
        ReferenceCode = holding.ReferenceCode;
        RecordId = holding.RecordId;
        Holder = holding.Holder;
        Access = holding.Access;
        Url = holding.Url;
        Dates = holding.Dates?.Text;
        DatesFrom = holding.Dates?.Ground.Spelled();
        Certainty = holding.Certainty?.Spelled();
        Agent = new(holding.Reason.Agent, iris);
        Role = holding.Reason.Way.Role.Spelled();
        Note = holding.Reason.Note;
        Parts = [.. holding.Parts.Items.Select(part => new HoldingPart(part))];
    }

    /// <summary>Names it in this store.</summary>
    public string Key { get; }

    /// <summary>Names it in RDF.</summary>
    public string Iri { get; }

    /// <summary>Its title.</summary>
    public string Title { get; }

    /// <summary>The shelfmark by which it is ordered.</summary>
    public string? ReferenceCode { get; }

    /// <summary>The identifier of its finding aid, or the one that it is cited by.</summary>
    public string? RecordId { get; }

    /// <summary>The archive that holds it; null if no record says.</summary>
    public string? Holder { get; }

    /// <summary>The conditions of access.</summary>
    public string? Access { get; }

    /// <summary>The web address of its description.</summary>
    public string? Url { get; }

    /// <summary>Its dates, as worded or inferred; null if nothing dates it.</summary>
    public string? Dates { get; }

    /// <summary><c>stated</c>, or the ground of inferred dates: <c>title</c>, <c>creators</c>, <c>parts</c> or <c>whole</c>.</summary>
    public string? DatesFrom { get; }

    /// <summary><c>certain</c> or <c>possible</c>; null if no date was given. Inferred dates are never certain.</summary>
    public string? Certainty { get; }

    /// <summary>The agent that created it, or is linked to it.</summary>
    public Entity Agent { get; }

    /// <summary>What that agent is to the one asked about: <c>self</c>, <c>predecessor</c>, <c>successor</c> or <c>subordinate</c>.</summary>
    public string Role { get; }

    /// <summary>What the records say of the link, which may name the holder.</summary>
    public string? Note { get; }

    /// <summary>The components that cover the period, down to the lowest with a reference code of its own.</summary>
    public IReadOnlyList<HoldingPart> Parts { get; }
}

/// <summary>A series, box, file or item of a <see cref="Holding"/>.</summary>
public sealed record HoldingPart
{
    internal HoldingPart(Traversal.HoldingPart part)
    {
        Key = part.Unit.Key;
        Title = part.Unit.Title;
        ReferenceCode = part.Unit.ReferenceCode;
        Dates = part.Dates?.Text;
        Holder = part.Unit.Holder;
        Access = part.Unit.Access;
    }

    /// <summary>Names it in this store, and survives a reordering of the finding aid.</summary>
    public string Key { get; }

    /// <summary>Its title.</summary>
    public string Title { get; }

    /// <summary>The shelfmark by which it is ordered.</summary>
    public string? ReferenceCode { get; }

    /// <summary>Its dates; null if it has none.</summary>
    public string? Dates { get; }

    /// <summary>The archive that holds it.</summary>
    public string? Holder { get; }

    /// <summary>Its own conditions of access, or those that it inherits.</summary>
    public string? Access { get; }
}
