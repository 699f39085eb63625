using VDS.RDF;

namespace Isaar.Graph.Formats.Rico;

/// <summary>One statement about a thing. Properties of RiC-O go by their local name, others as <c>rdfs:label</c> or by their IRI.</summary>
internal sealed record RdfValue(string Property, Triple Triple, RdfThing? Thing)
{
    public ILiteralNode? Literal => Thing is null ? Triple.Object as ILiteralNode : null;

    public string? Language => Literal?.Language is { Length: > 0 } tag ? tag : null;
}

/// <summary>A node, with all that the files of an import say of it.</summary>
internal sealed class RdfThing(string? iri)
{
    public const string Rico = "https://www.ica.org/standards/RiC/ontology#";

    private const string RicoWithoutTls = "http://www.ica.org/standards/RiC/ontology#";

    private static readonly (string Iri, string Prefix)[] Namespaces =
    [
        ("http://www.w3.org/1999/02/22-rdf-syntax-ns#", "rdf:"),
        ("http://www.w3.org/2000/01/rdf-schema#", "rdfs:"),
        ("http://www.w3.org/2002/07/owl#", "owl:"),
        ("http://www.w3.org/2004/02/skos/core#", "skos:"),
    ];

    public string? Iri => iri;

    /// <summary>The file that says the most about it, and how much that is.</summary>
    public (string Name, int Statements) File { get; set; } = ("", 0);

    public List<RdfValue> Values { get; } = [];

    public List<(string Property, RdfThing Thing)> Incoming { get; } = [];

    public IEnumerable<string> Types => Things("rdf:type").Select(type => Short(type.Iri ?? ""));

    public string? Label => Texts("rdfs:label", "skos:prefLabel", "name", "title", "textualValue").FirstOrDefault();

    public static string Short(string iri)
    {
        if (iri.StartsWith(Rico, StringComparison.Ordinal))
        {
            return EarlierVersions.CurrentName(iri[Rico.Length..]);
        }

        if (iri.StartsWith(RicoWithoutTls, StringComparison.Ordinal))
        {
            return EarlierVersions.CurrentName(iri[RicoWithoutTls.Length..]);
        }

        if (
            Array.Find(Namespaces, known => iri.StartsWith(known.Iri, StringComparison.Ordinal)) is
            { Iri: not null } found
        )
        {
            return found.Prefix + iri[found.Iri.Length..];
        }

        // Isaar's own terms are under the base address of whichever service wrote them.
        return iri.Split("/ontology#") is [_, var term] && Records.Spelling.Parse<Rdf.Own>(term) is not null
            ? "isaar:" + term
            : iri;
    }

    public IEnumerable<RdfValue> All(params string[] properties) =>
        properties.SelectMany(property => Values.Where(value => value.Property == property));

    public IEnumerable<RdfThing> Things(params string[] properties) =>
        All(properties).Select(value => value.Thing).OfType<RdfThing>();

    public IEnumerable<string> Texts(params string[] properties) =>
        All(properties).Select(value => Xml.SourceElement.Tidy(value.Literal?.Value)).OfType<string>();

    /// <summary>By a property, or by its inverse stated at the other end.</summary>
    public IEnumerable<RdfThing> Linked(string property, string inverse) =>
        Things(property).Union(Incoming.Where(link => link.Property == inverse).Select(link => link.Thing));
}
