using Isaar.Sparql;
using Isaar.Sparql.Index;

namespace Isaar.Graph.Rdf;

/// <summary>
/// RiC-O's subclasses, subproperties and inverses, from <c>ontology/rico-hierarchy.tsv</c>. The project's own terms are
/// left out on purpose: the institution named in each record would count as a corporate body, once for each record.
/// </summary>
internal static class RicoHierarchy
{
    private static readonly string[][] Rows =
    [
        .. OntologyFiles
            .Read("rico-hierarchy.tsv")
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Where(line => line[0] != '#')
            .Select(line => line.Split('\t')),
    ];

    /// <summary>Every class and property of RiC-O.</summary>
    public static IReadOnlySet<Term> Terms { get; } = Rows.Select(row => Rico(row[0])).ToHashSet();

    public static IEnumerable<Triple> Stated => Rows.SelectMany(FactsOf);

    // A component names its creator, and the creator does not name the component.
    public static Hierarchy Instance { get; } =
        new(Stated, RdfTerms.Shortcuts.Where(shortcut => shortcut != RdfTerms.Of(Shortcut.HasOrganicProvenance)));

    private static Term Rico(string name) => Term.Iri(Namespaces.Rico + name);

    private static IEnumerable<Triple> FactsOf(string[] row)
    {
        IEnumerable<Triple> Column(int number, Term property) =>
            (row.ElementAtOrDefault(number) ?? "")
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(name => new Triple(Rico(row[0]), property, Rico(name)));

        var under = char.IsUpper(row[0][0]) ? Hierarchy.SubClassOf : Hierarchy.SubPropertyOf;
        return Column(1, under).Concat(Column(2, Hierarchy.InverseOf));
    }
}
