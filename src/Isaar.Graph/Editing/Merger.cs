using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>What a merge does: the record that results, what it gains, and the relations and links that come to it.</summary>
internal sealed record MergeResult(
    string Survivor,
    string Duplicate,
    AuthorityRecord Record,
    IReadOnlyList<Difference> Differences,
    IReadOnlyList<Edge> Relations,
    IReadOnlyList<ResourceLink> Links
)
{
    /// <summary>Of the survivor and the duplicate before the merge, to pass back when merging.</summary>
    public required string Versions { get; init; }

    /// <summary>The survivor's version after the merge.</summary>
    public required int Version { get; init; }
}

/// <summary>
/// Merges a duplicate record or placeholder into a record, and takes a merge back. Only a record can hold the names and
/// identifiers of two, so merging two placeholders makes a minimal record, whose identifier is the surviving placeholder's key.
/// </summary>
internal sealed class Merger(Store store, ChangeAttribution attribution)
{
    private const string Undone = "A merge was undone.";

    public MergeResult Preview(string survivor, string duplicate) =>
        store.DryRun(transaction => Merge(transaction, survivor, duplicate, null));

    /// <summary><paramref name="expectedVersions"/> is the preview's <see cref="MergeResult.Versions"/>, or the survivor's tag alone.</summary>
    public MergeResult Merge(string survivor, string duplicate, string? expectedVersions = null) =>
        Merge(store, survivor, duplicate, expectedVersions);

    private MergeResult Merge(IStoreWriter writer, string survivor, string duplicate, string? expectedVersions)
    {
        AuthorityRecord before = null!;
        var key = survivor;
        var versions = "";
        var changes = EditTransaction.Write(writer, attribution, edit =>
        {
            var reader = edit.Reader;
            var stays = reader.Node(survivor) is { Kind: NodeKind.Agent, Described: false } placeholder
                ? placeholder
                : reader.Node(edit.Current(survivor).Key)!;
            var goes =
                reader.Node(duplicate) is { Kind: NodeKind.Agent } found && duplicate != survivor
                    ? found
                    : throw new RefusalException(
                        RefusalKind.NotFound,
                        new Message("merge-duplicate-not-found", duplicate, survivor)
                    );
            var own = VersionTags.OfVersion(reader, survivor, stays.Version);
            versions = $"{own}.{VersionTags.OfVersion(reader, duplicate, goes.Version)}";
            if (expectedVersions is not null && expectedVersions != versions && expectedVersions != own)
            {
                throw new RefusalException(RefusalKind.Stale, new Message("merge-stale"));
            }

            RequireMergeable(stays, goes);
            before = stays.Described ? edit.Record(survivor) : MinimalRecord(stays);
            key = stays.Described ? survivor : Keys.Of(before);
            if (!stays.Described)
            {
                edit.Put(survivor, Trace(stays, before), null, "A record was made for it.", VersionState.Merged, key);
            }

            var loser = goes.Described ? edit.Record(duplicate) : Trace(goes, before);
            var kept = Pinned(reader, key, before, key, duplicate, false);
            var taken = goes.Described
                ? Pinned(reader, duplicate, loser, key, duplicate, Keys.Scope(loser) != Keys.Scope(kept))
                : loser with
                {
                    RecordId = goes.RecordId,
                };
            edit.Put(
                key,
                PlaceholderReferences.Settle(edit, key, RecordMerge.Join(kept, taken), kept),
                stays.Described ? MaintenanceEventType.Revised : MaintenanceEventType.Created,
                "Merged with a duplicate."
            );
            edit.Put(
                duplicate,
                loser,
                goes.Described ? MaintenanceEventType.Cancelled : null,
                "Merged into another record.",
                VersionState.Merged,
                key
            );
        });
        var after = changes.Versions.First(version => version.Key == key);
        return new(
            key,
            duplicate,
            after.Record!,
            History.Compare(after with { Record = before }, after),
            [.. changes.Edges.Select(change => change.After).OfType<Edge>()],
            [.. changes.Links.Select(change => change.After).OfType<ResourceLink>()]
        )
        {
            Versions = versions,
            Version = after.Number,
        };
    }

    /// <summary>Brings the duplicate back, and takes from the survivor what the merge gave it. Later edits stay. <paramref name="expected"/> is the survivor's version.</summary>
    public ChangeSet Undo(string duplicate, int? expected = null) => EditTransaction.Write(store, attribution, edit =>
        {
            var reader = edit.Reader;
            var history = reader.Versions(duplicate).ToList();
            var merge = MergeOf(history)
                ?? throw new RefusalException(RefusalKind.NotFound, new Message("not-merged", duplicate));
            var current = edit.Current(merge.MergedInto!, expected);
            if (!Merges.CanBeUndone(reader, new(current.Key, duplicate)))
            {
                throw new RefusalException(
                    RefusalKind.Conflict,
                    new Message("merge-made-record", current.Key, duplicate)
                );
            }

            var steps = Steps(reader, current.Key, merge.Position);
            var others = reader.MergedInto(current.Key).FindAll(key => key != duplicate);
            var rest = RecordMerge.Part(
                current.Record!,
                steps[0],
                merge.Record!,
                steps.Skip(1),
                others.Select(key => reader.Latest(key)!.Record!)
            );
            if (
                others is [var origin]
                && origin == rest.RecordId
                && rest is { DatesOfExistence: [], Relations: [], Resources: [] }
            )
            {
                // The record was made for this merge, and no one has taken it up since. Were it private, it would go on hiding what cites it.
                edit.Put(
                    current.Key,
                    rest with
                    {
                        Visibility = Visibility.Public,
                    },
                    MaintenanceEventType.Deleted,
                    Undone,
                    VersionState.Deleted
                );
                Release(edit, origin);
            }
            else
            {
                edit.Put(current.Key, rest, MaintenanceEventType.Revised, Undone);
            }

            if (history.Find(version => version.Number == merge.Number - 1)?.State == VersionState.Current)
            {
                // What was made private as one stays private as two.
                edit.Put(
                    duplicate,
                    history[0].Record! with
                    {
                        Visibility = current.IsPrivate || history[0].IsPrivate ? Visibility.Private : Visibility.Public,
                    },
                    MaintenanceEventType.Revised,
                    Undone
                );
            }
            else
            {
                Release(edit, duplicate);
            }
        });

