using Isaar.Api.Http;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Microsoft.OData.Edm;

namespace Isaar.Api.OData.Model;

/// <summary>The entity sets of the service.</summary>
internal static class EntitySets
{
    public static readonly Field Id = Field.Text("id", "key", required: true);

    private static readonly Field Iri = new("iri") { Required = true, IsIri = true };

    // A new base URI changes every IRI without a write.
    private static readonly Field Modified = new("modified", EdmPrimitiveTypeKind.DateTimeOffset)
    {
        Required = true,
        Sql = column =>
            $"max(coalesce((SELECT j.at FROM journal j WHERE j.position = {column("position")}), 0), "
            + $"coalesce((SELECT CAST(s.value AS INTEGER) FROM setting s WHERE s.name = '{Publication.RebasedSetting}'), 0))",
    };

    private static readonly Field SortName = new("sortName")
    {
        Required = true,
        Sql = column => $"(SELECT s.sort_name FROM search_entry s WHERE s.key = {column("key")})",
    };

    private static readonly Field[] Dated =
    [
        Field.Text("dates", "dates"),
        Field.Number("startYear", "start_year"),
        Field.Number("endYear", "end_year"),
    ];

    /// <summary>What a finding aid says of itself and of each component.</summary>
    private static readonly Field[] OfUnits =
    [
        Field.Text("referenceCode", "reference_code"),
        Field.Text("extent", "extent"),
        Field.Text("holder", "holder"),
        Field.Text("access", "access"),
        Field.Text("scope", "scope"),
        Field.Text("url", "url"),
        Field.Text("digitalCopies", "digital_copies") with
        {
            Many = true,
        },
    ];

    private static readonly Navigation Parts = new("parts", "Components", "parent", true) { Order = "rank" };

    public static EntitySet Agents { get; } =
        new("Agents", "Agent", reader => reader.NodeView, (iris, key) => iris.Agent(key))
        {
            Kind = NodeKind.Agent,
            Document = "record",
            Fields =
            [
                Id,
                Iri,
                Field.Text("recordId", "record_id"),
                Field.Text("name", "name", required: true),
                Field.Text("entityType", "entity_type"),
                Field.Flag("described"),
                Field.Text("institution", "institution"),
                .. Dated,
                // A record's own statements may name private records, so relations and resources are reached only through the graph.
                .. Shape
                    .FieldsOf(typeof(AuthorityRecord))
                    .Where(each =>
                        each.Name is not ("relations" or "resources" or "visibility" or "recordId" or "entityType")
                    ),
                SortName,
                Modified,
            ],
            Navigations =
            [
                new("outgoing", "Relations", "source", true, "source"),
                new("incoming", "Relations", "target", true, "target"),
                new("resourceLinks", "ResourceLinks", "agent", true, "agent"),
            ],
        };

    public static EntitySet Relations { get; } =
        new("Relations", "Relation", reader => reader.EdgeView, (iris, key) => iris.Relation(key))
        {
            Fields =
            [
                Id,
                Iri,
                Field.Text("category", "category", required: true),
                Field.Text("kind", "kind"),
                Field.Flag("directed"),
                .. Dated,
                Field.Text("sourceId", "source", required: true),
                Field.Text("targetId", "target", required: true),
                .. Shape.FieldsOf(typeof(Edge)),
                Modified,
            ],
            Navigations = [new("source", "Agents", "source", false), new("target", "Agents", "target", false)],
        };

    public static EntitySet Resources { get; } =
        new("Resources", "Resource", reader => reader.NodeView, (iris, key) => iris.Resource(key))
        {
            Kind = NodeKind.Resource,
            Document = "findingAid",
            Fields =
            [
                Id,
                Iri,
                Field.Text("recordId", "record_id"),
                Field.Text("name", "name", required: true),
                Field.Text("resourceType", "resource_type"),
                Field.Flag("described"),
                Field.Text("institution", "institution"),
                .. Dated,
                new("identifiers") { Many = true },
                new("language"),
                .. OfUnits.Select(OfItsUnit),
                SortName,
                Modified,
            ],
            Navigations = [new("resourceLinks", "ResourceLinks", "resource", true, "resource"), Parts],
        };

    public static EntitySet ResourceLinks { get; } =
        new("ResourceLinks", "ResourceLink", reader => reader.LinkView, (iris, key) => iris.Relation(key))
        {
            Fields =
            [
                Id,
                Iri,
                .. Dated,
                Field.Text("agentId", "agent", required: true),
                Field.Text("resourceId", "resource", required: true),
                .. Shape.FieldsOf(typeof(ResourceLink)),
                Modified,
            ],
            Navigations = [new("agent", "Agents", "agent", false), new("resource", "Resources", "resource", false)],
        };

    // The table's own column also names the resource, for a component at the top.
    public static EntitySet Components { get; } =
        new(
            "Components",
            "Component",
            _ => "(SELECT *, nullif(parent, resource) AS parent_component FROM public_component)",
            (iris, key) => iris.Resource(key)
        )
        {
            Fields =
            [
                Id,
                Iri,
                Field.Text("title", "title", required: true),
                Field.Text("level", "level"),
                .. Dated,
                .. OfUnits,
                Field.Number("depth", "depth"),
                Field.Number("rank", "rank"),
                Field.Text("parentId", "parent_component"),
                Field.Text("resourceId", "resource", required: true),
                SortName with
                {
                    Sql = column => $"sort_key({column("title")})",
                },
                Modified,
            ],
            Navigations =
            [
                new("parent", "Components", "parent_component", false),
                Parts with
                {
                    Partner = "parent",
                },
                new("resource", "Resources", "resource", false),
                new("creators", "Agents", null, true)
                {
                    Scope = new(
                        (table, key) =>
                            $"{table}.key IN (SELECT c.agent FROM public_component_creator c WHERE c.component = {key})"
                    ),
                },
            ],
        };

    public static IReadOnlyList<EntitySet> All { get; } = [Agents, Relations, Resources, ResourceLinks, Components];

    /// <summary>The same nodes joined to the index of sort names, so that a page in that order needs no sorting.</summary>
    public static EntitySet InNameOrder(EntitySet nodes) =>
        nodes with
        {
            View = reader =>
                $"(SELECT n.*, s.sort_name FROM search_entry s JOIN {nodes.View(reader)} n ON n.key = s.key "
                + $"WHERE s.kind = '{nodes.Kind!.Value.Spelled()}')",
            Fields = [.. nodes.Fields.Select(each => each == SortName ? each with { Column = "sort_name" } : each)],
        };

    private static Field OfItsUnit(Field unit) =>
        new(unit.Name)
        {
            Many = unit.Many,
            Sql = column => $"(SELECT u.{unit.Column} FROM public_unit u WHERE u.key = {column("key")})",
        };
}
