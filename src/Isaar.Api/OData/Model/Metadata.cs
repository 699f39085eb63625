using System.Text;
using System.Text.Json;
using System.Xml;
using Microsoft.OData.Edm;
using Microsoft.OData.Edm.Csdl;

namespace Isaar.Api.OData.Model;

/// <summary>The entity data model, which types the expressions of a request and is published as <c>$metadata</c>.</summary>
internal static class Metadata
{
    public const string Namespace = "Isaar";

    public static EdmModel Model { get; } = Build();

    public static IEdmEntityType TypeOf(EntitySet set) =>
        (IEdmEntityType)Model.FindDeclaredType($"{Namespace}.{set.TypeName}");

    public static string TypeNameOf(Field field) =>
        field.Shape is { } shape ? $"{Namespace}.{shape.Name}" : $"Edm.{field.Kind}";

    public static byte[] Xml()
    {
        using var output = new MemoryStream();
        using (
            var writer = XmlWriter.Create(
                output,
                new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false) }
            )
        )
        {
            Check(CsdlWriter.TryWriteCsdl(Model, writer, CsdlTarget.OData, out var errors), errors);
        }

        return output.ToArray();
    }

    public static void WriteJson(Utf8JsonWriter writer) =>
        Check(CsdlWriter.TryWriteCsdl(Model, writer, out var errors), errors);

    private static void Check(bool written, IEnumerable<object> errors)
    {
        if (!written)
        {
            throw new InvalidOperationException(string.Join('\n', errors));
        }
    }

    private static EdmModel Build()
    {
        var model = new EdmModel();
        var container = model.AddEntityContainer(Namespace, "Container");
        var types = EntitySet.All.ToDictionary(set => set.Name, set => model.AddEntityType(Namespace, set.TypeName));
        var sets = types.ToDictionary(type => type.Key, type => container.AddEntitySet(type.Key, type.Value));
        foreach (var set in EntitySet.All)
        {
            AddFields(model, types[set.Name], set.Fields);
            types[set.Name].AddKeys((IEdmStructuralProperty)types[set.Name].FindProperty(EntitySet.Id.Name));
        }

        foreach (
            var (set, navigation) in EntitySet.All.SelectMany(set =>
                set.Navigations.Where(navigation => navigation.Many).Select(navigation => (set, navigation))
            )
        )
        {
            var target = types[navigation.TargetName];
            var property = types[set.Name]
                .AddBidirectionalNavigation(
                    new()
                    {
                        Name = navigation.Name,
                        Target = target,
                        TargetMultiplicity = EdmMultiplicity.Many,
                    },
                    new()
                    {
                        Name = navigation.Partner,
                        TargetMultiplicity = EdmMultiplicity.One,
                        DependentProperties = [(IEdmStructuralProperty)target.FindProperty(navigation.Partner + "Id")],
                        PrincipalProperties = types[set.Name].DeclaredKey,
                    }
                );
            sets[set.Name].AddNavigationTarget(property, sets[navigation.TargetName]);
            sets[navigation.TargetName].AddNavigationTarget(property.Partner, sets[set.Name]);
        }

        foreach (var result in Function.All.Select(function => function.Result).Distinct())
        {
            AddFields(
                model,
                model.AddEntityType(Namespace, result.TypeName, types[result.Name]),
                result.Fields.Except(result.Base!.Fields)
            );
        }

        foreach (var function in Function.All)
        {
            var result = new EdmEntityTypeReference(
                (IEdmEntityType)model.FindDeclaredType($"{Namespace}.{function.Result.TypeName}"),
                false
            );
            var declared = new EdmFunction(
                Namespace,
                function.Name,
                EdmCoreModel.GetCollection(result),
                isBound: true,
                null,
                isComposable: true
            );
            declared.AddParameter("entity", new EdmEntityTypeReference(types[function.Binding.Name], false));
            foreach (var parameter in function.Parameters)
            {
                var type = EdmCoreModel.Instance.GetPrimitive(parameter.Kind, !parameter.Required);
                declared.AddParameter(
                    parameter.Required
                        ? new EdmOperationParameter(declared, parameter.Name, type)
                        : new EdmOptionalParameter(declared, parameter.Name, type)
                );
            }

            model.AddElement(declared);
        }

        return model;
    }

    private static void AddFields(EdmModel model, EdmStructuredType owner, IEnumerable<Field> fields)
    {
        foreach (var field in fields)
        {
            var nullable = !field.Required && !field.Many && field.Kind != EdmPrimitiveTypeKind.Boolean;
            IEdmTypeReference type = field.Shape is { } shape
                ? new EdmComplexTypeReference(Complex(model, shape), nullable)
                : EdmCoreModel.Instance.GetPrimitive(field.Kind, nullable);
            owner.AddStructuralProperty(field.Name, field.Many ? EdmCoreModel.GetCollection(type) : type);
        }
    }

    private static EdmComplexType Complex(EdmModel model, Shape shape)
    {
        if (model.FindDeclaredType($"{Namespace}.{shape.Name}") is not EdmComplexType type)
        {
            AddFields(model, type = model.AddComplexType(Namespace, shape.Name), shape.Fields);
        }

        return type;
    }
}
