using Isaar.Graph.Linking;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal;

namespace Isaar.Api.Pages.Drawings;

/// <summary>The edges that some traversals found together.</summary>
internal sealed class ExploredGraph(StoreReader reader, GraphView graph, Entities entities)
{
    private readonly Dictionary<string, ShownEdge> found = [];

    public int Count => found.Count;

    public List<ShownEdge> Edges => [.. found.Values.OrderBy(shown => ShownEdge.Order(shown.Edge))];

    public bool Truncated { get; set; }

    /// <summary>For each node, the years in which one of its edges may count.</summary>
    public Dictionary<string, (int First, int Last)> Presence { get; } = [];

    public void Add(Subgraph page)
    {
        Truncated |= page.Truncated;
        var distances = page.Nodes.ToDictionary(reached => reached.Node.Key, reached => reached.Distance);
        foreach (var step in page.Edges)
        {
            var edge = step.Tie;
            var nearer = distances[edge.Source] <= distances[edge.Target] ? edge.Source : edge.Target;
            found.TryAdd(edge.Key, ShownEdge.Of(reader, step, nearer));
            if (!edge.IsIdentity)
            {
                AddPresence(edge);
            }
        }
    }

    private void AddPresence(TraversalEdge edge)
    {
        var counted = graph.TimingOf(edge).Counted;
        var first = counted.First?.Year ?? int.MinValue;
        var last = counted.Last?.Year ?? int.MaxValue;
        foreach (var end in new[] { edge.Source, edge.Target }.Select(entities.KeyOf))
        {
            var known = Presence.GetValueOrDefault(end, (First: first, Last: last));
            Presence[end] = (Math.Min(known.First, first), Math.Max(known.Last, last));
        }
    }
}
