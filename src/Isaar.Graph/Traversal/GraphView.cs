using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Traversal;

/// <summary>The graph of one snapshot, read from the columns and remembered for one question.</summary>
internal sealed class GraphView(StoreReader reader, CancellationToken cancellation)
{
    private static readonly Comparer<TraversalEdge> ByKey = Comparer<TraversalEdge>.Create(
        (a, b) => string.CompareOrdinal(a.Key, b.Key)
    );
    private readonly EdgeQueries edges = new(reader);
    private readonly Dictionary<string, Node> nodes = [];
    private readonly Dictionary<(string, EdgeFilter), List<TraversalEdge>> relationsRead = [];
    private readonly Dictionary<string, List<TraversalEdge>> linksRead = [];
    private bool? hasGroups;

    public Node Node(string key)
    {
        if (!nodes.TryGetValue(key, out var node))
        {
            node = reader.Node(key)!;
            nodes[key] = node;
        }

        return node;
    }

    /// <summary>In an order that depends on the graph alone, so that pages fit together.</summary>
    public IEnumerable<TraversalEdge> Relations(string key, EdgeFilter filter)
    {
        cancellation.ThrowIfCancellationRequested();
        return relationsRead.GetValueOrDefault((key, filter)) ?? Read(key, filter);
    }

    public IEnumerable<TraversalEdge> Between(string one, string other)
    {
        cancellation.ThrowIfCancellationRequested();
        return edges.Between(one, other).Order(ByKey);
    }

    /// <summary>An edge to each other description of the entity.</summary>
    public IEnumerable<TraversalEdge> Identities(string key)
    {
        hasGroups ??= reader.HasGroups();
        return hasGroups.Value ? reader.GroupOf(key).ConvertAll(other => IdentityEdges.Between(key, other)) : [];
    }

    /// <summary>The <see cref="Identities(string)"/> that the question follows.</summary>
    public IEnumerable<TraversalEdge> Identities(string key, TraversalOptions question) =>
        question.Across ? Identities(key) : [];

    /// <summary>The other end of each relation, which is much cheaper than <see cref="Relations"/>.</summary>
    public IEnumerable<string> Neighbours(string key)
    {
        cancellation.ThrowIfCancellationRequested();
        return edges.Neighbours(key);
    }

    /// <summary>Enough of the relations to tell where and when they lead, without key or wording. The indexes hold all of it but the kinds.</summary>
    public IEnumerable<TraversalEdge> Outlines(string key, EdgeFilter filter, bool withKinds)
    {
        cancellation.ThrowIfCancellationRequested();
        return edges.Outlines(key, filter, withKinds);
    }

    /// <summary>The outlines of all relations, with their kinds.</summary>
    public IEnumerable<TraversalEdge> Outlines() => edges.Outlines();

    /// <summary>What reading a node's relations would cost. It is counted in the indexes alone, private relations too, so it must not be shown.</summary>
    public int Degree(string key, int most) => edges.Degree(key, most);

    public IEnumerable<TraversalEdge> Links(Node node)
    {
        cancellation.ThrowIfCancellationRequested();
        return edges.Links(node.Kind, node.Key);
    }

    public List<TraversalEdge> LinksOfAgent(string key)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!linksRead.TryGetValue(key, out var links))
        {
            links = [.. edges.Links(NodeKind.Agent, key)];
            linksRead[key] = links;
        }

        return links;
    }

    /// <inheritdoc cref="EdgeQueries.ToOtherEntities"/>
    public List<TraversalEdge> ToOtherEntities(string key) => [.. edges.ToOtherEntities(key).Order(ByKey)];

    public IEnumerable<TraversalEdge> All() => edges.All();

    public Timing TimingOf(TraversalEdge edge)
    {
        var timing = edge switch
        {
            { IsIdentity: true } => Timing.Timeless,
            { Category: null } => Timing.Lasting(edge.Period ?? Node(edge.Target).Period, DayRange.Always),
            { Category: RelationCategory.Temporal, Directed: true } => Timing.Succession(
                edge.Period,
                Node(edge.Source).Period,
                Node(edge.Target).Period
            ),

            // Whichever came first, the other had begun.
            { Category: RelationCategory.Temporal } => Timing.Succession(
                edge.Period,
                null,
                new[] { edge.Source, edge.Target }.Select(key => Node(key).Period).MaxBy(life => DayRange.Of(life).From)
            ),
            { Period: { Start.Earliest: not null, End.Latest: not null } } => Timing.Lasting(
                edge.Period,
                DayRange.Always
            ),
            _ => Timing.Lasting(
                edge.Period,
                DayRange.Of(Node(edge.Source).Period).Within(DayRange.Of(Node(edge.Target).Period))
            ),
        };
        return edge.HasGaps ? timing with { Dates = null } : timing;
    }

    /// <summary>When a path may take the edge. Without time order all days are alike.</summary>
    public DayRange DaysOf(TraversalEdge edge, TraversalOptions question) =>
        question.InTimeOrder ? TimingOf(edge).Outer : DayRange.Always;

    /// <summary>Those of the relations that the question admits.</summary>
    public IEnumerable<Step> Steps(IEnumerable<TraversalEdge> relations, TraversalOptions question)
    {
        foreach (var edge in relations)
        {
            if (question.Admits(edge))
            {
                if (question.AsOf is not { } period)
                {
                    yield return new Step(edge, null);
                }
                else if (TimingOf(edge).In(period) is { } certainty)
                {
                    yield return new Step(edge, certainty);
                }
            }
        }
    }

    // The two indexes give them in order, so a page that fills up among a hub's relations leaves the rest unread.
    private IEnumerable<TraversalEdge> Read(string key, EdgeFilter filter)
    {
        var all = new List<TraversalEdge>();
        var given = 0;
        foreach (var next in edges.Around(key, filter).Append<TraversalEdge?>(null))
        {
            if (given < all.Count && all[given].Other(key) != next?.Other(key))
            {
                all.Sort(given, all.Count - given, ByKey);
                while (given < all.Count)
                {
                    yield return all[given++];
                }
            }

            if (next is not null)
            {
                all.Add(next);
            }
        }

        relationsRead[(key, filter)] = all;
    }
}
