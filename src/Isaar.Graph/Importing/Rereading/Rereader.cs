using System.Text.Json.Nodes;
using Isaar.Graph.Common;
using Isaar.Graph.Editing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Importing.Rereading;

/// <param name="Updated">Records that gained a version.</param>
/// <param name="Unchanged">Records that read as before.</param>
/// <param name="Untouched">Records that were left as they are although they may read differently. A finding says why.</param>
/// <param name="Import">The number by which it can be undone. Null if nothing was stored.</param>
internal sealed record RereadReport(
    int Updated,
    int Unchanged,
    int Untouched,
    bool DryRun,
    long? Import,
    IReadOnlyList<Finding> Findings
);

/// <summary>Reads the kept sources and the typed dates of all current records again, with today's readers.</summary>
internal sealed class Rereader(Store store, Limits limits)
{
    private const string Reason = "Read again.";

    public RereadReport Run(bool dryRun, CancellationToken cancellation = default)
    {
        List<string> keys;
        using (var reader = store.Read(includePrivate: true))
        {
            keys = reader.DescribedKeys();
        }

        var writer = new NumberedWriter(store, cancellation);
        List<Finding> findings = [];
        var updated = 0;
        var untouched = 0;
        var results = keys.SelectAhead(key => Reread(key, cancellation), cancellation);
        var batches = results
            .Batches(limits.ImportBatch, limits.BatchBytes(), result => result.Bytes)
            .SelectMany(batch =>
                store.Committer.Entries(batch, limits.ImportBatch, result =>
                    (result.Version?.Content, result.Version?.Source)
                )
            );
        foreach (var batch in batches)
        {
            var versions = batch.Select(result => result.Version).OfType<RecordVersion>().ToList();
            var overtaken = dryRun || versions.Count == 0 ? [] : Write(writer, versions);
            findings.AddRange(
                batch.Where(result => !overtaken.Contains(result.Key)).SelectMany(result => result.Findings)
            );
            findings.AddRange(overtaken.Select(key => Warning(key, new Message("reread-overtaken"))));
            updated += versions.Count - overtaken.Count;
            untouched += overtaken.Count + batch.Count(result => result is { Version: null, Findings.Count: > 0 });
        }

        var ordered = findings.OrderByDescending(finding => finding.Severity).ToList();
        return new(updated, keys.Count - updated - untouched, untouched, dryRun, writer.Number, ordered);
    }

    private static Finding Warning(string key, Message message) => new(Severity.Warning, message, File: key);

    /// <returns>The keys of the records that someone else wrote in the meantime.</returns>
    private static HashSet<string> Write(NumberedWriter writer, List<RecordVersion> versions)
    {
        var changes = writer.Write(reader =>
            versions.Where(version => reader.Latest(version.Key)?.Number == version.Number - 1)
        );
        return [.. versions.Select(version => version.Key).Except(changes.Versions.Select(version => version.Key))];
    }

    private static bool Same(RecordVersion one, RecordVersion other) =>
        one.Record == other.Record && one.FindingAid == other.FindingAid;

    // What the editors changed since the import stays, and what they typed is read again.
    private static RecordVersion WithEdits(
        RecordVersion latest,
        RecordVersion? imported,
        RecordVersion? reread,
        List<Finding> findings
    )
    {
        var edited = ContentJson.Of(latest);
        JsonObject[] sources = [.. new[] { imported, reread }.OfType<RecordVersion>().Select(ContentJson.Of)];
        if (sources is [var before, var after])
        {
            var conflicts = EditMerge.Apply(edited, before, after);
            findings.AddRange(conflicts.Select(field => Warning(latest.Key, new Message("reread-edited", field))));
        }

        var unreadable = TypedDates.Reread(edited, sources, KeptSource.LanguageOf(latest));
        findings.AddRange(unreadable.Select(text => Warning(latest.Key, new Message("reread-date-kept", text))));
        return ContentJson.Into(latest, edited);
    }

    private Result Reread(string key, CancellationToken cancellation)
    {
        using var reader = store.Read(includePrivate: true);
        if (reader.Latest(key) is not { State: VersionState.Current } latest)
        {
            return new(key, null, []);
        }

        List<Finding> findings = [];
        var imported = reader.LastImported(key);
        var reread = imported is null ? null : ReadSource(imported, latest, reader, findings, cancellation);
        var next = latest.Origin == VersionOrigin.Edit ? WithEdits(latest, imported, reread, findings) : reread;
        if (next is null || Same(next, latest))
        {
            return new(key, null, findings);
        }

        if (store.Committer.Objection(next.Content, next.Source) is { } objection)
        {
            return new(key, null, [Warning(key, objection)]);
        }

        var fields = string.Join(", ", ContentJson.ChangedFields(latest, next));
        findings.Add(new(Severity.Info, new Message("reread-changed", fields), File: key));
        var version = next with
        {
            Number = latest.Number + 1,
            Aliases = next.Record is null ? latest.Aliases : Linking.Claims.CarriedOver(latest, next.Record),
            Undoes = null,
            Author = null,
            Reason = Reason,
        };
        return new(key, version, findings)
        {
            Bytes = RecordJson.Bytes(version with { Source = null }).Length + (version.Source?.Bytes.Length ?? 0),
        };
    }

    // The version that the import would write today, with the visibility and the gains of merges that the record has now.
    private RecordVersion? ReadSource(
        RecordVersion imported,
        RecordVersion latest,
        StoreReader reader,
        List<Finding> findings,
        CancellationToken cancellation
    )
    {
        if (reader.Source(imported.Key, imported.Number) is not { } source)
        {
            findings.Add(Warning(imported.Key, new Message("reread-no-source")));
            return null;
        }

        var kept = new KeptSource(imported, source, limits, cancellation);
        var (read, settings) = kept.Read();
        if (read is { Record: null, FindingAid: null })
        {
            var cause = read.Findings is [var first, ..] ? first.Detail : new Message("no-records");
            findings.Add(Warning(imported.Key, new Message("reread-failed", cause)));
            return null;
        }

        read = new Admission(reader, store.Committer, new()).Cleared(imported.Key, read);
        read = CarriedSupplements.Add(read, reader, imported);
        var version = imported with
        {
            Record = read.Record is null ? null : Merger.WithGains(reader, latest, read.Record),
            FindingAid = read.FindingAid,
            Supplements = read.Supplements,
            Source = read.Source is null ? null : source,
            ReadWith = settings,
        };
        var visibility = latest.IsPrivate ? Visibility.Private : Visibility.Public;
        version = version.With(visibility);
        if (source.MediaType != RdfMerge.MediaType)
        {
            return version;
        }

        var stored = (imported with { Source = version.Source }).With(visibility);
        var (merged, inPart) = RdfMerge.Apply(stored, version, source);
        if (inPart.Count > 0)
        {
            findings.Add(Warning(imported.Key, new Message("reread-rdf-in-part", string.Join(", ", inPart))));
        }

        return merged;
    }

    private sealed record Result(string Key, RecordVersion? Version, List<Finding> Findings)
    {
        public long Bytes { get; init; }
    }
}
