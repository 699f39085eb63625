using System.Text.RegularExpressions;
using Isaar.Graph.Records;
using Isaar.Sparql;

namespace Isaar.Graph.Rdf;

/// <summary>Values that occur in several areas of a record.</summary>
internal static partial class CommonMapping
{
    public static void Each<T>(this ValueList<T> values, Action<T> write)
    {
        for (var i = 0; i < values.Count; i++)
        {
            write(values[i]);
        }
    }

    public static Subject Identifier(this Subject subject, Identifier identifier) =>
        subject.Is(RicoClass.Identifier).Text(Rico.TextualValue, identifier.Value).Text(Rico.Type, identifier.Scheme);

    public static Subject Citation(this Subject subject, Citation citation) =>
        subject
            .Text(Rico.Title, citation.Text, citation.Language)
            .Text(Rico.Identifier, citation.Abbreviation)
            .Link(RdfTerms.SeeAlso, citation.Url)
            .Text(Rico.Note, citation.Note)
            .Dates(citation.Dates);

    /// <summary>Says nothing unless the identifier is a web address. A page about the entity is not the entity.</summary>
    public static Subject SameAs(this Subject subject, string? identifier) =>
        subject.Iris.Foreign(identifier) is { } iri
            ? subject.Add(IsPage(iri) ? RdfTerms.SeeAlso : RdfTerms.SameAs, Term.Iri(iri))
            : subject;

    /// <summary>Whether an address is that of an article or a document, which no authority uses as an identifier.</summary>
    public static bool IsPage(string iri) => Page().IsMatch(iri);

    /// <summary>Says nothing unless the identifier is a web address.</summary>
    public static Subject SeeAlso(this Subject subject, string? identifier) =>
        subject.Iris.Foreign(identifier) is { } iri ? subject.Add(RdfTerms.SeeAlso, Term.Iri(iri)) : subject;

    public static Subject MaintainedBy(this Subject subject, Institution institution) =>
        subject
            .Part(Own.MaintainedBy, "institution")
            .Is(OwnClass.Institution)
            .Label(institution.Name)
            .Text(Rico.Identifier, institution.Code);

    [GeneratedRegex(
        @"\Ahttps?://(?:(?:[^/]+\.)?(?:wiki(?:pedia|source|quote|media|voyage|books|news)\.org|britannica\.com|universalis\.fr|larousse\.fr|treccani\.it)/|[^?#]+\.pdf\z)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Page();
}
