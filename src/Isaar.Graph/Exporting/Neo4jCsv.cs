using System.Globalization;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;

namespace Isaar.Graph.Exporting;

/// <summary>The property graph as files for <c>neo4j-admin database import</c>.</summary>
internal static class Neo4jCsv
{
    public static void Write(StoreReader reader, string folder, CancellationToken cancellation)
    {
        Directory.CreateDirectory(folder);
        WriteFile(
            Path.Combine(folder, "nodes.csv"),
            [":ID", ":LABEL"],
            reader
                .Nodes(NodeKind.Agent)
                .Concat(reader.Nodes(NodeKind.Resource))
                .Select(node =>
                    (
                        new[]
                        {
                            node.Key,
                            node.EntityType is null or EntityType.Other ? $"{node.Kind}" : $"Agent;{node.EntityType}",
                        },
                        PropertyGraph.Of(node)
                    )
                ),
            cancellation
        );
        WriteFile(
            Path.Combine(folder, "relations.csv"),
            [":START_ID", ":END_ID", ":TYPE"],
            reader
                .Edges()
                .Select(edge =>
                    (
                        new[] { edge.Source, edge.Target, edge.Category.Spelled().ToUpperInvariant() },
                        PropertyGraph.Of(edge)
                    )
                ),
            cancellation
        );
        WriteFile(
            Path.Combine(folder, "links.csv"),
            [":START_ID", ":END_ID", ":TYPE"],
            reader.Links().Select(link => (new[] { link.Agent, link.Resource, "LINKED_TO" }, PropertyGraph.Of(link))),
            cancellation
        );
    }

    private static void WriteFile(
        string path,
        string[] header,
        IEnumerable<(string[] Cells, Dictionary<string, object?> Properties)> rows,
        CancellationToken cancellation
    )
    {
        using var file = new StreamWriter(StoreFiles.CreateOther(path)) { NewLine = "\n" };
        var headed = false;
        foreach (var (cells, properties) in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!headed)
            {
                file.WriteLine(string.Join(',', header.Concat(properties.Keys.Select(Typed))));
                headed = true;
            }

            file.WriteLine(string.Join(',', cells.Concat(properties.Values).Select(Cell)));
        }

        if (!headed)
        {
            file.WriteLine(string.Join(',', header));
        }
    }

    private static string Typed(string name) =>
        name switch
        {
            "described" or "private" or "directed" => name + ":boolean",
            "natures" => name + ":string[]",
            "startYear" or "endYear" or "earliestStart" or "latestStart" or "earliestEnd" or "latestEnd" => name
                + ":long",
            _ => name,
        };

    // The importer tells an absent value, which is unquoted, from an empty one.
    private static string Cell(object? value) =>
        value switch
        {
            null => "",
            bool flag => flag ? "true" : "false",
            int number => number.ToString(CultureInfo.InvariantCulture),
            string[] list => Cell(string.Join(';', list)),
            _ => $"\"{((string)value).Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
        };
}
