using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Marc;

/// <summary>Reads authority records of MARC 21 and UNIMARC, as XML or ISO 2709. Each record is read by its own format.</summary>
/// <param name="unimarc">Whether this reader claims only the files that start as UNIMARC, for the report to name them so.</param>
internal sealed partial class MarcReader(bool unimarc = false) : IFormatReader
{
    public string Name => unimarc ? "UNIMARC" : "MARC 21";

    public bool Recognizes(InputFile file) =>
        ((file.HasElement("datafield") && file.HasElement("subfield")) || Iso2709.Starts(Binary(file)))
        && (!unimarc || UnimarcLeader().IsMatch(file.Head));

    public IEnumerable<ReadRecord> Read(InputFile file, ReadOptions options)
    {
        Dictionary<Message, int> skipped = [];
        foreach (var (marc, read) in file.IsXml ? FromXml(file) : FromBinary(file, options))
        {
            if (marc is null)
            {
                yield return read;
                continue;
            }

            IMarcAuthority authority = marc.IsUnimarc
                ? new UnimarcAuthority(marc, options.Language)
                : new MarcAuthority(marc, options.Language);
            if (authority.WhyNoAgent() is { } reason)
            {
                skipped[reason] = skipped.GetValueOrDefault(reason) + 1;
            }
            else
            {
                var record = authority.Read();
                var doubts = marc.Doubts.Select(doubt => new Finding(
                    Severity.Warning,
                    new Message("marc-characters-lost", record.RecordId ?? record.DisplayName?.Text, doubt)
                ));
                yield return read with
                {
                    Record = record,
                    Findings = [.. doubts, .. authority.Unmapped().Select(what => Findings.NotMapped(what, read.Line))],
                };
            }
        }

        if (skipped.Count > 0)
        {
            var counts = skipped
                .OrderBy(pair => pair.Key.Code, StringComparer.Ordinal)
                .Select(pair => new Message("part-counted", pair.Value, pair.Key))
                .ToArray();
            yield return new()
            {
                Findings = [new(Severity.Warning, new Message("marc-records-skipped", skipped.Values.Sum(), counts))],
            };
        }
    }

    [GeneratedRegex(@"(?:^|leader>)\s*[0-9 ]{5}[a-z]x")]
    private static partial Regex UnimarcLeader();

    private static IEnumerable<(MarcRecord?, ReadRecord)> FromXml(InputFile file) =>
        from outer in LenientXml.Elements(file, "record")
        // OAI-PMH and SRU wrap each record in one of their own.
        from element in outer.Child("datafield") is null
            ? outer.Descendants().Where(inner => inner.Name == "record")
            : [outer]
        let fields = element
            .Children.Where(field => field.Name is "controlfield" or "datafield")
            .Select(FieldOf)
            .ToList()
        select (
            (MarcRecord?)new MarcRecord(element.Child("leader")?.RawText().Trim('\r', '\n', '\t') ?? "", fields),
            new ReadRecord { Line = element.Line, Source = outer.Source(file) }
        );

    // Redirecting output in PowerShell saves even this format as UTF-16.
    private static byte[] Binary(InputFile file) =>
        file.Head is [>= '0' and <= '9', ..] && TextDecoding.Marked(file.Bytes) is not null
            ? System.Text.Encoding.UTF8.GetBytes(file.Text)
            : file.Bytes;

    private static MarcField FieldOf(SourceElement field) =>
        new(
            field["tag"] ?? "",
            field.Name == "controlfield" ? field.RawText() : null,
            field["ind1"]?[0] ?? ' ',
            [
                .. field
                    .All("subfield")
                    .Select(subfield =>
                        MarcField.Subfield(field["tag"], subfield["code"]?[0] ?? '?', subfield.RawText())
                    ),
            ]
        );

    private static IEnumerable<(MarcRecord?, ReadRecord)> FromBinary(InputFile file, ReadOptions options) =>
        Iso2709
            .Split(Binary(file))
            .Select<byte[], (MarcRecord?, ReadRecord)>(
                (bytes, index) =>
                {
                    try
                    {
                        return (
                            Iso2709.Parse(bytes, options.Encoding),
                            new()
                            {
                                Source = new SourceDocument(Path.GetFileName(file.Name), "application/marc", bytes),
                            }
                        );
                    }
                    catch (IsaarException e)
                    {
                        return (
                            null,
                            new()
                            {
                                Findings =
                                [
                                    new(
                                        Severity.Error,
                                        new Message("marc-record-unreadable", index + 1, Message.Of(e))
                                    ),
                                ],
                            }
                        );
                    }
                }
            );
}
