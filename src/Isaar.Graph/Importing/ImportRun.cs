using Isaar.Graph.Common;
using Isaar.Graph.Formats;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Importing;

/// <summary>
/// Writes the records of one import. An empty store takes them as they come, in one transaction. In any other they wait
/// until all are read: then it is known which of several records with one identity stands, and which are private.
/// </summary>
internal sealed class ImportRun(
    Store store,
    IStoreWriter writer,
    Limits limits,
    ImportOptions options,
    CancellationToken cancellation
) : IDisposable
{
    private readonly Dictionary<string, ImportEntry> entries = [];
    private readonly List<(ImportEntry Winner, string? File, int? Line, Rank Rank)> rivals = [];
    private readonly List<LostColumn> lostColumns = [];
    private readonly FindingList findings = [];
    private readonly Spool spool = new(store.Folder, limits.BatchBytes());
    private readonly LinkFiles links = new(options);
    private readonly ImportKeys keys = new(options);
    private readonly ImportRules rules = new(options);
    private readonly ProfileHints hints = new(limits);
    private readonly NumberedWriter numbered = new(writer, cancellation);
    private int refused;

    /// <summary>Sets aside the records that may change the store.</summary>
    public void Take(IReadOnlyList<Candidate> batch) => Look(reader => Take(batch, reader, filling: false));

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

                return batches.Select(batch => numbered.Fill(Take(batch, reader, filling: true), reader));
            },
            limits,
            load,
            cancellation
        );
    }

    /// <param name="progress">Told the share of the waiting records that is written.</param>
    public ImportReport Finish(Action<double> progress)
    {
        WriteWaiting(progress);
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

        if (options.Reading.Profile is null && hints.HasEvidence)
        {
            Look(reader => hints.Findings(reader).ForEach(findings.Add));
        }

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
            findings
        )
        {
            Import = options.DryRun ? null : numbered.Number,
            MadePublic = entries.Values.Count(entry => entry.IsPublic && !entry.WasPublic),
            LostColumns = lostColumns,
            Records =
            [
                .. entries.Values.Select(each => new ImportedRecord(each.File, each.Key, each.Name, each.Outcome)),
            ],
        };
    }

    public void Dispose() => spool.Dispose();

    private static bool IsPublic(RecordVersion? version) =>
        version is { State: VersionState.Current, IsPrivate: false };

    // Only a write's own reader sees a dry run, and is sure to be up to date with Neo4j.
    private void Look(Action<StoreReader> look) =>
        writer.Write(
            reader =>
            {
                look(reader);
                return [];
            },
            cancellation
        );

    private List<RecordVersion> Take(IEnumerable<Candidate> batch, StoreReader reader, bool filling)
    {
        var admission = new Admission(reader, store.Committer, options);
        return [.. batch.Select(candidate => Take(candidate, reader, admission, filling)).OfType<RecordVersion>()];
    }

    private RecordVersion? Take(Candidate candidate, StoreReader reader, Admission admission, bool filling)
    {
        var read = candidate.Read;
        if (read is { Record: null, FindingAid: null })
        {
            TakeRemarks(read);
            return null;
        }

        var (key, latest) = keys.Find(read, reader);
        var stamp = options.Admit?.Invoke(key, read, reader);
        if (options.Admit is not null && stamp is null)
        {
            return null;
        }

        if (admission.Objection(key, read) is { } objection)
        {
            TakeRemarks(read with { Findings = [new(Severity.Error, objection)] });
            return null;
        }

        read = admission.Cleared(key, read);
        TakeRemarks(read);
        if (entries.TryGetValue(key, out var entry))
        {
            TakeRival(entry, candidate with { Read = read }, stamp);
            return null;
        }

        entry = new(key) { WasPublic = IsPublic(latest), WasPrivate = latest?.IsPrivate == true };
        entry.Describe(candidate, stamp);
        entries[key] = entry;
        if (filling)
        {
            entry.Outcome = ImportOutcome.Created;
            entry.IsPublic = !read.IsPrivate;
            return rules.Version(key, 1, read, stamp);
        }

        if (latest is null || !ImportRules.IsStored(latest, read, stamp))
        {
            entry.Waiting = spool.Add(read, candidate.Bytes);
        }

        return null;
    }

    private void TakeRemarks(ReadRecord read)
    {
        foreach (var finding in read.Findings)
        {
            findings.Add(finding with { File = finding.File ?? read.File, Line = finding.Line ?? read.Line });
        }

        if (read.Findings.Any(finding => finding.Severity == Severity.Error))
        {
            refused++;
        }

        if (read.Links is not null)
        {
            links.Tables.Add(read.Links);
        }

        lostColumns.AddRange(read.LostColumns);
    }

    private void TakeRival(ImportEntry entry, Candidate candidate, HarvestStamp? stamp)
    {
        if (!candidate.Rank.Beats(entry.Rank))
        {
            rivals.Add((entry, candidate.Read.File, candidate.Read.Line, candidate.Rank));
            return;
        }

        rivals.Add((entry, entry.File, entry.Line, entry.Rank));
        entry.Describe(candidate, stamp);
        entry.Waiting = spool.Add(candidate.Read, candidate.Bytes);
    }

    private void WriteWaiting(Action<double> progress)
    {
        // Private records go first. Otherwise a citation of one would be a public placeholder for a while, and leave a tombstone.
        var waiting = entries
            .Values.Where(entry => entry.Waiting is not null)
            .OrderByDescending(entry => entry.WasPrivate || entry.ReadAsPrivate)
            .ToList();
        var unread = waiting.Batches(limits.ImportBatch, limits.BatchBytes(), entry => entry.Bytes);
        var batches = Prefetch
            .Read(_ => unread.Select(TakeWaiting), cancellation)
            .SelectMany(batch =>
                store.Committer.Entries(batch, limits.ImportBatch, each => (each.Read.Content, each.Read.Source))
            );
        var written = 0.0;
        foreach (var batch in batches)
        {
            Decision[] decisions = [];
            var changes = numbered.Write(reader =>
            {
                decisions = Array.ConvertAll(batch, each =>
                    rules.Decide(each.Entry.Key, each.Read, each.Entry.Stamp, reader)
                );
                return decisions.Select(decision => decision.Version).OfType<RecordVersion>();
            });
            foreach (var ((entry, _), decision) in batch.Zip(decisions))
            {
                Note(entry, decision);
            }

            Report(changes);
            written += batch.Length;
            progress(written / waiting.Count);
        }
    }

    private (ImportEntry Entry, ReadRecord Read)[] TakeWaiting(ImportEntry[] batch) =>
        Array.ConvertAll(batch, entry => (entry, spool.Take(entry.Waiting!)));

    private void Note(ImportEntry entry, Decision decision)
    {
        if (entry.Outcome != ImportOutcome.Created)
        {
            entry.Outcome = decision.Outcome;
        }

        if (decision.Version is not null)
        {
            entry.IsPublic = IsPublic(decision.Version);
        }

        foreach (var finding in decision.Findings)
        {
            findings.Add(finding with { File = entry.File, Line = entry.Line });
        }
    }

    private void ApplyLinks()
    {
        if (links.Tables.Count == 0)
        {
            return;
        }

        var files = entries.ToDictionary(pair => pair.Key, pair => pair.Value.File);
        var changes = numbered.Write(reader =>
            links.Apply(reader, files, new Admission(reader, store.Committer, options))
        );
        foreach (var (key, (file, name)) in links.Reached)
        {
            entries.TryAdd(key, new(key) { File = file, Name = name });
        }

        var changed = changes.Versions.Select(version => entries[version.Key]);
        foreach (var entry in changed.Where(entry => entry.Outcome == ImportOutcome.Unchanged))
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

        hints.Observe(edges);
    }
}
