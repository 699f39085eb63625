using System.Globalization;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>Who makes a change, and why. Both go into the version and into 5.4.6.</summary>
internal sealed record ChangeAttribution(string Author, string? Reason = null)
{
    /// <summary>Ends the wait for the store when whoever asked for the change has gone.</summary>
    public CancellationToken Cancellation { get; init; }
}

/// <summary>The versions that one change will write.</summary>
internal sealed class EditTransaction
{
    private readonly Dictionary<string, RecordVersion> versions = [];
    private readonly ChangeAttribution attribution;
    private readonly DateTimeOffset now;
    private Resolver? resolver;

    private EditTransaction(StoreReader reader, ChangeAttribution attribution, DateTimeOffset now)
    {
        Reader = reader;
        this.attribution = attribution;
        this.now = now;
    }

    /// <summary>The store as it was before this change, private records included.</summary>
    public StoreReader Reader { get; }

    public static ChangeSet Write(IStoreWriter store, ChangeAttribution attribution, Action<EditTransaction> work) =>
        store.Write(
            reader =>
            {
                var edit = new EditTransaction(reader, attribution, store.Time.GetUtcNow());
                work(edit);
                return [.. edit.versions.Values];
            },
            attribution.Cancellation
        );

    public static MaintenanceEvent Event(MaintenanceEventType type, DateTimeOffset at, string author, string? reason) =>
        new()
        {
            Type = type,
            Date = DateReader.Read(at.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
            Agent = author,
            AgentType = "human",
            Description = reason,
        };

    public static void Expect(string key, int actual, int? expected)
    {
        if (expected is not null && expected != actual)
        {
            var cause =
                expected == VersionTags.Unknown
                    ? new Message("version-tag-unknown", key)
                    : new Message("version-changed", key, actual);
            throw new RefusalException(RefusalKind.Stale, new Message("record-stale", cause));
        }
    }

    public RecordVersion Latest(string key, int? expected = null)
    {
        var latest = Reader.Latest(key) is { Record: not null } found
            ? found
            : throw new RefusalException(RefusalKind.NotFound, new Message("record-not-found", key));
        Expect(key, latest.Number, expected);
        return latest.State == VersionState.Merged
            ? throw new RefusalException(RefusalKind.Conflict, new Message("record-merged", key, latest.MergedInto))
            : latest;
    }

    public RecordVersion Current(string key, int? expected = null) =>
        Latest(key, expected) is { State: VersionState.Current } current
            ? current
            : throw new RefusalException(RefusalKind.Gone, new Message("record-deleted", key));

    public RecordVersion? Pending(string key) => versions.GetValueOrDefault(key);

    /// <summary>The record with what this change has done to it so far.</summary>
    public AuthorityRecord Record(string key) => (Pending(key) ?? Current(key)).Record!;

    /// <summary>The key that a statement of this record would lead to in the store as it was.</summary>
    public string Resolve(string key, Statement statement) =>
        (resolver ??= new(Reader.RecordDirectory())).Resolve(key, statement).Target;

    /// <summary>Adds the next version of a record. With a type, 5.4.6 gains an event.</summary>
    public void Put(
        string key,
        AuthorityRecord record,
        MaintenanceEventType? type,
        string? defaultReason = null,
        VersionState state = VersionState.Current,
        string? mergedInto = null
    )
    {
        var before = Reader.Latest(key);
        var reason = Reason(defaultReason);
        if (type is not null && !versions.ContainsKey(key))
        {
            var happening = Event(type.Value, now, attribution.Author, reason);
            record = record with { MaintenanceEvents = [.. record.MaintenanceEvents, happening] };
        }

        versions[key] = Next(key, before, reason) with
        {
            Record = record,
            State = state,
            MergedInto = mergedInto,
            Aliases = before is null ? [] : Claims.CarriedOver(before, record),
        };
    }

    public void Put(string key, FindingAid aid, string defaultReason) =>
        versions[key] = Next(key, Reader.Latest(key), Reason(defaultReason)) with { FindingAid = aid };

    private string? Reason(string? defaultReason) =>
        string.IsNullOrWhiteSpace(attribution.Reason) ? defaultReason : attribution.Reason;

    private RecordVersion Next(string key, RecordVersion? before, string? reason) =>
        new()
        {
            Key = key,
            Number = (before?.Number ?? 0) + 1,
            Origin = VersionOrigin.Edit,
            Author = attribution.Author,
            Reason = reason,
        };
}
