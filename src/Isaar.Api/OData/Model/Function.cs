using Isaar.Graph.Linking;
using Isaar.Graph.Traversal;
using Microsoft.OData.Edm;

namespace Isaar.Api.OData.Model;

/// <summary>A traversal as a function bound to one entity. Its results are agents or resources that also say how they were reached.</summary>
internal sealed record Function(
    string Name,
    EntitySet Binding,
    EntitySet Result,
    Field[] Parameters,
    Function.Asking Ask
)
{
    /// <summary>The scope of a function's results: the query's key is then the JSON object of the nodes reached.</summary>
    public const string Scope = "";

    private static readonly Field Steps = new("steps")
    {
        Column = "steps",
        Many = true,
        Shape = new(
            "Step",
            [
                new("id"),
                new("source"),
                new("target"),
                new("category"),
                new("kind"),
                new("directed", EdmPrimitiveTypeKind.Boolean),
                new("dates"),
                new("certainty"),
            ]
        ),
    };

    private static readonly Field[] Shared =
    [
        new("asOf"),
        new("lang"),
        new("depth", EdmPrimitiveTypeKind.Int32),
        new("direction"),
        new("categories"),
        new("kinds"),
    ];

    private static readonly EntitySet Agents = Reached(EntitySet.Agents);

    private static readonly EntitySet Resources = Reached(
        EntitySet.Resources,
        EntitySet.Text("certainty", "certainty")
    );

    public static readonly IReadOnlyList<Function> All =
    [
        new("network", EntitySet.Agents, Agents, Shared, (traverser, root, question, _) =>
            traverser.Network(root, question)
        ),
        new("hierarchy", EntitySet.Agents, Agents, Shared, (traverser, root, question, _) =>
            traverser.Hierarchy(root, question)
        ),
        new("lineage", EntitySet.Agents, Agents, Shared, (traverser, root, question, _) =>
            traverser.Lineage(root, question)
        ),
        new(
            "path",
            EntitySet.Agents,
            Agents,
            [new("to") { Required = true }, .. Shared, new("inTimeOrder", EdmPrimitiveTypeKind.Boolean)],
            (traverser, root, question, to) => traverser.Path(root, to!, question)
        ),
        new("provenance", EntitySet.Agents, Resources, [.. Shared, new("natures")], (traverser, root, question, _) =>
            traverser.Provenance(root, question)
        ),
        new("provenance", EntitySet.Resources, Agents, [.. Shared, new("natures")], (traverser, root, question, _) =>
            traverser.Creators(root, question)
        ),
    ];

    public delegate Subgraph Asking(Traverser traverser, Node root, TraversalOptions question, Node? to);

    private static EntitySet Reached(EntitySet set, params Field[] more)
    {
        Field[] added = [EntitySet.Number("distance", "distance"), EntitySet.Text("role", "role"), .. more, Steps];
        var columns = string.Join(
            ", ",
            added.Select(field => $"json_extract(j.value, '$.{field.Name}') AS {field.Column}")
        );
        return set with
        {
            Base = set,
            TypeName = "Reached" + set.TypeName,
            Fields = [.. set.Fields, .. added],
            View = reader =>
                $"(SELECT n.*, {columns} FROM json_each(?1) j CROSS JOIN {set.View(reader)} n ON n.key = j.key)",
        };
    }
}
