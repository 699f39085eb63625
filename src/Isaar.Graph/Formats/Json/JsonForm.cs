using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Json;

/// <summary>Our own form as a file: <c>{"isaar": 1, "records": [...], "findingAids": [...]}</c>.</summary>
internal static class JsonForm
{
    public const int Version = 1;

    private static readonly JsonSerializerOptions Lenient = LenientOptions();

    private static readonly JsonSerializerOptions Strict = new(Lenient)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    /// <summary>Reads a value from outside. An unknown property is reported, and is no reason to lose the rest.</summary>
    public static T Read<T>(JsonElement json, List<Finding> findings)
    {
        try
        {
            return json.Deserialize<T>(Strict) ?? throw new JsonException("Expected an object, found null.");
        }
        catch (JsonException unknown)
        {
            var value = json.Deserialize<T>(Lenient) ?? throw new JsonException("Expected an object, found null.");
            findings.Add(
                Findings.NotMapped(
                    new Message("part-unknown-property", unknown.Message.Split('\'').ElementAtOrDefault(1))
                )
            );
            return value;
        }
    }

    private static JsonSerializerOptions LenientOptions()
    {
        var options = new JsonSerializerOptions(RecordJson.Options)
        {
            AllowTrailingCommas = true,
            ReadCommentHandling = JsonCommentHandling.Skip,
            PropertyNameCaseInsensitive = true,
            Converters = { new WordedDates(), new TextWithoutNul() },
            TypeInfoResolver = RecordJson.Options.TypeInfoResolver!.WithAddedModifier(Distrust),
        };

        // The first converter that fits is taken.
        options.Converters.Insert(0, new JsonFormWords());
        return options;
    }

    private static void Distrust(JsonTypeInfo type)
    {
        foreach (
            var property in type.Properties.Where(property =>
                property.AssociatedParameter
                    is { HasDefaultValue: false, IsNullable: false, ParameterType.IsValueType: false }
            )
        )
        {
            property.IsRequired = true;
        }

        if (type.Type == typeof(Block))
        {
            type.OnDeserialized = value =>
            {
                var block = (Block)value;
                if (
                    block.Level is < 0 or > 200
                    || block.Marks.Any(mark =>
                        mark.Start < 0 || mark.Length < 0 || mark.Length > block.Text.Length - mark.Start
                    )
                )
                {
                    throw new JsonException("A block has a mark outside its text, or an impossible level.");
                }
            };
        }
    }

    /// <summary>Fixed-width exports leave NUL characters, at which the database would cut a text short.</summary>
    private sealed class TextWithoutNul : JsonConverter<string>
    {
        public override string Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetString()!.Replace('\0', ' ');

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value);
    }

    /// <summary>Someone who writes the form by hand gives a date's wording, not its bounds.</summary>
    private sealed class WordedDates : JsonConverter<ArchivalDate>
    {
        public override ArchivalDate Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var date =
                reader.TokenType == JsonTokenType.String
                    ? new() { Text = reader.GetString()! }
                    : JsonSerializer.Deserialize<ArchivalDate>(ref reader, RecordJson.Options)!;
            return date == new ArchivalDate { Text = date.Text, Label = date.Label }
                ? DateReader.Read(date.Text) with
                {
                    Label = date.Label,
                }
                : date;
        }

        public override void Write(Utf8JsonWriter writer, ArchivalDate value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value, RecordJson.Options);
    }
}
