using System.Globalization;
using Isaar.Api.Search;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal.Changes;

namespace Isaar.Api.Traversal;

/// <summary>A row for each change. A relation's row is about its target, such as the subordinate, and names its source.</summary>
internal static class ChangeCsv
{
    private static readonly string[] Headings =
    [
        "change",
        "certainty",
        "id",
        "name",
        "dates",
        "category",
        "kind",
        "sourceId",
        "sourceName",
        "before",
        "after",
    ];

    public static string FileName(Node root) => $"{root.Key}-changes.csv";

    public static byte[] Of(ChangeReport report, StoreReader reader) =>
        CsvFile.Of([Headings, .. report.Relations.Select(change => Row(change, reader)), .. report.Bodies.Select(Row)]);

    private static string?[] Row(RelationChange change, StoreReader reader) =>
        [
            change.Event.Spelled(),
            change.Certainty.Spelled(),
            change.Edge.Target,
            reader.Node(change.Edge.Target)!.Name,
            change.Edge.Dates,
            change.Edge.CategoryWord,
            change.Edge.KindWord,
            change.Edge.Source,
            reader.Node(change.Edge.Source)!.Name,
            null,
            null,
        ];

    private static string?[] Row(BodyChange change) =>
        [
            change.Event.Spelled(),
            change.Certainty.Spelled(),
            change.Body.Key,
            change.Body.Name,
            change.Year?.ToString(CultureInfo.InvariantCulture),
            null,
            null,
            null,
            null,
            string.Join(" | ", change.Before.Select(other => other.Name)),
            string.Join(" | ", change.After.Select(other => other.Name)),
        ];
}
