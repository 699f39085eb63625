using System.Globalization;
using Isaar.Api.Http;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;
using Isaar.Sparql.Writers;

namespace Isaar.Api.Harvesting;

/// <summary>The data set in VoID and DCAT.</summary>
internal static class DatasetDescription
{
    public const string Route = ".well-known/void";
    private const string MediaTypes = "https://www.iana.org/assignments/media-types/";

    public static List<Triple> Of(RdfView graph, TripleStore store)
    {
        var iris = graph.Iris;
        var reader = graph.Reader;
        var publication = Publication.Of(graph.Reader);
        using var index = store.Snapshot();
        List<Triple> triples = [];
        Term Name(string name) => Term.Iri(iris.Prefixes[name.Split(':')[0]] + name.Split(':')[1]);
        Term Route(string path) => Term.Iri(iris.Route(path));
        Term Part(string name) => Route($"{DatasetDescription.Route}#{name}");
        void Say(Term subject, params (string Property, Term? Value)[] facts) =>
            triples.AddRange(
                facts
                    .Where(fact => fact.Value is not null)
                    .Select(fact => new Triple(subject, Name(fact.Property), fact.Value!.Value))
            );

        var dataset = Part("dataset");
        Term? license = publication.License is null ? null : Term.Iri(publication.License);
        var classes = Enum.GetValues<RicoClass>()
            .Select(type => (Type: type, Count: index.CountMatches(null, RdfTerms.Type, RdfTerms.Of(type))))
            .Where(part => part.Count > 0)
            .ToList();
        var example = reader.RecordsAfter("", 1).FirstOrDefault()?.Key;
        Say(
            Route(DatasetDescription.Route),
            ("rdf:type", Name("void:DatasetDescription")),
            ("foaf:primaryTopic", dataset)
        );
        Say(
            dataset,
            [
                ("rdf:type", Name("void:Dataset")),
                ("rdf:type", Name("dcat:Dataset")),
                ("dct:title", Term.Literal(publication.Title)),
                (
                    "dct:description",
                    Term.Literal(
                        "Corporate bodies, persons and families, their dated relations and their archives, in RiC-O.",
                        "en"
                    )
                ),
                ("dct:publisher", publication.Publisher is null ? null : Part("publisher")),
                ("dct:license", license),
                (
                    "dct:modified",
                    reader.Head == 0
                        ? null
                        : Term.Typed(
                            new[] { reader.TimeOf(reader.Head), publication.Rebased }
                                .Max()
                                .ToString("s", CultureInfo.InvariantCulture) + "Z",
                            Namespaces.Xsd + "dateTime"
                        )
                ),
                ("dcat:version", Term.Literal(reader.Head.ToString(CultureInfo.InvariantCulture))),
                ("dct:conformsTo", Route("shapes")),
                ("dcat:landingPage", Route("")),
                ("void:uriSpace", Term.Literal(iris.Base)),
                ("void:exampleResource", example is null ? null : Term.Iri(iris.Agent(example))),
                ("void:vocabulary", Term.Iri(Namespaces.Rico.TrimEnd('#'))),
                ("void:vocabulary", Route("ontology")),
                ("void:triples", Term.Integer(index.Count)),
                ("void:sparqlEndpoint", Route("sparql")),
                ("void:dataDump", Route("dumps/all.nt.gz")),
                .. Dumps.Files.Keys.Select(file => ("dcat:distribution", (Term?)Part(file))),
                .. classes.Select(part => ("void:classPartition", (Term?)Part(part.Type.ToString()))),
            ]
        );
        if (publication.Publisher is not null)
        {
            Say(
                Part("publisher"),
                ("rdf:type", Name("foaf:Agent")),
                ("foaf:name", Term.Literal(publication.Publisher))
            );
        }

        foreach (var (file, format) in Dumps.Files)
        {
            Say(
                Part(file),
                ("rdf:type", Name("dcat:Distribution")),
                (
                    "dct:title",
                    Term.Literal(file == Dumps.Entailed ? "Only the entailed triples" : "The asserted triples", "en")
                ),
                ("dcat:downloadURL", Route("dumps/" + file)),
                ("dcat:accessURL", Route("dumps/" + Dumps.Unpacked(file))),
                ("dct:license", license),
                ("dcat:mediaType", Term.Iri(MediaTypes + RdfWriter.MediaType(format))),
                ("dcat:compressFormat", Term.Iri(MediaTypes + "application/gzip"))
            );
        }

        foreach (
            var (route, title) in new[]
            {
                ("sparql", "SPARQL 1.1"),
                ("odata", "OData 4"),
                ("oai", "OAI-PMH 2.0"),
                ("changes", "Changes since a dump"),
                (EventStream.Route, "Linked Data Event Stream"),
            }
        )
        {
            Say(
                Part(route),
                ("rdf:type", Name("dcat:DataService")),
                ("dct:title", Term.Literal(title, "en")),
                ("dcat:endpointURL", Route(route)),
                ("dcat:servesDataset", dataset)
            );
        }

        classes.ForEach(part =>
            Say(
                Part(part.Type.ToString()),
                ("void:class", RdfTerms.Of(part.Type)),
                ("void:entities", Term.Integer(part.Count))
            )
        );
        return triples;
    }
}
