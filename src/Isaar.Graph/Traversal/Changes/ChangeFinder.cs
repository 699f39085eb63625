using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Traversal.Changes;

/// <summary>Compares an agent's surroundings at two dates.</summary>
internal sealed class ChangeFinder(StoreReader reader, Limits limits, CancellationToken cancellation)
{
    private readonly Traverser traverser = new(reader, limits, cancellation: cancellation);

    /// <summary>The options say how far to look, as for a network; their date and page do not count.</summary>
    public ChangeReport Find(Node root, Interval interval, TraversalOptions options)
    {
        var atFirst = Walk(root, interval.From, options);
        var atLast = Walk(root, interval.To, options);
        var throughout = Walk(root, interval.Whole, options);
        var brief = EdgesOf(throughout).Where(edge => HeldAtNeither(edge, interval));
        var edges = EdgesOf(atFirst).Concat(EdgesOf(atLast)).Concat(brief).DistinctBy(edge => edge.Key).ToList();

        var relations = edges
            .SelectMany(edge => Compare(edge, interval))
            .OrderBy(change => change.Event)
            .ThenBy(change =>
                change.Event == RelationEvent.Ended
                    ? DayRange.Of(change.Edge.Period).To
                    : DayRange.Of(change.Edge.Period).From
            )
            .ThenBy(change => change.Edge.Key, StringComparer.Ordinal);
        var finder = new BodyChangeFinder(reader, traverser.Graph, interval);
        var bodies = edges
            .SelectMany(edge => new[] { edge.Source, edge.Target })
            .Prepend(root.Key)
            .Distinct()
            .Select(traverser.Graph.Node)
            .Where(node => node.EntityType is not (EntityType.Person or EntityType.Family))
            .SelectMany(finder.Of)
            .OrderBy(change => change.Event)
            .ThenBy(change => change.Year ?? int.MaxValue)
            .ThenBy(change => change.Body.Name, StringComparer.Ordinal);
        return new([.. relations], [.. bodies], atFirst.Truncated || atLast.Truncated || throughout.Truncated);
    }

    private static IEnumerable<TraversalEdge> EdgesOf(Subgraph graph) => graph.Edges.Select(step => step.Tie);

    private static Certainty CertainIf(bool condition) => condition ? Certainty.Certain : Certainty.Possible;

    // In a hierarchy up and down are walked apart, so that a superior's other subordinates stay out.
    private Subgraph Walk(Node root, DayRange days, TraversalOptions options)
    {
        var asked = options with { AsOf = days, Depth = options.Depth ?? 1, Limit = limits.MostEdges, Offset = 0 };
        return options.Categories is [RelationCategory.Hierarchical]
            ? traverser.Hierarchy(root, asked)
            : traverser.Network(root, asked);
    }

    private bool HeldAtNeither(TraversalEdge edge, Interval interval)
    {
        var timing = traverser.Graph.TimingOf(edge);
        return timing.In(interval.From) is null && timing.In(interval.To) is null;
    }

    private IEnumerable<RelationChange> Compare(TraversalEdge edge, Interval interval)
    {
        var timing = traverser.Graph.TimingOf(edge);
        var before = timing.In(interval.From);
        var after = timing.In(interval.To);
        var started = interval.Started(edge.Period);
        var ended = timing.IsEvent ? null : interval.Ended(edge.Period);
        if (before is null && after is null)
        {
            yield return new(
                RelationEvent.Between,
                edge,
                CertainIf(started == Certainty.Certain && ended == Certainty.Certain)
            );
            yield break;
        }

        if (before is null)
        {
            yield return new(
                RelationEvent.Began,
                edge,
                CertainIf(after == Certainty.Certain || started == Certainty.Certain)
            );
        }
        else if (before == Certainty.Possible && after is not null && started is not null)
        {
            yield return new(RelationEvent.Began, edge, Certainty.Possible);
        }

        if (after is null)
        {
            yield return new(
                RelationEvent.Ended,
                edge,
                CertainIf(before == Certainty.Certain || ended == Certainty.Certain)
            );
        }
        else if (after == Certainty.Possible && before is not null && ended is not null)
        {
            yield return new(RelationEvent.Ended, edge, Certainty.Possible);
        }
    }
}
