using System.Text.Json;
using System.Text.Json.Nodes;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Properties = System.Collections.Generic.Dictionary<string, object?>;

namespace Isaar.Graph.Storage.Neo4j;

/// <summary>Nodes and edges as Neo4j's flat properties. A null property is an absent one.</summary>
internal static class PropertyGraph
{
    /// <summary>A finding aid also has what the top of its tree states.</summary>
    public static Properties Of(Node node, StoreReader reader)
    {
        var properties = Dated(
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
        var top = node is { Kind: NodeKind.Resource, Described: true } ? reader.Unit(node.Key) : null;
        return Described(top, properties);
    }

    public static Properties Of(Component component)
    {
        var properties = Dated(
            component.Dates,
            component.Period,
            new()
            {
                ["key"] = component.Key,
                ["resource"] = component.Resource,
                ["name"] = component.Title,
                ["rank"] = component.Rank,
                ["depth"] = component.Depth,
                ["private"] = component.Private,
            }
        );
        return Described(component, properties);
    }

    public static Properties Of(OwnCreator creator) =>
        new() { ["key"] = creator.Component, ["private"] = creator.Private };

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

    /// <summary>Neo4j keeps no null property.</summary>
    public static JsonObject Json(Properties properties) =>
        JsonSerializer.SerializeToNode(properties.Where(each => each.Value is not null).ToDictionary())!.AsObject();

    // Conditions of access are long, so only the unit that states them has them.
    private static Properties Described(Component? unit, Properties properties) =>
        new(properties)
        {
            ["referenceCode"] = unit?.ReferenceCode,
            ["level"] = unit?.Level,
            ["extent"] = unit?.Extent,
            ["holder"] = unit?.Holder,
            ["access"] = unit?.AccessFrom == unit?.Key ? unit?.Access : null,
            ["scope"] = unit?.Scope,
            ["url"] = unit?.Url,
            ["digitalCopies"] = Joined(unit?.DigitalCopies ?? []),
        };

    private static Properties Dated(string? text, Period? period, Properties properties) =>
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
