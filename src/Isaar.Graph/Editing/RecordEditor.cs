using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>Changes whole records. <c>expected</c> is the version that the editor saw, or null for any. Each gives the version that then stands.</summary>
internal sealed class RecordEditor(Store store, ChangeAttribution signature)
{
    public RecordVersion Create(AuthorityRecord record)
    {
        RecordValidator.RequireEssentials(record);
        var key = Keys.Of(record);
        return Write(key, draft =>
        {
            RequireFreeIdentity(draft.Reader, null, record);
            draft.Put(
                key,
                PlaceholderReferences.Require(draft, key, RecordValidator.Complete(draft.Reader, record, null), null),
                MaintenanceEventType.Created
            );
        });
    }

    /// <summary>With <paramref name="fromPublicView"/>, what that view left out of the record is kept.</summary>
    public RecordVersion Replace(string key, int? expected, AuthorityRecord record, bool fromPublicView = false) =>
        Write(key, draft =>
        {
            var before = draft.Current(key, expected).Record!;
            RecordValidator.RequireEssentials(record);
            var after = PlaceholderReferences.Require(
                draft,
                key,
                RecordValidator.Complete(draft.Reader, record, before),
                before
            );
            if (after.MaintenanceEvents.Count == 0)
            {
                after = after with { MaintenanceEvents = before.MaintenanceEvents };
            }

            if (fromPublicView)
            {
                var hidden = draft
                    .Reader.Targets(key)
                    .Select(target => draft.Reader.Node(target) is not { Private: false })
                    .ToList();
                after = after with
                {
                    Relations =
                    [
                        .. after.Relations,
                        .. before.Relations.Where((_, i) => hidden[i]).Except(after.Relations),
                    ],
                    Resources =
                    [
                        .. after.Resources,
                        .. before.Resources.Where((_, i) => hidden[before.Relations.Count + i]).Except(after.Resources),
                    ],
                };
            }

            if (after != before)
            {
                Revise(draft, key, before, after, null);
            }
        });

    public RecordVersion Delete(string key, int? expected) =>
        Write(key, draft =>
            draft.Put(
                key,
                draft.Current(key, expected).Record!,
                MaintenanceEventType.Deleted,
                state: VersionState.Deleted
            )
        );

    /// <summary>Makes an old version's content the newest, which also undoes a deletion. It never makes a private record public.</summary>
    public RecordVersion Restore(string key, int? expected, int number) => Write(key, draft =>
        {
            var latest = draft.Latest(key, expected);
            var old = draft.Reader.Versions(key).Any(version => version.State == VersionState.Current)
                ? History.Version(draft.Reader, key, number).Record!
                : throw new RefusalException(RefusalKind.NotFound, new Message("placeholder-not-restorable", key));
            var after = old with
            {
                MaintenanceEvents = latest.Record!.MaintenanceEvents,
                Visibility = latest.Record.Visibility,
            };
            var deed = FormattableString.Invariant($"Restored version {number}.");
            if (latest.State == VersionState.Current)
            {
                Revise(draft, key, latest.Record, after, deed);
            }
            else
            {
                RequireFreeIdentity(draft.Reader, key, after);
                draft.Put(key, after, MaintenanceEventType.Revised, deed);
            }
        });

    private static void Revise(
        EditTransaction draft,
        string key,
        AuthorityRecord before,
        AuthorityRecord after,
        string? deed
    )
    {
        if (Keys.Of(before) != Keys.Of(after))
        {
            RequireFreeIdentity(draft.Reader, key, after);
        }

        draft.Put(key, after, MaintenanceEventType.Revised, deed);
        RelationEditor.Follow(draft, key, before, after);
        LinkEditor.Follow(draft, key, before, after);
    }

    private static void RequireFreeIdentity(StoreReader reader, string? key, AuthorityRecord record)
    {
        var holder = reader.KeyFor(record);
        if (holder != key && reader.Latest(holder) is { } taken)
        {
            var message =
                taken.State == VersionState.Current
                    ? new Message("identifier-taken", record.RecordId, holder)
                    : new Message("identifier-retired", record.RecordId, holder, taken.State.AsWord());
            throw new RefusalException(RefusalKind.Conflict, message, [new(Severity.Error, message, "5.4.1")]);
        }
    }

    private RecordVersion Write(string key, Action<EditTransaction> work)
    {
        RecordVersion? before = null;
        var changes = EditTransaction.Write(store, signature, draft =>
        {
            before = draft.Reader.Latest(key);
            work(draft);
        });
        return changes.Versions.FirstOrDefault(version => version.Key == key) ?? before!;
    }
}
