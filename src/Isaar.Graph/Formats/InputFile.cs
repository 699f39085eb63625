using Isaar.Graph.Common;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats;

/// <summary>One file of an import, from a folder, an archive or an upload.</summary>
internal sealed class InputFile(string name, byte[] bytes, Limits? limits = null, string? encoding = null)
{
    private const int HeadLength = 64 * 1024;
    private string? text;
    private string? head;

    /// <summary>The path as the report shows it.</summary>
    public string Name => name;

    public byte[] Bytes => bytes;

    public Limits Limits { get; } = limits ?? new();

    /// <summary>What decoding and parsing had to mend. The importer reports it.</summary>
    public List<Finding> Findings { get; } = [];

    /// <summary>The content decoded by the rules of XML: byte-order mark, UTF-8, declaration, the import's encoding, Windows-1252.</summary>
    public string Text => text ??= TextDecoding.Decode(bytes, encoding, Findings);

    /// <summary>The beginning of the content without leading space, to tell formats by. Only its ASCII is reliable.</summary>
    public string Head =>
        head ??= (
            IsShortAndPlain ? Text : TextDecoding.Glance(bytes.AsSpan(0, Math.Min(bytes.Length, HeadLength)))
        ).TrimStart();

    public bool IsXml => Head.StartsWith('<');

    // Most files are, and need decoding only once.
    private bool IsShortAndPlain => bytes.Length <= HeadLength && System.Text.Unicode.Utf8.IsValid(bytes);

    /// <summary>Whether an element of this local name starts in the head, under any prefix and inside any wrapper.</summary>
    public bool HasElement(string localName) => IsXml && LenientXml.StartsElement(Head, localName);
}
