using System.Globalization;
using System.Text;
using System.Text.Json;
using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Json;

/// <summary>Reads our own form: a whole export, a list of records, or one record.</summary>
internal sealed class JsonFormReader : IFormatReader
{
    private static readonly string[] Signs = ["\"isaar\"", "\"authorizedNames\"", "\"recordId\""];

    public string Name => "Isaar JSON";

    public bool Recognizes(InputFile file) =>
        file.Head is ['{' or '[' or '/', ..]
        && !file.Head.Contains("\"@context\"", StringComparison.Ordinal)
        && Signs.Any(sign => file.Head.Contains(sign, StringComparison.Ordinal));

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
            (offset, line) = (
                start,
                start < offset
                    ? bytes.AsSpan(0, start).Count((byte)'\n') + 1
                    : line + bytes.AsSpan(offset, start - offset).Count((byte)'\n')
            );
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

        IEnumerable<JsonElement> List(string name) =>
            !root.TryGetProperty(name, out var list) ? []
            : list.ValueKind == JsonValueKind.Array ? list.EnumerateArray()
            : throw new InputException(new Message("json-list-expected", name));
        return version.ValueKind == JsonValueKind.Undefined && !root.TryGetProperty("records", out _)
            ? [(root, false)]
            : List("records").Select(item => (item, false)).Concat(List("findingAids").Select(item => (item, true)));
    }

    private static ReadRecord Item(JsonElement json, bool isAid, InputFile file, ReadOptions options)
    {
        try
        {
            var findings = new List<Finding>();
            var record = isAid ? null : JsonForm.Read<AuthorityRecord>(json, findings);
            return new()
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
        }
        catch (JsonException e)
        {
            return new()
            {
                Findings =
                [
                    new(
                        Severity.Error,
                        new Message("json-not-a-record", Message.Quoted(e.Message.Split(" | LineNumber:")[0]))
                    ),
                ],
            };
        }
    }
}
