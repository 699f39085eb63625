using Level = System.Collections.Generic.Dictionary<int, long>;

namespace Isaar.Graph.Traversal.Paths;

/// <summary>
/// Finds all shortest paths by searching from both ends. The forward search keeps the earliest day on which a node is reached,
/// the backward one the latest on which it may be left, negated so that both keep the least. Without time order all days are alike.
/// </summary>
internal sealed class PathFinder(IRoads roads, GraphView graph, Question question, CancellationToken cancellation)
{
    private const long Start = -(long)int.MaxValue - 1;

    public IEnumerable<Chain> Between(string from, string to)
    {
        var (start, goal) = (roads.Agents.Number(from), roads.Agents.Number(to));
        var (ahead, behind) = (new Side(start, forward: true), new Side(goal, forward: false));
        while (!ahead.Front.Any(pair => behind.Front.TryGetValue(pair.Key, out var latest) && pair.Value <= -latest))
        {
            if (ahead.Front.Count == 0 || behind.Front.Count == 0 || ahead.Hops.Count + behind.Hops.Count >= question.Depth)
            {
                return [];
            }

            var (side, other) = IsCheaper(ahead.Front, behind.Front) ? (ahead, behind) : (behind, ahead);
            Advance(side, lastDay: -other.Front.Values.Min());
        }

        // Carry the latest days back to the start, so that listing the paths meets no dead end.
        List<Stage> stages = [new(new() { [goal] = Start }, [])];
        foreach (var hops in behind.Hops.Concat(Enumerable.Reverse(ahead.Hops)))
        {
            var (after, here) = (stages[^1].Latest, new Stage([], []));
            foreach (var hop in hops)
            {
                if (after.TryGetValue(hop.To, out var day) && Cross(day, hop.Days, forward: false) is { } latest)
                {
                    here.Latest[hop.From] = Math.Min(latest, here.Latest.GetValueOrDefault(hop.From, long.MaxValue));
                    here.Onward.Add(hop);
                }
            }

            stages.Add(here);
        }

        stages.Reverse();
        return List(start, stages);
    }

    private static long? Cross(long day, Window days, bool forward)
    {
        var (first, last) = forward ? (days.From, days.To) : (-(long)days.To, -(long)days.From);
        return Math.Max(day, first) <= last ? Math.Max(day, first) : null;
    }

    private static Window Days(long first, long last) => new(int.CreateSaturating(first), int.CreateSaturating(last));

    // By relations and not by nodes, so that a hub is met from the other side and never read. The dearer front is counted only as far as it takes.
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
            cost += 1 + roads.Degree(agent, most - cost);
        }

        return Math.Min(cost, most);
    }

    // Every path goes on through the other front, so what is reached after that front's last day leads nowhere.
    private void Advance(Side side, long lastDay)
    {
        var (level, hops) = (new Level(), new List<Hop>());
        var heading = side.Forward || question.Direction == Heading.Both ? question.Direction : question.Direction == Heading.Out ? Heading.In : Heading.Out;
        foreach (var (agent, day) in side.Front)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (next, days) in roads.Around(agent, heading, side.Forward ? Days(day, lastDay) : Days(-lastDay, -day)))
            {
                if (Cross(day, days, side.Forward) is { } reached && reached <= lastDay)
                {
                    hops.Add(side.Forward ? new(agent, next, days) : new(next, agent, days));
                    if (reached < side.Best.GetValueOrDefault(next, long.MaxValue))
                    {
                        side.Best[next] = level[next] = reached;
                    }
                }
            }
        }

        side.Front = level;
        side.Hops.Add(hops);
    }

    // A stack of its own, since a path may be thousands of steps long.
    private IEnumerable<Chain> List(int start, List<Stage> stages)
    {
        List<string> nodes = [];
        List<Step> steps = [];
        Stack<(int Level, int Agent, string Key, long Day, Step? Step)> open = new([(0, start, roads.Agents.Key(start), Start, null)]);
        while (open.TryPop(out var at))
        {
            nodes.RemoveRange(at.Level, nodes.Count - at.Level);
            nodes.Add(at.Key);
            if (at.Step is not null)
            {
                steps.RemoveRange(at.Level - 1, steps.Count - at.Level + 1);
                steps.Add(at.Step);
            }

            if (at.Level == stages.Count - 1)
            {
                yield return new Chain([.. nodes], [.. steps], null, steps.Min(step => step.Certainty));
                continue;
            }

            foreach (var (next, key) in stages[at.Level].After(at.Agent).Select(next => (next, Key: roads.Agents.Key(next))).OrderByDescending(next => next.Key, StringComparer.Ordinal))
            {
                foreach (var step in graph.Steps(graph.Between(at.Key, key).Where(tie => tie.Leads(at.Key, question.Direction)), question).Reverse())
                {
                    if (Cross(at.Day, graph.DaysOf(step.Tie, question), forward: true) is { } day && day <= -stages[at.Level + 1].Latest[next])
                    {
                        open.Push((at.Level + 1, next, key, day, step));
                    }
                }
            }
        }
    }

    /// <summary>A relation that a search could take, in the direction of the path.</summary>
    private readonly record struct Hop(int From, int To, Window Days);

    /// <summary>The nodes at one distance from the goal, and the hops by which they get there in time.</summary>
    private sealed record Stage(Level Latest, List<Hop> Onward)
    {
        private ILookup<int, int>? ends;

        public IEnumerable<int> After(int agent) => (ends ??= Onward.ToLookup(hop => hop.From, hop => hop.To))[agent].Distinct();
    }

    private sealed class Side(int end, bool forward)
    {
        public bool Forward => forward;

        /// <summary>Those of each step from this end.</summary>
        public List<List<Hop>> Hops { get; } = [];

        public Level Best { get; } = new() { [end] = Start };

        public Level Front { get; set; } = new() { [end] = Start };
    }
}
