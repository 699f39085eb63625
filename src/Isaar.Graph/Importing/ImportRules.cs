using Isaar.Graph.Common;
using Isaar.Graph.Editing;
using Isaar.Graph.Formats;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Text;

namespace Isaar.Graph.Importing;

/// <summary>What one record does to the store: the version to write, if any, and what to report.</summary>
internal sealed record Decision(ImportOutcome Outcome, RecordVersion? Version, IReadOnlyList<Finding> Findings);

/// <summary>Decides whether a record that was read may replace the stored one, and what it keeps of that one.</summary>
internal sealed class ImportRules(ImportOptions options)
{
    private readonly SourceSettings? settings = options.Settings();

    /// <summary>A quick test that settles most records of a repeated import.</summary>
    public static bool IsStored(RecordVersion latest, ReadRecord read, HarvestStamp? stamp) =>
        Same(latest, read) && !IsRemoved(latest) && (latest.Origin == VersionOrigin.Edit || IsFrom(latest, stamp));

    public RecordVersion Version(string key, int number, ReadRecord read, HarvestStamp? stamp) =>
        new()
        {
            Key = key,
            Number = number,
            Record = read.Record,
            FindingAid = read.FindingAid,
            Source = read.Source,
            Supplements = read.Supplements,
            Origin = VersionOrigin.Import,
            Author = options.Author,
            ReadWith = settings,
            Harvested = stamp,
        };

    public Decision Decide(string key, ReadRecord read, HarvestStamp? stamp, StoreReader reader)
    {
        if (reader.Latest(key) is not { } latest)
        {
            return new(ImportOutcome.Created, Version(key, 1, read, stamp), []);
        }

        var source = CarriedSupplements.Add(read, reader, latest);
        var withdrawn = IsWithdrawn(latest, reader);
        var silent = latest.IsPrivate && !source.IsPrivate && !source.StatesPublic && !options.Publish;
        var next = withdrawn || silent ? source.With(Visibility.Private) : source;
        if (next.Record is not null)
        {
            next = next with { Record = Merger.WithGains(reader, latest, next.Record) };
        }

        List<Finding> findings = [];
        if (silent && !withdrawn)
        {
            findings.Add(new(Severity.Warning, new Message("kept-private", key)));
        }

        var edited = latest.Origin == VersionOrigin.Edit;
        if (IsStored(latest, next, stamp) || (edited && IsAsLastImported(latest, source, next, reader)))
        {
            return new(ImportOutcome.Unchanged, null, findings);
        }

        if (!options.Overwrite && Obstacle(latest, next) is { } obstacle)
        {
            return new(ImportOutcome.Refused, null, [obstacle]);
        }

        if (latest.State == VersionState.Merged)
        {
            findings.Add(new(Severity.Warning, new Message("stays-merged", key, latest.MergedInto)));
        }

        if (withdrawn && !source.IsPrivate)
        {
            findings.Add(new(Severity.Warning, new Message("stays-private", key)));
        }

        if (latest.IsPrivate && !next.IsPrivate)
        {
            findings.Add(new(Severity.Warning, new Message("made-public", key)));
        }

        var version = Version(key, latest.Number + 1, next, stamp) with
        {
            State = latest.State == VersionState.Merged ? VersionState.Merged : VersionState.Current,
            MergedInto = latest.MergedInto,
            Aliases = Aliases(latest, next),
        };
        return new(IsRemoved(latest) ? ImportOutcome.Created : ImportOutcome.Updated, version, findings);
    }

    private static bool Same(RecordVersion version, ReadRecord read) =>
        version.Record == read.Record && version.FindingAid == read.FindingAid;

    // An undo or a harvest deleted it. No editor did, so the next import may bring it back.
    private static bool IsRemoved(RecordVersion latest) =>
        latest is { State: VersionState.Deleted, Origin: VersionOrigin.Import };

    private static bool IsFrom(RecordVersion version, HarvestStamp? stamp) =>
        stamp is null || (version.Harvested is { } stored && stored with { At = stamp.At } == stamp);

    private static Finding? Obstacle(RecordVersion latest, ReadRecord read)
    {
        if (latest.Origin == VersionOrigin.Edit)
        {
            var deed = latest.State == VersionState.Current ? new Message("word-edited") : latest.State.AsWord();
            return new(Severity.Error, new Message("edit-conflict", latest.Key, deed));
        }

        if (!IsRemoved(latest) && latest.Record is { } stored && read.Record is { } record && Differ(stored, record))
        {
            var message = new Message("other-entity", record.DisplayName!.Text, stored.DisplayName?.Text, latest.Key);
            return new(Severity.Error, message, "5.4.1");
        }

        return null;
    }

    private static bool Differ(AuthorityRecord stored, AuthorityRecord record) =>
        stored.EntityType is not null
        && record.EntityType is not null
        && stored.EntityType != record.EntityType
        && !Names(stored).Intersect(Names(record)).Any();

    private static IEnumerable<string> Names(AuthorityRecord record) =>
        record.AllNames.Select(name => Folding.Fold(name.Text));

    // A source that renames a public record also renames it in its citations. In these cases nothing does.
    private static ValueList<string> Aliases(RecordVersion latest, ReadRecord read)
    {
        if (read.Record is not { } record || latest.Record is not { } stored || Differ(stored, record))
        {
            return latest.Aliases;
        }

        var carried =
            latest.Origin == VersionOrigin.Edit
            || latest.IsPrivate
            || read.IsPrivate
            || Keys.Scope(stored) != Keys.Scope(record);
        return carried ? Claims.CarriedOver(latest, record) : latest.Aliases;
    }

    private bool IsAsLastImported(RecordVersion latest, ReadRecord source, ReadRecord next, StoreReader reader)
    {
        if (reader.LastImported(latest.Key) is not { } imported)
        {
            return false;
        }

        if (Same(imported, source) || Same(imported, next))
        {
            return true;
        }

        // A later reader may make something else of the same bytes, and that is no change at the source.
        var asksForChange = options.Overwrite || (options.Publish && latest.IsPrivate);
        return !asksForChange
            && (imported.Import is null || imported.ReadWith == settings)
            && reader.HasSource(imported, source.Source);
    }

    // No source knows why an archivist withheld a record.
    private bool IsWithdrawn(RecordVersion latest, StoreReader reader) =>
        latest.IsPrivate
        && !(options.Overwrite && options.Publish)
        && reader.StandingVersions(latest.Key).FirstOrDefault(version => version.Origin == VersionOrigin.Edit)
            is { IsPrivate: true };
}
