using System.Text;
using System.Text.Json;
using Isaar.Graph.Common;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Json;

/// <summary>A JSON value of another program. Whatever is missing or of another shape reads as nothing, and what nobody asked for can be reported.</summary>
internal sealed class SourceJson(JsonElement json, int line)
{
    private readonly Dictionary<string, List<SourceJson>> asked = [];
    private bool skipped;

    /// <summary>The line on which the outermost value starts.</summary>
    public int Line => line;

    /// <summary>A string as it stands, or a number or truth value as it is written.</summary>
    public string? RawText =>
        json.ValueKind switch
        {
            JsonValueKind.String => Decoded(),
            JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => json.GetRawText(),
            _ => null,
        };

    /// <summary>The tidied text of a property; null if it is blank.</summary>
    public string? this[string name] => SourceElement.Tidy(Child(name)?.RawText);

    /// <summary>The values of a file: one, those of a list, or one after another as in JSON Lines.</summary>
    /// <exception cref="InputException">The file is not well-formed from some line on.</exception>
    public static IEnumerable<SourceJson> Values(InputFile file)
    {
        var bytes = Encoding.UTF8.GetBytes(file.Text);
        var offset = 0;
        var line = 1;
        while (Next(bytes.AsSpan(offset), line) is var (value, start, end))
        {
            var first = line + bytes.AsSpan(offset, start).Count((byte)'\n');
            line += bytes.AsSpan(offset, end).Count((byte)'\n');
            offset += end;
            foreach (var item in Items(value, first))
            {
                yield return item;
            }
        }
    }

    public static InputException Malformed(JsonException failure, int firstLine = 1) =>
        new(
            new Message("json-malformed", Message.Quoted(failure.Message.Split(" LineNumber:")[0])),
            (int?)failure.LineNumber + firstLine,
            failure
        );

    /// <summary>The items of a list, or the one value that stands in its place.</summary>
    public List<SourceJson> All(string name)
    {
        if (!asked.TryGetValue(name, out var items))
        {
            var isThere = json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out _);
            items = isThere ? Items(json.GetProperty(name), line) : [];
            asked[name] = items;
        }

        return items;
    }

    public SourceJson? Child(string name) => All(name).FirstOrDefault();

    /// <summary>Null where the property says neither.</summary>
    public bool? Flag(string name) =>
        this[name]?.ToLowerInvariant() switch
        {
            "true" or "t" or "1" => true,
            "false" or "f" or "0" => false,
            _ => null,
        };

    /// <summary>Leaves the value out of <see cref="Unmapped"/>.</summary>
    public void Skip() => skipped = true;

    /// <summary>This value alone, never its neighbours in the file.</summary>
    public SourceDocument Source(InputFile file) =>
        new(Path.GetFileName(file.Name), "application/json", Encoding.UTF8.GetBytes(json.GetRawText()));

    /// <summary>One finding for each path to a property that has content and that nobody asked for.</summary>
    public IEnumerable<Finding> Unmapped(IReadOnlySet<string> technical) =>
        Unasked("", technical).Distinct().Select(path => Findings.NotMapped(path, line));

    private static List<SourceJson> Items(JsonElement value, int line) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => [.. value.EnumerateArray().Select(item => new SourceJson(item, line))],
            JsonValueKind.Null => [],
            _ => [new(value, line)],
        };

    private static (JsonElement Value, int Start, int End)? Next(ReadOnlySpan<byte> bytes, int line)
    {
        var options = new JsonReaderOptions
        {
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        try
        {
            var reader = new Utf8JsonReader(bytes, options);
            if (!reader.Read())
            {
                return null;
            }

            var start = (int)reader.TokenStartIndex;
            var value = JsonElement.ParseValue(ref reader);
            return (value, start, (int)reader.BytesConsumed);
        }
        catch (JsonException e)
        {
            throw Malformed(e, line);
        }
    }

    private static bool HasContent(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => value.GetArrayLength() > 0,
            JsonValueKind.String => !value.ValueEquals(""),
            JsonValueKind.Null or JsonValueKind.False => false,
            _ => true,
        };

    // An escape can give half a surrogate pair, which the parser refuses to decode.
    private string Decoded()
    {
        try
        {
            return LenientXml.Legal(json.GetString()!);
        }
        catch (InvalidOperationException)
        {
            return json.GetRawText()[1..^1];
        }
    }

    private IEnumerable<string> Unasked(string path, IReadOnlySet<string> technical)
    {
        if (skipped || json.ValueKind != JsonValueKind.Object)
        {
            return [];
        }

        return json.EnumerateObject()
            .Where(property => !technical.Contains(property.Name) && HasContent(property.Value))
            .SelectMany(property =>
                asked.TryGetValue(property.Name, out var items)
                    ? items.SelectMany(item => item.Unasked($"{path}{property.Name}/", technical))
                    : [path + property.Name]
            );
    }
}
