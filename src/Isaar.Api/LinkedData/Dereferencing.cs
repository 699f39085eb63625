using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Exporting;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;

namespace Isaar.Api.LinkedData;

/// <summary>Answers for the IRIs of agents, records, relations, resources and concepts. Where HTML is wanted, the page at the same address answers.</summary>
internal static class Dereferencing
{
    /// <summary>Goes before routing, so that a page also answers under <c>.html</c>.</summary>
    public static void UseHtmlExtension(this WebApplication app) =>
        app.Use(
            (context, next) =>
            {
                if (Address.Of(context.Request) is { } address && address.Form == Representation.Html)
                {
                    context.Request.Path = context.Request.Path.Value![..^address.Form.Extension.Length];
                    context.Request.Headers.Accept = address.Form.MediaTypes[0];

                    // Under a path prefix, the request has been routed once already.
                    context.SetEndpoint(null);
                    context.Request.RouteValues.Clear();
                }

                return next(context);
            }
        );

    public static void UseDereferencing(this WebApplication app, Store store) =>
        app.Use(
            (context, next) =>
            {
                if (Address.Of(context.Request) is not { } address)
                {
                    return next(context);
                }

                context.Response.Headers.Append("Vary", "Accept");
                context.Response.Headers.CacheControl = "no-cache";
                IResult? answer;
                using (var reader = store.Read())
                {
                    answer = Answer(context, new RdfView(reader), address);
                }

                return answer is null ? next(context) : answer.ExecuteAsync(context);
            }
        );

    private static IResult? Answer(HttpContext context, RdfView graph, Address address)
    {
        var reader = graph.Reader;
        var node = address.Kind is "relation" or "concept" ? null : reader.Node(address.Key);
        if (Describer(graph, address, node) is not { } describe)
        {
            return Missing(context, reader, address);
        }

        var hasRecord = node is { Kind: NodeKind.Agent, Described: true };
        var offers = Representation.Offers(hasRecord);
        var form = address.Form ?? Representation.Choose(context.Request, offers);
        context.Response.Headers.Link = Links(graph, address, offers, hasRecord);
        if (form.Rdf is not null)
        {
            return form.Of(describe(), graph.Iris);
        }

        if (form.Eac is { } version)
        {
            return hasRecord
                ? Representation.Tagged(
                    EacExporter.Bytes(EacExporter.Export(reader, address.Key, version)!),
                    EacExporter.MediaType + "; charset=utf-8"
                )
                : throw new ProblemException(
                    StatusCodes.Status404NotFound,
                    new Message("eac-needs-record", address.Key)
                );
        }

        if (address.HasPage)
        {
            return null;
        }

        // Records and relations are shown on the page of their agent.
        context.Response.Headers.Location =
            "../agent/" + (node?.Key ?? reader.Edge(address.Key)?.Source ?? reader.Link(address.Key)!.Agent);
        return Results.StatusCode(StatusCodes.Status303SeeOther);
    }

    /// <summary>Null if nothing is at the address. The triples of a node are only made if RDF is wanted.</summary>
    private static Func<IEnumerable<Triple>>? Describer(RdfView graph, Address address, Node? node)
    {
        if (node is not null)
        {
            return address.Fits(node.Kind, node.Described) ? () => graph.Describe(node) : null;
        }

        if (address.Kind == "resource" && graph.Reader.Component(address.Key) is { } component)
        {
            return () => graph.Describe(component);
        }

        var triples = address.Kind switch
        {
            "relation" => graph.OfRelation(address.Key),
            "concept" => graph.OfConcept(address.Key),
            _ => [],
        };
        return triples.Count == 0 ? null : () => RdfView.BySubject(triples.Distinct());
    }

    /// <summary>The document's other forms, and the IRI by which to cite what it describes.</summary>
    private static string Links(RdfView graph, Address address, Representation[] offers, bool hasRecord)
    {
        var alternates = DocumentRoutes.Alternates(
            address.Key,
            hasRecord ? offers.Union(Representation.AsEac) : offers
        );
        var iri = new Uri(graph.Iris.Route($"{address.Kind}/{address.Key}")).GetComponents(
            UriComponents.HttpRequestUrl,
            UriFormat.UriEscaped
        );
        var citation = System.Text.Ascii.IsValid(iri) ? $", <{iri}>; rel=\"cite-as\"" : "";
        return $"{alternates}, <{address.Key}.ttl>; rel=\"describedby\"; type=\"text/turtle\"{citation}";
    }

    private static IResult? Missing(HttpContext context, StoreReader reader, Address address)
    {
        var gone =
            (reader.Tombstone(address.Key) is { } tombstone && address.Fits(tombstone))
            || (address.Kind == "record" && reader.HadPublicRecord(address.Key))
            || (address.Kind == "resource" && reader.IsComponentGone(address.Key));
        if (gone && reader.Redirect(address.Key) is { } survivor)
        {
            // A relative address holds under any prefix and behind any proxy.
            var kind = address.Kind == "record" && !survivor.Described ? "agent" : address.Kind;
            return Results.Redirect(
                $"../{kind}/{survivor.Key}{address.Form?.Extension}{context.Request.QueryString}",
                permanent: true
            );
        }

        if (
            address.Form is null
            && address.HasPage
            && Representation.Preferred(context.Request, Representation.Offers(eac: true)) == Representation.Html
        )
        {
            return null;
        }

        if (address.Kind == "concept")
        {
            throw ConceptRoutes.Missing(reader, address.Key);
        }

        throw gone
            ? new ProblemException(StatusCodes.Status410Gone, new Message("document-gone", address.Kind, address.Key))
            : new ProblemException(
                StatusCodes.Status404NotFound,
                new Message("document-not-found", address.Kind, address.Key)
            );
    }

    private sealed record Address(string Kind, string Key, Representation? Form)
    {
        public bool HasPage => Kind is "agent" or "resource" or "concept";

        public static Address? Of(HttpRequest request) =>
            (HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method))
            && request.Path.Value?.Split('/')
                is [
                    "",
                    ("agent" or "record" or "relation" or "resource" or "concept")
                    and var kind,
                    { Length: > 0 } name,
                ]
            && Representation.Split(name) is var (key, form)
                ? new(kind, key, form)
                : null;

        public bool Fits(NodeKind kind, bool described) =>
            kind == NodeKind.Resource ? Kind == "resource" : Kind == "agent" || (Kind == "record" && described);

        public bool Fits(Tombstone tombstone) =>
            tombstone.Kind is TombstoneKind.Edge or TombstoneKind.Link
                ? Kind == "relation"
                : Fits(tombstone.Kind == TombstoneKind.Agent ? NodeKind.Agent : NodeKind.Resource, tombstone.Described);
    }
}
