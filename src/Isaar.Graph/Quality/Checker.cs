using System.Text.RegularExpressions;
using Isaar.Graph.Dates;
using Isaar.Graph.Editing;
using Isaar.Graph.Importing;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Quality;

internal enum Rule { EssentialElement, UnreadableDate, ReversedDate, DoubtfulDate, PlaceholderYear, OutsideExistence, ContradictoryDirection, HierarchyCycle, UnresolvedTarget, BadCode }

/// <summary>A warning about the agent with this key.</summary>
internal sealed record QualityFinding(string Key, string Name, Rule Rule, string Element, string Message)
{
    public static QualityFinding Of(Node node, Rule rule, string element, string message) => new(node.Key, node.Name, rule, element, message);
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
        return [.. findings.Distinct().OrderBy(finding => finding.Rule).ThenBy(finding => finding.Key, StringComparer.Ordinal)];
    }

    private static IEnumerable<QualityFinding> Check(Edge edge, Node source, Node target)
    {
        var what = $"The {edge.Category.Spelled()} relation between '{source.Name}' and '{target.Name}'";
        if (edge.Contradicted)
        {
            yield return QualityFinding.Of(source, Rule.ContradictoryDirection, "5.3.2", $"{what} has opposite directions at its two ends.");
        }

        // A succession may well fall between the end of one body and the start of the next.
        bool Outside(Node node, Period period) => edge.Category == RelationCategory.Temporal
            ? edge.Directed && (node == source ? Later(node.Period?.Start.Earliest, period.End.Latest) : Later(period.Start.Earliest, node.Period?.End.Latest))
            : new[] { period.Start, period.End }.Any(end => Later(end.Earliest, node.Period?.End.Latest) || Later(node.Period?.Start.Earliest, end.Latest));
        foreach (var node in new[] { source, target }.Where(node => edge.Date?.Period is { } period && Outside(node, period)))
        {
            yield return QualityFinding.Of(node, Rule.OutsideExistence, "5.3.4", $"{what} is dated {edge.Date!.Text}, which goes outside the existence of '{node.Name}' ({node.Dates}).");
        }
    }

    private static bool Later(Day? a, Day? b) => a > b;

    private static bool IsReversed(ArchivalDate date) => date.Period is { } period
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
            return [QualityFinding.Of(node, Rule.UnresolvedTarget, "5.3.1", $"'{node.Name}' is cited, but has no record. Create one, or merge this placeholder into the record that is meant.")];
        }

        return Candidate.Essentials(record).Select(finding => QualityFinding.Of(node, Rule.EssentialElement, finding.Element!, finding.Message))
            .Concat(RecordDates.All(record).Select(each => Check(node, each.Element, each.Date)).OfType<QualityFinding>())
            .Concat(Codes.Faults(record).Select(fault => QualityFinding.Of(node, Rule.BadCode, fault.Element, fault.Message)));
    }

    private QualityFinding? Check(Node node, string element, ArchivalDate date) => date switch
    {
        _ when StockYear().IsMatch($"{date.Text} {date.MachineText}") || date.Period?.StartYear > thisYear + 25 || date.Period?.End.Earliest?.Year > thisYear + 25 =>
            QualityFinding.Of(node, Rule.PlaceholderYear, element, $"The date '{date.Text}'{(date.MachineText is null ? "" : $" ({date.MachineText})")} has a year that seems to stand for ongoing or unknown. Leave that end open instead."),
        _ when IsReversed(date) => QualityFinding.Of(node, Rule.ReversedDate, element, $"The date '{date.Text}' ends before it starts."),
        _ when Formats.Findings.Doubt(date) is { } doubt => QualityFinding.Of(node, date.Period is null ? Rule.UnreadableDate : Rule.DoubtfulDate, element, doubt),
        _ => null,
    };
}
