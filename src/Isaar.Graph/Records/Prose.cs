using Isaar.Graph.Dates;

namespace Isaar.Graph.Records;

/// <summary>Running text with its structure. It is never markup, so it is safe wherever it is shown.</summary>
internal sealed record Prose
{
    public ValueList<Block> Blocks { get; init; }

    public string? Language { get; init; }

    /// <summary>The plain text, a line for each block.</summary>
    public string Text => string.Join('\n', Blocks.Select(block => block.Line));

    /// <summary>A paragraph for each line; null for blank text.</summary>
    public static Prose? FromText(string? text, string? language = null) =>
        string.IsNullOrWhiteSpace(text)
            ? null
            : new()
            {
                Blocks =
                [
                    .. text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                        .Select(line => new Block { Text = line }),
                ],
                Language = language,
            };
}

internal sealed record Block
{
    public BlockKind Kind { get; init; }

    public required string Text { get; init; }

    public ValueList<Mark> Marks { get; init; }

    /// <summary>How deep a list item is nested, from 0.</summary>
    public int Level { get; init; }

    /// <summary>The dates of an event in a chronology.</summary>
    public ValueList<ArchivalDate> Dates { get; init; }

    /// <summary>The places of an event in a chronology.</summary>
    public ValueList<DescriptorTerm> Places { get; init; }

    public string Line =>
        Dates.Count + Places.Count == 0
            ? Text
            : $"{string.Join(", ", Dates.Select(date => date.Text).Concat(Places.Select(place => place.Text)))}: {Text}";
}

internal enum BlockKind
{
    Paragraph,
    Heading,
    Abstract,
    Citation,
    ListItem,
    Event,
}

/// <summary>Emphasis or a link over a stretch of a block's text, counted in UTF-16 units.</summary>
internal sealed record Mark(int Start, int Length, MarkStyle Style, string? Url = null);

internal enum MarkStyle
{
    Emphasis,
    Strong,
    Underline,
    Superscript,
    Subscript,
    Link,
}
