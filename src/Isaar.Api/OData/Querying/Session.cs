using Isaar.Graph.Common;
using Isaar.Graph.Rdf;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal.Paths;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.OData.Querying;

/// <summary>The snapshot that one request reads. Its SQL stops when the request is cancelled.</summary>
internal sealed class Session : IDisposable
{
    public Session(Store store, Limits limits, AdjacencyCache atlases, CancellationToken cancellation)
    {
        Sql = new(store, cancellation);
        Limits = limits;
        Atlases = atlases;
        Cancellation = cancellation;
        Iris = new RdfView(Reader).Iris;
    }

    public SqlGateway Sql { get; }

    public StoreReader Reader => Sql.Reader;

    public Iris Iris { get; }

    public Limits Limits { get; }

    public AdjacencyCache Atlases { get; }

    public CancellationToken Cancellation { get; }

    public void Dispose() => Sql.Dispose();
}
