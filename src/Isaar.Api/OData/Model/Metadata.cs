using Microsoft.OData.Edm;

namespace Isaar.Api.OData.Model;

/// <summary>The entity data model, which types the expressions of a request and is published as <c>$metadata</c>.</summary>
internal static class Metadata
{
    public const string Namespace = "Isaar";

    public static EdmModel Model { get; } = Build();

    private static IEnumerable<EntitySet> DerivedSets => [FunctionResults.Agents, FunctionResults.Resources];

    public static IEdmType TypeOf(EntitySet set) => Model.FindDeclaredType($"{Namespace}.{set.TypeName}");

    public static string TypeNameOf(Field field) =>
        field.Shape is { } shape ? $"{Namespace}.{shape.Name}" : $"Edm.{field.Kind}";

    /// <summary>The type of a field, or of its members.</summary>
    public static IEdmType TypeOf(Field field) => (IEdmType)Model.FindType(TypeNameOf(field));

    /// <summary>The entities of a qualified type; null if the model has no such entity type.</summary>
    public static EntitySet? SetOfType(string name) =>
        EntitySets.All.Concat(DerivedSets).FirstOrDefault(set => name == $"{Namespace}.{set.TypeName}");

    private static EdmModel Build()
    {
        var model = new EdmModel();
        var container = model.AddEntityContainer(Namespace, "Container");
        var types = EntitySets.All.ToDictionary(set => set.Name, set => model.AddEntityType(Namespace, set.TypeName));
        var sets = types.ToDictionary(type => type.Key, type => container.AddEntitySet(type.Key, type.Value));
        foreach (var set in EntitySets.All)
        {
            AddFields(model, types[set.Name], set.Fields);
            types[set.Name].AddKeys((IEdmStructuralProperty)types[set.Name].FindProperty(EntitySets.Id.Name));
        }

        // Collections come first, since each adds its partner.
        var navigations = EntitySets.All.SelectMany(set => set.Navigations.Select(navigation => (set, navigation)));
        foreach (var (set, navigation) in navigations.OrderByDescending(each => each.navigation.Many))
        {
            var type = types[set.Name];
            var property = type.FindProperty(navigation.Name)
                ?? AddNavigation(type, navigation, types[navigation.TargetName]);
            sets[set.Name].AddNavigationTarget((IEdmNavigationProperty)property, sets[navigation.TargetName]);
        }

        foreach (var derived in DerivedSets)
        {
            var type = model.AddEntityType(Namespace, derived.TypeName, types[derived.Name]);
            AddFields(
                model,
                type,
                derived.Fields.Where(field => type.BaseEntityType().FindProperty(field.Name) is null)
            );
        }

        Complex(model, new(FunctionResults.Holdings.TypeName, FunctionResults.Holdings.Fields));
        model.AddElements(Function.All.Select(function => Declare(model, function, types[function.Binding.Name])));
        return model;
    }

    private static EdmNavigationProperty AddNavigation(EdmEntityType owner, Navigation navigation, EdmEntityType target)
    {
        if (!navigation.Many)
        {
            return owner.AddUnidirectionalNavigation(ToOne(owner, navigation.Name, target));
        }

        var many = new EdmNavigationPropertyInfo
        {
            Name = navigation.Name,
            Target = target,
            TargetMultiplicity = EdmMultiplicity.Many,
        };
        return navigation.Partner is { } partner
            ? owner.AddBidirectionalNavigation(many, ToOne(target, partner, owner))
            : owner.AddUnidirectionalNavigation(many);
    }

    // The key of a navigation such as source is the property sourceId.
    private static EdmNavigationPropertyInfo ToOne(EdmEntityType owner, string name, EdmEntityType target)
    {
        var key = (IEdmStructuralProperty)owner.FindProperty(name + "Id");
        return new()
        {
            Name = name,
            Target = target,
            TargetMultiplicity = key.Type.IsNullable ? EdmMultiplicity.ZeroOrOne : EdmMultiplicity.One,
            DependentProperties = [key],
            PrincipalProperties = target.DeclaredKey,
        };
    }

    private static EdmFunction Declare(EdmModel model, Function function, EdmEntityType binding)
    {
        var resultType = model.FindDeclaredType($"{Namespace}.{function.Result.TypeName}");
        var results = EdmCoreModel.GetCollection(
            resultType is IEdmEntityType entity
                ? new EdmEntityTypeReference(entity, false)
                : new EdmComplexTypeReference((IEdmComplexType)resultType, false)
        );
        var declared = new EdmFunction(Namespace, function.Name, results, isBound: true, null, isComposable: true);
        declared.AddParameter("entity", new EdmEntityTypeReference(binding, false));
        foreach (var parameter in function.Parameters)
        {
            var type = EdmCoreModel.Instance.GetPrimitive(parameter.Kind, !parameter.Required);
            declared.AddParameter(
                parameter.Required
                    ? new EdmOperationParameter(declared, parameter.Name, type)
                    : new EdmOptionalParameter(declared, parameter.Name, type)
            );
        }

        return declared;
    }

    private static IEdmTypeReference Reference(EdmModel model, Field field)
    {
        var nullable = !field.Required && !field.Many && field.Kind != EdmPrimitiveTypeKind.Boolean;
        if (field.Shape is { } shape)
        {
            return new EdmComplexTypeReference(Complex(model, shape), nullable);
        }

        // Without a precision, a moment would be declared to have whole seconds.
        return field.Kind == EdmPrimitiveTypeKind.DateTimeOffset
            ? EdmCoreModel.Instance.GetTemporal(field.Kind, precision: 3, nullable)
            : EdmCoreModel.Instance.GetPrimitive(field.Kind, nullable);
    }

    private static void AddFields(EdmModel model, EdmStructuredType owner, IEnumerable<Field> fields)
    {
        foreach (var field in fields)
        {
            var type = Reference(model, field);
            owner.AddStructuralProperty(field.Name, field.Many ? EdmCoreModel.GetCollection(type) : type);
        }
    }

    private static EdmComplexType Complex(EdmModel model, Shape shape)
    {
        if (model.FindDeclaredType($"{Namespace}.{shape.Name}") is not EdmComplexType type)
        {
            type = model.AddComplexType(Namespace, shape.Name);
            AddFields(model, type, shape.Fields);
        }

        return type;
    }
}
