using Isaar.Graph.Common;
using Isaar.Graph.Formats;
using Isaar.Graph.Importing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Harvesting;

/// <summary>What one harvest does to the records: it imports those that are the source's to give, deletes, and counts.</summary>
internal sealed class HarvestWriter(Store store, Limits limits, HarvestSource source, bool overwrite)
{
    private const int GuardedShare = 10;
    private readonly List<HarvestFinding> findings = [];
    private readonly HashSet<string> passedOver = [];

    public HarvestRun Run { get; private set; } = new() { Started = store.Time.GetUtcNow() };

    /// <summary>The source's records as they stood when first asked for. That must be before an item is imported, or not at all.</summary>
    public List<HarvestedRecord> Held => field ??= ReadHeld();

    /// <summary>The keys that the source gave in this harvest.</summary>
    public HashSet<string> Seen { get; } = [];

    /// <param name="stampOf">Gives the stamp for a record of the input with this name.</param>
    public ImportReport Import(Func<string?, HarvestStamp> stampOf, Func<Importer, ImportReport> import)
    {
        var options = new ImportOptions
        {
            Reading = new() { Profile = source.Profile },
            Overwrite = overwrite,
            Admit = (key, read, reader) => Admit(key, stampOf(read.File), reader),
        };
        var report = import(new(store, limits, options));
        Run = Run with
        {
            Created = Run.Created + report.Created,
            Updated = Run.Updated + report.Updated,
            Unchanged = Run.Unchanged + report.Unchanged,
            Refused = Run.Refused + report.Refused,
        };
        foreach (
            var finding in report
                .Findings.Abridged(limits.RepeatedWarnings)
                .Where(finding => finding.Severity != Severity.Info)
        )
        {
            // A page may hold nothing but records that were passed over.
            if (finding.Code != "no-records" || passedOver.Count == 0)
            {
                Note(finding);
            }
        }

        return report;
    }

    public void Refuse(string item, Message cause)
    {
        Run = Run with { Refused = Run.Refused + 1 };
        Note(new(Severity.Error, cause, File: item));
    }

    public void Note(Finding finding)
    {
        var room =
            finding.Severity == Severity.Error
            || !findings.Exists(known => known.Code == finding.Code && known.Message == finding.Message);
        if (room && findings.Count(known => known.Severity == finding.Severity) < limits.HarvestFindings)
        {
            findings.Add(new(finding.Severity, finding.Code, finding.Message, finding.File));
        }
    }

    public void NoteVanished(IReadOnlyList<string> keys)
    {
        Run = Run with { Vanished = keys.Count };
        if (keys.Count > 0)
        {
            Note(
                new(Severity.Warning, new("harvest-vanished", keys.Count, string.Join(", ", keys.Take(5)), source.Name))
            );
        }
    }

    /// <summary>False, with nothing deleted, if that would be over a tenth of the source's records and was not confirmed.</summary>
    public bool TryDelete(IReadOnlyCollection<string> keys, bool confirmed, CancellationToken cancellation)
    {
        if (keys.Count == 0)
        {
            return true;
        }

        var held = ReadHeld().ConvertAll(record => record.Key);
        var going = held.Intersect(keys).ToList();
        if (!confirmed && going.Count * (long)GuardedShare > held.Count)
        {
            Note(new(Severity.Error, new("harvest-would-delete-many", going.Count, held.Count, source.Name)));
            return false;
        }

        foreach (var batch in going.Chunk(limits.ImportBatch))
        {
            var changes = store.Write(
                reader => [.. batch.Select(key => Deletion(reader, key)).OfType<RecordVersion>()],
                cancellation
            );
            Run = Run with { Deleted = Run.Deleted + changes.Versions.Count };
        }

        return true;
    }

    public HarvestRun Finish(HarvestOutcome outcome) =>
        Run with
        {
            Outcome = outcome,
            PassedOver = passedOver.Count,
            Findings = [.. findings.OrderByDescending(finding => finding.Severity).Take(limits.HarvestFindings)],
        };

    private List<HarvestedRecord> ReadHeld()
    {
        using var reader = store.Read(includePrivate: true);
        return reader.HarvestedFrom(source.Name);
    }

    private HarvestStamp? Admit(string key, HarvestStamp stamp, StoreReader reader)
    {
        Seen.Add(key);
        if (reader.Latest(key) is not { } latest)
        {
            return stamp;
        }

        // A copy that comes back by way of another harvester never replaces an original, so two harvesters cannot loop.
        var held = reader.HarvestStampOf(key);
        if (stamp.Relayed && (held?.Source != source.Name || !held.Relayed))
        {
            passedOver.Add(key);
            return null;
        }

        var keptByAnother =
            held is { Relayed: false } && held.Source != source.Name && reader.HarvestSource(held.Source) is not null;
        if (keptByAnother && latest.State != VersionState.Deleted)
        {
            passedOver.Add(key);
            Note(new(Severity.Warning, new("harvest-kept-by-another", key, held!.Source), File: stamp.Item));
            return null;
        }

        return stamp;
    }

    private RecordVersion? Deletion(StoreReader reader, string key)
    {
        if (
            reader.Latest(key) is not { State: VersionState.Current } latest
            || reader.HarvestStampOf(key) is not { } stamp
            || stamp.Source != source.Name
        )
        {
            return null;
        }

        if (latest.Origin == VersionOrigin.Edit)
        {
            Note(new(Severity.Warning, new("harvest-deleted-edited", key), File: stamp.Item));
        }

        return latest.Successor() with
        {
            State = VersionState.Deleted,
            Origin = VersionOrigin.Import,
            Harvested = stamp with { At = store.Time.GetUtcNow() },
        };
    }
}
