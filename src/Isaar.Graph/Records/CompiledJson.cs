using System.Buffers;
using System.Linq.Expressions;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using static System.Linq.Expressions.Expression;

namespace Isaar.Graph.Records;

/// <summary>
/// Writes the bytes that the serializer writes with <see cref="RecordJson.Options"/>, by code compiled from its description of each type.
/// The serializer's own way with records of many small lists took a tenth of an import.
/// </summary>
internal static class CompiledJson
{
    private const int LargestKept = 1 << 16;

    [ThreadStatic]
    private static (ArrayBufferWriter<byte> Buffer, Utf8JsonWriter Writer)? idle;

    public static byte[] Bytes<T>(T value)
    {
        var (buffer, writer) = idle ?? Open();
        idle = null;
        Of<T>.Write(writer, value);
        writer.Flush();
        var bytes = buffer.WrittenSpan.ToArray();
        writer.Reset();
        buffer.ResetWrittenCount();
        idle = buffer.Capacity <= LargestKept ? (buffer, writer) : null;
        return bytes;
    }

    private static (ArrayBufferWriter<byte>, Utf8JsonWriter) Open()
    {
        var buffer = new ArrayBufferWriter<byte>();
        return (buffer, new(buffer, new() { Encoder = RecordJson.Options.Encoder, SkipValidation = true }));
    }

    private static Action<Utf8JsonWriter, T> Compile<T>()
    {
        var type = RecordJson.Options.GetTypeInfo(typeof(T));
        if (typeof(T).IsGenericType && typeof(T).GetGenericTypeDefinition() == typeof(ValueList<>))
        {
            return Own(nameof(List), typeof(T).GenericTypeArguments).CreateDelegate<Action<Utf8JsonWriter, T>>();
        }

        if (type.Kind != JsonTypeInfoKind.Object)
        {
            var converter = (JsonConverter<T>)type.Converter;
            return (writer, value) => converter.Write(writer, value, RecordJson.Options);
        }

        var (writer, value) = (Parameter(typeof(Utf8JsonWriter)), Parameter(typeof(T)));
        var properties = type.Properties.Where(property => property.Get is not null).Select(property => Write(property, writer, value));
        return Lambda<Action<Utf8JsonWriter, T>>(
            Block([Call(writer, nameof(Utf8JsonWriter.WriteStartObject), null), .. properties, Call(writer, nameof(Utf8JsonWriter.WriteEndObject), null)]), writer, value).Compile();
    }

    private static Expression Write(JsonPropertyInfo property, Expression writer, Expression owner)
    {
        var (type, value) = (property.PropertyType, MakeMemberAccess(owner, (MemberInfo)property.AttributeProvider!));
        var write = Call(Own(nameof(Named), type), writer, Constant(new Name(JsonEncodedText.Encode(property.Name), property.IsGetNullable)), value);
        return RecordJson.IsAlwaysWritten(property) ? write : IfThen(NotEqual(value, Default(type)), write);
    }

    private static MethodInfo Own(string name, params Type[] arguments) => typeof(CompiledJson).GetMethod(name, BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(arguments);

    private static void Named<T>(Utf8JsonWriter writer, Name name, T value)
    {
        writer.WritePropertyName(name.Text);
        if (value is not null)
        {
            Of<T>.Write(writer, value);
        }
        else
        {
            writer.WriteRawValue(name.MayBeNull ? "null"u8 : throw new JsonException(name.Text.Value));
        }
    }

    private static void List<T>(Utf8JsonWriter writer, ValueList<T> items)
    {
        writer.WriteStartArray();
        for (var i = 0; i < items.Count; i++)
        {
            Of<T>.Write(writer, items[i]);
        }

        writer.WriteEndArray();
    }

    private sealed record Name(JsonEncodedText Text, bool MayBeNull);

    private static class Of<T>
    {
        public static readonly Action<Utf8JsonWriter, T> Write = Compile<T>();
    }
}