    /// <summary>A record's new source, with all that it has gained from duplicates.</summary>
    public static AuthorityRecord WithGains(StoreReader reader, RecordVersion latest, AuthorityRecord source) =>
        reader.MergedInto(latest.Key) is [_, ..] duplicates
            ? duplicates
                .Select(duplicate => MergeOf(reader.Versions(duplicate).ToList()))
                .OfType<RecordVersion>()
                .OrderBy(merge => merge.Position)
                .Aggregate(source, (record, merge) =>
                    RecordMerge.Carry(record, Steps(reader, latest.Key, merge.Position)[0], latest.Record!)
                )
            : source;

    private static RecordVersion? MergeOf(List<RecordVersion> history) =>
        history
            .TakeWhile(version =>
                version.State == VersionState.Merged
                && version.MergedInto == history[0].MergedInto
                && !PlaceholderReferences.IsAlias(version)
            )
            .LastOrDefault();

    private static void RequireMergeable(Node stays, Node goes)
    {
        var obstacle = (stays, goes) switch
        {
            ({ Described: false }, { Described: true }) => new Message(
                "merge-survivor-placeholder",
                stays.Key,
                goes.Key
            ),
            _ when stays.Private == goes.Private => null,
            ({ Described: true, Private: true }, { Described: false }) => null,
            (_, { Described: true }) => new Message("merge-visibility-differs"),
            _ => new Message("merge-placeholder-private", (stays.Private ? stays : goes).Key),
        };
        if (obstacle is not null)
        {
            throw new RefusalException(RefusalKind.Conflict, obstacle);
        }
    }

    private static AuthorityRecord MinimalRecord(Node placeholder) =>
        new()
        {
            RecordId = placeholder.Key,
            EntityType = placeholder.EntityType,
            AuthorizedNames = [new() { Text = placeholder.Name }],
            Identifiers = placeholder.RecordId is { } id
                ? [new(id, Claims.IsUrl(id) ? null : placeholder.Institution)]
                : [],
            Institutions = placeholder.Institution is null ? [] : [new(placeholder.Institution)],
            Status = RecordStatus.Draft,
            LevelOfDetail = LevelOfDetail.Minimal,
            Visibility = placeholder.Private ? Visibility.Private : Visibility.Public,
        };

    // A placeholder's version claims no identity, so its own record can still arrive.
    private static AuthorityRecord Trace(Node placeholder, AuthorityRecord survivor) =>
        new()
        {
            OtherNames = [new() { Text = placeholder.Name }],
            EntityType = placeholder.EntityType,
            Visibility = survivor.Visibility,
        };

    private static void Release(EditTransaction edit, string placeholder) =>
        edit.Put(
            placeholder,
            edit.Reader.Latest(placeholder)!.Record! with
            {
                Visibility = Visibility.Public,
            },
            null,
            Undone,
            VersionState.Deleted
        );

    // The merge at this position, then those before it. The survivor's own event of a merge is nothing that it gained, and stays in 5.4.6.
    private static List<MergeStep> Steps(StoreReader reader, string survivor, long position)
    {
        var versions = reader.Versions(survivor).SkipWhile(version => version.Position > position).ToList();
        bool IsMerge(RecordVersion version) =>
            version.Origin == VersionOrigin.Edit && reader.EntryMergesInto(version.Position, survivor);
        return
        [
            .. versions
                .Index()
                .Where(each => each.Index == 0 || IsMerge(each.Item))
                .Select(each =>
                {
                    var after = each.Item.Record! with
                    {
                        MaintenanceEvents = [.. each.Item.Record.MaintenanceEvents.SkipLast(1)],
                    };
                    return new MergeStep(
                        versions.ElementAtOrDefault(each.Index + 1) is { State: VersionState.Current } prior
                            ? prior.Record!
                            : after with
                            {
                                OtherNames = [],
                                OtherRecordIds = [],
                            },
                        after
                    );
                }),
        ];
    }

    // Statements must keep their targets in another institution's record, and those between the two must not give placeholders.
    private static AuthorityRecord Pinned(
        StoreReader reader,
        string key,
        AuthorityRecord record,
        string survivor,
        string duplicate,
        bool moves
    )
    {
        var targets = reader.Targets(key);
        string? Pin(int i)
        {
            if (targets[i] == survivor || targets[i] == duplicate)
            {
                return survivor;
            }

            return moves ? targets[i] : null;
        }

        return record with
        {
            Relations =
            [
                .. record.Relations.Select(
                    (relation, i) =>
                        relation with
                        {
                            Target = relation.Target with { Key = Pin(i) ?? relation.Target.Key },
                        }
                ),
            ],
            Resources =
            [
                .. record.Resources.Select(
                    (link, i) => link with { Key = Pin(record.Relations.Count + i) ?? link.Key }
                ),
            ],
        };
    }
}
