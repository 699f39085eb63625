using Isaar.Graph.Common;
using Isaar.Graph.Editing;
using Isaar.Graph.Formats;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Importing;

/// <summary>
/// Decides what each record of one import does to the store. New records are written as they come. Changes wait until
/// the end, when it is known which of several records with one identity stands, so that a repeated import writes nothing.
/// </summary>
internal sealed class ImportRun(
    Store store,
    IStoreWriter writer,
    Limits limits,
    ImportOptions options,
    CancellationToken cancellation
) : IDisposable
{
    private readonly Dictionary<string, Entry> entries = [];
    private readonly List<(Entry Winner, string? File, int? Line, Rank Rank)> rivals = [];
    private readonly List<Edge> successions = [];
    private readonly FindingList findings = new(limits);
    private readonly Spool spool = new(store.Folder);
    private readonly LinkFiles links = new(options);
    private int refused;
    private bool contradicted;

    public void Take(IReadOnlyList<Candidate> batch) =>
        Report(writer.Write(reader => Take(batch, reader), cancellation));

    /// <summary>Takes all batches at once if the store is empty. Otherwise it leaves them unread, and gives false.</summary>
    public bool TryFill(IEnumerable<Candidate[]> batches)
    {
        using var load = new FirstLoad(store, Report, cancellation);
        return writer.TryFill(
            reader =>
            {
                if (!options.DryRun)
                {
                    load.BeginIndex(reader);
                }

                return batches.Select(batch => Take(batch, reader));
            },
            limits,
            load,
            cancellation
        );
    }

    public ImportReport Finish()
    {
        foreach (var batch in entries.Values.Where(entry => entry.Waiting is not null).Chunk(limits.ImportBatch))
        {
            Report(
                writer.Write(
                    reader =>
                        [
                            .. batch
                                .Select(entry => Change(entry, spool.Get(entry.Waiting!.Value), reader))
                                .OfType<RecordVersion>(),
                        ],
                    cancellation
                )
            );
        }

        ApplyLinks();
        var repeats = rivals.Count(rival => rival.Rank == rival.Winner.Rank);
        foreach (var (winner, file, line, _) in rivals.Where(rival => rival.Rank != rival.Winner.Rank))
        {
            refused++;
            var place = winner.Line is > 1
                ? new Message("part-file-and-line", winner.File, winner.Line)
                : (object?)winner.File;
            findings.Add(new(Severity.Error, new Message("identity-conflict", winner.Key, place), "5.4.1", file, line));
        }

        SuggestProfile();
        if (entries.Count + refused == 0)
        {
            findings.Add(new(Severity.Warning, new Message("no-records")));
        }

        int Count(ImportOutcome outcome) => entries.Values.Count(entry => entry.Outcome == outcome);
        return new(
            Count(ImportOutcome.Created),
            Count(ImportOutcome.Updated),
            Count(ImportOutcome.Unchanged) + repeats,
            Count(ImportOutcome.Refused) + refused,
            options.DryRun,
            findings.ToList()
        )
        {
            Records = [.. entries.Values.Select(entry => new ImportedRecord(entry.File, entry.Key, entry.Outcome))],
        };
    }

    public void Dispose() => spool.Dispose();

    private static bool Same(RecordVersion? version, ReadRecord read) =>
        version is not null && version.Record == read.Record && version.FindingAid == read.FindingAid;

    private RecordVersion Version(string key, int number, ReadRecord read) =>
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
            HarvestedFrom = options.HarvestedFrom,
        };

    private List<RecordVersion> Take(IEnumerable<Candidate> batch, StoreReader reader) =>
        [.. batch.Select(candidate => Take(candidate, reader)).OfType<RecordVersion>()];

    private RecordVersion? Take(Candidate candidate, StoreReader reader)
    {
        var read = candidate.Read;
        foreach (var finding in read.Findings)
        {
            findings.Add(finding with { File = finding.File ?? read.File, Line = finding.Line ?? read.Line });
        }

        if (read is { Record: null, FindingAid: null })
        {
            links.Tables.AddRange(read.Links is null ? [] : [read.Links]);
            refused += read.Findings.Any(finding => finding.Severity == Severity.Error) ? 1 : 0;
            return null;
        }

        var key = read.Record is null ? Keys.Of(read.FindingAid!) : reader.KeyFor(read.Record);
        if (entries.TryGetValue(key, out var entry))
        {
            var wins = candidate.Rank.Beats(entry.Rank);
            rivals.Add(
                wins ? (entry, entry.File, entry.Line, entry.Rank) : (entry, read.File, read.Line, candidate.Rank)
            );
            if (wins)
            {
                entry.File = read.File;
                entry.Line = read.Line;
                entry.Rank = candidate.Rank;
                entry.Waiting = spool.Add(read);
            }

            return null;
        }

        var latest = reader.Latest(key);
        entries[key] = new(key)
        {
            File = read.File,
            Line = read.Line,
            Rank = candidate.Rank,
            Outcome = latest is null ? ImportOutcome.Created : ImportOutcome.Unchanged,
            Waiting = latest is null || Same(latest, read) ? null : spool.Add(read),
        };
        return latest is null ? Version(key, 1, read) : null;
    }

    private RecordVersion? Change(Entry entry, ReadRecord read, StoreReader reader)
    {
        var latest = reader.Latest(entry.Key)!;
        read = CarriedSupplements.Add(read, reader, latest);
        var edited = latest.Origin == VersionOrigin.Edit;
        var source = read;
        var withdrawn = StaysPrivate(latest, reader);
        read = read.Record is null
            ? read
            : read with
            {
                Record = Merger.WithGains(
                    reader,
                    latest,
                    withdrawn ? read.Record with { Visibility = Visibility.Private } : read.Record
                ),
            };
        if (
            Same(latest, read)
            || (
                edited
                && reader.Versions(entry.Key).FirstOrDefault(version => version.Origin == VersionOrigin.Import)
                    is var imported
                && (Same(imported, source) || Same(imported, read))
            )
        )
        {
            return null;
        }

        if (edited && !options.Overwrite)
        {
            entry.Outcome = ImportOutcome.Refused;
            var deed = latest.State == VersionState.Current ? new Message("word-edited") : latest.State.AsWord();
            findings.Add(
                new(Severity.Error, new Message("edit-conflict", entry.Key, deed), null, entry.File, entry.Line)
            );
            return null;
        }

        entry.Outcome = entry.Outcome == ImportOutcome.Created ? ImportOutcome.Created : ImportOutcome.Updated;
        if (latest.State == VersionState.Merged)
        {
            findings.Add(
                new(
                    Severity.Warning,
                    new Message("stays-merged", entry.Key, latest.MergedInto),
                    null,
                    entry.File,
                    entry.Line
                )
            );
        }

        if (withdrawn && source.Record?.Visibility == Visibility.Public)
        {
            findings.Add(new(Severity.Warning, new Message("stays-private", entry.Key), null, entry.File, entry.Line));
        }

        return Version(entry.Key, latest.Number + 1, read) with
        {
            State = latest.State == VersionState.Merged ? VersionState.Merged : VersionState.Current,
            MergedInto = latest.MergedInto,
            Aliases = edited && read.Record is not null ? Claims.CarriedOver(latest, read.Record) : latest.Aliases,
        };
    }

    // No source knows why an archivist withheld a record.
    private bool StaysPrivate(RecordVersion latest, StoreReader reader) =>
        latest.IsPrivate
        && !(options.Overwrite && options.Publish)
        && reader.Versions(latest.Key).FirstOrDefault(version => version.Origin == VersionOrigin.Edit)
            is { IsPrivate: true };

    private void ApplyLinks()
    {
        if (links.Tables.Count == 0)
        {
            return;
        }

        var changes = writer.Write(
            reader => links.Apply(reader, entries.ToDictionary(pair => pair.Key, pair => pair.Value.File)),
            cancellation
        );
        foreach (var (key, file) in links.Reached)
        {
            entries.TryAdd(key, new(key) { File = file, Outcome = ImportOutcome.Unchanged });
        }

        foreach (
            var entry in changes
                .Versions.Select(version => entries[version.Key])
                .Where(entry => entry.Outcome == ImportOutcome.Unchanged)
        )
        {
            entry.Outcome = ImportOutcome.Updated;
        }

        refused += links.Findings.Count(finding => finding.Severity == Severity.Error);
        links.Findings.ForEach(findings.Add);
        Report(changes);
    }

    private void Report(ChangeSet changes) =>
        Report(changes.Findings, [.. changes.Edges.Select(change => change.After).OfType<Edge>()]);

    private void Report(IReadOnlyList<LinkFinding> found, IReadOnlyList<Edge> edges)
    {
        foreach (var (key, finding) in found)
        {
            var entry = entries.GetValueOrDefault(key);
            findings.Add(finding with { File = entry?.File, Line = entry?.Line });
        }

        contradicted |= edges.Any(edge => edge.Contradicted);
        successions.AddRange(
            edges
                .Where(edge => edge is { Directed: true, Category: RelationCategory.Temporal })
                .Take(limits.ImportBatch - successions.Count)
        );
    }

    private void SuggestProfile()
    {
        if (options.Reading.Profile is not null)
        {
            return;
        }

        if (contradicted)
        {
            findings.Add(new(Severity.Info, new Message("directions-look-like-atom")));
        }

        // Only a write's own reader sees a dry run.
        var gaps = new List<int?>();
        writer.Write(
            reader =>
            {
                gaps.AddRange(
                    successions.Select(edge =>
                        reader.Node(edge.Target)?.Period?.StartYear - reader.Node(edge.Source)?.Period?.StartYear
                    )
                );
                return [];
            },
            cancellation
        );
        if (gaps.Count(gap => gap < 0) > gaps.Count(gap => gap > 0))
        {
            findings.Add(new(Severity.Warning, new Message("directions-look-reversed"), "5.3.2"));
        }
    }

    /// <summary>The record that stands so far for one identity.</summary>
    private sealed class Entry(string key)
    {
        public string Key => key;

        public string? File { get; set; }

        public int? Line { get; set; }

        public Rank Rank { get; set; }

        public ImportOutcome Outcome { get; set; }

        /// <summary>Where in the spool it waits, if it may change a stored record.</summary>
        public long? Waiting { get; set; }
    }
}
