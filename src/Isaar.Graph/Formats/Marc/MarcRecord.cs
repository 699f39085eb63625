using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Marc;

/// <summary>A MARC 21 or UNIMARC record, whichever way it was written down.</summary>
internal sealed partial record MarcRecord(string Leader, IReadOnlyList<MarcField> Fields)
{
    /// <summary>What decoding could not make sense of.</summary>
    public IReadOnlyList<Message> Doubts { get; init; } = [];

    /// <summary>The type of record in the leader; null if it gives none.</summary>
    public char? Type => Codes is [_, var type] ? type : null;

    /// <summary>In UNIMARC the field 100 holds codes that start with a date, and in MARC 21 a name.</summary>
    public bool IsUnimarc =>
        Fields.FirstOrDefault(each => each.Tag == "100")?.First("a") is { } general
            ? general.Length >= 12 && general[..6].All(char.IsAsciiDigit)
            : Fields.Any(each => each.Tag is "200" or "210" or "220") && (Type is 'x' or null);

    /// <summary>5.4.4, from the leader.</summary>
    public RecordStatus? Status =>
        Codes.FirstOrDefault() switch
        {
            'n' => RecordStatus.Final,
            'a' or 'c' => RecordStatus.Revised,
            'd' or 'o' or 's' or 'x' => RecordStatus.Deleted,
            _ => null,
        };

    /// <summary>5.4.6, from the field 005.</summary>
    public ValueList<MaintenanceEvent> LastChange =>
        Control("005") is { Length: >= 8 } changed
            ?
            [
                new()
                {
                    Type = MaintenanceEventType.Revised,
                    Date = Dates.DateReader.Read(MarcField.IsoDate(changed[..8])),
                },
            ]
            : [];

    // The status and the type follow the length, which the Sudoc leaves blank and an editor may then trim away.
    private string Codes => StatusAndType().Match(Leader).Groups[1].Value;

    public string? Control(string tag) =>
        Fields.FirstOrDefault(field => field.Tag == tag)?.Value?.Trim() is { Length: > 0 } value ? value : null;

    [GeneratedRegex(@"^\s*[0-9#]{0,5}([a-z]{2}|[a-z](?= ))")]
    private static partial Regex StatusAndType();
}

/// <summary>A control field has a value; a data field has indicators and subfields.</summary>
/// <param name="Subfields">Words that do not count in sorting stand between U+0098 and U+009C.</param>
internal sealed partial record MarcField(
    string Tag,
    string? Value,
    char Indicator,
    IReadOnlyList<(char Code, string Text)> Subfields
)
{
    public const char NonSortStart = '\u0098';
    public const char NonSortEnd = '\u009c';

    /// <summary>Composed, since MARC keeps accents apart from their letters, and with one kind of mark around words not to sort by.</summary>
    public static (char Code, string Text) Subfield(string? tag, char code, string text)
    {
        var spaced = tag == "103" ? UnimarcDates.WithPositions(code, text) : text;
        var marked = OtherNonSortMarks().Replace(spaced, $"{NonSortStart}$1$2$3{NonSortEnd}");
        return (code, SourceElement.Tidy(LenientXml.Legal(marked))?.Normalize() ?? "");
    }

    /// <summary>Puts hyphens into <c>YYYYMM</c> and <c>YYYYMMDD</c>.</summary>
    public static string IsoDate(string date) =>
        date.Length switch
        {
            6 when date.All(char.IsAsciiDigit) => date.Insert(4, "-"),
            8 when date.All(char.IsAsciiDigit) => date.Insert(6, "-").Insert(4, "-"),
            _ => date,
        };

    public IEnumerable<string> All(string codes) =>
        Subfields
            .Where(subfield => codes.Contains(subfield.Code, StringComparison.Ordinal))
            .Select(subfield => SourceElement.Tidy(string.Concat(subfield.Text.Split(NonSortStart, NonSortEnd))))
            .OfType<string>();

    public string? First(string codes) => All(codes).FirstOrDefault();

    public string? Joined(string codes) => string.Join(' ', All(codes)) is { Length: > 0 } text ? text : null;

    /// <summary>The name that <paramref name="compose"/> makes of the field, with its sort form if any words are marked.</summary>
    public Name ToName(Func<MarcField, string> compose)
    {
        var text = compose(this);
        var sorted = compose(
            this with
            {
                Subfields =
                [
                    .. Subfields.Select(subfield => (subfield.Code, NonSortWords().Replace(subfield.Text, ""))),
                ],
            }
        );
        return new() { Text = text, SortText = sorted == text || sorted.Length == 0 ? null : sorted };
    }

    // Aleph and Alma write angle brackets, German catalogues a sign of negation, and UNIMARC an older pair of control characters.
    [GeneratedRegex("<<([^<>]*)>>|¬([^¬]*)¬|\u0088([^\u0089]*)\u0089")]
    private static partial Regex OtherNonSortMarks();

    [GeneratedRegex("\u0098[^\u009c]*\u009c")]
    private static partial Regex NonSortWords();
}
