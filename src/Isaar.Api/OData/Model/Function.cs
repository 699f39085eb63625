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
    Function.Traverse Ask
)
{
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

    private static readonly EntitySet Agents = Reached(EntitySets.Agents);

    private static readonly EntitySet Resources = Reached(EntitySets.Resources, Field.Text("certainty", "certainty"));

    public static readonly IReadOnlyList<Function> All =
    [
        new("network", EntitySets.Agents, Agents, Shared, (traverser, root, options, _) =>
            traverser.Network(root, options)
        ),
        new("hierarchy", EntitySets.Agents, Agents, Shared, (traverser, root, options, _) =>
            traverser.Hierarchy(root, options)
        ),
        new("lineage", EntitySets.Agents, Agents, Shared, (traverser, root, options, _) =>
            traverser.Lineage(root, options)
        ),
        new(
            "path",
            EntitySets.Agents,
            Agents,
            [new("to") { Required = true }, .. Shared, new("inTimeOrder", EdmPrimitiveTypeKind.Boolean)],
            (traverser, root, options, to) => traverser.Path(root, to!, options)
        ),
        new("provenance", EntitySets.Agents, Resources, [.. Shared, new("natures")], (traverser, root, options, _) =>
            traverser.Provenance(root, options)
        ),
        new("provenance", EntitySets.Resources, Agents, [.. Shared, new("natures")], (traverser, root, options, _) =>
            traverser.Creators(root, options)
        ),
    ];

    public delegate Subgraph Traverse(Traverser traverser, Node root, TraversalOptions options, Node? to);

    /// <summary>A function may be named with or without its namespace.</summary>
    public bool IsCalled(string name) => name == Name || name == $"{Metadata.Namespace}.{Name}";

    private static EntitySet Reached(EntitySet set, params Field[] more)
    {
        Field[] added = [Field.Number("distance", "distance"), Field.Text("role", "role"), .. more, Steps];
        var columns = string.Join(
            ", ",
            added.Select(field => $"json_extract(j.value, '$.{field.Name}') AS {field.Column}")
        );
        return set with
        {
            Base = set,
            Order = ["distance"],
            TypeName = "Reached" + set.TypeName,
            Fields = [.. set.Fields, .. added],
            View = reader =>
                $"(SELECT n.*, {columns} FROM json_each(?1) j CROSS JOIN {set.View(reader)} n ON n.key = j.key)",
        };
    }
}
