using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Editing;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Quality;

internal enum Rule
{
    EssentialElement,
    UnreadableDate,
    ReversedDate,
    DoubtfulDate,
    PlaceholderYear,
    OutsideExistence,
    ContradictoryDirection,
    HierarchyCycle,
    UnresolvedTarget,
    BadCode,
}

/// <summary>A warning about the agent with this key.</summary>
internal sealed record QualityFinding(
    string Key,
    string Name,
    Rule Rule,
    string Element,
    [property: JsonIgnore] Message Detail
)
{
    [JsonInclude]
    public string Code => Detail.Code;

    [JsonInclude]
    public string Message => Detail.ToString();

    public static QualityFinding Of(Node node, Rule rule, string element, Message message) =>
        new(node.Key, node.Name, rule, element, message);
}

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
                hierarchy.Add(edge with { Statements = [] });
            }
        }

        findings.AddRange(Cycles.Find(hierarchy, nodes, cancellation));
        return
        [
            .. findings
                .Distinct()
                .OrderBy(finding => finding.Rule)
                .ThenBy(finding => finding.Key, StringComparer.Ordinal),
        ];
    }

    private static IEnumerable<QualityFinding> Check(Edge edge, Node source, Node target)
    {
        var what = new Message("part-relation-between", edge.Category.AsWord(), source.Name, target.Name);
        if (edge.Contradicted)
        {
            yield return QualityFinding.Of(
                source,
                Rule.ContradictoryDirection,
                "5.3.2",
                new Message("relation-contradicted", what)
            );
        }

        // A succession may well fall between the end of one body and the start of the next.
        bool Outside(Node node, Period period) =>
            edge.Category == RelationCategory.Temporal
                ? edge.Directed
                    && (
                        node == source
                            ? Later(node.Period?.Start.Earliest, period.End.Latest)
                            : Later(period.Start.Earliest, node.Period?.End.Latest)
                    )
                : new[] { period.Start, period.End }.Any(end =>
                    Later(end.Earliest, node.Period?.End.Latest) || Later(node.Period?.Start.Earliest, end.Latest)
                );
        foreach (
            var node in new[] { source, target }.Where(node => edge.Date?.Period is { } period && Outside(node, period))
        )
        {
            yield return QualityFinding.Of(
                node,
                Rule.OutsideExistence,
                "5.3.4",
                new Message("relation-outside-existence", what, edge.Date!.Text, node.Name, node.Dates)
            );
        }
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
                    .Select(fault => QualityFinding.Of(node, Rule.BadCode, fault.Element, fault.Message))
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
                new Message("date-stand-in-year", date.Text, date.MachineText is null ? "" : $" ({date.MachineText})")
            ),
            _ when IsReversed(date) => QualityFinding.Of(
                node,
                Rule.ReversedDate,
                element,
                new Message("date-ends-before-start", date.Text)
            ),
            _ when Formats.Findings.Doubt(date) is { } doubt => QualityFinding.Of(
                node,
                date.Period is null ? Rule.UnreadableDate : Rule.DoubtfulDate,
                element,
                doubt
            ),
            _ => null,
        };
}
