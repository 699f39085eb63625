using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Exporting;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.LinkedData;

/// <summary>Answers for the IRIs of agents, records, relations and resources. Where HTML is wanted, the page at the same address answers.</summary>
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
        var node = address.Kind == "relation" ? null : reader.Node(address.Key);
        var relation = address.Kind == "relation" ? graph.OfRelation(address.Key) : [];
        if (relation.Count == 0 && !(node is not null && address.Fits(node.Kind, node.Described)))
        {
            return Missing(context, reader, address);
        }

        var hasRecord = node is { Kind: NodeKind.Agent, Described: true };
        var offers = Representation.Offers(hasRecord);
        var form = address.Form ?? Representation.Choose(context.Request, offers);
        context.Response.Headers.Link = string.Join(
            ", ",
            offers.Select(offer =>
                $"<{address.Key}{offer.Extension}>; rel=\"alternate\"; type=\"{offer.MediaTypes[0]}\""
            )
        );
        if (form.Rdf is not null)
        {
            return form.Of(node is null ? RdfView.BySubject(relation.Distinct()) : graph.Describe(node), graph.Iris);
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

    private static IResult? Missing(HttpContext context, StoreReader reader, Address address)
    {
        var gone =
            (reader.Tombstone(address.Key) is { } stone && address.Fits(stone))
            || (address.Kind == "record" && reader.HadPublicRecord(address.Key));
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

        throw gone
            ? new ProblemException(StatusCodes.Status410Gone, new Message("document-gone", address.Kind, address.Key))
            : new ProblemException(
                StatusCodes.Status404NotFound,
                new Message("document-not-found", address.Kind, address.Key)
            );
    }

    private sealed record Address(string Kind, string Key, Representation? Form)
    {
        public bool HasPage => Kind is "agent" or "resource";

        public static Address? Of(HttpRequest request) =>
            (HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method))
            && request.Path.Value?.Split('/')
                is ["", ("agent" or "record" or "relation" or "resource") and var kind, { Length: > 0 } name]
            && Representation.Split(name) is var (key, form)
                ? new(kind, key, form)
                : null;

        public bool Fits(NodeKind kind, bool described) =>
            kind == NodeKind.Resource ? Kind == "resource" : Kind == "agent" || (Kind == "record" && described);

        public bool Fits(Tombstone stone) =>
            stone.Kind is TombstoneKind.Edge or TombstoneKind.Link
                ? Kind == "relation"
                : Fits(stone.Kind == TombstoneKind.Agent ? NodeKind.Agent : NodeKind.Resource, stone.Described);
    }
}
