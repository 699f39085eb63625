using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Json;

/// <summary>Reads our own form: a whole export, a list of records, or one record.</summary>
internal sealed partial class JsonFormReader : IFormatReader
{
    private static readonly string[] Signs = ["\"isaar\"", "\"authorizedNames\"", "\"recordId\""];

    public string Name => "Isaar JSON";

    public bool Recognizes(InputFile file) =>
        file.Head is ['{' or '[' or '/', ..]
        && !file.Head.Contains("\"@context\"", StringComparison.Ordinal)
        && Signs.Any(sign => file.Head.Contains(sign, StringComparison.OrdinalIgnoreCase));

    public IEnumerable<ReadRecord> Read(InputFile file, ReadOptions options)
    {
        var bytes = Encoding.UTF8.GetBytes(file.Text);
        using var document = Parse(bytes);
        var root = document.RootElement;
        var offset = 0;
        var line = 1;
        foreach (var (json, isAid) in Items(root))
        {
            // The document reads these bytes in place, so an item's position gives its line.
            bytes.AsSpan().Overlaps(System.Runtime.InteropServices.JsonMarshal.GetRawUtf8Value(json), out var start);
            line =
                start < offset
                    ? bytes.AsSpan(0, start).Count((byte)'\n') + 1
                    : line + bytes.AsSpan(offset, start - offset).Count((byte)'\n');
            offset = start;
            yield return Item(json, isAid, file, options) with
            {
                Line = line,
            };
        }
    }

    private static JsonDocument Parse(byte[] bytes)
    {
        try
        {
            return JsonDocument.Parse(
                bytes,
                new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
        }
        catch (JsonException e)
        {
            throw new InputException(
                new Message("json-malformed", Message.Quoted(e.Message.Split(" LineNumber:")[0])),
                (int?)e.LineNumber + 1,
                e
            );
        }
    }

    private static IEnumerable<(JsonElement Json, bool IsAid)> Items(JsonElement root)
    {
        if (root.ValueKind == JsonValueKind.Array)
        {
            return root.EnumerateArray().Select(item => (item, false));
        }

        if (
            root.TryGetProperty("isaar", out var version)
            && !(
                double.TryParse(version.ToString(), CultureInfo.InvariantCulture, out var number)
                && number == JsonForm.Version
            )
        )
        {
            throw new InputException(new Message("json-version-unknown", version.GetRawText(), JsonForm.Version));
        }

        if (version.ValueKind == JsonValueKind.Undefined && !root.TryGetProperty("records", out _))
        {
            return [(root, false)];
        }

        var records = List(root, "records").Select(item => (item, false));
        return records.Concat(List(root, "findingAids").Select(item => (item, true)));
    }

    private static List<JsonElement> List(JsonElement root, string name)
    {
        if (!root.TryGetProperty(name, out var list))
        {
            return [];
        }

        if (list.ValueKind != JsonValueKind.Array)
        {
            throw new InputException(new Message("json-list-expected", name));
        }

        return [.. list.EnumerateArray()];
    }

    // Any other word would have been refused.
    private static bool StatesVisibility(JsonElement json) =>
        json.EnumerateObject().Any(property => property.Name.Equals("visibility", StringComparison.OrdinalIgnoreCase));

    // The serializer's own words name our types, which mean nothing to the author of a file.
    private static Message Cause(JsonException failure)
    {
        if (failure is JsonFormException own)
        {
            return own.Detail;
        }

        if (failure.Message.Contains("could not be converted", StringComparison.Ordinal))
        {
            return new Message("json-value-misshapen", failure.Path);
        }

        return Message.Quoted(TypeName().Replace(failure.Message.Split(" | LineNumber:")[0], "'$1'"));
    }

    [GeneratedRegex(@"'Isaar\.[\w.]*\.(\w+)'")]
    private static partial Regex TypeName();

    private static ReadRecord Item(JsonElement json, bool isAid, InputFile file, ReadOptions options)
    {
        try
        {
            var findings = new List<Finding>();
            var record = isAid ? null : JsonForm.Read<AuthorityRecord>(json, findings);
            var read = new ReadRecord
            {
                Record =
                    record is { Languages.Count: 0 } && options.Language is { } language
                        ? record with
                        {
                            Languages = [new() { Language = language }],
                        }
                        : record,
                FindingAid = isAid ? JsonForm.Read<FindingAid>(json, findings) : null,
                Source = new(
                    Path.GetFileName(file.Name),
                    "application/json",
                    Encoding.UTF8.GetBytes(json.GetRawText())
                ),
                Findings = [.. findings],
            };
            return read with { StatesPublic = !read.IsPrivate && StatesVisibility(json) };
        }
        catch (JsonException e)
        {
            return new() { Findings = [new(Severity.Error, new Message("json-not-a-record", Cause(e)))] };
        }
    }
}
