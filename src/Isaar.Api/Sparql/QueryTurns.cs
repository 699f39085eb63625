using Isaar.Graph.Common;

namespace Isaar.Api.Sparql;

/// <summary>Bounds the queries that run at once, from the endpoint and the page together.</summary>
internal sealed class QueryTurns(Limits limits) : SemaphoreSlim(limits.ConcurrentQueries)
{
    /// <summary>How long a query waits for its turn.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);
}
