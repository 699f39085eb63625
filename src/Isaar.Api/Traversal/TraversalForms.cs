using Isaar.Api.Http;
using Isaar.Api.Search;
using Isaar.Graph.Common;
using Isaar.Graph.Exporting;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;

namespace Isaar.Api.Traversal;

/// <summary>The forms in which a traversal is served.</summary>
internal static class TraversalForms
{
    private static readonly Representation Json = new(".json", ["application/json"]);
    private static readonly Representation GraphMl = new(".graphml", ["application/graphml+xml"]);
    private static readonly Representation Gexf = new(".gexf", ["application/gexf+xml"]);
    private static readonly Representation[] Offers =
    [
        Json,
        GraphMl,
        Gexf,
        new(".csv", ["text/csv"]),
        .. Representation.AsRdf,
    ];

    /// <summary>The names are those of the export command.</summary>
    public static Representation Choose(HttpRequest request, string? format) =>
        string.IsNullOrEmpty(format)
            ? Representation.Choose(request, Offers)
            : Offers.FirstOrDefault(offer =>
                offer.Extension[1..].Equals(format == "rdfxml" ? "rdf" : format, StringComparison.OrdinalIgnoreCase)
            ) ?? throw new ProblemException(400, new Message("traversal-format-unknown", format));

    public static IResult Write(
        Representation form,
        Subgraph found,
        TraversalOptions question,
        string? next,
        StoreReader reader,
        GraphView graph,
        HttpContext context
    )
    {
        var rdf = new RdfView(reader);
        if (form == Json)
        {
            return Results.Json(
                new TraversalAnswer(
                    question.AsOf is { } days ? new AskedDays(days.First?.ToString(), days.Last?.ToString()) : null,
                    found.Nodes.Select(reached => new NodeJson(reached.Node, rdf.Iris)
                    {
                        Distance = reached.Distance,
                        Role = reached.Role,
                    }),
                    found.Edges.Select(step => new EdgeJson(step)),
                    found.Chains.Select(chain => new ChainJson(
                        chain.Nodes,
                        chain.Steps.Select(step => step.Tie.Key),
                        chain.Role,
                        chain.Certainty
                    )),
                    found.Truncated,
                    next
                )
                {
                    Holdings = found.Holdings?.Items.Select(each => new HoldingJson(
                        each,
                        rdf.Iris,
                        context.Request.PathBase
                    )),
                    HoldingCount = found.Holdings?.Total,
                    HoldingsOfOtherDates = found.Holdings?.OfOtherDates,
                }
            );
        }

        if (form.Rdf is not null)
        {
            return form.Of(Triples(found, rdf, graph), rdf.Iris);
        }

        var files = new NetworkFiles(graph, rdf.Iris, found.Nodes.Select(reached => reached.Node), found.Edges);
        using var body = new MemoryStream();
        var text = form switch
        {
            _ when form == GraphMl => files.GraphMl(),
            _ when form == Gexf => files.Gexf(),
            _ => files.Csv(),
        };
        NetworkFiles.Write(body, text, context.RequestAborted);
        return Results.File(
            body.ToArray(),
            form.MediaTypes[0] + "; charset=utf-8",
            found.Nodes[0].Node.Key + form.Extension
        );
    }

    private static IEnumerable<Triple> Triples(Subgraph found, RdfView rdf, GraphView graph)
    {
        List<Triple> triples = [];
        foreach (var reached in found.Nodes)
        {
            rdf.Mapping.Name(reached.Node, triples);
        }

        foreach (var edge in found.Edges.Select(step => step.Tie))
        {
            var source = graph.Node(edge.Source).EntityType;
            var target = graph.Node(edge.Target).EntityType;
            if (edge.IsIdentity)
            {
                var one = rdf.Iris.Agent(edge.Source);
                var other = rdf.Iris.Agent(edge.Target);
                triples.Add(new(Term.Iri(one), Term.Iri(Namespaces.Owl + "sameAs"), Term.Iri(other)));
            }
            else if (edge.Category is null)
            {
                rdf.Mapping.Write(rdf.Reader.Link(edge.Key)!, source, triples);
            }
            else
            {
                rdf.Mapping.Write(rdf.Reader.Edge(edge.Key)!, source, target, triples);
            }
        }

        return RdfView.BySubject(triples.Distinct());
    }
}
