using Isaar.Api.Access;
using Isaar.Api.Dates;
using Isaar.Api.Editing;
using Isaar.Api.Harvesting;
using Isaar.Api.Http;
using Isaar.Api.LinkedData;
using Isaar.Api.Network;
using Isaar.Api.OData;
using Isaar.Api.Pages;
using Isaar.Api.Reconciliation;
using Isaar.Api.Search;
using Isaar.Api.Sparql;
using Isaar.Api.Traversal;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using Microsoft.AspNetCore.ResponseCompression;

namespace Isaar.Api.Hosting;

/// <summary>Puts the protocols together. Each has a line for its services and a line for its routes.</summary>
internal static class WebHost
{
    public static WebApplication Build(Store store, Limits limits, string urls, Func<string, string?>? variables = null)
    {
        variables ??= Environment.GetEnvironmentVariable;
        var builder = WebApplication.CreateSlimBuilder(
            new WebApplicationOptions
            {
                ApplicationName = typeof(WebHost).Assembly.GetName().Name,
                ContentRootPath = AppContext.BaseDirectory,
            }
        );
        builder.WebHost.UseUrls(urls);
        builder.AddLogs();

        var services = builder.Services;
        services.AddSingleton(store).AddSingleton(limits).AddSingleton(store.Time);
        services.AddProblemDetails().AddHostedService<Neo4jPolling>();
        services.AddCors(cors =>
            cors.AddDefaultPolicy(policy =>
                policy
                    .AllowAnyOrigin()
                    .AllowAnyHeader()
                    .AllowAnyMethod()
                    .WithExposedHeaders(
                        "ETag",
                        "Link",
                        "Location",
                        "Retry-After",
                        "Isaar-Position",
                        "Repr-Digest",
                        "OData-Version",
                        "Preference-Applied",
                        "Isaar-Warning"
                    )
            )
        );
        services.AddResponseCompression(compression =>
            compression.MimeTypes = [
                .. ResponseCompressionDefaults.MimeTypes,
                "application/sparql-results+json",
                "application/sparql-results+xml",
                "application/n-triples",
                "application/rdf+xml",
                "application/ld+json",
                "text/turtle",
                "text/csv",
                "text/tab-separated-values",
                "image/svg+xml",
            ]
        );
        services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.Encoder = RecordJson.Options.Encoder;
            json.SerializerOptions.Converters.Add(RecordJson.Options.Converters[0]);
        });

        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestLineSize = 1 << 16);
        services.AddSingleton<TripleStore>();
        services.AddSparql();
        services.AddHarvesting();
        services.AddTraversal();
        services.AddAccess(store, limits, IdentityProvider.From(variables));
        services.AddEditing();
        services.KeepReleasedSchemas();
        services.AddNetwork();
        builder.AddPages(store);

        var app = builder.Build();
        app.UseTrustedProxies(variables);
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
        app.UseAuthentication();
        app.UseErrorPages();
        app.UseAuthorization();
        RequestBudget.Use(app);
        app.MapHealth();
        app.MapDates();
        app.MapOData();
        app.MapSparql();
        app.MapSearch();
        app.MapTraversal();
        ChangeRoutes.MapChanges(app);

        app.UseDereferencing(store);
        app.MapOntology(store);
        app.MapHarvesting(store);
        app.MapReconciliation(store);
        app.OpenMappedRoutes();

        // From here on, a route is closed unless it says otherwise.
        app.MapEditing();
        app.MapNetwork();
        app.MapPages();

        return app;
    }
}
