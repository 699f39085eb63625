using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Traversal;

/// <summary>
/// Finds where an agent's records may be. A succession of any date counts, since files move to a successor long after they were made.
/// A subordinate counts only for the days on which every step down to it held.
/// </summary>
internal sealed class Holdings(GraphView graph, TraversalOptions question)
{
    private readonly DayRange asked = question.AsOf ?? DayRange.Always;

    public IEnumerable<Chain> Of(Node agent)
    {
        var self = new Reach(agent.Key, NodeRole.Self, asked, asked, 0, null, null);
        List<Reach> reaches =
        [
            self,
            .. question.Admits(TraversalDirection.In)
                ? Spread(self, RelationCategory.Temporal, TraversalDirection.In, NodeRole.Predecessor)
                : [],
            .. question.Admits(TraversalDirection.Out)
                ? Spread(self, RelationCategory.Temporal, TraversalDirection.Out, NodeRole.Successor)
                : [],
            .. question.Admits(TraversalDirection.Out)
                ? Spread(self, RelationCategory.Hierarchical, TraversalDirection.Out, NodeRole.Subordinate)
                : [],
        ];
        foreach (var ways in reaches.GroupBy(reach => reach.Key))
        {
            foreach (
                var link in graph.Links(graph.Node(ways.Key)).Where(link => link.Natures.Any(question.Natures.Contains))
            )
            {
                var timing = graph.TimingOf(link);
                if (
                    ways.Where(way => timing.Outer.Overlaps(way.Possibly))
                        .MaxBy(way => timing.In(way.Surely) == Certainty.Certain) is
                    { } best
                )
                {
                    yield return Explain(
                        best,
                        new Step(link, Shown(timing.In(asked))),
                        timing.In(best.Surely) ?? Certainty.Possible
                    );
                }
            }
        }
    }

    private Certainty? Shown(Certainty? certainty) => question.AsOf is null ? null : certainty;

    private List<Reach> Spread(Reach self, RelationCategory category, TraversalDirection heading, NodeRole role)
    {
        List<Reach> found = [self];
        Dictionary<string, List<Reach>> known = new() { [self.Key] = [self] };
        for (var i = 0; i < found.Count && found[i].Distance < (question.Depth ?? int.MaxValue); i++)
        {
            var at = found[i];
            foreach (var tie in graph.Relations(at.Key, new(heading, category, DayRange.Always)).Where(question.Admits))
            {
                var timing = graph.TimingOf(tie);
                var certainty = timing.In(timing.IsEvent ? DayRange.Always : asked);
                var next = new Reach(
                    tie.Other(at.Key),
                    role,
                    timing.IsEvent ? at.Possibly : at.Possibly.Within(timing.Outer),
                    certainty != Certainty.Certain ? DayRange.Never
                        : timing.IsEvent ? at.Surely
                        : at.Surely.Within(timing.Inner),
                    at.Distance + 1,
                    at,
                    new Step(tie, Shown(certainty))
                );
                var earlier = known.TryGetValue(next.Key, out var list) ? list : known[next.Key] = [];
                if (
                    !next.Possibly.IsEmpty
                    && !earlier.Any(way => way.Possibly.Contains(next.Possibly) && way.Surely.Contains(next.Surely))
                )
                {
                    earlier.Add(next);
                    found.Add(next);
                }
            }
        }

        return found[1..];
    }

    private Chain Explain(Reach creator, Step link, Certainty certainty)
    {
        var way = new Stack<Reach>();
        for (var at = creator; at is not null; at = at.Before)
        {
            way.Push(at);
        }

        return new Chain(
            [.. way.Select(at => at.Key), link.Tie.Target],
            [.. way.Select(at => at.Step).OfType<Step>(), link],
            creator.Role,
            Shown(certainty)
        );
    }

    /// <summary>One way to an agent, with the days on which the whole of it possibly and surely held.</summary>
    private sealed record Reach(
        string Key,
        NodeRole Role,
        DayRange Possibly,
        DayRange Surely,
        int Distance,
        Reach? Before,
        Step? Step
    );
}
