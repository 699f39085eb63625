using Isaar.Api.Pages.Drawings;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal;

namespace Isaar.Api.Pages.Site;

/// <summary>The tabs of an agent's pages.</summary>
internal static class EntityViews
{
    /// <summary>Each view's path and the key of its label, and whether it has anything to show at any date.</summary>
    public static List<(string Path, string Label, bool Filled)> Of(
        Node agent,
        StoreReader reader,
        Limits limits,
        CancellationToken cancellation
    )
    {
        var traverser = new Traverser(reader, limits with { PartsOfHolding = 0 }, cancellation: cancellation);
        var one = new TraversalOptions { Depth = 1, Limit = 1 };
        List<Node> records = [agent, .. reader.GroupOf(agent.Key).Select(traverser.Graph.Node)];
        var related = HasEdges(traverser.Network, one);
        var kinds = agent.EntityType == EntityType.Family ? [.. Family.Kinds, RelationKind.Membership] : Family.Kinds;
        var hasKin =
            HasEdges(traverser.Network, one with { Categories = [RelationCategory.Family] })
            || HasEdges(traverser.Network, one with { Kinds = kinds });
        var hasMaterial =
            records.Exists(record => traverser.Graph.Links(record).Any())
            || traverser.Holdings(agent, new() { Limit = 1, Across = true }).Total > 0;
        return
        [
            ($"agent/{agent.Key}", "Record", true),
            Explorer("network", related),
            Explorer("hierarchy", HasEdges(traverser.Hierarchy, one)),
            Explorer("lineage", HasEdges(traverser.Lineage, one)),
            Explorer("family", hasKin),
            ($"provenance/{agent.Key}", "Provenance", hasMaterial),
            ($"path?from={agent.Key}", "Find a path", related),
        ];

        (string, string, bool) Explorer(string view, bool filled) =>
            ($"explore/{agent.Key}/{view}", ExploreModel.Views[view], filled);

        bool HasEdges(Func<Node, TraversalOptions, Subgraph> walk, TraversalOptions options) =>
            records.Exists(record => walk(record, options).Edges.Count > 0);
    }
}
