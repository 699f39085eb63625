using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Formats.Json;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Snac;

/// <summary>Reads constellations of SNAC: as downloaded, inside a reply of its API, in a list, or one to a line.</summary>
internal sealed partial class SnacReader : IFormatReader
{
    // These serve the cooperative's own workings, or repeat what is read elsewhere.
    private static readonly HashSet<string> Technical =
    [
        .. """
            id version dataType operation type uri description snacControlMetadata preferenceScore order score confirmed
            sourceConstellation sourceArkID flags repository
            """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries),
    ];

    public string Name => "SNAC JSON";

    public bool Recognizes(InputFile file) =>
        file.Head is ['{' or '[' or '/', ..]
        && file.Head.Contains("\"dataType\"", StringComparison.Ordinal)
        && Constellation().IsMatch(file.Head);

    public IEnumerable<ReadRecord> Read(InputFile file, ReadOptions options)
    {
        foreach (var json in SourceJson.Values(file).SelectMany(Unwrapped))
        {
            if (!string.Equals(json["dataType"], "Constellation", StringComparison.OrdinalIgnoreCase))
            {
                yield return new()
                {
                    Line = json.Line,
                    Findings = [new(Severity.Error, new Message("snac-no-constellation"))],
                };
                continue;
            }

            var record = new SnacConstellation(json, options.Language).Read();
            yield return new()
            {
                Record = record,
                StatesPublic = json["status"] == "published",
                Source = json.Source(file),
                Line = json.Line,
                Findings = [.. json.Unmapped(Technical)],
            };
        }
    }

    private static IEnumerable<SourceJson> Unwrapped(SourceJson value) =>
        value["dataType"] is null
            ? value.All("constellation").Concat(value.All("results")).DefaultIfEmpty(value)
            : [value];

    [GeneratedRegex("\" *constellation", RegexOptions.IgnoreCase)]
    private static partial Regex Constellation();
}
