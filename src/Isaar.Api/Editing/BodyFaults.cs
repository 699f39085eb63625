using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Api.Editing;

/// <summary>Says where a body has the wrong shape, by path and ISAAR element. The serializer's own errors name only our types.</summary>
internal static class BodyFaults
{
    public static List<Finding> Of<T>(JsonObject body) =>
        [
            .. Faults(body, typeof(T), "")
                .Select(fault =>
                {
                    var path = fault.Path.TrimStart('.');
                    var element =
                        typeof(T) == typeof(Relation) ? "5.3"
                        : typeof(T) == typeof(ResourceRelation) ? "6"
                        : ElementNumbers.OfField.GetValueOrDefault(path.Split('.', '[')[0]);
                    return new Finding(
                        Severity.Error,
                        new Message(
                            "body-property-invalid",
                            path,
                            element is null ? "" : $" ({element})",
                            fault.Wanted
                        ),
                        element
                    );
                }),
        ];

    public static bool IsList(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ValueList<>);

    private static IEnumerable<(string Path, string Wanted)> Faults(JsonNode? value, Type type, string path)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        var kind = value?.GetValueKind();
        var info = RecordJson.Options.GetTypeInfo(type);
        if (IsList(type))
        {
            return value is JsonArray items
                ? items.SelectMany(
                    (item, i) =>
                        Faults(item, type.GetGenericArguments()[0], FormattableString.Invariant($"{path}[{i}]"))
                )
                : [(path, "a list")];
        }

        if (type.IsEnum)
        {
            var words = Enum.GetNames(type).Select(JsonNamingPolicy.CamelCase.ConvertName).ToList();
            return kind == JsonValueKind.String && words.Contains((string)value!, StringComparer.OrdinalIgnoreCase)
                ? []
                : [(path, $"one of {string.Join(", ", words)}")];
        }

        if (info.Kind == JsonTypeInfoKind.Object && !(type == typeof(ArchivalDate) && kind == JsonValueKind.String))
        {
            return value is JsonObject fields
                ? info.Properties.SelectMany(property =>
                    fields[property.Name] is { } field ? Faults(field, property.PropertyType, $"{path}.{property.Name}")
                    : IsRequired(property) ? [($"{path}.{property.Name}", "given")]
                    : []
                )
                :
                [
                    (
                        path,
                        $"an object with properties such as {string.Join(", ", info.Properties.OrderBy(property => !IsRequired(property)).Take(3).Select(property => property.Name))}"
                    ),
                ];
        }

        return type == typeof(string) && kind != JsonValueKind.String ? [(path, "text in quotes")]
            : type == typeof(bool) && kind is not (JsonValueKind.True or JsonValueKind.False)
                ? [(path, "true or false")]
            : [];
    }

    private static bool IsRequired(JsonPropertyInfo property) =>
        property.IsRequired
        || property.AssociatedParameter
            is {
                HasDefaultValue: false,
                IsNullable: false,
                ParameterType.IsValueType: false,
                IsMemberInitializer: false
            };
}
