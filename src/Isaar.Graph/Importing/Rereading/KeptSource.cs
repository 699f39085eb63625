using System.Text.Unicode;
using Isaar.Graph.Common;
using Isaar.Graph.Formats;
using Isaar.Graph.Records;

namespace Isaar.Graph.Importing.Rereading;

/// <summary>Reads the source that was kept with a version, as the import that wrote the version would read it today.</summary>
internal sealed class KeptSource(
    RecordVersion imported,
    SourceDocument source,
    Limits limits,
    CancellationToken cancellation
)
{
    private static readonly string[] Encodings =
    [
        "windows-1250",
        "windows-1251",
        "windows-1253",
        "windows-1254",
        "windows-1255",
        "windows-1256",
        "windows-1257",
        "iso-8859-2",
        "iso-8859-15",
        "koi8-r",
        "macintosh",
        "ibm850",
        "shift_jis",
        "euc-jp",
        "euc-kr",
        "gb18030",
        "big5",
    ];

    public static string? LanguageOf(RecordVersion version) =>
        version.Record?.Languages.Select(use => use.Language).FirstOrDefault(tag => tag is not null)
        ?? version.Record?.DisplayName?.Language
        ?? version.FindingAid?.Language;

    /// <returns>The reading, which has findings alone if it failed, and the settings that gave it.</returns>
    public (ReadRecord Read, SourceSettings? Settings) Read()
    {
        var best = new Attempt(imported.ReadWith ?? new(), Read(imported.ReadWith ?? new()));
        if (imported.Import is null)
        {
            // Format 1 did not keep the flags of an import. Those whose reading is nearest to the stored one are taken.
            var encodings = Utf8.IsValid(source.Bytes) ? [] : Encodings;
            best = Nearest(best, encodings.Select(encoding => best.Settings with { Encoding = encoding }));
            if (LanguageOf(imported) is { } language && language != LanguageOf(Content(best.Read)))
            {
                best = Nearest(best, [best.Settings with { Language = language }]);
            }

            var profiles =
                imported.Record is null || source.MediaType != "application/xml"
                    ? []
                    : Enum.GetValues<ProducerProfile>();
            best = Nearest(best, profiles.Select(profile => best.Settings with { Profile = profile.Spelled() }));
        }

        return (best.Read, best.Settings == new SourceSettings() ? null : best.Settings);
    }

    private RecordVersion Content(ReadRecord read) =>
        imported with
        {
            Record = read.Record,
            FindingAid = read.FindingAid,
        };

    private Attempt Nearest(Attempt best, IEnumerable<SourceSettings> others)
    {
        if (best.Read.Record == imported.Record && best.Read.FindingAid == imported.FindingAid)
        {
            return best;
        }

        var attempts = others.Select(settings => new Attempt(settings, Read(settings))).Prepend(best).ToList();
        return attempts.Count == 1 ? best : attempts.MinBy(attempt => Distance(attempt.Read))!;
    }

    private int Distance(ReadRecord read) =>
        read is { Record: null, FindingAid: null } ? int.MaxValue : ContentJson.Distance(imported, Content(read));

    private ReadRecord Read(SourceSettings settings)
    {
        var options = new ReadOptions
        {
            Language = settings.Language,
            Profile = Spelling.Parse<ProducerProfile>(settings.Profile),
            Encoding = settings.Encoding,
        };
        var input = new Input(source.FileName, Listed: false, 1, Bytes());
        var all = new InputReader(limits, options).Read([input], cancellation).ToList();
        var read = Own(all);
        if (read?.Record?.DisplayName is null && read?.FindingAid is null)
        {
            var errors = all.SelectMany(each => each.Findings).Where(finding => finding.Severity == Severity.Error);
            return new() { Findings = [.. errors] };
        }

        return RowContext.Restore(read.WithDefaultInstitution(settings.Institution), imported, source);
    }

    // A JSON source is one item of a list, and only the list said which kind it is.
    private byte[] Bytes()
    {
        var isOwnJson = source.MediaType == "application/json" && source.Bytes.AsSpan().IndexOf("\"title\""u8) >= 0;
        return imported.FindingAid is not null && isOwnJson
            ? [.. "{\"isaar\":1,\"findingAids\":["u8, .. source.Bytes, .. "]}"u8]
            : source.Bytes;
    }

    private ReadRecord? Own(List<ReadRecord> all)
    {
        var ofKind = all.FindAll(read =>
            imported.Record is null ? read.FindingAid is not null : read.Record is not null
        );
        return ofKind is [var only]
            ? only
            : ofKind.Find(read =>
                read.Record?.RecordId == imported.Record?.RecordId
                && read.FindingAid?.Identifiers.ElementAtOrDefault(0)
                    == imported.FindingAid?.Identifiers.ElementAtOrDefault(0)
            );
    }

    private sealed record Attempt(SourceSettings Settings, ReadRecord Read);
}
