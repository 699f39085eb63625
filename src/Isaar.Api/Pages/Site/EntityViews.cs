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
        var traverser = new Traverser(reader, limits, cancellation: cancellation);
        var one = new TraversalOptions { Depth = 1, Limit = 1 };
        var related = HasEdges(traverser.Network(agent, one));
        var kinds = agent.EntityType == EntityType.Family ? [.. Family.Kinds, RelationKind.Membership] : Family.Kinds;
        var hasKin =
            HasEdges(traverser.Network(agent, one with { Categories = [RelationCategory.Family] }))
            || HasEdges(traverser.Network(agent, one with { Kinds = kinds }));
        return
        [
            ($"agent/{agent.Key}", "Record", true),
            Explorer("network", related),
            Explorer("hierarchy", HasEdges(traverser.Hierarchy(agent, one))),
            Explorer("lineage", HasEdges(traverser.Lineage(agent, one))),
            Explorer("family", hasKin),
            ($"provenance/{agent.Key}", "Provenance", HasEdges(traverser.Provenance(agent, new() { Limit = 1 }))),
            ($"path?from={agent.Key}", "Find a path", related),
        ];

        (string, string, bool) Explorer(string view, bool filled) =>
            ($"explore/{agent.Key}/{view}", ExploreModel.Views[view], filled);

        static bool HasEdges(Subgraph found) => found.Edges.Count > 0;
    }
}
