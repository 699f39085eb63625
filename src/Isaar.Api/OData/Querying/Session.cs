using Isaar.Graph.Common;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal.Paths;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.OData.Querying;

/// <summary>The snapshot that one request, or one batch of them, reads. Its SQL stops when the request is cancelled.</summary>
internal sealed class Session : IDisposable
{
    public Session(Store store, Limits limits, AdjacencyCache adjacency, CancellationToken cancellation)
    {
        Sql = new(store, SqlFunctions.All, cancellation);
        Limits = limits;
        Adjacency = adjacency;
        Cancellation = cancellation;
        Iris = new RdfView(Reader).Iris;
        Now = store.Time.GetUtcNow();
    }

    public SqlGateway Sql { get; }

    public StoreReader Reader => Sql.Reader;

    public Iris Iris { get; }

    public Limits Limits { get; }

    public AdjacencyCache Adjacency { get; }

    public CancellationToken Cancellation { get; }

    public DateTimeOffset Now { get; }

    /// <summary>The bytes of the earlier answers of a batch, which count towards the limit on its size.</summary>
    public long Answered { get; set; }

    public void Dispose() => Sql.Dispose();
}
