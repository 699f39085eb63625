using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats;

/// <summary>Turns bytes into text, trusting the bytes more than what they declare.</summary>
internal static partial class TextDecoding
{
    static TextDecoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The encoding of that name, with the legacy code pages; null if there is none.</summary>
    public static Encoding? Named(string name)
    {
        try
        {
            // Files that say Latin-1 nearly always hold the quotation marks of its superset.
            var encoding = Encoding.GetEncoding(name.Trim());
            return encoding.CodePage == Encoding.Latin1.CodePage ? Encoding.GetEncoding(1252) : encoding;
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static string Glance(ReadOnlySpan<byte> bytes) =>
        (Marked(bytes) ?? Encoding.UTF8).GetString(bytes).TrimStart('\ufeff');

    public static string Decode(ReadOnlySpan<byte> bytes, string? fallback, List<Finding> findings)
    {
        if (Marked(bytes) is { } marked)
        {
            return marked.GetString(bytes).TrimStart('\ufeff');
        }

        bytes = bytes.StartsWith(Encoding.UTF8.Preamble) ? bytes[3..] : bytes;

        // ISO-2022 is valid UTF-8 too, and shows itself by its escapes.
        var valid = Utf8.IsValid(bytes);
        if (valid && !bytes.Contains((byte)0x1b))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        var declared = Declaration()
            .Match(Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, 300)]))
            .Groups[1]
            .Value;
        if ((Legacy(declared) ?? Legacy(fallback)) is { } legacy)
        {
            return legacy.GetString(bytes);
        }

        if (!valid)
        {
            findings.Add(new(Severity.Warning, new Message("bytes-not-utf8")));
        }

        return Mixed(bytes);
    }

    private static Encoding? Legacy(string? name) =>
        !string.IsNullOrEmpty(name)
        && Named(name) is { } encoding and not (UTF8Encoding or UnicodeEncoding or UTF32Encoding or ASCIIEncoding)
            ? encoding
            : null;

    public static Encoding? Marked(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xff, 0xfe, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xfe, 0xff, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xff, 0xfe, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xfe, 0xff, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    // Text pasted from elsewhere leaves a few Windows bytes in a UTF-8 file, so each sequence is judged by itself.
    private static string Mixed(ReadOnlySpan<byte> bytes)
    {
        var windows = Encoding.GetEncoding(1252);
        var chars = new char[bytes.Length];
        var length = 0;
        while (!bytes.IsEmpty)
        {
            var status = Utf8.ToUtf16(
                bytes,
                chars.AsSpan(length),
                out var read,
                out var written,
                replaceInvalidSequences: false
            );
            length += written;
            if (status != OperationStatus.Done)
            {
                length += windows.GetChars(bytes.Slice(read++, 1), chars.AsSpan(length));
            }

            bytes = bytes[read..];
        }

        return new string(chars, 0, length);
    }

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)""")]
    private static partial Regex Declaration();
}
