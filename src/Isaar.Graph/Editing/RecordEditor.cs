using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>Changes whole records. <c>expected</c> is the version that the editor saw, or null for any. Each gives the version that then stands.</summary>
internal sealed class RecordEditor(IStoreWriter store, ChangeAttribution attribution)
{
    public RecordVersion Create(AuthorityRecord record)
    {
        RecordValidator.RequireEssentials(record);
        var key = Keys.Of(record);
        return Write(key, edit =>
        {
            RequireFreeIdentity(edit.Reader, null, record);
            edit.Put(
                key,
                PlaceholderReferences.Require(edit, key, RecordValidator.Complete(edit.Reader, record, null), null),
                MaintenanceEventType.Created
            );
        });
    }

    /// <summary>With <paramref name="fromPublicView"/>, what that view left out of the record is kept.</summary>
    public RecordVersion Replace(string key, int? expected, AuthorityRecord record, bool fromPublicView = false) =>
        Write(key, edit =>
        {
            var before = edit.Current(key, expected).Record!;
            RecordValidator.RequireEssentials(record);
            var after = Completed(edit, key, record, before);
            if (fromPublicView)
            {
                after = WithHiddenStatements(edit.Reader, key, after, before);
            }

            if (after != before)
            {
                Revise(edit, key, before, after, null);
            }
        });

    /// <summary>Takes a record from public view as it is. Nothing about it is checked.</summary>
    public RecordVersion Withdraw(string key, int? expected) => Write(key, edit =>
        {
            if (edit.Current(key, expected).Record is { Visibility: Visibility.Public } record)
            {
                edit.Put(key, record with { Visibility = Visibility.Private }, MaintenanceEventType.Revised);
            }
        });

    /// <summary>Replaces a draft. Other records do not follow it, since a draft must change nothing that is public.</summary>
    public static void ReviseAlone(EditTransaction edit, RecordVersion current, AuthorityRecord record)
    {
        var after = Completed(edit, current.Key, record, current.Record!);
        if (after != current.Record)
        {
            RequireFreeIdentity(edit.Reader, current.Key, current.Record!, after);
            edit.Put(current.Key, after, MaintenanceEventType.Revised);
        }
    }

    /// <summary>A record that is sent without 5.4.6 keeps the events that it had.</summary>
    public static AuthorityRecord KeepingEvents(AuthorityRecord after, AuthorityRecord before) =>
        after.MaintenanceEvents.Count == 0 ? after with { MaintenanceEvents = before.MaintenanceEvents } : after;

    public RecordVersion Delete(string key, int? expected) =>
        Write(key, edit =>
            edit.Put(
                key,
                edit.Current(key, expected).Record!,
                MaintenanceEventType.Deleted,
                state: VersionState.Deleted
            )
        );

    /// <summary>Makes an old version's content the newest, which also undoes a deletion. It never makes a private record public.</summary>
    public RecordVersion Restore(string key, int? expected, int number) => Write(key, edit =>
        {
            var latest = edit.Latest(key, expected);
            var old = edit.Reader.Versions(key).Any(version => version.State == VersionState.Current)
                ? History.Version(edit.Reader, key, number).Record!
                : throw new RefusalException(RefusalKind.NotFound, new Message("placeholder-not-restorable", key));
            var after = old with
            {
                MaintenanceEvents = latest.Record!.MaintenanceEvents,
                Visibility = latest.Record.Visibility,
            };
            var defaultReason = FormattableString.Invariant($"Restored version {number}.");
            if (latest.State == VersionState.Current)
            {
                Revise(edit, key, latest.Record, after, defaultReason);
            }
            else
            {
                RequireFreeIdentity(edit.Reader, key, after);
                edit.Put(key, after, MaintenanceEventType.Revised, defaultReason);
            }
        });

    private static void Revise(
        EditTransaction edit,
        string key,
        AuthorityRecord before,
        AuthorityRecord after,
        string? defaultReason
    )
    {
        RequireFreeIdentity(edit.Reader, key, before, after);
        edit.Put(key, after, MaintenanceEventType.Revised, defaultReason);
        RelationEditor.Follow(edit, key, before, after);
        LinkEditor.Follow(edit, key, before, after);
    }

    private static AuthorityRecord Completed(
        EditTransaction edit,
        string key,
        AuthorityRecord sent,
        AuthorityRecord before
    )
    {
        var complete = RecordValidator.Complete(edit.Reader, sent, before);
        return KeepingEvents(PlaceholderReferences.Require(edit, key, complete, before), before);
    }

    private static AuthorityRecord WithHiddenStatements(
        StoreReader reader,
        string key,
        AuthorityRecord after,
        AuthorityRecord before
    )
    {
        var hidden = reader.Targets(key).ConvertAll(target => reader.Node(target) is not { Private: false });
        var relations = before.Relations.Where((_, i) => hidden[i]).Except(after.Relations);
        var resources = before.Resources.Where((_, i) => hidden[before.Relations.Count + i]).Except(after.Resources);
        return after with
        {
            Relations = [.. after.Relations, .. relations],
            Resources = [.. after.Resources, .. resources],
        };
    }

    private static void RequireFreeIdentity(
        StoreReader reader,
        string key,
        AuthorityRecord before,
        AuthorityRecord after
    )
    {
        if (Keys.Of(before) != Keys.Of(after))
        {
            RequireFreeIdentity(reader, key, after);
        }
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
        var changes = EditTransaction.Write(store, attribution, edit =>
        {
            before = edit.Reader.Latest(key);
            work(edit);
        });
        return changes.Versions.FirstOrDefault(version => version.Key == key) ?? before!;
    }
}
