using Mono.Cecil;

namespace Isaar.Api.Tests.Architecture;

/// <summary>Holds the layers that docs/architecture.md draws, by reading the compiled code.</summary>
public sealed class LayerTests
{
    /// <summary>Each may use only those before it. A folder's subfolders belong to its layer.</summary>
    private static readonly List<string> Layers =
    [
        .. Of("Isaar.Sparql", "Syntax Index Expressions Evaluation Writers"),
        .. Of(
            "Isaar.Graph",
            "Common Text Dates Records Linking Rdf Formats Storage Search Traversal TripleIndexing Access Editing Importing Harvesting Exporting Quality Demo Library"
        ),
        .. Of(
            "Isaar.Api",
            "Http Access Dates Search Traversal OData Sparql LinkedData Oai Harvesting Reconciliation Editing Network Pages Hosting Commands"
        ),
    ];

    private static readonly string[] StorageOnlyTypes = ["Isaar.Graph.Storage.Database", "Isaar.Graph.Storage.Rows"];
    private static readonly string[] GatewayNames =
    [
        "Isaar.Graph.Storage.SqlGateway",
        "Isaar.Graph.Storage.Row",
        "get_NodeView",
        "get_EdgeView",
        "get_LinkView",
    ];

    private static readonly List<Use> Uses =
    [
        .. new[] { "Isaar.Sparql", "Isaar.Graph", "Isaar.Api" }
            .SelectMany(name =>
                ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, name + ".dll")).Types
            )
            .Where(type => type.Namespace.StartsWith("Isaar.", StringComparison.Ordinal))
            .SelectMany(type =>
                UsedBy(type).Select(used => new Use(LayerOf(type.Namespace), type.Name, used.Namespace, used.Name))
            )
            .Distinct(),
    ];

    [Fact]
    public void Every_namespace_is_a_listed_layer() =>
        Assert.Empty(Uses.Select(use => use.Layer).Distinct().Except(Layers));

    [Fact]
    public void No_layer_uses_a_later_one()
    {
        var upward = Uses.Where(use => Layers.IndexOf(LayerOf(use.UsedNamespace)) > Layers.IndexOf(use.Layer));

        Assert.Contains(Uses, use => use is { Layer: "Isaar.Graph.Importing", UsedNamespace: "Isaar.Graph.Storage" });
        Assert.Empty(upward);
    }

    [Fact]
    public void Only_Storage_touches_SQLite()
    {
        var users = Uses.Where(use =>
                use.UsedNamespace is "Microsoft.Data.Sqlite" or "SQLitePCL" || StorageOnlyTypes.Contains(use.UsedName)
            )
            .ToList();

        Assert.NotEmpty(users);
        Assert.DoesNotContain(users, use => use.Layer != "Isaar.Graph.Storage");
    }

    [Fact]
    public void Only_OData_uses_the_gateway()
    {
        var users = Uses.Where(use => GatewayNames.Contains(use.UsedName) && use.Layer != "Isaar.Graph.Storage")
            .ToList();

        Assert.NotEmpty(users);
        Assert.DoesNotContain(users, use => use.Layer != "Isaar.Api.OData");
    }

    // Isaar.Graph's root holds only the released IsaarException, which belongs with Common.
    private static string LayerOf(string space) =>
        space == "Isaar.Graph" ? "Isaar.Graph.Common" : string.Join('.', space.Split('.').Take(3));

    private static IEnumerable<string> Of(string root, string folders) =>
        folders.Split(' ').Select(folder => $"{root}.{folder}").Prepend(root);

    private static IEnumerable<(string Namespace, string Name)> UsedBy(TypeDefinition type)
    {
        var operands = type
            .Methods.Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions)
            .Select(instruction => instruction.Operand);
        object[] members =
        [
            type.BaseType,
            .. type.Interfaces.Select(each => each.InterfaceType),
            .. type.Fields,
            .. type.Methods,
            .. operands,
        ];
        return members.SelectMany(NamesIn).Concat(type.NestedTypes.SelectMany(UsedBy));
    }

    private static IEnumerable<(string Namespace, string Name)> NamesIn(object member) =>
        member switch
        {
            GenericParameter => [],
            GenericInstanceType type => type.GenericArguments.Append(type.ElementType).SelectMany(NamesIn),
            TypeSpecification type => NamesIn(type.ElementType),
            TypeReference { DeclaringType: { } outer } => NamesIn(outer),
            TypeReference type => [(type.Namespace, type.FullName)],
            GenericInstanceMethod method => method
                .GenericArguments.Append<object>(method.ElementMethod)
                .SelectMany(NamesIn),
            MethodReference method => method
                .Parameters.Select(each => each.ParameterType)
                .Append(method.ReturnType)
                .Append(method.DeclaringType)
                .SelectMany(NamesIn)
                .Append(("", method.Name)),
            FieldReference field => NamesIn(field.FieldType).Concat(NamesIn(field.DeclaringType)),
            _ => [],
        };

    private sealed record Use(string Layer, string Type, string UsedNamespace, string UsedName);
}
