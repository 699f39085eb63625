using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;

namespace Isaar.Graph.Quality;

/// <summary>Finds bodies that stand above themselves on one day. Two that change places over time are no cycle.</summary>
internal static class Cycles
{
    public static IEnumerable<QualityFinding> Find(
        List<Edge> edges,
        Dictionary<string, Node> nodes,
        CancellationToken cancellation
    )
    {
        var spans = Peel(
            Peel([.. edges.Select(edge => Span.Of(edge, nodes))], span => span.Source, span => span.Target),
            span => span.Target,
            span => span.Source
        );
        var below = spans.ToLookup(span => span.Source);
        var reported = new HashSet<Span>();

        // A cycle that holds at all holds on the day that its latest edge starts.
        foreach (var last in spans.Where(span => span.From <= span.To && !reported.Contains(span)))
        {
            cancellation.ThrowIfCancellationRequested();
            var reachedBy = new Dictionary<string, Span> { [last.Target] = last };
            for (
                var queue = new Queue<string>([last.Target]);
                !reachedBy.ContainsKey(last.Source) && queue.TryDequeue(out var key);

            )
            {
                foreach (
                    var span in below[key]
                        .Where(span =>
                            span.From <= last.From && last.From <= span.To && reachedBy.TryAdd(span.Target, span)
                        )
                )
                {
                    queue.Enqueue(span.Target);
                }
            }

            var cycle = new Stack<Span>();
            for (
                var span = reachedBy.GetValueOrDefault(last.Source);
                span is not null;
                span = span == last ? null : reachedBy[span.Source]
            )
            {
                cycle.Push(span);
            }

            if (cycle.Count > 0)
            {
                reported.UnionWith(cycle);
                var names = string.Join(
                    " > ",
                    cycle.Select(span => span.Source).Append(last.Source).Select(key => $"'{nodes[key].Name}'")
                );
                var message =
                    last.From == int.MinValue
                        ? new Message("hierarchy-cycle", names)
                        : new Message("hierarchy-cycle-on-day", new Day(last.From), names);
                yield return QualityFinding.Of(nodes[last.Source], Rule.HierarchyCycle, "5.3.2", message);
            }
        }
    }

    // Drops edges that nothing leads to, until only cycles and what they lead to are left.
    private static List<Span> Peel(List<Span> spans, Func<Span, string> from, Func<Span, string> to)
    {
        var leaving = spans.ToLookup(from);
        var arriving = spans.CountBy(to).ToDictionary();
        var free = new Queue<string>(leaving.Select(group => group.Key).Where(key => !arriving.ContainsKey(key)));
        while (free.TryDequeue(out var key))
        {
            foreach (var next in leaving[key].Select(to).Where(next => --arriving[next] == 0))
            {
                free.Enqueue(next);
            }
        }

        return spans.FindAll(span => arriving.GetValueOrDefault(from(span)) > 0);
    }

    /// <summary>The days on which an edge surely holds; a missing end is bounded by the existence of both agents.</summary>
    private sealed record Span(string Source, string Target, int From, int To)
    {
        public static Span Of(Edge edge, Dictionary<string, Node> nodes)
        {
            var own = edge.Date?.Period;
            var ends = new[] { nodes[edge.Source].Period, nodes[edge.Target].Period };
            var (from, to) =
                own is not null && own.Start.Latest > own.End.Earliest
                    ? (own.Start.Earliest, own.End.Latest)
                    : (own?.Start.Latest, own?.End.Earliest);
            return new(
                edge.Source,
                edge.Target,
                from?.Number ?? ends.Max(period => period?.Start.Earliest?.Number) ?? int.MinValue,
                to?.Number ?? ends.Min(period => period?.End.Latest?.Number) ?? int.MaxValue
            );
        }
    }
}
