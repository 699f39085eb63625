using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Formats.Json;

/// <summary>Our own form as a file: <c>{"isaar": 1, "records": [...], "findingAids": [...]}</c>.</summary>
internal static class JsonForm
{
    public const int Version = 1;

    private static readonly JsonSerializerOptions Lenient = new(RecordJson.Options)
    {
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        Converters = { new WordedDates(), new TextWithoutNul() },
        TypeInfoResolver = RecordJson.Options.TypeInfoResolver!.WithAddedModifier(Distrust),
    };

    private static readonly JsonSerializerOptions Strict = new(Lenient) { UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow };

    /// <summary>Writes all that the reader may see, a record to a line.</summary>
    public static void Write(StoreReader reader, Stream stream, CancellationToken cancellation)
    {
        using var output = new StreamWriter(stream, leaveOpen: true);
        output.Write(FormattableString.Invariant($"{{\"isaar\":{Version},\"records\":["));
        WriteAll(reader.Nodes(Linking.NodeKind.Agent).Where(node => node.Described).Select(node => Portable.Record(reader, node.Key)), output, cancellation);
        output.Write("],\"findingAids\":[");
        WriteAll(reader.Nodes(Linking.NodeKind.Resource).Where(node => node.Described).Select(node => reader.FindingAid(node.Key)), output, cancellation);
        output.Write("]}\n");
    }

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
            findings.Add(Findings.NotMapped($"the property '{unknown.Message.Split('\'').ElementAtOrDefault(1)}', and any other unknown one"));
            return value;
        }
    }

    private static void WriteAll<T>(IEnumerable<T> values, TextWriter output, CancellationToken cancellation)
    {
        var count = 0;
        foreach (var value in values)
        {
            cancellation.ThrowIfCancellationRequested();
            output.Write(count++ == 0 ? "\n" : ",\n");
            output.Write(RecordJson.Write(value));
        }

        output.Write('\n');
    }

    private static void Distrust(JsonTypeInfo type)
    {
        foreach (var property in type.Properties.Where(property => property.AssociatedParameter is { HasDefaultValue: false, IsNullable: false, ParameterType.IsValueType: false }))
        {
            property.IsRequired = true;
        }

        if (type.Type == typeof(Block))
        {
            type.OnDeserialized = value =>
            {
                var block = (Block)value;
                if (block.Level is < 0 or > 200 || block.Marks.Any(mark => mark.Start < 0 || mark.Length < 0 || mark.Length > block.Text.Length - mark.Start))
                {
                    throw new JsonException("A block has a mark outside its text, or an impossible level.");
                }
            };
        }
    }

    /// <summary>Fixed-width exports leave NUL characters, at which the database would cut a text short.</summary>
    private sealed class TextWithoutNul : JsonConverter<string>
    {
        public override string Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetString()!.Replace('\0', ' ');

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) => writer.WriteStringValue(value);
    }

    /// <summary>Someone who writes the form by hand gives a date's wording, not its bounds.</summary>
    private sealed class WordedDates : JsonConverter<ArchivalDate>
    {
        public override ArchivalDate Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var date = reader.TokenType == JsonTokenType.String ? new() { Text = reader.GetString()! } : JsonSerializer.Deserialize<ArchivalDate>(ref reader, RecordJson.Options)!;
            return date == new ArchivalDate { Text = date.Text, Label = date.Label } ? DateReader.Read(date.Text) with { Label = date.Label } : date;
        }

        public override void Write(Utf8JsonWriter writer, ArchivalDate value, JsonSerializerOptions options) => JsonSerializer.Serialize(writer, value, RecordJson.Options);
    }
}
