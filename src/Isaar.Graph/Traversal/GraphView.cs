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
    private readonly Dictionary<(string, EdgeFilter), List<TraversalEdge>> ties = [];

    public Node Node(string key) => nodes.TryGetValue(key, out var node) ? node : nodes[key] = reader.Node(key)!;

    /// <summary>In an order that depends on the graph alone, so that pages fit together.</summary>
    public IEnumerable<TraversalEdge> Relations(string key, EdgeFilter sieve)
    {
        cancellation.ThrowIfCancellationRequested();
        return ties.GetValueOrDefault((key, sieve)) ?? Read(key, sieve);
    }

    public IEnumerable<TraversalEdge> Between(string one, string other)
    {
        cancellation.ThrowIfCancellationRequested();
        return edges.Between(one, other).Order(ByKey);
    }

    /// <summary>The other end of each relation, which is much cheaper than <see cref="Relations"/>.</summary>
    public IEnumerable<string> Neighbours(string key)
    {
        cancellation.ThrowIfCancellationRequested();
        return edges.Neighbours(key);
    }

    /// <summary>Enough of the relations to tell where and when they lead, without key or wording. The indexes hold all of it but the kinds.</summary>
    public IEnumerable<TraversalEdge> Outlines(string key, EdgeFilter sieve, bool withKinds)
    {
        cancellation.ThrowIfCancellationRequested();
        return edges.Outlines(key, sieve, withKinds);
    }

    /// <summary>The outlines of all relations, with their kinds.</summary>
    public IEnumerable<TraversalEdge> Outlines() => edges.Outlines();

    /// <summary>What reading a node's relations would cost. It is counted in the indexes alone, private relations too, so it must not be shown.</summary>
    public int Degree(string key, int most) => edges.Degree(key, most);

    public IEnumerable<TraversalEdge> Links(Node node)
    {
        cancellation.ThrowIfCancellationRequested();
        return edges.Links(node);
    }

    public IEnumerable<TraversalEdge> All() => edges.All();

    public Timing TimingOf(TraversalEdge tie)
    {
        var timing = tie switch
        {
            { Category: null } => Timing.Lasting(tie.Period ?? Node(tie.Target).Period, DayRange.Always),
            { Category: RelationCategory.Temporal, Directed: true } => Timing.Succession(
                tie.Period,
                Node(tie.Source).Period,
                Node(tie.Target).Period
            ),

            // Whichever came first, the other had begun.
            { Category: RelationCategory.Temporal } => Timing.Succession(
                tie.Period,
                null,
                new[] { tie.Source, tie.Target }.Select(key => Node(key).Period).MaxBy(life => DayRange.Of(life).From)
            ),
            { Period: { Start.Earliest: not null, End.Latest: not null } } => Timing.Lasting(
                tie.Period,
                DayRange.Always
            ),
            _ => Timing.Lasting(
                tie.Period,
                DayRange.Of(Node(tie.Source).Period).Within(DayRange.Of(Node(tie.Target).Period))
            ),
        };
        return tie.HasGaps ? timing with { Dates = null } : timing;
    }

    /// <summary>When a path may take the tie. Without time order all days are alike.</summary>
    public DayRange DaysOf(TraversalEdge tie, TraversalOptions question) =>
        question.InTimeOrder ? TimingOf(tie).Outer : DayRange.Always;

    /// <summary>Those of the relations that the question admits.</summary>
    public IEnumerable<Step> Steps(IEnumerable<TraversalEdge> relations, TraversalOptions question)
    {
        foreach (var tie in relations)
        {
            if (question.Admits(tie))
            {
                if (question.AsOf is not { } period)
                {
                    yield return new Step(tie, null);
                }
                else if (TimingOf(tie).In(period) is { } certainty)
                {
                    yield return new Step(tie, certainty);
                }
            }
        }
    }

    // The two indexes give them in order, so a page that fills up among a hub's relations leaves the rest unread.
    private IEnumerable<TraversalEdge> Read(string key, EdgeFilter sieve)
    {
        var all = new List<TraversalEdge>();
        var given = 0;
        foreach (var next in edges.Around(key, sieve).Append<TraversalEdge?>(null))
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

        ties[(key, sieve)] = all;
    }
}
