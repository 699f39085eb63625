using System.Security;
using System.Text;
using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Xml;

/// <summary>An XML element known by its local name. It remembers what was read from it, so that the rest can be reported.</summary>
internal sealed class SourceElement(string qualifiedName, SourceAttribute[] attributes, int line)
{
    private bool textRead;
    private bool skipped;
    private Dictionary<string, string>? instructions;

    public string Name { get; } = qualifiedName[(qualifiedName.IndexOf(':') + 1)..];

    public int Line => line;

    public SourceAttribute[] Attributes => attributes;

    /// <summary>Strings and elements, in document order.</summary>
    public object[] Nodes { get; private set; } = [];

    /// <summary>The attributes of each element around a record; none if the record is the whole file.</summary>
    public SourceAttribute[][] Wrappers { get; set; } = [];

    public SourceElement[] Children { get; private set; } = [];

    /// <summary>The trimmed value of the attribute with this local name; null if absent or blank. Marks it as read.</summary>
    public string? this[string localName]
    {
        get
        {
            foreach (var attribute in attributes)
            {
                if (attribute.Name == localName && Tidy(attribute.Value) is { } value)
                {
                    attribute.Read = true;
                    return value;
                }
            }

            return null;
        }
    }

    /// <summary>With single spaces and none at the ends; null if nothing is left. No-break spaces inside are kept.</summary>
    public static string? Tidy(string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        // A character reference can give half a surrogate pair, which no store or format can hold.
        text = text.AsSpan().ContainsAnyInRange('\ud800', '\udfff')
            ? Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text))
            : text;
        var span = text.AsSpan();
        if (!span.ContainsAnyInRange('\0', '\u001f') && !span.Contains("  ", StringComparison.Ordinal))
        {
            return text.Trim();
        }

        var words = LenientXml.Legal(text).Split([' ', '\t', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries);
        return string.Join(' ', words).Trim() is { Length: > 0 } tidy ? tidy : null;
    }

    /// <summary>Gives the element its content.</summary>
    public void Hold(ReadOnlySpan<object> nodes)
    {
        var count = 0;
        foreach (var node in nodes)
        {
            count += node is SourceElement ? 1 : 0;
        }

        Nodes = nodes.ToArray();
        Children = count == 0 ? [] : new SourceElement[count];
        for (var i = nodes.Length - 1; count > 0; i--)
        {
            if (nodes[i] is SourceElement child)
            {
                Children[--count] = child;
            }
        }
    }

    public void Remove(SourceElement child) => Hold(Array.FindAll(Nodes, node => node != child));

    public void AddInstruction(string target, string value) => (instructions ??= [])[target] = value;

    /// <summary>The processing instruction with this target, directly inside the element.</summary>
    public string? Instruction(string target) => instructions?.GetValueOrDefault(target);

    public SourceElement? Child(string name)
    {
        foreach (var child in Children)
        {
            if (child.Name == name)
            {
                return child;
            }
        }

        return null;
    }

    public IEnumerable<SourceElement> All(string name) => Child(name) is null ? [] : Named(name);

    public IEnumerable<SourceElement> Descendants() => Children.SelectMany(child => child.Descendants().Prepend(child));

    /// <summary>All the text inside, tidied; null if blank. Marks it as read.</summary>
    public string? Text() => Tidy(RawText());

    /// <summary>All the text inside, as written. Marks it as read.</summary>
    public string RawText()
    {
        textRead = true;
        return Nodes is [string only]
            ? only
            : string.Concat(Nodes.Select(node => node as string ?? ((SourceElement)node).RawText()));
    }

    /// <summary>Marks the element's own text as read, for callers that walk <see cref="Nodes"/>.</summary>
    public void MarkRead() => textRead = true;

    /// <summary>Leaves the element and all inside it out of <see cref="Unmapped"/>.</summary>
    public void Skip() => skipped = true;

    /// <summary>One finding for each kind of element or attribute whose content nobody read.</summary>
    public IEnumerable<Finding> Unmapped(Func<string, bool> ignoreAttribute)
    {
        var found = new Dictionary<Message, int>();
        Collect(null, found, ignoreAttribute);
        return found.Select(pair => new Finding(Severity.Info, pair.Key, Line: pair.Value));
    }

    /// <summary>The file if this element is all of it, and otherwise the element alone.</summary>
    public SourceDocument Source(InputFile file)
    {
        var name = Path.GetFileName(file.Name);
        if (Wrappers.Length == 0)
        {
            return new(name, "application/xml", file.Bytes);
        }

        var xml = new StringBuilder();
        Write(
            xml,
            attributes
                .Concat(Wrappers.AsEnumerable().Reverse().SelectMany(outer => outer).Where(outer => outer.IsNamespace))
                .DistinctBy(each => each.QualifiedName)
        );
        return new(name, "application/xml", Encoding.UTF8.GetBytes(xml.ToString()));
    }

    private IEnumerable<SourceElement> Named(string name) => Children.Where(child => child.Name == name);

    private void Collect(SourceElement? parent, Dictionary<Message, int> found, Func<string, bool> ignoreAttribute)
    {
        if (skipped)
        {
            return;
        }

        foreach (var attribute in attributes)
        {
            if (
                !attribute.Read
                && !attribute.IsNamespace
                && !ignoreAttribute(attribute.Name)
                && !string.IsNullOrWhiteSpace(attribute.Value)
            )
            {
                found.TryAdd(Findings.NotMapped($"{Name}/@{attribute.Name}").Detail, line);
            }
        }

        foreach (var node in Nodes)
        {
            if (node is SourceElement child)
            {
                child.Collect(this, found, ignoreAttribute);
            }
            else if (!textRead && !string.IsNullOrWhiteSpace((string)node))
            {
                var path = parent is null ? Name : $"{parent.Name}/{Name}";
                var isStray = Descendants().Any(inner => inner.textRead);
                found.TryAdd(isStray ? new Message("xml-stray-text", path) : Findings.NotMapped(path).Detail, line);
            }
        }
    }

    private void Write(StringBuilder xml, IEnumerable<SourceAttribute> shown)
    {
        xml.Append('<').Append(qualifiedName);
        foreach (var attribute in shown)
        {
            xml.Append(' ')
                .Append(attribute.QualifiedName)
                .Append("=\"")
                .Append(SecurityElement.Escape(attribute.Value))
                .Append('"');
        }

        xml.Append('>');
        foreach (var node in Nodes)
        {
            if (node is SourceElement child)
            {
                child.Write(xml, child.Attributes);
            }
            else
            {
                xml.Append(SecurityElement.Escape((string)node));
            }
        }

        foreach (var (target, value) in instructions ?? [])
        {
            xml.Append("<?").Append(target).Append(' ').Append(value).Append("?>");
        }

        xml.Append("</").Append(qualifiedName).Append('>');
    }
}

internal sealed class SourceAttribute(string qualifiedName, string value)
{
    public string QualifiedName => qualifiedName;

    public string Name { get; } =
        qualifiedName.StartsWith("xmlns", StringComparison.Ordinal)
            ? qualifiedName
            : qualifiedName[(qualifiedName.IndexOf(':') + 1)..];

    public string Value => value;

    public bool IsNamespace => qualifiedName.StartsWith("xmlns", StringComparison.Ordinal);

    public bool Read { get; set; }
}
