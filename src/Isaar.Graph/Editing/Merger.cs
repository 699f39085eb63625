using System.Text.Json;
using System.Text.Json.Nodes;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>What a merge does: the record that results, what it gains, and the relations and links that come to it.</summary>
internal sealed record MergeResult(string Survivor, string Duplicate, AuthorityRecord Record, IReadOnlyList<Difference> Differences, IReadOnlyList<Edge> Relations, IReadOnlyList<ResourceLink> Links)
{
    /// <summary>Of the survivor and the duplicate before the merge, to pass back when merging.</summary>
    public required string Versions { get; init; }
}

/// <summary>Merges a duplicate record or placeholder into a record, and takes a merge back.</summary>
internal sealed class Merger(Store store, Signature signature)
{
    public MergeResult Preview(string survivor, string duplicate) => store.Rehearse(() => Merge(survivor, duplicate));

    public MergeResult Merge(string survivor, string duplicate, string? expectedVersions = null)
    {
        RecordVersion before = null!;
        var versions = "";
        var changes = Draft.Write(store, signature, draft =>
        {
            before = draft.Current(survivor);
            var node = draft.Reader.Node(duplicate) is { Kind: NodeKind.Agent } found && duplicate != survivor
                ? found
                : throw new RefusalException(Refusal.NotFound, $"There is no other record or placeholder {duplicate} to merge into {survivor}.");
            versions = FormattableString.Invariant($"{before.Number}.{node.Version}");
            if (expectedVersions is not null && expectedVersions != versions)
            {
                throw new RefusalException(Refusal.Stale, "One of the two has changed since the preview. Preview the merge again; nothing was stored.");
            }

            if (node.Private != before.IsPrivate && (node.Private || node.Described))
            {
                throw new RefusalException(Refusal.Conflict, "One of the two is private and the other public. Give them the same visibility first.");
            }

            // A placeholder's version claims no identity, so its own record can still arrive.
            var loser = node.Described ? draft.Current(duplicate).Record! : new() { OtherNames = [new() { Text = node.Name }], Visibility = before.Record!.Visibility };
            var (kept, taken) = (Pinned(draft.Reader, survivor, before.Record!, survivor, duplicate, false), loser);
            if (node.Described)
            {
                taken = Pinned(draft.Reader, duplicate, loser, survivor, duplicate, Keys.Scope(loser) != Keys.Scope(kept));
            }

            draft.Put(survivor, Combine(kept, taken with { RecordId = node.RecordId }), MaintenanceEventType.Revised, "Merged with a duplicate.");
            draft.Put(duplicate, loser, null, "Merged into another record.", VersionState.Merged, survivor);
        });
        var after = changes.Versions.First(version => version.Key == survivor);
        return new(survivor, duplicate, after.Record!, History.Compare(before, after),
            [.. changes.Edges.Select(change => change.After).OfType<Edge>()], [.. changes.Links.Select(change => change.After).OfType<ResourceLink>()])
        { Versions = versions };
    }

    /// <summary>Brings the duplicate back, and takes from the survivor what the merge gave it. Later edits stay.</summary>
    public ChangeSet Undo(string duplicate) => Draft.Write(store, signature, draft =>
    {
        var history = draft.Reader.Versions(duplicate).ToList();
        var merge = history.TakeWhile(version => version.State == VersionState.Merged).LastOrDefault()
            ?? throw new RefusalException(Refusal.NotFound, $"{duplicate} is not merged into another record.");
        var current = draft.Current(merge.MergedInto!);
        var steps = draft.Reader.Versions(current.Key).SkipWhile(version => version.Position > merge.Position).Take(2).ToList();
        var (now, merged, prior) = (History.Fields(current.Record!), History.Fields(steps[0].Record!), History.Fields(steps[1].Record!));
        foreach (var field in merged.Select(each => each.Key))
        {
            if (JsonNode.DeepEquals(now[field], merged[field]))
            {
                now[field] = prior[field]?.DeepClone();
            }
            else if (now[field] is JsonArray values)
            {
                now[field] = new JsonArray([.. History.Except(values, new JsonArray([.. History.Except(merged[field], prior[field])])), .. History.Except(prior[field], merged[field])]);
            }
        }

        const string Deed = "A merge was undone.";
        var wasRecord = history.Find(version => version.Number == merge.Number - 1)?.State == VersionState.Current;
        draft.Put(current.Key, Record(now), null, Deed);

        // What was made private as one stays private as two.
        var record = history[0].Record!;
        draft.Put(duplicate, record with { Visibility = wasRecord && (current.IsPrivate || history[0].IsPrivate) ? Visibility.Private : Visibility.Public },
            null, Deed, wasRecord ? VersionState.Current : VersionState.Deleted);
    });

    // Statements must keep their targets in another institution's record, and those between the two must not give placeholders.
    private static AuthorityRecord Pinned(StoreReader reader, string key, AuthorityRecord record, string survivor, string duplicate, bool moves)
    {
        var targets = reader.Targets(key);
        string? Pin(int i) => targets[i] == survivor || targets[i] == duplicate ? survivor : moves && reader.Latest(targets[i]) is not null ? targets[i] : null;
        return record with
        {
            Relations = [.. record.Relations.Select((relation, i) => relation with { Target = relation.Target with { Key = Pin(i) ?? relation.Target.Key } })],
            Resources = [.. record.Resources.Select((link, i) => link with { Key = Pin(record.Relations.Count + i) ?? link.Key })],
        };
    }

    private static AuthorityRecord Combine(AuthorityRecord kept, AuthorityRecord taken)
    {
        var fields = History.Fields(kept);
        var gains = History.Fields(taken with
        {
            RecordId = null,
            AuthorizedNames = [],
            OtherNames = [.. taken.AuthorizedNames.Concat(taken.OtherNames).Except(kept.AllNames).Select(name => name with { Preferred = false })],
            OtherRecordIds = taken.RecordId is null ? taken.OtherRecordIds
                : [.. taken.OtherRecordIds, new(taken.RecordId, Keys.Label(taken.Institutions is [var keeper, ..] ? keeper : null))],

            // The first institution is part of a record's identity, so one that has none takes none.
            Institutions = kept.Institutions.Count == 0 ? [] : taken.Institutions,
            DatesOfActivity = taken.DatesOfActivity && kept.DatesOfExistence.Count == 0,
        });
        foreach (var (field, value) in gains)
        {
            fields[field] = value is JsonArray
                ? new JsonArray([.. History.Except(fields[field], null), .. History.Except(value, fields[field])])
                : (fields[field] ?? value)!.DeepClone();
        }

        return Record(fields);
    }

    private static AuthorityRecord Record(JsonObject fields) =>
        new JsonObject(fields.Where(field => field.Value is not null).Select(field => KeyValuePair.Create<string, JsonNode?>(field.Key, field.Value!.DeepClone())))
            .Deserialize<AuthorityRecord>(RecordJson.Options)!;
}
