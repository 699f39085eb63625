using System.Runtime.InteropServices;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Traversal.Paths;

/// <summary>The public relations at one journal position, in memory: arrays that were read once, and a patch for the agents that have changed since. Immutable.</summary>
internal sealed class AdjacencyIndex
{
    // Each write copies the patch, so past this many arcs the arrays should be read anew.
    private const int RebuildAtPatch = 8000;
    private const int LargestPatch = 8 * RebuildAtPatch;

    // A view remembers the lifespans that it has looked up.
    private const int RelationsPerView = 4096;

    private readonly Arrays arrays;
    private readonly HashSet<int> changed;
    private readonly Dictionary<int, Arc[]> patch;
    private readonly int patchSize;
    private readonly long position;

    private AdjacencyIndex(
        long position,
        Numbering agents,
        Arrays arrays,
        HashSet<int> changed,
        Dictionary<int, Arc[]> patch
    )
    {
        this.position = position;
        Agents = agents;
        this.arrays = arrays;
        this.changed = changed;
        this.patch = patch;
        patchSize = changed.Count + patch.Values.Sum(own => own.Length);
    }

    public Numbering Agents { get; }

    public bool NeedsRebuild => patchSize > RebuildAtPatch;

    public static AdjacencyIndex Read(StoreReader reader, CancellationToken cancellation)
    {
        var agents = new Numbering();
        var view = new GraphView(reader, cancellation);
        var lives = new List<Life>();
        foreach (var (key, period) in new EdgeQueries(reader).Lifespans())
        {
            cancellation.ThrowIfCancellationRequested();
            agents.Number(key);
            lives.Add(Life.Of(period));
        }

        var all = new List<(int From, Arc Arc)>(2 * (int)reader.CountEdges());
        foreach (var (number, edge) in view.Outlines().Index())
        {
            cancellation.ThrowIfCancellationRequested();
            view = number % RelationsPerView == 0 ? new(reader, cancellation) : view;
            Add(all, edge, view, agents);
        }

        var starts = new int[agents.Count + 2];
        var arcs = new Arc[all.Count];
        all.ForEach(each => starts[each.From + 2]++);
        for (var i = 1; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        all.ForEach(each => arcs[starts[each.From + 1]++] = each.Arc);
        return new(reader.Head, new(agents), new(starts, arcs, [.. lives]), [], []);
    }

    /// <summary>The index of the reader's snapshot. Null if that is older, or too much has changed.</summary>
    public AdjacencyIndex? At(StoreReader reader, CancellationToken cancellation)
    {
        if (reader.Head < position)
        {
            return null;
        }

        return reader.Head == position ? this : Patched(reader, cancellation);
    }

    public int Degree(int agent) => arrays.Around(agent).Count + (patch.GetValueOrDefault(agent)?.Length ?? 0);

    public IEnumerable<Arc> Around(int agent) =>
        changed.Count == 0
            ? arrays.Around(agent)
            : (changed.Contains(agent) ? [] : arrays.Around(agent).Where(arc => !changed.Contains(arc.Next))).Concat(
                patch.GetValueOrDefault(agent, [])
            );

    private static void Add(List<(int From, Arc Arc)> all, TraversalEdge edge, GraphView view, Numbering agents)
    {
        var source = agents.Number(edge.Source);
        var target = agents.Number(edge.Target);
        var timing = view.TimingOf(edge);
        all.Add((source, new(target, edge, edge.Source, timing)));
        all.Add((target, new(source, edge, edge.Target, timing)));
    }

    private AdjacencyIndex? Patched(StoreReader reader, CancellationToken cancellation)
    {
        var agents = Agents.Copy();
        var view = new GraphView(reader, cancellation);
        if (ChangedSince(reader, agents) is not { } stale)
        {
            return null;
        }

        List<(int From, Arc Arc)> all = [];
        foreach (
            var edge in stale.SelectMany(agent =>
                view.Outlines(agents.Key(agent), new(TraversalDirection.Both, null, DayRange.Always), withKinds: true)
            )
        )
        {
            Add(all, edge, view, agents);
        }

        // A relation between two stale agents was read twice.
        var fresh = all.Distinct().ToLookup(each => each.From, each => each.Arc);
        var next = new Dictionary<int, Arc[]>(patch);
        foreach (
            var agent in stale
                .SelectMany(agent => patch.GetValueOrDefault(agent, []))
                .Select(arc => arc.Next)
                .Union(stale)
                .Union(fresh.Select(own => own.Key))
        )
        {
            ref var own = ref CollectionsMarshal.GetValueRefOrAddDefault(next, agent, out _);
            own =
            [
                .. stale.Contains(agent) ? [] : (own ?? []).Where(arc => !stale.Contains(arc.Next)),
                .. fresh[agent],
            ];
        }

        return new(reader.Head, agents, arrays, [.. changed, .. stale], next);
    }

    // Reloading either end refreshes the edge. Take the end with fewer edges, so that a hub is not reloaded.
    private HashSet<int>? ChangedSince(StoreReader reader, Numbering agents)
    {
        var edges = new EdgeQueries(reader);
        var redated = edges
            .LifespansChangedAfter(position)
            .Select(now => (Agent: agents.Number(now.Key), Life: Life.Of(now.Period)))
            .Where(now =>
                changed.Contains(now.Agent) || now.Agent >= arrays.Lives.Length || arrays.Lives[now.Agent] != now.Life
            )
            .Select(now => now.Agent);
        var ends = edges
            .EndsChangedAfter(position)
            .Select(edge => new[] { agents.Number(edge.Source), agents.Number(edge.Target) }.MinBy(Degree));
        var stale = new HashSet<int>();
        var size = patchSize;
        foreach (var agent in redated.Concat(ends))
        {
            size += 1 + (stale.Add(agent) ? 2 * Degree(agent) : 0);
            if (size > LargestPatch)
            {
                return null;
            }
        }

        return stale;
    }

    /// <summary>The days of an agent's existence, which date its undated relations.</summary>
    private readonly record struct Life(DayRange Start, DayRange End)
    {
        public static Life Of(Period? period) => new(DayRange.OfEnd(period?.Start), DayRange.OfEnd(period?.End));
    }

    /// <summary>What was read once: the arcs of all agents, one agent's after another's.</summary>
    private sealed record Arrays(int[] Starts, Arc[] Arcs, Life[] Lives)
    {
        public ArraySegment<Arc> Around(int agent) =>
            agent < Lives.Length
                ? new(Arcs, Starts[agent], Starts[agent + 1] - Starts[agent])
                : ArraySegment<Arc>.Empty;
    }
}
