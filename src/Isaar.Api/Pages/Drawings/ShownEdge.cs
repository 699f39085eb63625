using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal;

namespace Isaar.Api.Pages.Drawings;

/// <summary>An edge of an answer, and the end from which it is told.</summary>
internal sealed record ShownEdge(Edge Edge, string From, bool Certain)
{
    public static ShownEdge Of(StoreReader reader, Step step, string from) =>
        new(reader.EdgeOf(step.Tie), from, step.Certainty != Certainty.Possible);

    /// <summary>The steps between agents, each from the end that the chain reaches first.</summary>
    public static List<ShownEdge> Along(StoreReader reader, Chain chain) =>
        [
            .. chain
                .Steps.Zip(chain.Nodes)
                .Where(pair => pair.First.Tie.Category is not null)
                .Select(pair => Of(reader, pair.First, pair.Second)),
        ];

    /// <summary>The standard's order of categories, which ends with the associative, and then by date.</summary>
    public static (bool, RelationCategory, int) Order(Edge edge) =>
        (edge.Category == RelationCategory.Associative, edge.Category, edge.Date?.Period?.StartYear ?? int.MaxValue);

    public static Dictionary<string, bool> Certainties(IEnumerable<ShownEdge> edges) =>
        edges.DistinctBy(shown => shown.Edge.Key).ToDictionary(shown => shown.Edge.Key, shown => shown.Certain);
}
