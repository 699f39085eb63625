using Level = System.Collections.Generic.Dictionary<string, long>;

namespace Isaar.Graph.Traversal;

/// <summary>
/// Finds all shortest paths by searching from both ends. The forward search keeps the earliest day on which a node is reached,
/// the backward one the latest on which it may be left, negated so that both keep the least. Without time order all days are alike.
/// </summary>
internal sealed class PathFinder(GraphView graph, Question question)
{
    private const long Start = -(long)int.MaxValue - 1;

    public IEnumerable<Chain> Between(string from, string to)
    {
        var (ahead, behind) = (new Side(from), new Side(to));
        while (!ahead.Front.Any(pair => behind.Front.TryGetValue(pair.Key, out var latest) && pair.Value <= -latest))
        {
            if (ahead.Front.Count == 0 || behind.Front.Count == 0 || ahead.Levels.Count + behind.Levels.Count - 2 >= question.Depth)
            {
                return [];
            }

            var forward = IsCheaper(ahead.Front, behind.Front);
            Advance(forward ? ahead : behind, forward);
        }

        // Carry the latest days back to the start, so that listing the paths meets no dead end.
        var levels = behind.Levels;
        foreach (var level in ahead.Levels.SkipLast(1).Reverse())
        {
            var (after, here) = (levels[^1], new Level());
            foreach (var key in level.Keys)
            {
                foreach (var (next, days) in Hops(key, forward: true, after))
                {
                    if (Cross(after[next], days, forward: false) is { } latest)
                    {
                        here[key] = Math.Min(latest, here.GetValueOrDefault(key, long.MaxValue));
                    }
                }
            }

            levels.Add(here);
        }

        levels.Reverse();
        return List(from, levels);
    }

    private static long? Cross(long day, Window days, bool forward)
    {
        var (first, last) = forward ? (days.From, days.To) : (-(long)days.To, -(long)days.From);
        return Math.Max(day, first) <= last ? Math.Max(day, first) : null;
    }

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
        foreach (var key in front.Keys.TakeWhile(_ => cost < most))
        {
            cost += 1 + graph.Degree(key, most - cost);
        }

        return Math.Min(cost, most);
    }

    private void Advance(Side side, bool forward)
    {
        var level = new Level();
        foreach (var (key, day) in side.Front)
        {
            foreach (var (next, days) in Hops(key, forward))
            {
                if (Cross(day, days, forward) is { } reached && reached < side.Best.GetValueOrDefault(next, long.MaxValue))
                {
                    side.Best[next] = level[next] = reached;
                }
            }
        }

        side.Levels.Add(level);
    }

    private IEnumerable<(string Next, Window Days)> Hops(string key, bool forward, Level? into = null) =>
        question is { AsOf: null, InTimeOrder: false, Direction: Heading.Both, Categories: [], Kinds: [] }
            ? graph.Neighbours(key).Where(next => into?.ContainsKey(next) != false).Select(next => (next, Window.Always))
            : Moves(Ties(key, into), key, forward, into).Select(move => (move.Next, move.Days));

    // The indexes do not hold kinds.
    private IEnumerable<Tie> Ties(string key, Level? into) => question.Kinds.Count == 0 ? graph.Outlines(key)
        : into is null ? graph.Relations(key, Heading.Both, null, question.AsOf ?? Window.Always) : graph.RelationsWith(key, into.Keys);

    private IEnumerable<(Step Step, string Next, Window Days)> Moves(IEnumerable<Tie> ties, string key, bool forward, Level? into) => graph
        .Steps(ties.Where(tie => into?.ContainsKey(tie.Other(key)) != false && tie.Leads(forward ? key : tie.Other(key), question.Direction)), question)
        .Select(step => (step, step.Tie.Other(key), question.InTimeOrder ? graph.TimingOf(step.Tie).Outer : Window.Always));

    // A stack of its own, since a path may be thousands of steps long.
    private IEnumerable<Chain> List(string from, List<Level> levels)
    {
        List<string> nodes = [];
        List<Step> steps = [];
        Stack<(int Level, string Key, long Day, Step? Step)> open = new([(0, from, Start, null)]);
        while (open.TryPop(out var at))
        {
            nodes.RemoveRange(at.Level, nodes.Count - at.Level);
            nodes.Add(at.Key);
            if (at.Step is not null)
            {
                steps.RemoveRange(at.Level - 1, steps.Count - at.Level + 1);
                steps.Add(at.Step);
            }

            if (at.Level == levels.Count - 1)
            {
                yield return new Chain([.. nodes], [.. steps], null, steps.Min(step => step.Certainty));
                continue;
            }

            var into = levels[at.Level + 1];
            foreach (var (step, next, days) in Moves(graph.RelationsWith(at.Key, into.Keys), at.Key, forward: true, into).Reverse())
            {
                if (Cross(at.Day, days, forward: true) is { } day && day <= -into[next])
                {
                    open.Push((at.Level + 1, next, day, step));
                }
            }
        }
    }

    private sealed class Side(string key)
    {
        public List<Level> Levels { get; } = [new() { [key] = Start }];

        public Level Best { get; } = new() { [key] = Start };

        public Level Front => Levels[^1];
    }
}
