using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Isaar.Graph.Records;

/// <summary>The one JSON form of records. The store holds it, so a property may be added but never renamed.</summary>
internal static class RecordJson
{
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            RespectNullableAnnotations = true,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
            TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { KeepEnumsAndDropComputed } },
        };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static byte[] Bytes<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Options);

    public static T Read<T>(string json) =>
        JsonSerializer.Deserialize<T>(json, Options) ?? throw new JsonException("Expected an object, found null.");

    private static bool IsAlwaysWritten(JsonPropertyInfo property) =>
        property.IsRequired
        || (property.PropertyType.IsEnum && !property.PropertyType.IsDefined(typeof(FlagsAttribute), false));

    private static void KeepEnumsAndDropComputed(JsonTypeInfo type)
    {
        for (var i = type.Properties.Count - 1; i >= 0; i--)
        {
            var property = type.Properties[i];
            if (
                property.Set is null
                && property.AssociatedParameter is null
                && property.AttributeProvider?.IsDefined(typeof(JsonIncludeAttribute), false) != true
            )
            {
                type.Properties.RemoveAt(i);
            }
            else if (IsAlwaysWritten(property))
            {
                property.ShouldSerialize = static (_, _) => true;
            }
        }
    }
}
