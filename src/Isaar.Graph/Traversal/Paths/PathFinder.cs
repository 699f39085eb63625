namespace Isaar.Graph.Traversal.Paths;

/// <summary>Lists all shortest paths, in the order of their keys, from the hops that <see cref="PathSearch"/> leaves.</summary>
internal sealed class PathFinder(
    IAdjacency adjacency,
    GraphView graph,
    TraversalOptions question,
    CancellationToken cancellation
)
{
    public IEnumerable<Chain> Between(string from, string to)
    {
        var start = adjacency.Agents.Number(from);
        var goal = adjacency.Agents.Number(to);
        if (new PathSearch(adjacency, question, cancellation).Steps(start, goal) is not { } steps)
        {
            return [];
        }

        // Carry the latest days back to the start, so that listing the paths meets no dead end.
        List<Stage> stages = [new(new() { [goal] = Hop.AnyDay }, [])];
        foreach (var hops in Enumerable.Reverse(steps))
        {
            var after = stages[^1].Latest;
            var here = new Stage([], []);
            foreach (var hop in hops)
            {
                if (after.TryGetValue(hop.To, out var day) && Hop.Cross(day, hop.Days, forward: false) is { } latest)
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

    // A stack of its own, since a path may be thousands of steps long.
    private IEnumerable<Chain> List(int start, List<Stage> stages)
    {
        List<string> nodes = [];
        List<Step> steps = [];
        Stack<(int Level, int Agent, string Key, long Day, Step? Step)> open = new([
            (0, start, adjacency.Agents.Key(start), Hop.AnyDay, null),
        ]);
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

            foreach (
                var (next, key) in stages[at.Level]
                    .After(at.Agent)
                    .Select(next => (next, Key: adjacency.Agents.Key(next)))
                    .OrderByDescending(next => next.Key, StringComparer.Ordinal)
            )
            {
                foreach (var step in StepsBetween(at.Key, key).Reverse())
                {
                    if (
                        Hop.Cross(at.Day, graph.DaysOf(step.Tie, question), forward: true) is { } day
                        && day <= -stages[at.Level + 1].Latest[next]
                    )
                    {
                        open.Push((at.Level + 1, next, key, day, step));
                    }
                }
            }
        }
    }

    private IEnumerable<Step> StepsBetween(string from, string to)
    {
        var identities = graph.Identities(from, question).Where(edge => edge.Other(from) == to);
        var edges = graph.Between(from, to).Concat(identities);
        return graph.Steps(edges.Where(edge => edge.Leads(from, question.Direction)), question);
    }

    /// <summary>The agents at one distance from the goal, each with its last day negated, and the hops by which they get there in time.</summary>
    private sealed record Stage(Dictionary<int, long> Latest, List<Hop> Onward)
    {
        private ILookup<int, int>? ends;

        public IEnumerable<int> After(int agent) =>
            (ends ??= Onward.ToLookup(hop => hop.From, hop => hop.To))[agent].Distinct();
    }
}
