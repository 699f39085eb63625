using Isaar.Graph.Rdf;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;
using Isaar.Sparql.Syntax;
using Isaar.Sparql.Writers;

namespace Isaar.Api.Sparql;

/// <summary>What the endpoint says of itself, in the SPARQL 1.1 Service Description vocabulary.</summary>
internal static class ServiceDescription
{
    public static IEnumerable<Triple> Triples(Iris iris, bool federates)
    {
        static Term Sd(string name) => Term.Iri("http://www.w3.org/ns/sparql-service-description#" + name);
        Term Own(string fragment) => Term.Iri(iris.Route("sparql" + fragment));
        var service = Own("#service");
        var dataset = Own("#dataset");
        var graph = Term.Iri(iris.Route(QueryDataset.DefaultGraph));
        Triple[] federation = federates ? [new(service, Sd("feature"), Sd("BasicFederatedQuery"))] : [];
        var type = Term.Iri(RdfSyntax.Type);
        return
        [
            new(service, type, Sd("Service")),
            new(service, Sd("endpoint"), Own("")),
            new(service, Sd("supportedLanguage"), Sd("SPARQL11Query")),
            .. ResultFormat
                .For(QueryForm.Select)
                .Concat(ResultFormat.For(QueryForm.Construct))
                .Select(format => new Triple(
                    service,
                    Sd("resultFormat"),
                    Term.Iri("http://www.w3.org/ns/formats/" + format.W3CName)
                )),
            new(service, Sd("propertyFeature"), Term.Iri(QueryDataset.SearchProperty(iris))),
            .. federation,
            new(service, Sd("defaultDataset"), dataset),
            new(dataset, type, Sd("Dataset")),
            new(dataset, Sd("defaultGraph"), graph),
            new(graph, type, Sd("Graph")),
        ];
    }
}
