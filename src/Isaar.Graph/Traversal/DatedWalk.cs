using Isaar.Graph.Dates;
using Isaar.Graph.Linking;

namespace Isaar.Graph.Traversal;

/// <summary>An edge that a walk may take, and the days on which it may.</summary>
internal readonly record struct DatedEdge(TraversalEdge Edge, DayRange Days);

/// <summary>
/// Finds the days on which each agent can be reached from a root, by a way whose every edge holds on that day. An agent
/// passes on only the days that are new to it. In topological order it has all of them before it passes any on, so a
/// hierarchy without cycles costs one look at each edge, however many ways lead through it.
/// </summary>
internal sealed class DatedWalk
{
    private readonly OrderedDictionary<string, Arrivals> reached = [];

    private DatedWalk() { }

    public IEnumerable<string> Agents => reached.Keys;

    /// <summary>Goes level by level, so that it finds the shortest ways and can stop at a depth.</summary>
    public static DatedWalk ByLevel(string root, DayRange days, Func<string, IEnumerable<DatedEdge>> edges, int? depth)
    {
        var walk = new DatedWalk();
        walk.Run(root, days, edges, (level, edge, _) => level + Length(edge), depth ?? int.MaxValue);
        return walk;
    }

    public static DatedWalk InTopologicalOrder(string root, DayRange days, Func<string, IEnumerable<DatedEdge>> edges)
    {
        var order = TopologicalOrder(root, edges);
        var walk = new DatedWalk();
        walk.Run(root, days, edges, (_, _, next) => order[next], int.MaxValue);
        return walk;
    }

    public IEnumerable<DayRange> DaysOf(string agent, DayRange within) =>
        reached.GetValueOrDefault(agent)?.Days.Within(within) ?? [];

    /// <summary>The fewest steps among the ways that were taken.</summary>
    public int DistanceOf(string agent) => reached[agent].Distance;

    /// <summary>The edges from the root to the agent that all hold on one of its days.</summary>
    public List<TraversalEdge> WayTo(string agent, int day)
    {
        List<TraversalEdge> way = [];
        while (reached[agent].By.Find(arrival => arrival.Days.Contains(new(day, day))).Edge is { } edge)
        {
            way.Add(edge);
            agent = edge.Other(agent);
        }

        way.Reverse();
        return way;
    }

    private static int Length(TraversalEdge edge) => edge.IsIdentity ? 0 : 1;

    // The reverse of the order in which a depth-first search leaves the agents. It has a stack of its own, since chains are long.
    private static Dictionary<string, int> TopologicalOrder(string root, Func<string, IEnumerable<DatedEdge>> edges)
    {
        Dictionary<string, int> order = [];
        Stack<(string Agent, bool Leaving)> open = new([(root, false)]);
        var left = 0;
        while (open.TryPop(out var at))
        {
            if (at.Leaving)
            {
                left++;
                order[at.Agent] = -left;
            }
            else if (order.TryAdd(at.Agent, 0))
            {
                open.Push((at.Agent, true));
                foreach (var (edge, _) in edges(at.Agent))
                {
                    open.Push((edge.Other(at.Agent), false));
                }
            }
        }

        return order;
    }

    /// <param name="turnOf">Says when an agent passes its days on, given the turn of the one that it has them from.</param>
    private void Run(
        string root,
        DayRange days,
        Func<string, IEnumerable<DatedEdge>> edges,
        Func<int, TraversalEdge, string, int> turnOf,
        int lastTurn
    )
    {
        Dictionary<(string Agent, int Turn), DaySet> waiting = [];
        PriorityQueue<(string Agent, int Turn), (int Turn, long Number)> queue = new();
        var queued = 0L;
        Arrive(root, 0, 0, new(null, days));
        while (queue.TryDequeue(out var at, out _))
        {
            waiting.Remove(at, out var fresh);
            foreach (var (edge, held) in edges(at.Agent))
            {
                var next = edge.Other(at.Agent);
                var turn = turnOf(at.Turn, edge, next);
                if (turn > lastTurn)
                {
                    continue;
                }

                foreach (var common in fresh!.Within(held))
                {
                    Arrive(next, turn, reached[at.Agent].Distance + Length(edge), new(edge, common));
                }
            }
        }

        void Arrive(string agent, int turn, int distance, Arrival arrival)
        {
            if (!reached.TryGetValue(agent, out var known))
            {
                known = new();
                reached.Add(agent, known);
            }

            foreach (var added in known.Days.Add(arrival.Days))
            {
                known.By.Add(arrival with { Days = added });
                known.Distance = Math.Min(known.Distance, distance);
                if (waiting.TryAdd((agent, turn), new()))
                {
                    queued++;
                    queue.Enqueue((agent, turn), (turn, queued));
                }

                waiting[(agent, turn)].Add(added);
            }
        }
    }

    /// <param name="Edge">Null at the root.</param>
    private readonly record struct Arrival(TraversalEdge? Edge, DayRange Days);

    private sealed class Arrivals
    {
        public DaySet Days { get; } = new();

        /// <summary>The edge by which each of the days came first.</summary>
        public List<Arrival> By { get; } = [];

        public int Distance { get; set; } = int.MaxValue;
    }
}
