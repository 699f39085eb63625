using System.IO.Compression;
using Isaar.Graph.Common;
using Isaar.Graph.Demo;
using Isaar.Graph.Importing;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;
using VDS.RDF;
using VDS.RDF.Parsing;
using Triple = Isaar.Sparql.Triple;

namespace Isaar.Api.Tests.Rdf;

/// <summary>Graphs from a store, and from text by a parser that is not ours.</summary>
internal static class Graphs
{
    public const string Base = Store.DefaultBaseUri;

    public static void Demo(Store store) => new Importer(store, new Limits()).Import(DemoRecords.All);

    public static Action<Store> Corpus(string name)
    {
        var folder = TestData.Shared("corpus/eac2010/" + name);
        return store => new Importer(store, new Limits()).Import([folder]);
    }

    public static List<Triple> Triples(this Store store)
    {
        using var reader = store.Read();
        return [.. new RdfView(reader).All()];
    }

    public static List<Triple> TriplesOf(Action<Store> fill)
    {
        using var folder = new TempFolder();
        using var store = Store.Open(folder.Path);
        fill(store);
        return store.Triples();
    }

    public static string[] Sorted(this IEnumerable<Triple> triples) =>
        [.. triples.Select(triple => triple.ToString()).Order(StringComparer.Ordinal)];

    public static Term RicoTerm(string name) => Term.Iri(Namespaces.Rico + name);

    public static IGraph Load(string text, string extension)
    {
        if (extension == "jsonld")
        {
            var store = new VDS.RDF.TripleStore();
            new JsonLdParser().Load(store, new StringReader(text));
            return store.Graphs.Single();
        }

        var graph = new VDS.RDF.Graph { BaseUri = new Uri(Base) };
        IRdfReader parser = extension switch
        {
            "nt" => new NTriplesParser(NTriplesSyntax.Rdf11),
            "ttl" => new TurtleParser(),
            _ => new RdfXmlParser(RdfXmlParserMode.Streaming),
        };
        parser.Load(graph, new StringReader(text));
        return graph;
    }

    public static List<Triple> Parse(string text, string extension) => OntologyFiles.Triples(Load(text, extension));

    public static string Gunzip(byte[] bytes)
    {
        using var text = new StreamReader(new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress));
        return text.ReadToEnd();
    }
}
