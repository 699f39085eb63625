using System.Text.Json;
using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Tables;

/// <summary>Says what the columns of a table hold, by their headings. Columns that it does not name are read as usual.</summary>
internal sealed class ColumnMapping
{
    private static readonly JsonSerializerOptions Json = new(RecordJson.Options)
    {
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        WriteIndented = true,
    };

    private readonly Dictionary<string, string> byKey = [];

    /// <param name="columns">Each heading with its field. An empty field leaves the column as it would be read.</param>
    /// <exception cref="IsaarException">A field is not known.</exception>
    public ColumnMapping(IEnumerable<KeyValuePair<string, string>> columns)
    {
        var fields = new OrderedDictionary<string, string>();
        foreach (var (heading, text) in columns)
        {
            var field = string.IsNullOrWhiteSpace(text) ? "" : ColumnFields.Named(text);
            if (field is null)
            {
                var known = string.Join(", ", ColumnFields.All);
                throw new IsaarException(new Message("mapping-field-unknown", heading, text, known));
            }

            fields[heading] = field;
            if (field.Length > 0 && heading.Trim().Length > 0)
            {
                byKey[KeyOf(heading)] = field;
            }
        }

        Columns = fields;
    }

    public IReadOnlyDictionary<string, string> Columns { get; }

    /// <summary>Reads a JSON object of headings and fields, or a CSV file with one such pair in each row.</summary>
    /// <exception cref="IsaarException">It is neither, or a field is not known.</exception>
    public static ColumnMapping Parse(string text) =>
        new(text.TrimStart().StartsWith('{') ? ParseJson(text) : ParseCsv(text));

    public string? FieldOf(string heading) => byKey.GetValueOrDefault(KeyOf(heading));

    /// <summary>The headings that it maps and that this header lacks.</summary>
    public IEnumerable<string> MissingFrom(IEnumerable<string> header) =>
        Columns.Keys.Where(heading => FieldOf(heading) is not null).ExceptBy(header.Select(KeyOf), KeyOf);

    public string ToJson() => JsonSerializer.Serialize(Columns, Json);

    // A heading such as "#" has no letters to be known by.
    private static string KeyOf(string heading) => Table.KeyOf(heading) is { Length: > 0 } key ? key : heading.Trim();

    private static Dictionary<string, string> ParseJson(string text)
    {
        try
        {
            return JsonSerializer.Deserialize<Dictionary<string, string>>(text, Json)!;
        }
        catch (JsonException e)
        {
            throw new IsaarException(new Message("mapping-malformed", e.LineNumber + 1), e);
        }
    }

    private static List<KeyValuePair<string, string>> ParseCsv(string text)
    {
        var rows = Csv.Rows(text, Csv.WidestDelimiter(text)).Where(row => !row.IsEmpty).ToList();
        var wrong = rows.Find(row => row.Cells.Count != 2 || row.Fault is not null);
        if (rows.Count == 0 || wrong is not null)
        {
            throw new IsaarException(new Message("mapping-malformed", wrong?.Line ?? 1));
        }

        var hasHeader = Table.KeyOf(rows[0][0]) is "column" or "heading" && ColumnFields.Named(rows[0][1]) is null;
        return [.. rows.Skip(hasHeader ? 1 : 0).Select(row => KeyValuePair.Create(row[0], row[1]))];
    }
}
