using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Traversal;

/// <summary>How an agent whose material counts is connected to the one asked about.</summary>
/// <param name="Days">From the first to the last day on which both the connection and the material may fall.</param>
/// <param name="Trace">Lists the steps. A long succession would be listed again for each body in it, so it is done on demand.</param>
internal sealed record Way(NodeRole Role, int Distance, Certainty Certainty, DayRange Days, Func<List<Step>> Trace);

/// <summary>
/// Finds the agents among whose records those of one agent may be. A succession of any date counts, since files move to a
/// successor long after they were made. A subordinate counts only for the days on which every step down to it held.
/// </summary>
internal sealed class CreatorSearch
{
    private readonly GraphView graph;
    private readonly TraversalOptions question;
    private readonly List<Branch> branches = [];

    public CreatorSearch(GraphView graph, Node agent, TraversalOptions question)
    {
        this.graph = graph;
        this.question = question;
        Root = agent.Key;
        var self = DatedWalk.ByLevel(Root, Asked, OtherDescriptions, 0);
        branches.Add(new(NodeRole.Self, self, self));
        Add(NodeRole.Predecessor, RelationCategory.Temporal, TraversalDirection.In);
        Add(NodeRole.Successor, RelationCategory.Temporal, TraversalDirection.Out);
        Add(NodeRole.Subordinate, RelationCategory.Hierarchical, TraversalDirection.Out);
    }

    /// <summary>The key of the agent asked about.</summary>
    public string Root { get; }

    public DayRange Asked => question.AsOf ?? DayRange.Always;

    /// <summary>The agent itself, then its predecessors, successors and subordinates, each with the nearest first.</summary>
    public IEnumerable<string> Agents =>
        branches.SelectMany(branch => branch.Possible.Agents.OrderBy(branch.Possible.DistanceOf)).Distinct();

    /// <summary>The best way to an agent's material of these dates; null if there is none.</summary>
    public Way? WayTo(string agent, Timing material)
    {
        Way? best = null;
        foreach (var branch in branches)
        {
            var possible = branch.Possible.DaysOf(agent, material.Outer).ToList();
            if (possible.Count == 0)
            {
                continue;
            }

            var days = new DayRange(possible[0].From, possible[^1].To);
            var distance = branch.Possible.DistanceOf(agent);
            foreach (var sure in branch.Certain?.DaysOf(agent, Asked) ?? [])
            {
                if (material.In(sure) == Certainty.Certain)
                {
                    var day = sure.Within(material.Outer).From;
                    return new(branch.Role, distance, Certainty.Certain, days, () =>
                        Trace(branch.Certain!, agent, day)
                    );
                }
            }

            best ??= new(branch.Role, distance, Certainty.Possible, days, () =>
                Trace(branch.Possible, agent, days.From)
            );
        }

        return best;
    }

    /// <summary>Each link to a resource, as a function that lists its chain.</summary>
    public IEnumerable<Func<Chain>> Chains()
    {
        foreach (var agent in Agents)
        {
            foreach (var link in graph.LinksOfAgent(agent).Where(question.AdmitsLink))
            {
                var timing = graph.TimingOf(link);
                if (WayTo(agent, timing) is { } way)
                {
                    yield return () => ChainOf(way, new Step(link, Shown(timing.In(Asked))));
                }
            }
        }
    }

    public Chain ChainOf(Way way, Step last)
    {
        List<Step> steps = [.. way.Trace(), last];
        List<string> nodes = [Root];
        foreach (var step in steps)
        {
            nodes.Add(step.Tie.Other(nodes[^1]));
        }

        return new(nodes, steps, way.Role, Shown(way.Certainty));
    }

    /// <summary>Without a date there is nothing to be certain of.</summary>
    public Certainty? Shown(Certainty? certainty) => question.AsOf is null ? null : certainty;

    private void Add(NodeRole role, RelationCategory category, TraversalDirection direction)
    {
        if (!question.Admits(direction))
        {
            return;
        }

        var possible = Walk(PossibleDays);
        var certain = question.AsOf is null || !possible.Agents.Skip(1).Any() ? null : Walk(CertainDays);
        branches.Add(new(role, possible, certain));

        DatedWalk Walk(Func<Timing, DayRange> daysOf)
        {
            // A succession passes all days or none, so there the shortest ways cost no more than any.
            return category == RelationCategory.Hierarchical && question.Depth is null
                ? DatedWalk.InTopologicalOrder(Root, Asked, Edges)
                : DatedWalk.ByLevel(Root, Asked, Edges, question.Depth);

            IEnumerable<DatedEdge> Edges(string agent) =>
                graph
                    .Relations(agent, new(direction, category, DayRange.Always))
                    .Where(question.Admits)
                    .Select(edge => new DatedEdge(edge, daysOf(graph.TimingOf(edge))))
                    .Where(edge => edge.Days.Overlaps(Asked))
                    .Concat(OtherDescriptions(agent));
        }
    }

    private IEnumerable<DatedEdge> OtherDescriptions(string agent) =>
        graph.Identities(agent, question).Select(edge => new DatedEdge(edge, DayRange.Always));

    private static DayRange PossibleDays(Timing timing) => timing.IsEvent ? DayRange.Always : timing.Outer;

    private DayRange CertainDays(Timing timing)
    {
        if (CertaintyOf(timing) != Certainty.Certain)
        {
            return DayRange.Never;
        }

        return timing.IsEvent ? DayRange.Always : timing.Inner;
    }

    private Certainty? CertaintyOf(Timing timing) => timing.In(timing.IsEvent ? DayRange.Always : Asked);

    private List<Step> Trace(DatedWalk walk, string agent, int day) =>
        walk.WayTo(agent, day).ConvertAll(edge => new Step(edge, Shown(CertaintyOf(graph.TimingOf(edge)))));

    /// <param name="Certain">Null where it could add nothing.</param>
    private sealed record Branch(NodeRole Role, DatedWalk Possible, DatedWalk? Certain);
}
