using System.Globalization;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;

namespace Isaar.Graph.Exporting;

/// <summary>The property graph as files for <c>neo4j-admin database import</c>.</summary>
internal static class Neo4jCsv
{
    private static readonly string[] NodeHeader = [":ID", ":LABEL"];
    private static readonly string[] RelationshipHeader = [":START_ID", ":END_ID", ":TYPE"];

    // Components have files of their own, so that a command which names only the first three still finds every end.
    public static void Write(StoreReader reader, string folder, CancellationToken cancellation)
    {
        var nodes = reader.Nodes(NodeKind.Agent).Concat(reader.Nodes(NodeKind.Resource));
        (string Name, string[] Header, IEnumerable<Line> Lines)[] files =
        [
            ("nodes.csv", NodeHeader, nodes.Select(node => NodeLine(node, reader))),
            ("relations.csv", RelationshipHeader, reader.Edges().Select(EdgeLine)),
            ("links.csv", RelationshipHeader, reader.Links().Select(LinkLine)),
            ("components.csv", NodeHeader, reader.Components().Select(ComponentLine)),
            ("parts.csv", RelationshipHeader, reader.Components().Select(PartLine)),
            ("creators.csv", RelationshipHeader, reader.OwnCreatorsFrom("").Select(CreatorLine)),
        ];
        Directory.CreateDirectory(folder);
        foreach (var (name, header, lines) in files)
        {
            WriteFile(Path.Combine(folder, name), header, lines, cancellation);
        }
    }

    private static Line NodeLine(Node node, StoreReader reader)
    {
        var labels = node.EntityType is null or EntityType.Other ? $"{node.Kind}" : $"Agent;{node.EntityType}";
        return new([node.Key, labels], PropertyGraph.Of(node, reader));
    }

    private static Line EdgeLine(Edge edge) =>
        new([edge.Source, edge.Target, edge.Category.Spelled().ToUpperInvariant()], PropertyGraph.Of(edge));

    private static Line LinkLine(ResourceLink link) =>
        new([link.Agent, link.Resource, "LINKED_TO"], PropertyGraph.Of(link));

    private static Line ComponentLine(Component component) =>
        new([component.Key, "Component"], PropertyGraph.Of(component));

    private static Line PartLine(Component component) => new([component.Key, component.Parent!, "PART_OF"], []);

    private static Line CreatorLine(OwnCreator creator) =>
        new([creator.Agent, creator.Component, "CREATOR_OF"], PropertyGraph.Of(creator));

    private static void WriteFile(string path, string[] header, IEnumerable<Line> lines, CancellationToken cancellation)
    {
        using var file = new StreamWriter(StoreFiles.CreateOther(path)) { NewLine = "\n" };
        var headed = false;
        foreach (var (cells, properties) in lines)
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
            "rank" or "depth" => name + ":long",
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

    private sealed record Line(string[] Cells, Dictionary<string, object?> Properties);
}
