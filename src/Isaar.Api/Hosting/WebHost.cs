using Isaar.Api.Dates;
using Isaar.Api.Harvesting;
using Isaar.Api.Keeping;
using Isaar.Api.LinkedData;
using Isaar.Api.OData;
using Isaar.Api.Pages;
using Isaar.Api.Reconciliation;
using Isaar.Api.Search;
using Isaar.Api.Traversal;
using Isaar.Graph;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal.Paths;
using Microsoft.AspNetCore.ResponseCompression;

namespace Isaar.Api.Hosting;

/// <summary>Puts the protocols together. Each has a line for its services and a line for its routes.</summary>
internal static class WebHost
{
    public static WebApplication Build(Store store, Limits limits, string urls)
    {
        var builder = WebApplication.CreateSlimBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(WebHost).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.WebHost.UseUrls(urls);
        builder.AddLogs();

        var services = builder.Services;
        services.AddSingleton(store).AddSingleton(limits).AddSingleton(store.Time);
        services.AddProblemDetails().AddHostedService<Following>();
        services.AddCors(cors => cors.AddDefaultPolicy(policy => policy.AllowAnyOrigin().AllowAnyHeader().AllowAnyMethod().WithExposedHeaders("ETag", "Link", "Location", "Retry-After", "Isaar-Position", "Repr-Digest")));
        services.AddResponseCompression(compression => compression.MimeTypes =
        [
            .. ResponseCompressionDefaults.MimeTypes, "application/sparql-results+json", "application/sparql-results+xml", "application/n-triples",
            "application/rdf+xml", "application/ld+json", "text/turtle", "text/csv", "text/tab-separated-values", "image/svg+xml",
        ]);
        services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.Encoder = RecordJson.Options.Encoder;
            json.SerializerOptions.Converters.Add(RecordJson.Options.Converters[0]);
        });

        // Triples
        services.AddSingleton<Sparql.SparqlEndpoint>().AddSingleton<Sparql.QueryTurns>();
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestLineSize = 1 << 16);
        services.AddSingleton<TripleStore>().AddSingleton<Dumps>();

        // Traversal
        services.AddSingleton<AtlasKeeper>();

        // Keeping
        services.AddKeeping();

        // Pages
        builder.AddPages(store);

        var app = builder.Build();
        app.UseLogs(store);
        if (new Uri(store.BaseUri).AbsolutePath.TrimEnd('/') is { Length: > 0 } prefix)
        {
            app.UsePathBase(prefix);
        }

        app.UseStrippedPrefix(store);
        app.UseResponseCompression();
        app.UseProblems();
        app.UseHtmlExtension();
        app.UseRouting();
        app.UseCors();
        app.MapHealth();

        // Dates
        app.MapDates();

        // OData
        app.MapOData();

        // SPARQL
        Sparql.SparqlEndpoint.Map(app);

        // Traversal and search
        app.MapSearch();
        app.MapTraversal();

        // Linked data and harvesting
        app.UseDereferencing(store);
        app.MapOntology(store);
        app.MapHarvesting(store);

        // Reconciliation
        app.MapReconciliation(store);

        // Keeping
        app.MapKeeping();

        // Pages
        app.MapPages();

        return app;
    }
}
