using Isaar.Api.LinkedData;
using Isaar.Api.Oai;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Harvesting;

internal static class HarvestingRoutes
{
    public static void AddHarvesting(this IServiceCollection services) => services.AddSingleton<Dumps>();

    public static void MapHarvesting(this WebApplication app, Store store)
    {
        foreach (var name in Dumps.Files.Keys)
        {
            app.MapRead($"/dumps/{name}", (HttpContext context, Dumps dumps) => dumps.ServeAsync(context, name));
            app.MapRead($"/dumps/{Dumps.Unpacked(name)}", (HttpContext context, Dumps dumps) =>
                dumps.ServeAsRdfAsync(context, name)
            );
            app.MapRead($"/dumps/{name}.sha256", (Dumps dumps, CancellationToken cancellation) =>
                dumps.ChecksumAsync(name, cancellation)
            );
        }

        app.MapDocument(store, "/" + DatasetDescription.Route, graph =>
            DatasetDescription.Of(graph, app.Services.GetRequiredService<TripleStore>())
        );
        app.MapRead("/changes", ChangesEndpoint.Serve).AddEndpointFilter<CursorWait>();
        app.MapRead("/" + EventStream.Route, EventStream.Serve).AddEndpointFilter<CursorWait>();
        app.MapRead("/robots.txt", Sitemaps.Robots);
        app.MapRead("/sitemap.xml", Sitemaps.Index);
        app.MapRead("/sitemaps/{page:int}.xml", Sitemaps.Page);
        app.MapMethods("/oai", [HttpMethods.Get, HttpMethods.Head, HttpMethods.Post], OaiEndpoint.ServeAsync)
            .ExcludeFromDescription();
        app.MapRead("/" + OaiFormat.RdfSchemaRoute, () => Results.Text(OaiFormat.RdfSchema, "application/xml"));
    }
}
