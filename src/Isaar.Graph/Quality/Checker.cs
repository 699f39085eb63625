using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Editing;
using Isaar.Graph.Harvesting;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Quality;

/// <summary>Looks for what an archivist would want to correct, in all that the reader may see.</summary>
internal sealed partial class Checker(StoreReader reader, TimeProvider time)
{
    private readonly int thisYear = time.GetUtcNow().Year;

    public List<QualityFinding> CheckAll(CancellationToken cancellation = default)
    {
        var nodes = reader.Nodes(NodeKind.Agent).ToDictionary(node => node.Key);
        var findings = new List<QualityFinding>();
        var hierarchy = new List<Edge>();
        foreach (var node in nodes.Values)
        {
            cancellation.ThrowIfCancellationRequested();
            findings.AddRange(Check(node));
        }

        foreach (var edge in reader.Edges())
        {
            cancellation.ThrowIfCancellationRequested();
            findings.AddRange(Check(edge, nodes[edge.Source], nodes[edge.Target]));
            if (edge is { Category: RelationCategory.Hierarchical, Directed: true })
            {
                hierarchy.Add(
                    edge with
                    {
                        Statements = [.. edge.Statements.Select(each => new EdgeStatement(each.Record))],
                    }
                );
            }
        }

        findings.AddRange(Cycles.Find(hierarchy, nodes, cancellation));
        findings.AddRange(reader.Groups().SelectMany(Check));
        return InOrder(findings);
    }

    /// <summary>What <see cref="CheckAll"/> finds about one agent, at the cost of its relations and superiors.</summary>
    public List<QualityFinding> CheckOne(string key, CancellationToken cancellation = default)
    {
        if (reader.Node(key) is not { Kind: NodeKind.Agent } node)
        {
            return [];
        }

        var findings = Check(node).ToList();
        foreach (var edge in reader.EdgesOf(key).ToList())
        {
            cancellation.ThrowIfCancellationRequested();
            findings.AddRange(Check(edge, reader.Node(edge.Source)!, reader.Node(edge.Target)!));
        }

        findings.AddRange(CyclesAbove(node, cancellation));
        findings.AddRange(Check(reader.GroupAround(key)));
        return InOrder(findings.Where(finding => finding.Key == key));
    }

    private IEnumerable<QualityFinding> Check(RecordGroup? group)
    {
        if (group?.Conflict is not null)
        {
            var message = GroupEditor.ConflictOf(reader, group);
            yield return QualityFinding.Of(reader.Node(group.Keys[0])!, Rule.GroupConflict, "5.1.6", message);
        }
    }

    private List<QualityFinding> CyclesAbove(Node node, CancellationToken cancellation)
    {
        var nodes = new Dictionary<string, Node> { [node.Key] = node };
        var hierarchy = new List<Edge>();
        var waiting = new Queue<string>([node.Key]);
        while (waiting.TryDequeue(out var key))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var edge in reader.EdgesFromSuperiors(key).ToList())
            {
                hierarchy.Add(edge);
                if (!nodes.ContainsKey(edge.Source))
                {
                    nodes[edge.Source] = reader.Node(edge.Source)!;
                    waiting.Enqueue(edge.Source);
                }
            }
        }

        return Cycles.Find(hierarchy, nodes, cancellation);
    }

    private static List<QualityFinding> InOrder(IEnumerable<QualityFinding> findings) =>
        [
            .. findings
                .DistinctBy(finding => (finding.Key, finding.Element, finding.Detail))
                .OrderBy(finding => finding.Rule)
                .ThenBy(finding => finding.Key, StringComparer.Ordinal),
        ];

    private static IEnumerable<QualityFinding> Check(Edge edge, Node source, Node target)
    {
        var what = new Message("part-relation-between", edge.Category.AsWord(), source.Name, target.Name);
        if (edge.Contradicted)
        {
            yield return QualityFinding.Of(
                source,
                Rule.ContradictoryDirection,
                "5.3.2",
                new Message("relation-contradicted", what),
                edge
            );
        }

        foreach (
            var node in new[] { source, target }.Where(node =>
                edge.Date?.Period is { } period && IsOutside(edge, period, node)
            )
        )
        {
            yield return QualityFinding.Of(
                node,
                Rule.OutsideExistence,
                "5.3.4",
                new Message("relation-outside-existence", what, edge.Date!.Text, node.Name, node.Dates),
                edge
            );
        }
    }

    private static bool IsOutside(Edge edge, Period period, Node node)
    {
        var born = node.Period?.Start.Earliest;
        var ended = node.Period?.End.Latest;
        if (edge.Category != RelationCategory.Temporal)
        {
            return new[] { period.Start, period.End }.Any(end => Later(end.Earliest, ended) || Later(born, end.Latest));
        }

        // A succession may well fall between the end of one body and the start of the next.
        var isPredecessor = node.Key == edge.Source;
        return edge.Directed && (isPredecessor ? Later(born, period.End.Latest) : Later(period.Start.Earliest, ended));
    }

    private static bool Later(Day? a, Day? b) => a > b;

    private static bool IsReversed(ArchivalDate date) =>
        date.Period is { } period
            ? Later(period.Start.Earliest, period.End.Latest)
            : Year().Matches(date.Text) is [var first, var last] && string.CompareOrdinal(first.Value, last.Value) > 0;

    [GeneratedRegex(@"\b[0-9]{4}\b")]
    private static partial Regex Year();

    [GeneratedRegex(@"\b(2099|2999|9999|0000)\b")]
    private static partial Regex StockYear();

    private IEnumerable<QualityFinding> Check(Node node)
    {
        if (reader.Record(node.Key) is not { } record)
        {
            return
            [
                QualityFinding.Of(
                    node,
                    Rule.UnresolvedTarget,
                    "5.3.1",
                    new Message("placeholder-without-record", node.Name)
                ),
            ];
        }

        return EssentialElements
            .Warnings(record)
            .Select(finding => QualityFinding.Of(node, Rule.EssentialElement, finding.Element!, finding.Detail))
            .Concat(
                RecordDates.All(record).Select(each => Check(node, each.Element, each.Date)).OfType<QualityFinding>()
            )
            .Concat(
                Codes
                    .Faults(record)
                    .Select(fault =>
                        QualityFinding.Of(
                            node,
                            Rule.BadCode,
                            fault.Element,
                            fault.Message,
                            fault.Message.Arguments[0] as string
                        )
                    )
            );
    }

    private QualityFinding? Check(Node node, string element, ArchivalDate date) =>
        date switch
        {
            _ when StockYear().IsMatch($"{date.Text} {date.MachineText}")
                    || date.Period?.StartYear > thisYear + 25
                    || date.Period?.End.Earliest?.Year > thisYear + 25 => QualityFinding.Of(
                node,
                Rule.PlaceholderYear,
                element,
                new Message("date-stand-in-year", date.Text, date.MachineText is null ? "" : $" ({date.MachineText})"),
                date.Text
            ),
            _ when IsReversed(date) => QualityFinding.Of(
                node,
                Rule.ReversedDate,
                element,
                new Message("date-ends-before-start", date.Text),
                date.Text
            ),
            _ when Formats.Findings.Doubt(date) is { } doubt => QualityFinding.Of(
                node,
                date.Period is null ? Rule.UnreadableDate : Rule.DoubtfulDate,
                element,
                doubt,
                date.Text
            ),
            _ => null,
        };
}
