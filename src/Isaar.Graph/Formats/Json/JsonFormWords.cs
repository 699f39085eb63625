using System.Text.Json;
using System.Text.Json.Serialization;
using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Json;

/// <summary>A fault in a JSON record that has a message of ours.</summary>
internal sealed class JsonFormException(Message detail) : JsonException(detail.ToString())
{
    public Message Detail => detail;
}

/// <summary>Reads the values that come from a closed list of words, and names the words when one is wrong.</summary>
internal sealed class JsonFormWords : JsonConverterFactory
{
    public override bool CanConvert(Type typeToConvert) =>
        typeToConvert.IsEnum && !typeToConvert.IsDefined(typeof(FlagsAttribute), inherit: false);

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        (JsonConverter)Activator.CreateInstance(typeof(Words<>).MakeGenericType(typeToConvert))!;

    private sealed class Words<T> : JsonConverter<T>
        where T : struct, Enum
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var given = JsonElement.ParseValue(ref reader);
            if (given.ValueKind == JsonValueKind.String && Spelling.Parse<T>(given.GetString()!.Trim()) is { } value)
            {
                return value;
            }

            var words = string.Join(", ", Enum.GetValues<T>().Select(each => each.Spelled()));
            throw new JsonFormException(new Message("json-word-unknown", given.GetRawText(), words));
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Spelled());
    }
}
