using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Graph.Importing;

/// <summary>Watches an empty store being filled: it passes on what the report needs, and builds the triple index on the way.</summary>
internal sealed class FirstLoad(
    Store store,
    Action<IReadOnlyList<LinkFinding>, IReadOnlyList<Edge>> report,
    CancellationToken cancellation
) : IGraphObserver, IDisposable
{
    private Mapping? mapping;
    private ParallelIndexBuilder? builder;
    private Task completion = Task.CompletedTask;

    /// <summary>Without this call no index is built.</summary>
    public void BeginIndex(StoreReader reader) => (mapping, builder) = (new RdfView(reader).Mapping, new(store.Folder));

    public void Derived(IReadOnlyList<(Node Node, RecordVersion? Version)> nodes) =>
        builder?.Add(nodes.Where(each => !each.Node.Private), (each, triples) =>
            mapping!.Write(each.Node, each.Version, triples)
        );

    public void Derived(IReadOnlyList<PairFacts> pairs) =>
        builder?.Add(pairs.Where(pair => !pair.Low.Private && !pair.High.Private), (pair, triples) =>
        {
            pair.Edges.ForEach(edge =>
                mapping!.Write(edge, pair[edge.Source].EntityType, pair[edge.Target].EntityType, triples)
            );
            pair.Links.ForEach(link => mapping!.Write(link, pair[link.Agent].EntityType, triples));
        });

    public void Written(IReadOnlyList<LinkFinding> findings, IReadOnlyList<Edge> edges) => report(findings, edges);

    // It is sorted while the store commits. Should the commit fail, its stamp names an entry that does not exist, and it is never used.
    public void Completed(StoreReader reader)
    {
        if (builder is not null)
        {
            var graph = new RdfView(reader);
            builder.AddAll(graph.DerivedUnits(withPrivate: false), cancellation);
            var stamp = graph.StampAt(reader.Head);
            completion = Task.Run(() => builder.Complete(stamp, cancellation).Dispose(), CancellationToken.None);
        }
    }

    /// <summary>An index that could not be finished is built when it is first needed, and the cause is told then.</summary>
    public void Dispose()
    {
        completion.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        builder?.Dispose();
    }
}
