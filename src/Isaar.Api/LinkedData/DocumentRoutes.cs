using System.Text.Json;
using Isaar.Api.Http;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;

namespace Isaar.Api.LinkedData;

/// <summary>RDF documents at fixed addresses, such as the ontology.</summary>
internal static class DocumentRoutes
{
    public static RouteHandlerBuilder MapRead(this WebApplication app, string pattern, Delegate handler) =>
        app.MapMethods(pattern, [HttpMethods.Get, HttpMethods.Head], handler).ExcludeFromDescription();

    public static void MapOntology(this WebApplication app, Store store)
    {
        app.MapDocument(store, "/ontology", graph => OntologyFiles.Triples("isaar.ttl", graph.Iris));
        app.MapConcepts();
        app.MapDocument(store, "/shapes", graph => OntologyFiles.Triples("shapes.ttl", graph.Iris));
        app.MapRead("/context.jsonld", (TripleStore triples) =>
            Representation.Tagged(
                JsonSerializer.SerializeToUtf8Bytes(
                    new Dictionary<string, object> { ["@context"] = triples.Iris.Prefixes }
                ),
                "application/ld+json"
            )
        );
    }

    /// <summary>A Link header that leads to each form of a document. Relative addresses hold under any prefix.</summary>
    public static string Alternates(string name, IEnumerable<Representation> forms) =>
        string.Join(
            ", ",
            forms.Select(form => $"<{name}{form.Extension}>; rel=\"alternate\"; type=\"{form.MediaTypes[0]}\"")
        );

    /// <summary>Serves each RDF syntax by Accept and by extension, and to a browser the Turtle as a page.</summary>
    public static void MapDocument(
        this WebApplication app,
        Store store,
        string path,
        Func<RdfView, IEnumerable<Triple>> describe
    )
    {
        var offers = Representation.Offers(eac: false);
        IResult Serve(HttpContext context, Representation? form)
        {
            context.Response.Headers.Append("Vary", "Accept");
            form ??= Representation.Choose(context.Request, offers);
            context.Response.Headers.Link = Alternates(path.Split('/')[^1], offers);
            using var reader = store.Read();
            var graph = new RdfView(reader);
            return form.Rdf is null
                ? Representation.Tagged(TurtlePage.Of(path, describe(graph), graph.Iris), "text/html; charset=utf-8")
                : form.Of(describe(graph), graph.Iris);
        }

        app.MapRead(path, (HttpContext context) => Serve(context, null));
        foreach (var form in offers)
        {
            app.MapRead(path + form.Extension, (HttpContext context) => Serve(context, form));
        }
    }
}
