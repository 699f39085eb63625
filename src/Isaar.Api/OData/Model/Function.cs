using Isaar.Graph.Linking;
using Isaar.Graph.Traversal;
using Microsoft.OData.Edm;

namespace Isaar.Api.OData.Model;

/// <summary>A traversal as a function bound to one entity.</summary>
internal sealed record Function(
    string Name,
    EntitySet Binding,
    EntitySet Result,
    Field[] Parameters,
    Function.Traverse Ask
)
{
    private static readonly Field[] Shared =
    [
        new("asOf"),
        new("lang"),
        new("depth", EdmPrimitiveTypeKind.Int32),
        new("direction"),
        new("categories"),
        new("kinds"),
        new("across", EdmPrimitiveTypeKind.Boolean),
    ];

    private static readonly Field[] OfPath =
    [
        new("to") { Required = true },
        .. Shared,
        new("inTimeOrder", EdmPrimitiveTypeKind.Boolean),
    ];

    private static readonly Field[] OfProvenance = [.. Shared, new("natures")];

    public static readonly IReadOnlyList<Function> All =
    [
        new("network", EntitySets.Agents, FunctionResults.Agents, Shared, (traverser, root, options, _) =>
            traverser.Network(root, options)
        ),
        new("hierarchy", EntitySets.Agents, FunctionResults.Agents, Shared, (traverser, root, options, _) =>
            traverser.Hierarchy(root, options)
        ),
        new("lineage", EntitySets.Agents, FunctionResults.Agents, Shared, (traverser, root, options, _) =>
            traverser.Lineage(root, options)
        ),
        new("path", EntitySets.Agents, FunctionResults.Agents, OfPath, (traverser, root, options, to) =>
            traverser.Path(root, to!, options)
        ),
        new("provenance", EntitySets.Agents, FunctionResults.Resources, OfProvenance, WithHoldings),
        new("provenance", EntitySets.Resources, FunctionResults.Agents, OfProvenance, (traverser, root, options, _) =>
            traverser.Creators(root, options)
        ),
        new("holdings", EntitySets.Agents, FunctionResults.Holdings, OfProvenance, WithHoldings),
    ];

    public delegate Subgraph Traverse(Traverser traverser, Node root, TraversalOptions options, Node? to);

    /// <summary>A function may be named with or without its namespace.</summary>
    public bool IsCalled(string name) => name == Name || name == $"{Metadata.Namespace}.{Name}";

    private static Subgraph WithHoldings(Traverser traverser, Node root, TraversalOptions options, Node? to) =>
        traverser.ProvenanceWithHoldings(root, options);
}
