using Isaar.Graph.Common;
using Isaar.Graph.Formats.Xml;

namespace Isaar.Graph.Formats.Marc;

/// <summary>A MARC record, whichever way it was written down.</summary>
internal sealed record MarcRecord(string Leader, IReadOnlyList<MarcField> Fields)
{
    /// <summary>What decoding could not make sense of.</summary>
    public IReadOnlyList<Message> Doubts { get; init; } = [];

    public string? Control(string tag) =>
        Fields.FirstOrDefault(field => field.Tag == tag)?.Value?.Trim() is { Length: > 0 } value ? value : null;
}

/// <summary>A control field has a value; a data field has indicators and subfields.</summary>
internal sealed record MarcField(
    string Tag,
    string? Value,
    char Indicator,
    IReadOnlyList<(char Code, string Text)> Subfields
)
{
    /// <summary>Composed, since MARC keeps accents apart from their letters, and without the marks around words not to sort by.</summary>
    public static string Clean(string text) =>
        SourceElement.Tidy(LenientXml.Legal(string.Concat(text.Split('\u0098', '\u009c'))))?.Normalize() ?? "";

    public IEnumerable<string> All(string codes) =>
        Subfields
            .Where(subfield => codes.Contains(subfield.Code, StringComparison.Ordinal) && subfield.Text.Length > 0)
            .Select(subfield => subfield.Text);

    public string? First(string codes) => All(codes).FirstOrDefault();

    public string? Joined(string codes) => string.Join(' ', All(codes)) is { Length: > 0 } text ? text : null;
}
