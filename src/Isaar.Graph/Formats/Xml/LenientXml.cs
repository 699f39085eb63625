using System.Buffers;
using System.Net;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using System.Xml;
using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Xml;

/// <summary>Reads XML as archives write it: namespaces are not checked, and a DOCTYPE is neither fetched nor expanded.</summary>
internal static partial class LenientXml
{
    private static readonly SearchValues<char> BeforePrefix = SearchValues.Create("< \t\n\"/>");

    private static readonly SearchValues<char> Forbidden = SearchValues.Create([
        .. Enumerable.Range(0, 32).Select(code => (char)code).Where(c => c is not ('\t' or '\n' or '\r')),
        '\ufffe',
        '\uffff',
    ]);

    // The files of one import use the same few names.
    [ThreadStatic]
    private static NameTable? names;

    /// <summary>The outermost elements with one of these local names, one at a time, whatever wraps them. With no names, the root.</summary>
    /// <exception cref="InputException">The file is not well-formed from some line on.</exception>
    public static IEnumerable<SourceElement> Elements(InputFile file, params string[] localNames)
    {
        using var reader = new XmlTextReader(new StringReader(Prepare(file)), names ??= new())
        {
            Namespaces = false,
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            EntityHandling = EntityHandling.ExpandCharEntities,
        };
        var wrappers = new List<SourceAttribute[]>();
        while (Next(reader, file, localNames, wrappers) is { } element)
        {
            yield return element;
        }
    }

    public static bool StartsElement(ReadOnlySpan<char> text, string localName)
    {
        for (var from = 0; text[from..].IndexOf(localName) is >= 0 and var found; from += found + 1)
        {
            var at = from + found;
            var end = at + localName.Length;
            var start = at > 0 && text[at - 1] == ':' ? text[..(at - 1)].LastIndexOfAny(BeforePrefix) : at - 1;
            if (
                start >= 0
                && text[start] == '<'
                && end < text.Length
                && (text[end] is '>' or '/' || char.IsWhiteSpace(text[end]))
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The text with a space for each character that XML cannot hold.</summary>
    public static string Legal(string text) =>
        text.AsSpan().ContainsAny(Forbidden) ? string.Concat(text.Select(c => Forbidden.Contains(c) ? ' ' : c)) : text;

    private static string Prepare(InputFile file)
    {
        var text = Legal(file.Text);
        if (!ReferenceEquals(text, file.Text))
        {
            var line = file.Text.AsSpan(0, file.Text.AsSpan().IndexOfAny(Forbidden)).Count('\n') + 1;
            file.Findings.Add(new(Severity.Warning, new Message("xml-control-characters"), Line: line));
        }

        // A declaration that is misplaced or names another version says nothing that is needed; its lines still count.
        return text.StartsWith("<?xml version=\"1.0\"", StringComparison.Ordinal)
            ? text
            : Declaration().Replace(text, match => new string('\n', match.ValueSpan.Count('\n')), 1);
    }

    private static SourceElement? Next(
        XmlTextReader reader,
        InputFile file,
        string[] wanted,
        List<SourceAttribute[]> wrappers
    )
    {
        try
        {
            while (reader.Read())
            {
                if (reader.NodeType != XmlNodeType.Element)
                {
                    continue;
                }

                wrappers.RemoveRange(reader.Depth, wrappers.Count - reader.Depth);
                var element = Start(reader, file);
                if (wanted.Length == 0 || wanted.Contains(element.Name))
                {
                    element.Wrappers = [.. wrappers];
                    Fill(element, reader, file, [], keepIndent: wrappers.Count > 0);
                    return element;
                }

                wrappers.Add(element.Attributes);
            }

            return null;
        }
        catch (XmlException e)
        {
            throw new InputException(
                new Message("xml-malformed", Message.Quoted(Position().Replace(e.Message, ""))),
                e.LineNumber > 0 ? e.LineNumber : null,
                e
            );
        }
    }

    private static SourceElement Start(XmlTextReader reader, InputFile file)
    {
        if (reader.Depth >= file.Limits.XmlDepth)
        {
            throw new InputException(
                new Message("xml-too-deep", file.Limits.XmlDepth, Limits.VariableOf(nameof(Limits.XmlDepth))),
                reader.LineNumber
            );
        }

        SourceAttribute[] attributes = reader.AttributeCount == 0 ? [] : new SourceAttribute[reader.AttributeCount];
        for (var i = 0; i < attributes.Length; i++)
        {
            reader.MoveToAttribute(i);
            attributes[i] = new(reader.Name, reader.Value);
        }

        reader.MoveToElement();
        return new(reader.Name, attributes, reader.LineNumber);
    }

    // The content of all open elements is gathered in one list. Indentation matters only where the element will be written out again as its own source.
    private static void Fill(
        SourceElement element,
        XmlTextReader reader,
        InputFile file,
        List<object> open,
        bool keepIndent
    )
    {
        if (reader.IsEmptyElement)
        {
            return;
        }

        var first = open.Count;
        while (reader.Read() && reader.NodeType != XmlNodeType.EndElement)
        {
            switch (reader.NodeType)
            {
                case XmlNodeType.Element:
                    var child = Start(reader, file);
                    open.Add(child);
                    Fill(child, reader, file, open, keepIndent);
                    break;
                case XmlNodeType.Whitespace when !keepIndent:
                    open.Add(" ");
                    break;
                case XmlNodeType.Whitespace
                or XmlNodeType.SignificantWhitespace
                or XmlNodeType.Text
                or XmlNodeType.CDATA:
                    open.Add(reader.Value);
                    break;
                case XmlNodeType.ProcessingInstruction:
                    element.AddInstruction(reader.Name, reader.Value);
                    break;
                case XmlNodeType.EntityReference:
                    open.Add(Entity(reader, file));
                    break;
            }
        }

        element.Hold(CollectionsMarshal.AsSpan(open)[first..]);
        CollectionsMarshal.SetCount(open, first);
    }

    private static string Entity(XmlTextReader reader, InputFile file)
    {
        var reference = $"&{reader.Name};";
        var text = WebUtility.HtmlDecode(reference);
        if (text == reference)
        {
            file.Findings.Add(
                new(Severity.Warning, new Message("xml-entity-kept", reference), Line: reader.LineNumber)
            );
        }

        return text;
    }

    [GeneratedRegex(@"^\s*<\?xml\s[^>]*\?>")]
    private static partial Regex Declaration();

    [GeneratedRegex(@" Line \d+, position \d+\.$")]
    private static partial Regex Position();
}
