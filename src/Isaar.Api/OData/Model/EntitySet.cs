using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Microsoft.OData.Edm;

namespace Isaar.Api.OData.Model;

/// <summary>An entity set, and where its properties lie in the public view.</summary>
internal sealed record EntitySet(
    string Name,
    string TypeName,
    Func<StoreReader, string> View,
    Func<Iris, string, string> Iri
)
{
    public static readonly Field Id = Text("id", "key", required: true);

    public static readonly Field IriField = new("iri") { Required = true };

    private static readonly Field[] Dated =
    [
        Text("dates", "dates"),
        Number("startYear", "start_year"),
        Number("endYear", "end_year"),
    ];

    public static readonly EntitySet Agents = new(
        "Agents",
        "Agent",
        reader => reader.NodeView,
        (iris, key) => iris.Agent(key)
    )
    {
        Kind = NodeKind.Agent,
        Document = "record",
        Fields =
        [
            Id,
            IriField,
            Text("recordId", "record_id"),
            Text("name", "name", required: true),
            Text("entityType", "entity_type"),
            Flag("described"),
            Text("institution", "institution"),
            .. Dated,
            // A record's own statements may name private records, so relations and resources are reached only through the graph.
            .. Shape
                .FieldsOf(typeof(AuthorityRecord))
                .Where(field =>
                    field.Name is not ("relations" or "resources" or "visibility" or "recordId" or "entityType")
                ),
        ],
        Navigations =
        [
            new("outgoing", "Relations", "source", true, "source"),
            new("incoming", "Relations", "target", true, "target"),
            new("resourceLinks", "ResourceLinks", "agent", true, "agent"),
        ],
    };

    public static readonly EntitySet Relations = new(
        "Relations",
        "Relation",
        reader => reader.EdgeView,
        (iris, key) => iris.Relation(key)
    )
    {
        Fields =
        [
            Id,
            IriField,
            Text("category", "category", required: true),
            Text("kind", "kind"),
            Flag("directed"),
            .. Dated,
            Text("sourceId", "source", required: true),
            Text("targetId", "target", required: true),
            .. Shape.FieldsOf(typeof(Edge)),
        ],
        Navigations =
        [
            new("source", "Agents", "source", false, "outgoing"),
            new("target", "Agents", "target", false, "incoming"),
        ],
    };

    public static readonly EntitySet Resources = new(
        "Resources",
        "Resource",
        reader => reader.NodeView,
        (iris, key) => iris.Resource(key)
    )
    {
        Kind = NodeKind.Resource,
        Document = "findingAid",
        Fields =
        [
            Id,
            IriField,
            Text("recordId", "record_id"),
            Text("name", "name", required: true),
            Text("resourceType", "resource_type"),
            Flag("described"),
            Text("institution", "institution"),
            .. Dated,
            new("identifiers") { Many = true },
            new("language"),
        ],
        Navigations = [new("resourceLinks", "ResourceLinks", "resource", true, "resource")],
    };

    public static readonly EntitySet ResourceLinks = new(
        "ResourceLinks",
        "ResourceLink",
        reader => reader.LinkView,
        (iris, key) => iris.Relation(key)
    )
    {
        Fields =
        [
            Id,
            IriField,
            .. Dated,
            Text("agentId", "agent", required: true),
            Text("resourceId", "resource", required: true),
            .. Shape.FieldsOf(typeof(ResourceLink)),
        ],
        Navigations =
        [
            new("agent", "Agents", "agent", false, "resourceLinks"),
            new("resource", "Resources", "resource", false, "resourceLinks"),
        ],
    };

    public static readonly IReadOnlyList<EntitySet> All = [Agents, Relations, Resources, ResourceLinks];

    /// <summary>For the results of a function, the set whose type they extend.</summary>
    public EntitySet? Base { get; init; }

    /// <summary>Set for the two sets of nodes.</summary>
    public NodeKind? Kind { get; init; }

    /// <summary>The member of a node's version that holds its fields. Edges and links have a body of their own.</summary>
    public string? Document { get; init; }

    public required IReadOnlyList<Field> Fields { get; init; }

    public required IReadOnlyList<Navigation> Navigations { get; init; }

    public static Field Text(string name, string column, bool required = false) =>
        new(name) { Column = column, Required = required };

    public static Field Number(string name, string column) => new(name, EdmPrimitiveTypeKind.Int32) { Column = column };

    /// <summary>For a name that the parser has already found in the model.</summary>
    public Navigation NavigationOf(string name) => Navigations.First(navigation => navigation.Name == name);

    /// <summary>The SQL for a row's stored JSON, given the SQL for its columns.</summary>
    public string Body(Func<string, string> column) =>
        Document is null
            ? column("body")
            : $"(SELECT v.body FROM version v WHERE v.key = {column("key")} AND v.number = {column("version")})";

    private static Field Flag(string name) =>
        new(name, EdmPrimitiveTypeKind.Boolean) { Column = name, Required = true };
}

/// <param name="Column">The column that holds the key: in the target if <paramref name="Many"/>, else in the row itself.</param>
internal sealed record Navigation(string Name, string TargetName, string Column, bool Many, string Partner)
{
    public EntitySet Target => EntitySet.All.First(set => set.Name == TargetName);
}
