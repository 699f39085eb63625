using System.Text.Json;
using System.Text.Json.Nodes;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>
/// Saves work that the public must not see yet. A new record is stored as a private one with the status draft. Changes to
/// any other record wait beside it as a pending revision, and the record stays as it is.
/// </summary>
internal sealed class Drafts(Store store, ChangeAttribution attribution, Limits limits)
{
    public static bool IsDraft(AuthorityRecord? record) =>
        record is { Visibility: Visibility.Private, Status: RecordStatus.Draft };

    /// <summary>The record with the elements that a pending revision changed. Later changes to the others are kept.</summary>
    public static AuthorityRecord Applied(AuthorityRecord record, PendingRevision? revision) =>
        revision is null ? record : WithFields(record, JsonNode.Parse(revision.ChangedFields)!.AsObject());

    /// <summary>A record with some fields replaced by their JSON. A null empties its field.</summary>
    public static AuthorityRecord WithFields(
        AuthorityRecord record,
        IEnumerable<KeyValuePair<string, JsonNode?>> changes
    )
    {
        var fields = History.Fields(record);
        foreach (var (field, value) in changes)
        {
            fields.Remove(field);
            if (value is not null)
            {
                fields[field] = value.DeepClone();
            }
        }

        return fields.Deserialize<AuthorityRecord>(RecordJson.Options)!;
    }

    public RecordVersion Create(AuthorityRecord record) => new RecordEditor(store, attribution).Create(AsDraft(record));

    /// <param name="key">The record.</param>
    /// <param name="expected">The version that was seen, or null for any.</param>
    /// <param name="record">The record as it should become.</param>
    /// <param name="seenRevision">The tag of the pending revision that was seen: empty for none, null for any.</param>
    public void Save(string key, int? expected, AuthorityRecord record, string? seenRevision = null) =>
        store.Transact(transaction => EditTransaction.Write(transaction, attribution, edit =>
                {
                    var current = edit.Current(key, expected);
                    RecordValidator.RequireName(record);
                    RequireSeen(edit.Reader, key, seenRevision);
                    transaction.RemovePendingRevision(key);
                    if (IsDraft(current.Record))
                    {
                        RecordEditor.ReviseAlone(edit, current, AsDraft(record));
                    }
                    else
                    {
                        Propose(transaction, current, RecordValidator.Complete(edit.Reader, record, current.Record));
                    }
                }), attribution.Cancellation);

    /// <summary>Stores a record with this visibility, in place of the record and of its pending revision.</summary>
    public RecordVersion Conclude(
        string key,
        int? expected,
        AuthorityRecord record,
        Visibility visibility,
        string? seenRevision = null
    )
    {
        RecordVersion? stored = null;
        store.Transact(
            transaction =>
            {
                using var reader = transaction.Read();
                RequireSeen(reader, key, seenRevision);
                var wasDraft = IsDraft(reader.Record(key)) && record.Status == RecordStatus.Draft;
                var status = wasDraft ? RecordStatus.Final : record.Status;
                var concluded = record with { Visibility = visibility, Status = status };
                var credited = Credited(concluded, reader.PendingRevision(key));
                stored = new RecordEditor(transaction, attribution).Replace(key, expected, credited);
                transaction.RemovePendingRevision(key);
            },
            attribution.Cancellation
        );
        return stored!;
    }

    /// <summary>Drops a pending revision. With an author, only if it is theirs.</summary>
    public void Discard(string key, string? author = null) =>
        store.Transact(
            transaction =>
            {
                var revision = transaction.Read().PendingRevision(key)
                    ?? throw new RefusalException(RefusalKind.NotFound, new Message("draft-not-found", key));
                if (author is not null && revision.Author != author)
                {
                    throw new RefusalException(RefusalKind.Forbidden, new Message("draft-of-another", revision.Author));
                }

                transaction.RemovePendingRevision(key);
            },
            attribution.Cancellation
        );

    private static AuthorityRecord AsDraft(AuthorityRecord record) =>
        record with
        {
            Visibility = Visibility.Private,
            Status = RecordStatus.Draft,
        };

    private static void RequireSeen(StoreReader reader, string key, string? seenRevision)
    {
        if (seenRevision is not null && reader.PendingRevision(key) is { } revision && revision.Tag != seenRevision)
        {
            throw new RefusalException(RefusalKind.Stale, new Message("draft-stale", revision.Author));
        }
    }

    // The version is signed by whoever publishes, so 5.4.6 names the one who did the work as well.
    private AuthorityRecord Credited(AuthorityRecord record, PendingRevision? revision)
    {
        if (revision is null || revision.Author == attribution.Author)
        {
            return record;
        }

        var work = EditTransaction.Event(MaintenanceEventType.Revised, revision.At, revision.Author, revision.Reason);
        return record with { MaintenanceEvents = [.. record.MaintenanceEvents, work] };
    }

    private void Propose(WriteTransaction transaction, RecordVersion current, AuthorityRecord proposed)
    {
        var before = History.Fields(current.Record!);
        var after = History.Fields(RecordEditor.KeepingEvents(proposed, current.Record!));
        var changed = before
            .Concat(after)
            .Select(field => field.Key)
            .Distinct()
            .Where(field => field != "visibility" && !JsonNode.DeepEquals(before[field], after[field]))
            .ToDictionary(field => field, field => after[field]?.DeepClone());
        if (changed.Count == 0)
        {
            return;
        }

        var body = new JsonObject(changed).ToJsonString(RecordJson.Options);
        if (transaction.Read().PendingRevisionsLength() + body.Length > limits.PendingRevisionKilobytes * 1024L)
        {
            var variable = Limits.VariableOf(nameof(Limits.PendingRevisionKilobytes));
            throw new RefusalException(RefusalKind.Conflict, new Message("drafts-full", variable));
        }

        var now = transaction.Time.GetUtcNow();
        transaction.PutPendingRevision(
            new(current.Key, current.Number, attribution.Author, attribution.Reason, now, body)
        );
    }
}
