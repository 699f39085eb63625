using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static System.FormattableString;

namespace Isaar.Graph.Importing;

/// <param name="Import">The number of the import.</param>
/// <param name="Removed">Records that the import had created.</param>
/// <param name="Restored">Records that are as before the import.</param>
/// <param name="Kept">Records that were changed after the import, and were left alone.</param>
internal sealed record UndoReport(
    long Import,
    int Removed,
    int Restored,
    int Kept,
    bool DryRun,
    IReadOnlyList<Finding> Findings
);

/// <summary>Takes back a whole import with new versions. It can be run again, as after a stop.</summary>
internal sealed class ImportUndo(Store store, Limits limits)
{
    /// <exception cref="RefusalException">There is no import of that number.</exception>
    public UndoReport Run(
        long number,
        string? author = null,
        bool dryRun = false,
        CancellationToken cancellation = default
    )
    {
        List<(string Key, long Bytes)> written;
        using (var reader = store.Read(includePrivate: true))
        {
            written = reader.WrittenBy(number);
        }

        if (written.Count == 0)
        {
            throw new RefusalException(RefusalKind.NotFound, new Message("import-number-unknown", number));
        }

        // A restored version brings its source along, which is about as large as the version.
        List<(Effect Effect, Finding? Finding)> results = [];
        foreach (var batch in written.Batches(limits.ImportBatch, limits.BatchBytes() / 2, each => each.Bytes))
        {
            Step[] steps = [];
            store.Write(
                reader =>
                {
                    steps = Array.ConvertAll(batch, each => Decide(each.Key, number, reader));
                    var versions = steps.Select(step => step.Version).OfType<RecordVersion>();
                    return dryRun ? [] : [.. versions.Select(version => Signed(version, number, author))];
                },
                cancellation
            );
            results.AddRange(steps.Select(step => (step.Effect, step.Finding)));
        }

        int Count(Effect effect) => results.Count(result => result.Effect == effect);
        var findings = results.Select(result => result.Finding).OfType<Finding>().ToList();
        if (Count(Effect.None) == results.Count)
        {
            findings.Add(new(Severity.Warning, new Message("import-already-undone", number)));
        }

        return new(number, Count(Effect.Removed), Count(Effect.Restored), Count(Effect.Kept), dryRun, findings);
    }

    private static RecordVersion Signed(RecordVersion version, long number, string? author) =>
        version with
        {
            Import = null,
            Undoes = number,
            Author = author,
            Reason = Invariant($"Undid import {number}."),
        };

    private static Step Decide(string key, long number, StoreReader reader)
    {
        var standing = reader.StandingVersions(key).ToList();
        if (!standing.Exists(version => version.Import == number))
        {
            return new(Effect.None);
        }

        var latest = reader.Latest(key)!;
        var name = latest.Record?.DisplayName?.Text ?? latest.FindingAid?.Title;
        if (standing[0].Import != number)
        {
            var message = standing[0].Import is { } later
                ? new Message("undo-kept-import", name, key, later)
                : new Message("undo-kept-edit", name, key, standing[0].At.UtcDateTime);
            return new(Effect.Kept, Finding: new(Severity.Warning, message));
        }

        // No editor deleted it, so a corrected file can bring it back.
        if (standing.Find(version => version.Import != number) is not { } before)
        {
            return new(Effect.Removed, latest with { Number = latest.Number + 1, State = VersionState.Deleted });
        }

        var restored = before with { Number = latest.Number + 1, Source = reader.Source(key, before.Number) };
        if (before.State == VersionState.Deleted)
        {
            return new(Effect.Removed, latest.IsPrivate ? restored.With(Visibility.Private) : restored);
        }

        // Taking back an import is no decision to publish.
        if (latest.IsPrivate && !before.IsPrivate)
        {
            var finding = new Finding(Severity.Warning, new Message("undo-stays-private", name, key));
            return new(Effect.Restored, restored.With(Visibility.Private), finding);
        }

        return new(Effect.Restored, restored);
    }

    private enum Effect
    {
        None,
        Removed,
        Restored,
        Kept,
    }

    private sealed record Step(Effect Effect, RecordVersion? Version = null, Finding? Finding = null);
}
