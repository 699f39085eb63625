using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;

namespace Isaar.Graph.Quality;

/// <summary>
/// Finds bodies that stand above themselves on one day. Two that change places over time are no cycle. The days are halved
/// again and again, and each half keeps only the edges that could still close a cycle in it.
/// </summary>
internal sealed class Cycles(CancellationToken cancellation)
{
    private const int CyclesOfComponent = 10;
    private const int NamesShown = 12;
    private readonly HashSet<Span> settled = [];
    private readonly List<QualityFinding> findings = [];

    public static List<QualityFinding> Find(
        List<Edge> edges,
        IReadOnlyDictionary<string, Node> nodes,
        CancellationToken cancellation
    )
    {
        var numbers = nodes.Keys.Index().ToDictionary(each => each.Item, each => each.Index);
        var spans = edges
            .Select(edge => new Span(edge, nodes[edge.Source], nodes[edge.Target], numbers))
            .Where(span => span.From <= span.To)
            .ToList();

        // A cycle that holds at all holds on the day that its latest edge starts.
        int[] days = [.. spans.Select(span => span.From).Distinct().Order()];
        var cycles = new Cycles(cancellation);
        cycles.Search(spans, days);
        return cycles.findings;
    }

    /// <summary>The shortest cycle that starts with this edge. There is one, since the edge is inside a component.</summary>
    private static List<Span> CycleFrom(Span first, ILookup<int, Span> leaving)
    {
        var reachedBy = new Dictionary<int, Span> { [first.Target] = first };
        var queue = new Queue<int>([first.Target]);
        while (!reachedBy.ContainsKey(first.Source))
        {
            foreach (var span in leaving[queue.Dequeue()].Where(span => reachedBy.TryAdd(span.Target, span)))
            {
                queue.Enqueue(span.Target);
            }
        }

        List<Span> cycle = [reachedBy[first.Source]];
        while (cycle[^1] != first)
        {
            cycle.Add(reachedBy[cycle[^1].Source]);
        }

        cycle.Reverse();
        return cycle;
    }

    private static QualityFinding Finding(List<Span> cycle)
    {
        var first = cycle[0];
        var names = cycle.Take(NamesShown).Select(span => $"'{span.Superior.Name}'").ToList();
        if (cycle.Count > NamesShown)
        {
            names.Add("…");
        }

        var circle = string.Join(" > ", names.Append(names[0]));
        var day = cycle.Max(span => span.From);
        var message =
            day == int.MinValue
                ? new Message("hierarchy-cycle", circle)
                : new Message("hierarchy-cycle-on-day", new Day(day), circle);
        return QualityFinding.Of(first.Superior, Rule.HierarchyCycle, "5.3.2", message, first.Edge);
    }

    private void Search(List<Span> spans, ArraySegment<int> days)
    {
        cancellation.ThrowIfCancellationRequested();
        var holding = spans.FindAll(span => span.From <= days[^1] && days[0] <= span.To && !settled.Contains(span));
        foreach (var component in StrongComponents.Of(holding, span => span.Source, span => span.Target))
        {
            var ownDays = days.Count == 1 ? days : DaysOf(component, days);
            if (ownDays.Count == 1 && days.Count == 1)
            {
                Report(component);
            }
            else if (ownDays.Count == 1)
            {
                Search(component, ownDays);
            }
            else if (ownDays.Count > 1)
            {
                Search(component, ownDays[..(ownDays.Count / 2)]);
                Search(component, ownDays[(ownDays.Count / 2)..]);
            }
        }
    }

    // A cycle whose edges all start before these days has been met already.
    private static ArraySegment<int> DaysOf(List<Span> component, ArraySegment<int> days) =>
        new([.. component.Select(span => span.From).Where(day => day >= days[0]).Distinct().Order()]);

    // A dense component has more cycles than anyone would read. The rest show once these are mended.
    private void Report(List<Span> component)
    {
        var leaving = component.OrderBy(span => span.Edge.Key, StringComparer.Ordinal).ToLookup(span => span.Source);
        var starts = component
            .OrderByDescending(span => span.From)
            .ThenBy(span => span.Edge.Key, StringComparer.Ordinal)
            .Where(span => !settled.Contains(span));
        foreach (var first in starts.Take(CyclesOfComponent))
        {
            var cycle = CycleFrom(first, leaving);
            settled.UnionWith(cycle);
            findings.Add(Finding(cycle));
        }

        settled.UnionWith(component);
    }

    /// <summary>The days on which an edge surely holds; a missing end is bounded by the existence of both agents.</summary>
    private sealed class Span
    {
        public Span(Edge edge, Node superior, Node subordinate, Dictionary<string, int> numbers)
        {
            Edge = edge;
            Superior = superior;
            Source = numbers[superior.Key];
            Target = numbers[subordinate.Key];
            var own = edge.Date?.Period;
            var isNeverSure = own?.Start.Latest > own?.End.Earliest;
            var from = isNeverSure ? own!.Start.Earliest : own?.Start.Latest;
            var to = isNeverSure ? own!.End.Latest : own?.End.Earliest;
            Period?[] lives = [superior.Period, subordinate.Period];
            From = from?.Number ?? lives.Max(life => life?.Start.Earliest?.Number) ?? int.MinValue;
            To = to?.Number ?? lives.Min(life => life?.End.Latest?.Number) ?? int.MaxValue;
        }

        public Edge Edge { get; }

        public Node Superior { get; }

        public int Source { get; }

        public int Target { get; }

        public int From { get; }

        public int To { get; }
    }
}
