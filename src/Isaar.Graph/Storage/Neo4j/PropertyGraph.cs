using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Properties = System.Collections.Generic.Dictionary<string, object?>;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>Nodes and edges as Neo4j's flat properties. A null property is an absent one.</summary>
internal static class PropertyGraph
{
    public static Properties Of(Node node) =>
        Dated(
            node.Dates,
            node.Period,
            new()
            {
                ["key"] = node.Key,
                ["name"] = node.Name,
                ["recordId"] = node.RecordId,
                ["institution"] = node.Institution,
                ["entityType"] = node.EntityType?.Spelled(),
                ["resourceType"] = node.ResourceType,
                ["described"] = node.Described,
                ["private"] = node.Private,
            }
        );

    public static Properties Of(Edge edge) =>
        Dated(
            edge.Date?.Text,
            edge.Date?.Period,
            new()
            {
                ["key"] = edge.Key,
                ["kind"] = edge.Kind?.Spelled(),
                ["directed"] = edge.Directed,
                ["role"] = Joined(edge.Statements.Select(statement => statement.Role)),
                ["note"] = Joined(edge.Statements.Select(statement => statement.Description?.Text)),
                ["private"] = edge.Private,
            }
        );

    public static Properties Of(ResourceLink link) =>
        Dated(
            link.Date?.Text,
            link.Date?.Period,
            new()
            {
                ["key"] = link.Key,
                ["natures"] = link.Natures.Select(nature => nature.Spelled()).ToArray(),
                ["role"] = Joined(link.Statements.Select(statement => statement.NatureText)),
                ["note"] = Joined(link.Statements.Select(statement => statement.Description?.Text)),
                ["private"] = link.Private,
            }
        );

    public static Properties Dated(string? text, Period? period, Properties properties) =>
        new(properties)
        {
            ["dates"] = text,
            ["startYear"] = period?.StartYear,
            ["endYear"] = period?.EndYear,
            ["earliestStart"] = period?.Start.Earliest?.Number,
            ["latestStart"] = period?.Start.Latest?.Number,
            ["earliestEnd"] = period?.End.Earliest?.Number,
            ["latestEnd"] = period?.End.Latest?.Number,
        };

    private static string? Joined(IEnumerable<string?> texts) =>
        string.Join('\n', texts.OfType<string>().Distinct()) is { Length: > 0 } text ? text : null;
}
