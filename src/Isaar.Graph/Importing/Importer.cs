using Isaar.Graph.Common;
using Isaar.Graph.Formats;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Importing;

/// <summary>Imports records of any format. One thread reads while the caller's writes, a batch at a time.</summary>
internal sealed class Importer(Store store, Limits limits, ImportOptions? options = null)
{
    private readonly ImportOptions options = Checked(options ?? new());

    /// <summary>Files, folders and zip archives.</summary>
    public ImportReport Import(IEnumerable<string> paths, CancellationToken cancellation = default) =>
        Import(new InputFiles(limits).Of(paths), cancellation);

    /// <summary>One file or zip archive, such as an upload. The stream must allow synchronous reads.</summary>
    public ImportReport Import(string name, Stream content, CancellationToken cancellation = default) =>
        Import(new InputFiles(limits).Of(name, content), cancellation);

    /// <summary>Files held in memory, such as harvested records. They are taken one by one, on another thread.</summary>
    public ImportReport Import(IEnumerable<(string Name, byte[] Bytes)> files, CancellationToken cancellation = default)
    {
        var inputs = new InputFiles(limits);
        return Import(files.SelectMany(file => inputs.Of(file.Name, new MemoryStream(file.Bytes))), cancellation);
    }

    public ImportReport Import(IEnumerable<AuthorityRecord> records, CancellationToken cancellation = default) =>
        Run(
            _ => records.Select(record => new ReadRecord { Record = record, File = record.RecordId }),
            () => 1,
            cancellation
        );

    private static ImportOptions Checked(ImportOptions options)
    {
        if (options.Reading.Encoding is { } encoding && TextDecoding.Named(encoding) is null)
        {
            throw new IsaarException(new Message("encoding-unknown", encoding));
        }

        var language = options.Reading.Language is not { } code
            ? null
            : LanguageCodes.ToTag(code) ?? throw new IsaarException(new Message("language-unknown", code));
        return options with { Reading = options.Reading with { Language = language } };
    }

    private ImportReport Import(IEnumerable<Input> inputs, CancellationToken cancellation)
    {
        var reader = new InputReader(limits, options.Reading);
        return Run(stop => reader.Read(inputs, stop), () => reader.Done, cancellation);
    }

    private ImportReport Run(
        Func<CancellationToken, IEnumerable<ReadRecord>> read,
        Func<double> done,
        CancellationToken cancellation
    )
    {
        using var operation = new Operation("import");
        var writer = options.Within ?? (IStoreWriter)store;
        var report = options.DryRun ? store.DryRun(Write) : Write(writer);
        operation.Done(
            report.DryRun
                ? []
                :
                [
                    ("created", report.Created),
                    ("updated", report.Updated),
                    ("unchanged", report.Unchanged),
                    ("refused", report.Refused),
                ]
        );
        return report;

        ImportReport Write(IStoreWriter target)
        {
            using var run = new ImportRun(store, target, limits, options, cancellation);
            if (run.TryFill(Batches(BulkLinker.PerTask, weight: 1)))
            {
                return run.Finish(_ => { });
            }

            // Reading and writing take about as long as each other.
            foreach (var batch in Batches(limits.ImportBatch, weight: 0.5))
            {
                run.Take(batch);
            }

            return run.Finish(share => options.Progress?.Invoke((1 + share) / 2));
        }

        // Several batches are under way at once, so each is a fraction of what one journal entry may hold.
        IEnumerable<Candidate[]> Batches(int count, double weight)
        {
            var batches = Prefetch
                .Read(
                    stop =>
                        read(stop)
                            .Batches(count, limits.BatchBytes() / 8, each => each.Source?.Bytes.Length ?? 0)
                            .Select(batch => (Records: batch, Share: done())),
                    cancellation
                )
                .SelectAhead(
                    batch => (Array.ConvertAll(batch.Records, each => Candidate.Of(each, options)), batch.Share),
                    cancellation
                );
            foreach (var (batch, share) in batches)
            {
                yield return batch;
                options.Progress?.Invoke(share * weight);
            }
        }
    }
}
