using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Level = System.Collections.Generic.Dictionary<int, long>;

namespace Isaar.Graph.Traversal.Paths;

/// <summary>
/// Searches from both ends until the length of the shortest paths is known. The forward search keeps the earliest day on which an agent
/// is reached, the backward one the latest on which it may be left, negated so that both keep the least. Without time order all days are alike.
/// </summary>
internal sealed class PathSearch(IAdjacency adjacency, TraversalOptions question, CancellationToken cancellation)
{
    private const int Endless = int.MaxValue;
    private const int HubDegree = 200;

    /// <summary>For each step of the shortest paths, hops among which are all that they take. Null if there is no path.</summary>
    public List<IEnumerable<Hop>>? Steps(int start, int goal) => Steps(start, goal, mayAvoidHub: true);

    private static DayRange Days(long first, long last) => new(int.CreateSaturating(first), int.CreateSaturating(last));

    private static bool Meet(long earliest, long negatedLatest) => earliest <= -negatedLatest;

    private static int Shortest(Side ahead, Side behind)
    {
        var (small, large) =
            ahead.Front.Count <= behind.Front.Count ? (ahead.Front, behind.Front) : (behind.Front, ahead.Front);
        return (
            from one in ahead.AtHub
            from other in behind.AtHub
            where Meet(one.Day, other.Day)
            select one.Depth + other.Depth
        )
            .Append(
                small.Any(pair => large.TryGetValue(pair.Key, out var day) && Meet(pair.Value, day))
                    ? ahead.Depth + behind.Depth
                    : Endless
            )
            .Min();
    }

    // Both ends may reach a hub on days that do not fit together. No shortest path passes it twice, so its relations need
    // not be read: it is enough that each end goes on looking for a better day there, as long as that is cheaper.
    private List<IEnumerable<Hop>>? Steps(int start, int goal, bool mayAvoidHub)
    {
        var ahead = new Side(start, forward: true);
        var behind = new Side(goal, forward: false);
        var length = Endless;
        var hub = default(int?);
        var allowance = 0;
        while (true)
        {
            length = Math.Min(length, Shortest(ahead, behind));
            var aheadCovers = ahead.Covers(behind);
            var behindCovers = behind.Covers(ahead);
            var covered = Math.Min(
                ahead.Front.Count == 0 || behind.Front.Count == 0 ? Endless : ahead.Depth + behind.Depth,
                Math.Min(aheadCovers, behindCovers)
            );
            if (covered >= Math.Min(length, question.Depth ?? Endless))
            {
                return length == Endless || length > question.Depth
                    ? null
                    :
                    [
                        .. Enumerable
                            .Range(0, length)
                            .Select(step => ahead.HopsAt(step).Concat(behind.HopsAt(length - 1 - step))),
                    ];
            }

            if (mayAvoidHub && hub is null && SharedHub(ahead.Front, behind.Front) is var (shared, degree))
            {
                hub = shared;
                allowance = degree;
            }
            else
            {
                var (side, other) =
                    aheadCovers == covered || (behindCovers != covered && IsCheaper(ahead.Front, behind.Front))
                        ? (ahead, behind)
                        : (behind, ahead);
                if (hub is not null)
                {
                    allowance -= Cost(side.Front, allowance);
                    if (allowance == 0)
                    {
                        return Steps(start, goal, mayAvoidHub: false);
                    }
                }

                Advance(side, lastDay: -other.Front.Values.Concat(other.AtHub.Select(arrival => arrival.Day)).Min());
            }

            ahead.StopAt(hub);
            behind.StopAt(hub);
        }
    }

    private (int Agent, int Degree)? SharedHub(Level one, Level other) =>
        one
            .Keys.Where(agent => other.ContainsKey(agent) && adjacency.Degree(agent, HubDegree) >= HubDegree)
            .Select(agent => ((int Agent, int Degree)?)(agent, adjacency.Degree(agent, Endless)))
            .MaxBy(hub => hub?.Degree);

    // By relations and not by agents, so that a hub is met from the other side and never read. The dearer front is counted only as far as it takes.
    private bool IsCheaper(Level one, Level other)
    {
        var (small, large) = one.Count <= other.Count ? (one, other) : (other, one);
        for (var most = 64; ; most *= 4)
        {
            var cost = Cost(small, most);
            var rival = Cost(large, cost);
            if (rival < most)
            {
                return (rival < cost ? large : small) == one;
            }
        }
    }

    private int Cost(Level front, int most)
    {
        var cost = 0;
        foreach (var agent in front.Keys.TakeWhile(_ => cost < most))
        {
            cost += 1 + adjacency.Degree(agent, most - cost);
        }

        return Math.Min(cost, most);
    }

    // Every path goes on through the other front or the hub, so what is reached after their last day leads nowhere.
    private void Advance(Side side, long lastDay)
    {
        var level = new Level();
        var hops = new List<Hop>();
        var direction = side.Forward ? question.Direction : question.Direction.Reversed();
        foreach (var (agent, day) in side.Front)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (
                var (next, days) in adjacency.Around(
                    agent,
                    direction,
                    side.Forward ? Days(day, lastDay) : Days(-lastDay, -day)
                )
            )
            {
                if (Hop.Cross(day, days, side.Forward) is { } reached && reached <= lastDay)
                {
                    hops.Add(side.Forward ? new(agent, next, days) : new(next, agent, days));
                    if (reached < side.Best.GetValueOrDefault(next, long.MaxValue))
                    {
                        side.Best[next] = reached;
                        level[next] = reached;
                    }
                }
            }
        }

        side.Front = level;
        side.Hops.Add(hops);
    }

    private sealed class Side(int end, bool forward)
    {
        public bool Forward => forward;

        /// <summary>Those of each step from this end.</summary>
        public List<List<Hop>> Hops { get; } = [];

        public int Depth => Hops.Count;

        public Level Best { get; } = new() { [end] = Hop.AnyDay };

        public Level Front { get; set; } = new() { [end] = Hop.AnyDay };

        /// <summary>The arrivals from which this search did not go on, nearest first.</summary>
        public List<(int Depth, long Day)> AtHub { get; } = [];

        public List<Hop> HopsAt(int step) => step < Depth ? Hops[step] : [];

        public void StopAt(int? hub)
        {
            if (hub is { } agent && Front.Remove(agent, out var day))
            {
                AtHub.Add((Depth, day));
            }
        }

        /// <summary>The length up to which this search has seen its part of every path by which the other came to the hub.</summary>
        public int Covers(Side other) =>
            Front.Count == 0 || other.AtHub.Count == 0
                ? Endless
                : other
                    .AtHub.Where(arrival => Meet(Front.Values.Min(), arrival.Day))
                    .Select(arrival => Depth + arrival.Depth)
                    .FirstOrDefault(Endless);
    }
}
