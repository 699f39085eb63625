namespace Isaar.Graph.Quality;

/// <summary>Kosaraju's algorithm, without recursion, so that a long chain cannot overflow the stack.</summary>
internal static class StrongComponents
{
    /// <summary>Groups the edges that lie on a cycle by the strongly connected component that holds them.</summary>
    public static List<List<T>> Of<T>(List<T> edges, Func<T, int> source, Func<T, int> target)
    {
        var arriving = edges.ToLookup(target, source);
        var rootOf = new Dictionary<int, int>();
        foreach (var root in ByFinishingTime(edges.ToLookup(source, target)))
        {
            var waiting = new Stack<int>([root]);
            while (waiting.TryPop(out var node))
            {
                if (rootOf.TryAdd(node, root))
                {
                    PushAll(waiting, arriving[node]);
                }
            }
        }

        return
        [
            .. edges
                .Where(edge => rootOf[source(edge)] == rootOf[target(edge)])
                .GroupBy(edge => rootOf[source(edge)], (_, group) => group.ToList()),
        ];
    }

    // The last to finish comes first. The complement of a node's number marks the end of its visit.
    private static Stack<int> ByFinishingTime(ILookup<int, int> leaving)
    {
        var finished = new Stack<int>();
        var seen = new HashSet<int>();
        var waiting = new Stack<int>(leaving.Select(group => group.Key));
        while (waiting.TryPop(out var node))
        {
            if (node < 0)
            {
                finished.Push(~node);
            }
            else if (seen.Add(node))
            {
                waiting.Push(~node);
                PushAll(waiting, leaving[node]);
            }
        }

        return finished;
    }

    private static void PushAll(Stack<int> stack, IEnumerable<int> nodes)
    {
        foreach (var node in nodes)
        {
            stack.Push(node);
        }
    }
}
