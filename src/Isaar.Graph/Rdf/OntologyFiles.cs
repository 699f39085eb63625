using Isaar.Sparql;
using VDS.RDF;
using VDS.RDF.Parsing;
using Triple = Isaar.Sparql.Triple;

namespace Isaar.Graph.Rdf;

/// <summary>The files of <c>ontology/</c>, which are embedded.</summary>
internal static class OntologyFiles
{
    public static string Read(string name)
    {
        using var text = new StreamReader(
            typeof(OntologyFiles).Assembly.GetManifestResourceStream("Ontology." + name)!
        );
        return text.ReadToEnd();
    }

    /// <summary>A Turtle file, with its relative IRIs under this service's base.</summary>
    public static List<Triple> Triples(string name, Iris iris)
    {
        using var graph = new VDS.RDF.Graph { BaseUri = new Uri(iris.Base) };
        new TurtleParser().Load(graph, new StringReader(Read(name)));
        return Triples(graph);
    }

    public static List<Triple> Triples(IGraph graph) =>
        [
            .. graph
                .Triples.GroupBy(triple => triple.Subject)
                .SelectMany(group => group)
                .Select(triple => new Triple(Of(triple.Subject), Of(triple.Predicate), Of(triple.Object))),
        ];

    private static Term Of(INode node) =>
        node switch
        {
            IUriNode { NodeType: NodeType.Uri } iri => Term.Iri(iri.Uri.AbsoluteUri),
            ILiteralNode { NodeType: NodeType.Literal, Language.Length: > 0 } text => Term.Literal(
                text.Value,
                text.Language
            ),
            ILiteralNode { NodeType: NodeType.Literal } value => Term.Typed(value.Value, value.DataType.AbsoluteUri),
            _ => Term.Blank(((IBlankNode)node).InternalID),
        };
}
