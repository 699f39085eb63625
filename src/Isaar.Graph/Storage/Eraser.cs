using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>What an erasure removes, and what it leaves for a person to look at.</summary>
internal sealed record ErasureReport
{
    public required string Key { get; init; }

    public required string Name { get; init; }

    /// <summary>The keys that were merged into it, and go with it.</summary>
    public required IReadOnlyList<string> Merged { get; init; }

    public required int Versions { get; init; }

    public required int Sources { get; init; }

    /// <summary>The records and finding aids that lose a relation to it, in any of their versions.</summary>
    public required IReadOnlyList<NamedKey> CitedBy { get; init; }

    /// <summary>How many kept source files of other records name it, and go too.</summary>
    public required int OtherSources { get; init; }

    /// <summary>The records and finding aids whose text still has the name, in any of their versions.</summary>
    public required IReadOnlyList<NamedKey> MentionedBy { get; init; }

    /// <summary>Other placeholders whose name or title has the name. They stay, since they may mean someone else.</summary>
    public required IReadOnlyList<NamedKey> Placeholders { get; init; }

    /// <summary>What is deleted from the data folder.</summary>
    public required IReadOnlyList<string> Files { get; init; }

    /// <summary>What an erasure cannot reach, in English.</summary>
    public required string Message { get; init; }
}

internal sealed record NamedKey(string Key, string Name);

/// <summary>Removes a record or placeholder from a store for good, with what others say of it.</summary>
internal static class Eraser
{
    /// <summary>Changes nothing.</summary>
    public static ErasureReport Preview(Store store, string key, CancellationToken cancellation)
    {
        var planner = new ErasurePlanner(key);
        using var reader = store.Read(includePrivate: true);
        planner.Scan(reader, cancellation);
        return planner.ToReport(reader, store.Folder);
    }

    public static ErasureReport Erase(Store store, string key, string? author, CancellationToken cancellation)
    {
        var planner = new ErasurePlanner(key);
        using (var reader = store.Read(includePrivate: true))
        {
            planner.Scan(reader, cancellation);
        }

        ErasureReport? report = null;
        store.Transact(
            transaction =>
            {
                var reader = transaction.Read();
                planner.Scan(reader, cancellation);
                report = planner.ToReport(reader, store.Folder);
                foreach (var erased in planner.Keys)
                {
                    transaction.EraseEditingTraces(erased, planner.Names);
                }

                transaction.ForgetHarvestFindings();
                var redacted = planner.Redacted();
                var successors = Successors(redacted, reader, author);
                transaction.Erase(planner.ToErasure(), successors, redacted, planner.CitedNames(), cancellation);
            },
            cancellation
        );
        ErasureCleanup.Finish(store.Folder);
        return report!;
    }

    // A record that loses a relation gets a new version, so that harvesters and editors see that it changed.
    private static List<RecordVersion> Successors(List<RecordVersion> redacted, StoreReader reader, string? author) =>
        [
            .. redacted
                .Where(version => version.State == VersionState.Current)
                .Where(version =>
                    reader.Latest(version.Key) is { } last && last.Number == version.Number && last != version
                )
                .Select(version =>
                    version.Successor() with
                    {
                        Author = author,
                        Reason = "A related record was erased.",
                        ReadWith = null,
                    }
                ),
        ];
}
