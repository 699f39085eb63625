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

    /// <summary>The statements that apply a change set, in an order in which no edge lacks an end.</summary>
    public static IEnumerable<(string Statement, IEnumerable<object> Rows)> Changes(ChangeSet changes)
    {
        yield return (
            "remove-edges",
            Removed(changes.Edges)
                .Select(edge => new
                {
                    edge.Key,
                    edge.Source,
                    edge.Target,
                })
        );
        yield return (
            "remove-links",
            Removed(changes.Links)
                .Select(link => new
                {
                    link.Key,
                    Source = link.Agent,
                    Target = link.Resource,
                })
        );
        foreach (var kind in Enum.GetValues<NodeKind>())
        {
            yield return (
                $"remove-{kind.Spelled()}s",
                Removed(changes.Nodes).Where(node => node.Kind == kind).Select(node => node.Key)
            );
            yield return ($"put-{kind.Spelled()}s", Kept(changes.Nodes).Where(node => node.Kind == kind).Select(Of));
        }

        foreach (var category in Enum.GetValues<RelationCategory>())
        {
            yield return (
                $"put-{category.Spelled()}",
                Kept(changes.Edges)
                    .Where(edge => edge.Category == category)
                    .Select(edge => new
                    {
                        edge.Source,
                        edge.Target,
                        Properties = Of(edge),
                    })
            );
        }

        yield return (
            "put-links",
            Kept(changes.Links)
                .Select(link => new
                {
                    Source = link.Agent,
                    Target = link.Resource,
                    Properties = Of(link),
                })
        );
    }

    private static IEnumerable<T> Removed<T>(IEnumerable<Change<T>> changes)
        where T : class => changes.Where(change => change.After is null).Select(change => change.Before!);

    private static IEnumerable<T> Kept<T>(IEnumerable<Change<T>> changes)
        where T : class => changes.Select(change => change.After).OfType<T>();

    private static string? Joined(IEnumerable<string?> texts) =>
        string.Join('\n', texts.OfType<string>().Distinct()) is { Length: > 0 } text ? text : null;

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
}
