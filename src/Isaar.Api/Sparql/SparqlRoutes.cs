using Isaar.Graph.Common;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Sparql;

internal static class SparqlRoutes
{
    /// <summary>The query page's CSV, which a spreadsheet can open safely.</summary>
    public const string Spreadsheet = "query/results.csv";

    public const string Terms = "query/terms.json";

    public static void AddSparql(this IServiceCollection services)
    {
        var remote = RemoteEndpoints.FromEnvironment();
        services.AddSingleton<SparqlEndpoint>();
        services.AddSingleton(provider => new QueryRunner(
            provider.GetRequiredService<TripleStore>(),
            provider.GetRequiredService<Limits>(),
            provider.GetRequiredService<TimeProvider>()
        )
        {
            Remote = remote,
        });
    }

    public static void MapSparql(this WebApplication app)
    {
        app.MapMethods("/sparql", ["GET", "HEAD", "POST"], (HttpContext context, SparqlEndpoint endpoint) =>
                endpoint.AnswerAsync(context, only: null)
            )
            .ExcludeFromDescription();
        app.MapGet(Spreadsheet, (HttpContext context, SparqlEndpoint endpoint) =>
                endpoint.AnswerAsync(context, SpreadsheetResults.Format)
            )
            .ExcludeFromDescription();
        app.MapGet(Terms, QueryTerms.Serve).ExcludeFromDescription();
    }
}
