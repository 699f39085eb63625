using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;

namespace Isaar.Api.Hosting;

internal static class Health
{
    /// <summary>200 for as long as reads work, also while Neo4j is away.</summary>
    public static void MapHealth(this WebApplication app) => app.MapGet("/health", (Store store) =>
        {
            using var reader = store.Read();
            return store.Committer is not Neo4jReplica replica
                ? Results.Ok(new { Status = "ready", Position = reader.Head })
                : Results.Ok(
                    new
                    {
                        Status = replica.Fault is null ? "ready" : "readOnly",
                        Position = reader.Head,
                        Lag = new
                        {
                            Entries = Math.Max(0, replica.Head - reader.Head),
                            Seconds = (store.Time.GetUtcNow() - replica.LastContact)?.TotalSeconds,
                        },
                    }
                );
        });
}
