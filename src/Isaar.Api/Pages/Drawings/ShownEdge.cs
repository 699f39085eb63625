using Isaar.Graph.Linking;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal;

namespace Isaar.Api.Pages.Drawings;

/// <summary>An edge of an answer, and the end from which it is told.</summary>
internal sealed record ShownEdge(Edge Edge, string From, bool Certain)
{
    public static ShownEdge Of(StoreReader reader, Step step, string from) => new(reader.Edge(step.Tie.Key)!, from, step.Certainty != Certainty.Possible);

    /// <summary>The steps between agents, each from the end that the chain reaches first.</summary>
    public static List<ShownEdge> Along(StoreReader reader, Chain chain) =>
        [.. chain.Steps.Zip(chain.Nodes).Where(pair => pair.First.Tie.Category is not null).Select(pair => Of(reader, pair.First, pair.Second))];

    public static Dictionary<string, bool> Certainties(IEnumerable<ShownEdge> edges) => edges.DistinctBy(shown => shown.Edge.Key).ToDictionary(shown => shown.Edge.Key, shown => shown.Certain);
}
