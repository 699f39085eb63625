using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Isaar.Graph.Common;

namespace Isaar.Graph.Formats.Marc;

/// <summary>MARC's binary form. It goes by the terminators, since editors and conversions often leave the stated lengths wrong.</summary>
internal static partial class Iso2709
{
    private const byte RecordEnd = 0x1D;
    private const byte FieldEnd = 0x1E;
    private const int LeaderLength = 24;
    private const int EntryLength = 12;

    public static bool Starts(ReadOnlySpan<byte> bytes) =>
        Unpadded(bytes) is { Length: > LeaderLength } record
        && !record[..5].ContainsAnyExceptInRange((byte)'0', (byte)'9')
        && !record[12..17].ContainsAnyExceptInRange((byte)'0', (byte)'9')
        && record.Contains(FieldEnd);

    public static IEnumerable<byte[]> Split(byte[] bytes)
    {
        for (var start = 0; start < bytes.Length; )
        {
            var end = Array.IndexOf(bytes, RecordEnd, start) is >= 0 and var found ? found + 1 : bytes.Length;
            if (Unpadded(bytes.AsSpan(start..end)).ToArray() is { Length: > 1 } record)
            {
                yield return record;
            }

            start = end;
        }
    }

    public static MarcRecord Parse(byte[] bytes, string? encoding)
    {
        var directoryEnd = Array.IndexOf(bytes, FieldEnd);
        if (bytes[^1] != RecordEnd || directoryEnd < LeaderLength || (directoryEnd - LeaderLength) % EntryLength != 0)
        {
            throw new IsaarException(new Message("part-marc-cut-short"));
        }

        var leader = Encoding.ASCII.GetString(bytes, 0, LeaderLength);
        var isUnimarc = leader[6] == 'x';
        var decoder = Decoder(bytes, isUnimarc, leader[9] == 'a' && !isUnimarc, encoding);
        var entries = Encoding
            .ASCII.GetString(bytes, LeaderLength, directoryEnd - LeaderLength)
            .Chunk(EntryLength)
            .Select(
                (entry, order) =>
                    (
                        Tag: new string(entry, 0, 3),
                        Order: order,
                        Start: int.TryParse(entry.AsSpan(7), CultureInfo.InvariantCulture, out var start) ? start : -1
                    )
            )
            .OrderBy(entry => entry.Start)
            .ToList();
        var data = bytes.AsSpan((directoryEnd + 1)..^1);
        if (data.Count(FieldEnd) != entries.Count || entries.Exists(entry => entry.Start < 0))
        {
            throw new IsaarException(new Message("part-marc-directory"));
        }

        var fields = new MarcField[entries.Count];
        List<Message> doubts = [];
        foreach (var (tag, order, _) in entries)
        {
            var field = data[..data.IndexOf(FieldEnd)];
            data = data[(field.Length + 1)..];
            List<string> unknown = [];
            fields[order] = FieldOf(tag, decoder?.GetString(field) ?? Marc8.Decode(field, unknown, isUnimarc));
            doubts.AddRange(
                unknown.Count == 0 ? [] : [new Message("part-marc8-undecodable", tag, string.Join(' ', unknown))]
            );
        }

        return new MarcRecord(leader, fields) { Doubts = doubts };
    }

    // Null for MARC's own character sets. UNIMARC names its sets in the field 100, where 03 is ISO 5426.
    private static Encoding? Decoder(byte[] bytes, bool isUnimarc, bool saysUnicode, string? named)
    {
        if (Utf8.IsValid(bytes) && (saysUnicode || !bytes.Contains((byte)0x1B)))
        {
            return Encoding.UTF8;
        }

        if (isUnimarc ? SaysIso5426().IsMatch(Encoding.Latin1.GetString(bytes)) && named is null : !saysUnicode)
        {
            return null;
        }

        var failure = isUnimarc ? new Message("part-unimarc-not-utf8") : new Message("part-marc-not-utf8");
        return (named is null ? null : TextDecoding.Named(named)) ?? throw new IsaarException(failure);
    }

    [GeneratedRegex("\u001fa[0-9]{8}.[a-z]{3}.0103")]
    private static partial Regex SaysIso5426();

    private static MarcField FieldOf(string tag, string text) =>
        tag.StartsWith("00", StringComparison.Ordinal)
            ? new(tag, Xml.LenientXml.Legal(text), ' ', [])
            : new(
                tag,
                null,
                text.FirstOrDefault(' '),
                [
                    .. text.Split('\u001f')
                        .Skip(1)
                        .Where(part => part.Length > 0)
                        .Select(part => MarcField.Subfield(tag, part[0], part[1..])),
                ]
            );

    private static ReadOnlySpan<byte> Unpadded(ReadOnlySpan<byte> bytes) => bytes.TrimStart("\ufeff\r\n \0\u001a"u8);
}
