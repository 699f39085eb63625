namespace Isaar.Api.Sparql;

internal static class SparqlRoutes
{
    public static void AddSparql(this IServiceCollection services) =>
        services.AddSingleton<SparqlEndpoint>().AddSingleton<QueryTurns>();

    public static void MapSparql(this WebApplication app) => SparqlEndpoint.Map(app);
}
