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
                    var element = ElementOf(typeof(T), path);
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
            return ObjectFaults(value, info, path);
        }

        if (type == typeof(string) && kind != JsonValueKind.String)
        {
            return [(path, "text in quotes")];
        }

        var isBoolean = kind is JsonValueKind.True or JsonValueKind.False;
        return type == typeof(bool) && !isBoolean ? [(path, "true or false")] : [];
    }

    private static IEnumerable<(string Path, string Wanted)> ObjectFaults(
        JsonNode? value,
        JsonTypeInfo info,
        string path
    )
    {
        if (value is not JsonObject fields)
        {
            var examples = info
                .Properties.OrderBy(property => !IsRequired(property))
                .Take(3)
                .Select(property => property.Name);
            return [(path, $"an object with properties such as {string.Join(", ", examples)}")];
        }

        return info.Properties.SelectMany(property =>
        {
            var inner = $"{path}.{property.Name}";
            if (fields[property.Name] is { } field)
            {
                return Faults(field, property.PropertyType, inner);
            }

            return IsRequired(property) ? [(inner, "given")] : [];
        });
    }

    private static string? ElementOf(Type body, string path)
    {
        if (body == typeof(Relation))
        {
            return "5.3";
        }

        return body == typeof(ResourceRelation)
            ? "6"
            : ElementNumbers.OfField.GetValueOrDefault(path.Split('.', '[')[0]);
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
