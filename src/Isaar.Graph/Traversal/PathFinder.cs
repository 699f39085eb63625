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
        var (ahead, behind) = (new Side(from, forward: true), new Side(to, forward: false));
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
        List<Stage> stages = [new(new() { [to] = Start }, [])];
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
        return List(from, stages);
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
        foreach (var key in front.Keys.TakeWhile(_ => cost < most))
        {
            cost += 1 + graph.Degree(key, most - cost);
        }

        return Math.Min(cost, most);
    }

    // Every path goes on through the other front, so what is reached after that front's last day leads nowhere.
    private void Advance(Side side, long lastDay)
    {
        var (level, hops) = (new Level(), new List<Hop>());
        foreach (var (key, day) in side.Front)
        {
            foreach (var (next, days) in Around(key, side.Forward, side.Forward ? Days(day, lastDay) : Days(-lastDay, -day)))
            {
                if (Cross(day, days, side.Forward) is { } reached && reached <= lastDay)
                {
                    hops.Add(side.Forward ? new(key, next, days) : new(next, key, days));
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

    private IEnumerable<(string Next, Window Days)> Around(string key, bool forward, Window open)
    {
        if (question is { AsOf: null, InTimeOrder: false, Direction: Heading.Both, Categories: [], Kinds: [] })
        {
            return graph.Neighbours(key).Select(next => (next, Window.Always));
        }

        var heading = forward || question.Direction == Heading.Both ? question.Direction : question.Direction == Heading.Out ? Heading.In : Heading.Out;
        var sieve = new Sieve(heading, question.Categories is [var only] ? only : null, open.Within(question.AsOf ?? Window.Always));

        // The indexes do not hold kinds.
        return Moves(question.Kinds.Count == 0 ? graph.Outlines(key, sieve) : graph.Relations(key, sieve), key).Select(move => (move.Next, move.Days));
    }

    private IEnumerable<(Step Step, string Next, Window Days)> Moves(IEnumerable<Tie> ties, string key) => graph
        .Steps(ties, question).Select(step => (step, step.Tie.Other(key), question.InTimeOrder ? graph.TimingOf(step.Tie).Outer : Window.Always));

    // A stack of its own, since a path may be thousands of steps long.
    private IEnumerable<Chain> List(string from, List<Stage> stages)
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

            if (at.Level == stages.Count - 1)
            {
                yield return new Chain([.. nodes], [.. steps], null, steps.Min(step => step.Certainty));
                continue;
            }

            var ties = stages[at.Level].After(at.Key).SelectMany(next => graph.Between(at.Key, next)).Where(tie => tie.Leads(at.Key, question.Direction));
            foreach (var (step, next, days) in Moves(ties, at.Key).Reverse())
            {
                if (Cross(at.Day, days, forward: true) is { } day && day <= -stages[at.Level + 1].Latest[next])
                {
                    open.Push((at.Level + 1, next, day, step));
                }
            }
        }
    }

    /// <summary>A relation that a search could take, in the direction of the path.</summary>
    private readonly record struct Hop(string From, string To, Window Days);

    /// <summary>The nodes at one distance from the goal, and the hops by which they get there in time.</summary>
    private sealed record Stage(Level Latest, List<Hop> Onward)
    {
        private ILookup<string, string>? ends;

        public IEnumerable<string> After(string key) => (ends ??= Onward.ToLookup(hop => hop.From, hop => hop.To))[key].Distinct().Order(StringComparer.Ordinal);
    }

    private sealed class Side(string key, bool forward)
    {
        public bool Forward => forward;

        /// <summary>Those of each step from this end.</summary>
        public List<List<Hop>> Hops { get; } = [];

        public Level Best { get; } = new() { [key] = Start };

        public Level Front { get; set; } = new() { [key] = Start };
    }
}
