using Isaar.Api.Pages.Site;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Traversal;
using Isaar.Graph.Traversal.Changes;

namespace Isaar.Api.Pages.Drawings;

/// <summary>A body under one superior.</summary>
/// <param name="Steps">One for each period in which it was there.</param>
internal sealed record ChartRow(Node Node, List<Step> Steps)
{
    public List<ChartRow> Below { get; } = [];

    /// <summary>It has several superiors, and its subordinates stand under another of its rows.</summary>
    public bool Repeated { get; set; }

    /// <summary>In a comparison, whether it was there at only one of the dates.</summary>
    public RelationEvent? Change { get; init; }

    public bool IsUndated => Steps.Count > 0 && Steps.TrueForAll(step => step.Tie.Period is null);

    public bool IsPossible => Steps.Count > 0 && Steps.TrueForAll(step => step.Certainty == Certainty.Possible);

    public bool HasChangeBelow => Below.Exists(row => row.Change is not null || row.HasChangeBelow);

    /// <summary>This row and all below it, each with its depth.</summary>
    public IEnumerable<(ChartRow Row, int Depth)> Flattened(int depth = 0) =>
        Below.SelectMany(row => row.Flattened(depth + 1)).Prepend((this, depth));
}

/// <summary>The bodies under one body as a tree, in which a row's only relation is to the row that it is indented under.</summary>
internal sealed class OrganisationChart
{
    /// <param name="first">The downward steps at the chosen date, or at all times.</param>
    /// <param name="second">Those at the date that it is compared with.</param>
    /// <param name="alphabet">The order of sister bodies.</param>
    public OrganisationChart(
        Node root,
        List<Step> first,
        List<Step>? second,
        GraphView graph,
        Entities entities,
        StringComparer alphabet
    )
    {
        Top = new(root, []);
        first = BetweenEntities(first, entities);
        second = second is null ? null : BetweenEntities(second, entities);
        var below = first.Concat(second ?? []).DistinctBy(step => step.Tie.Key).ToLookup(step => step.Tie.Source);
        var atFirst = first.Select(step => (step.Tie.Source, step.Tie.Target)).ToHashSet();
        var atSecond = second?.Select(step => (step.Tie.Source, step.Tie.Target)).ToHashSet() ?? atFirst;
        CountAtFirst = atFirst.Count(pair => pair.Source == root.Key);
        CountAtSecond = atSecond.Count(pair => pair.Source == root.Key);

        // Breadth first, so that a body's subordinates stand under its highest row.
        HashSet<string> opened = [];
        Queue<(ChartRow Row, DayRange Days)> queue = new([(Top, DayRange.Always)]);
        while (queue.TryDequeue(out var next))
        {
            var key = next.Row.Node.Key;
            if (!opened.Add(key))
            {
                next.Row.Repeated = below[key].Any();
                continue;
            }

            // What came under a body only after it had left was never under this one.
            var sisters = below[key]
                .Where(step => graph.TimingOf(step.Tie).Outer.Overlaps(next.Days))
                .GroupBy(step => step.Tie.Target)
                .Select(steps => new ChartRow(
                    graph.Node(steps.Key),
                    [.. steps.OrderBy(step => step.Tie.Period?.StartYear)]
                )
                {
                    Change = ChangeOf(atFirst.Contains((key, steps.Key)), atSecond.Contains((key, steps.Key))),
                })
                .OrderBy(row => ShortNames.LastPart(row.Node.Name), alphabet);
            foreach (var row in sisters)
            {
                var days = row.Steps.ConvertAll(step => graph.TimingOf(step.Tie).Outer);
                var hull = new DayRange(days.Min(each => each.From), days.Max(each => each.To));
                next.Row.Below.Add(row);
                queue.Enqueue((row, hull.Within(next.Days)));
            }
        }
    }

    public ChartRow Top { get; }

    /// <summary>The direct subordinates at the first date.</summary>
    public int CountAtFirst { get; }

    public int CountAtSecond { get; }

    private static List<Step> BetweenEntities(List<Step> steps, Entities entities) =>
        [
            .. steps
                .Select(step =>
                    step with
                    {
                        Tie = step.Tie with
                        {
                            Source = entities.KeyOf(step.Tie.Source),
                            Target = entities.KeyOf(step.Tie.Target),
                        },
                    }
                )
                .Where(step => step.Tie.Source != step.Tie.Target),
        ];

    private static RelationEvent? ChangeOf(bool atFirst, bool atSecond) =>
        (atFirst, atSecond) switch
        {
            (false, true) => RelationEvent.Began,
            (true, false) => RelationEvent.Ended,
            _ => null,
        };
}
