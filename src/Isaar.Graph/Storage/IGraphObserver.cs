using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>Sees the graph while it is derived, and so need not read it back.</summary>
internal interface IGraphObserver
{
    /// <summary>Called on several threads at once.</summary>
    void Derived(IReadOnlyList<(Node Node, RecordVersion? Version)> nodes);

    /// <inheritdoc cref="Derived(IReadOnlyList{ValueTuple{Node, RecordVersion}})"/>
    void Derived(IReadOnlyList<PairFacts> pairs);

    /// <summary>Called on the writing thread, in an order that depends on the records alone.</summary>
    void Written(IReadOnlyList<LinkFinding> findings, IReadOnlyList<Edge> edges);

    /// <summary>Nothing more follows. The transaction is still open.</summary>
    void Completed(StoreReader reader);
}

/// <summary>All that joins two nodes. The one with the lower key comes first.</summary>
internal sealed record PairFacts(Node Low, Node High, List<Edge> Edges, List<ResourceLink> Links)
{
    public Node this[string key] => key == Low.Key ? Low : High;
}
