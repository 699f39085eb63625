using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Traversal.Changes;

/// <summary>Finds what happened to one body between two dates, from its own dates, names, superiors and successions.</summary>
internal sealed class BodyChangeFinder(StoreReader reader, GraphView graph, Interval interval)
{
    public IEnumerable<BodyChange> Of(Node body)
    {
        var ended = interval.Ended(body.Period);

        // A body that ended in the year of the first date is reported as abolished, so its successions of that year count too.
        var days = ended is null ? interval.Starts : interval.Whole;
        var onward = Successions(body.Key, TraversalDirection.Out, days);
        BodyChange?[] changes =
        [
            Creation(body),
            Abolition(body, ended, onward),
            Move(body),
            Renaming(body),
            Split(body, onward),
        ];
        return changes.Concat(onward.Select(edge => Merger(body, edge))).OfType<BodyChange>();
    }

    private static Certainty Least(IEnumerable<Certainty?> certainties) =>
        certainties.Min(each => each ?? Certainty.Possible);

    private BodyChange? Creation(Node body) =>
        interval.Started(body.Period) is { } certainty
            ? new(BodyEvent.Created, body, certainty)
            {
                Year = body.Period!.StartYear,
                Before = Agents(
                    Successions(body.Key, TraversalDirection.In, interval.Whole).Select(edge => edge.Source)
                ),
            }
            : null;

    private BodyChange? Abolition(Node body, Certainty? ended, List<TraversalEdge> onward) =>
        ended is { } certainty
            ? new(BodyEvent.Abolished, body, certainty)
            {
                Year = body.Period!.EndYear,
                After = Agents(onward.Select(edge => edge.Target)),
            }
            : null;

    /// <summary>A body moved if it both lost and gained a superior. A new leader or owner is no move.</summary>
    private BodyChange? Move(Node body)
    {
        var edges = graph
            .Relations(body.Key, new(TraversalDirection.In, RelationCategory.Hierarchical, interval.Whole))
            .Where(edge => edge.Kind is not (RelationKind.Leadership or RelationKind.Ownership))
            .Where(edge => graph.Node(edge.Source).EntityType != EntityType.Person)
            .ToList();
        var lost = HeldOnly(edges, interval.From, interval.To);
        var gained = HeldOnly(edges, interval.To, interval.From);
        if (lost.Count == 0 || gained.Count == 0)
        {
            return null;
        }

        var left = lost.Max(edge => Surest(interval.Ended(edge.Period), graph.TimingOf(edge).In(interval.From)));
        var joined = gained.Max(edge => Surest(interval.Started(edge.Period), graph.TimingOf(edge).In(interval.To)));
        return new(BodyEvent.Moved, body, Least([left, joined]))
        {
            Year = gained.Min(edge => edge.Period?.StartYear),
            Before = Agents(lost.Select(edge => edge.Source)),
            After = Agents(gained.Select(edge => edge.Source)),
        };

        static Certainty? Surest(params Certainty?[] certainties) => certainties.Max();
    }

    /// <summary>The edges to the superiors that a body had at one date, and did not have at the other.</summary>
    private List<TraversalEdge> HeldOnly(List<TraversalEdge> edges, DayRange date, DayRange other)
    {
        var atOther = edges
            .Where(edge => graph.TimingOf(edge).In(other) is not null)
            .Select(edge => edge.Source)
            .ToHashSet();
        return edges.FindAll(edge => graph.TimingOf(edge).In(date) is not null && !atOther.Contains(edge.Source));
    }

    /// <summary>A body was renamed if a name went out of use while it lived on, or if its authorized name came later than it did.</summary>
    private BodyChange? Renaming(Node body)
    {
        if (!body.Described || reader.Record(body.Key) is not { } record)
        {
            return null;
        }

        var life = DayRange.Of(body.Period);
        var uses = record.AllNames.SelectMany(name => name.Dates.Select(date => (name.Text, date.Period))).ToList();
        var dropped = uses.FindAll(use =>
            interval.Ended(use.Period) is not null && DayRange.Of(use.Period).To < Math.Min(life.To, EarliestEnd(body))
        );
        var taken = uses.FindAll(use =>
            interval.Started(use.Period) is not null
            && DayRange.Of(use.Period).From > Math.Max(life.From, LatestStart(body))
        );
        if (dropped.Count == 0 && !taken.Exists(use => use.Text == body.Name))
        {
            return null;
        }

        var newNames = taken.Select(use => use.Text).DefaultIfEmpty(body.Name).Distinct().ToList();
        var oldNames = dropped.Select(use => use.Text).Distinct().ToList();
        if (newNames.SequenceEqual(oldNames))
        {
            return null;
        }

        var certainty = Least([
            dropped.Max(use => interval.Ended(use.Period)),
            taken.Max(use => interval.Started(use.Period)),
        ]);
        return new(BodyEvent.Renamed, body, certainty)
        {
            Year = taken.Min(use => use.Period!.StartYear) ?? dropped.Max(use => use.Period!.EndYear),
            Before = oldNames.ConvertAll(name => new Counterpart(null, name)),
            After = newNames.ConvertAll(name => new Counterpart(null, name)),
        };

        static int EarliestEnd(Node body) => body.Period?.End.Earliest?.Number ?? int.MaxValue;

        static int LatestStart(Node body) => body.Period?.Start.Latest?.Number ?? int.MinValue;
    }

    private BodyChange? Merger(Node body, TraversalEdge edge)
    {
        var together = Successions(edge.Target, TraversalDirection.In, graph.TimingOf(edge).Outer);
        var merged = Agents(together.Select(other => other.Source));
        var stated = edge.Kind == RelationKind.Merger;
        if (!stated && (merged.Count < 2 || edge.Kind == RelationKind.Split))
        {
            return null;
        }

        return Succession(BodyEvent.Merged, body, [edge], stated) with
        {
            Before = merged,
        };
    }

    private BodyChange? Split(Node body, List<TraversalEdge> onward)
    {
        var stated = onward.FindAll(edge => edge.Kind == RelationKind.Split);
        if (stated.Count > 0)
        {
            return Succession(BodyEvent.Split, body, stated, stated: true);
        }

        var together = onward.FindAll(edge =>
            onward.Exists(other =>
                other.Target != edge.Target && graph.TimingOf(other).Outer.Overlaps(graph.TimingOf(edge).Outer)
            )
        );
        return together.Count == 0 ? null : Succession(BodyEvent.Split, body, together, stated: false);
    }

    private BodyChange Succession(BodyEvent what, Node body, List<TraversalEdge> edges, bool stated)
    {
        var timings = edges.ConvertAll(graph.TimingOf);
        var dated = Least(timings.Select(timing => interval.Started(timing.Dates)));
        return new(what, body, stated ? dated : Certainty.Possible)
        {
            Year = timings.Min(timing => (timing.Outer.First ?? timing.Outer.Last)?.Year),
            After = Agents(edges.Select(edge => edge.Target)),
            Inferred = !stated,
        };
    }

    /// <summary>The successions that may have happened on one of these days. One without any date is left out.</summary>
    private List<TraversalEdge> Successions(string key, TraversalDirection direction, DayRange days) =>
        [
            .. graph
                .Relations(key, new(direction, RelationCategory.Temporal, DayRange.Always))
                .Where(edge =>
                    graph.TimingOf(edge).Outer is var when && when != DayRange.Always && when.Overlaps(days)
                ),
        ];

    private List<Counterpart> Agents(IEnumerable<string> keys) =>
        [.. keys.Distinct().Select(key => new Counterpart(key, graph.Node(key).Name))];
}
