using System.Text;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Eac;

/// <summary>Reads EAC's running text, with any XHTML or bare text in it, into blocks and marks.</summary>
internal sealed class ProseReader(EacContext context)
{
    private readonly List<Block> blocks = [];
    private readonly StringBuilder text = new();
    private readonly List<Mark> marks = [];
    private Block shape = new() { Text = "" };

    public static Prose? Note(SourceElement holder, EacContext context) =>
        holder.Child("descriptiveNote") is null ? null : Read([.. holder.All("descriptiveNote")], context, null);

    public static Prose? Read(SourceElement? element, EacContext context, string? except = null) =>
        element is null ? null : Read([element], context, except);

    private static Prose? Read(SourceElement[] elements, EacContext context, string? except)
    {
        var reader = new ProseReader(context);
        foreach (var element in elements)
        {
            reader.Walk(element, -1, except);
            reader.Flush();
        }

        return reader.blocks.Count == 0
            ? null
            : new()
            {
                Blocks = [.. reader.blocks],
                Language = EacContext.LanguageOf(elements[0]) ?? EacContext.LanguageOf(elements[0].Child("p")),
            };
    }

    private static MarkStyle? Style(SourceElement element) =>
        (element["style"] ?? element["render"] ?? element.Name).ToLowerInvariant() switch
        {
            var style when style is "b" or "strong" || style.Contains("bold", StringComparison.Ordinal) =>
                MarkStyle.Strong,
            var style when style is "i" or "em" or "emph" || style.Contains("italic", StringComparison.Ordinal) =>
                MarkStyle.Emphasis,
            var style when style is "u" || style.Contains("underline", StringComparison.Ordinal) => MarkStyle.Underline,
            var style when style is "sup" || style.Contains("super", StringComparison.Ordinal) => MarkStyle.Superscript,
            var style when style.Contains("sub", StringComparison.Ordinal) => MarkStyle.Subscript,
            _ => null,
        };

    private void Walk(SourceElement element, int depth, string? except = null)
    {
        element.MarkRead();
        foreach (var node in element.Nodes)
        {
            if (node is not SourceElement child)
            {
                Append((string)node);
            }
            else if (child.Name != except)
            {
                Visit(child, depth);
            }
        }
    }

    private void Visit(SourceElement element, int depth)
    {
        switch (element.Name)
        {
            case "script" or "style" or "objectXMLWrap" or "objectBinWrap":
                break;
            case "p" or "div" or "br" or "blockquote" or "tr" or "descriptiveNote" or "chronList" or "outline":
                Nest(element, shape, depth);
                break;
            case "list" or "ul" or "ol" or "level":
                Nest(element, shape, depth + 1);
                break;
            case "item" or "li":
                Nest(
                    element,
                    new()
                    {
                        Text = "",
                        Kind = BlockKind.ListItem,
                        Level = Math.Max(depth, 0),
                    },
                    depth
                );
                break;
            case "head" or "h1" or "h2" or "h3" or "h4" or "h5" or "h6":
                Nest(element, new() { Text = "", Kind = BlockKind.Heading }, depth);
                break;
            case "abstract":
                Nest(element, new() { Text = "", Kind = BlockKind.Abstract }, depth);
                break;
            case "citation" when text.Length == 0:
                Nest(element, new() { Text = "", Kind = BlockKind.Citation }, depth);
                break;
            case "chronItem":
                Chronicle(element);
                break;
            default:
                Inline(element, depth);
                Append(element.Name is "td" or "th" ? " " : "");
                break;
        }
    }

    private void Nest(SourceElement element, Block inner, int depth)
    {
        var outer = shape;
        Flush();
        shape = inner;
        Inline(element, depth);
        Flush();
        shape = outer;
    }

    private void Inline(SourceElement element, int depth)
    {
        var start = text.Length;
        var before = blocks.Count;
        var url = element["href"];
        Walk(element, depth);
        if (url is not null && text.Length == start && blocks.Count == before)
        {
            Append(url);
        }

        start = blocks.Count == before ? Math.Min(start, text.Length) : 0;
        start += start < text.Length && text[start] == ' ' ? 1 : 0;
        var length = text.Length - start - (text.Length > 0 && text[^1] == ' ' ? 1 : 0);
        if (length > 0 && (url is null ? Style(element) : MarkStyle.Link) is { } style)
        {
            marks.Add(new(start, length, style, url));
        }
    }

    private void Chronicle(SourceElement item)
    {
        Flush();
        var outer = shape;
        var dates = context.Dates(item);
        foreach (var set in item.All("chronItemSet").DefaultIfEmpty(item))
        {
            shape = new()
            {
                Text = "",
                Kind = BlockKind.Event,
                Dates = dates,
                Places = EacContext.Places(set),
            };
            foreach (var part in set.Children.Where(child => child.Name is "event" or "reference"))
            {
                Append(" ");
                Inline(part, -1);
            }

            Flush(evenIfEmpty: dates.Count + shape.Places.Count > 0);
        }

        shape = outer;
    }

    private void Append(string more)
    {
        if (more.Length == 0)
        {
            return;
        }

        var tidy = SourceElement.Tidy(more);
        Space(more[0]);
        text.Append(tidy);
        if (tidy is not null)
        {
            Space(more[^1]);
        }
    }

    private void Space(char edge)
    {
        if (char.IsWhiteSpace(edge) && text.Length > 0 && text[^1] != ' ')
        {
            text.Append(' ');
        }
    }

    private void Flush(bool evenIfEmpty = false)
    {
        if (text.Length > 0 || evenIfEmpty)
        {
            blocks.Add(
                shape with
                {
                    Text = text.ToString().TrimEnd(' '),
                    Marks = marks.Count == 0 ? [] : [.. marks.OrderBy(mark => mark.Start).ThenBy(mark => mark.Style)],
                }
            );
        }

        text.Clear();
        marks.Clear();
    }
}
