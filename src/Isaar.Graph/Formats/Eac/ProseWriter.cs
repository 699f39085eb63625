using System.Xml.Linq;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Eac;

/// <summary>Writes prose with as much of its structure as the schema allows in each place, and always with all its text.</summary>
internal sealed class ProseWriter(EacXml xml)
{
    /// <summary>A <c>descriptiveNote</c>, which holds only paragraphs. The remarks are values that have no element of their own.</summary>
    public XElement? Note(Prose? prose, params IEnumerable<string?> remarks)
    {
        var note = xml.Wrap(
            "descriptiveNote",
            (prose?.Blocks ?? []).Select(Paragraph).Concat(remarks.Select(remark => xml.Text("p", remark)))
        );
        note?.Add(xml.Language(prose?.Language));
        return note;
    }

    public XElement Narrative(string name, Prose prose)
    {
        var element = xml.Element(name, xml.Language(prose.Language));
        var isHistory = name == "biogHist";
        for (var i = 0; i < prose.Blocks.Count; i++)
        {
            var block = prose.Blocks[i];
            var run = prose.Blocks.Skip(i).TakeWhile(next => next.Kind == block.Kind);
            switch (block.Kind)
            {
                case BlockKind.Heading when xml.Two && i == 0:
                    element.Add(xml.Element("head", Spans(block, links: false)));
                    break;
                case BlockKind.Abstract
                    when isHistory && element.Elements().All(before => before.Name.LocalName == "head"):
                    element.Add(xml.Element("abstract", Spans(block, xml.Two)));
                    break;
                case BlockKind.Citation when !xml.Two:
                    var url = block.Marks.FirstOrDefault(mark =>
                        mark.Url is not null && mark.Length == block.Text.Length
                    );
                    element.Add(
                        xml.Element(
                            "citation",
                            xml.Link(url?.Url),
                            Spans(block with { Marks = [.. block.Marks.Where(mark => mark != url)] }, links: false)
                        )
                    );
                    break;
                case BlockKind.ListItem:
                    var items = run.ToList();
                    element.Add(List(items));
                    i += items.Count - 1;
                    break;
                case BlockKind.Event when isHistory || !xml.Two:
                    var events = run.ToList();
                    element.Add(xml.Element("chronList", events.Select(Event)));
                    i += events.Count - 1;
                    break;
                default:
                    element.Add(Paragraph(block));
                    break;
            }
        }

        return element;
    }

    private static string? Style(MarkStyle style) =>
        style switch
        {
            MarkStyle.Emphasis => "font-style:italic",
            MarkStyle.Strong => "font-weight:bold",
            MarkStyle.Underline => "text-decoration:underline",
            MarkStyle.Superscript => "vertical-align:super",
            MarkStyle.Subscript => "vertical-align:sub",
            _ => null,
        };

    private XElement Paragraph(Block block) =>
        xml.Element(
            "p",
            block.Dates.Count + block.Places.Count > 0 ? EacXml.Clean(block.Line[..^block.Text.Length]) : null,
            Spans(block, xml.Two)
        );

    private XElement Event(Block block)
    {
        if (xml.Two)
        {
            return xml.Element(
                "chronItem",
                xml.Dates(block.Dates) ?? xml.Element("date"),
                xml.Element("event", Spans(block, links: true)),
                xml.Places(block.Places)
            );
        }

        // The 2010 schema takes one date, one place and plain text.
        var text = string.Concat(
            Spans(block, links: false).Select(node => node is XElement span ? span.Value : ((XText)node).Value)
        );
        var rest = block with { Text = text, Dates = [.. block.Dates.Skip(1)], Places = [.. block.Places.Skip(1)] };
        return xml.Element(
            "chronItem",
            xml.Dates(block.Dates.Take(1)) ?? xml.Element("date"),
            xml.Places(block.Places.Take(1)),
            xml.Element("event", EacXml.Clean(rest.Line))
        );
    }

    private XElement List(List<Block> items)
    {
        var isOutline = !xml.Two && items.Exists(item => item.Level > 0);
        var open = new List<XElement> { xml.Element(isOutline ? "outline" : "list") };
        foreach (var item in items)
        {
            var depth = Math.Min(item.Level, Math.Min(isOutline ? open.Count - 1 : open.Count, 50));
            if (depth == open.Count)
            {
                open.Add(xml.Element("list"));
                open[^2].Add(open[^1]);
            }

            open.RemoveRange(depth + 1, open.Count - depth - 1);
            var element = xml.Element("item", Spans(item, xml.Two));
            if (isOutline)
            {
                element = xml.Element("level", element);
                open.Add(element);
            }

            open[depth].Add(element);
        }

        return open[0];
    }

    private IEnumerable<XNode> Spans(Block block, bool links)
    {
        // Text at the start keeps an indenting writer from adding space between spans.
        yield return new XText("");
        var text = block.Text;
        var cuts = block
            .Marks.SelectMany(mark => new[] { mark.Start, mark.Start + mark.Length })
            .Select(cut => Math.Clamp(cut, 0, text.Length))
            .Append(0)
            .Append(text.Length)
            .Distinct()
            .Order()
            .ToList();
        foreach (var (start, end) in cuts.Zip(cuts.Skip(1)))
        {
            var over = block.Marks.Where(mark => mark.Start <= start && mark.Start + mark.Length >= end).ToList();
            var style = string.Join(';', over.Select(mark => Style(mark.Style)).OfType<string>());
            XNode node =
                style.Length == 0
                    ? new XText(EacXml.Clean(text[start..end]))
                    : xml.Element("span", new XAttribute("style", style), EacXml.Clean(text[start..end]));
            var link = over.Find(mark => mark.Url is not null);
            yield return link is not null && links
                ? xml.Element("reference", xml.Link(link.Url), new XText(""), node)
                : node;
            if (
                link is not null
                && !links
                && link.Start + link.Length == end
                && !text.Contains(link.Url!, StringComparison.Ordinal)
            )
            {
                yield return new XText(EacXml.Clean($" ({link.Url})"));
            }
        }
    }
}
