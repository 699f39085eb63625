using System.Text.Json;
using System.Text.Json.Nodes;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Editing;

/// <summary>A survivor just before and just after one merge.</summary>
internal sealed record MergeStep(AuthorityRecord Before, AuthorityRecord After);

/// <summary>Joins two records field by field, and parts them again, so that a new element needs no code here.</summary>
internal static class RecordMerge
{
    public static AuthorityRecord Join(AuthorityRecord kept, AuthorityRecord taken)
    {
        var fields = History.Fields(kept);
        var offer = Offer(taken);
        var names = kept.AllNames.Select(Spelt).ToHashSet();
        var gains = History.Fields(
            offer with
            {
                ParallelNames = [.. offer.ParallelNames.Where(name => names.Add(Spelt(name)))],
                StandardizedNames = [.. offer.StandardizedNames.Where(name => names.Add(Spelt(name)))],
                OtherNames = [.. offer.OtherNames.Where(name => names.Add(Spelt(name)))],

                // The first institution is part of a record's identity, so one that has none takes none.
                Institutions = kept.Institutions.Count == 0 ? [] : taken.Institutions,
                DatesOfActivity = taken.DatesOfActivity && kept.DatesOfExistence.Count == 0,
            }
        );
        foreach (var (field, value) in gains)
        {
            fields[field] =
                value is JsonArray
                    ? List([.. History.Except(fields[field], null), .. History.Except(value, fields[field])])
                    : (fields[field] ?? value)!.DeepClone();
        }

        return Record(fields);
    }

    /// <summary>Gives a new source of a survivor what a merge brought, as far as the survivor still has it.</summary>
    public static AuthorityRecord Carry(AuthorityRecord source, MergeStep step, AuthorityRecord current)
    {
        var fields = History.Fields(source);
        var before = History.Fields(step.Before);
        var now = History.Fields(current);
        foreach (var (field, after) in History.Fields(step.After))
        {
            fields[field] =
                after is JsonArray
                    ? List([
                        .. History.Except(fields[field], null),
                        .. History.Except(
                            List(Common(List(History.Except(after, before[field])), now[field])),
                            fields[field]
                        ),
                    ])
                    : (fields[field] ?? (before[field] is null ? now[field] : null))?.DeepClone();
        }

        return Record(fields);
    }

    /// <summary>Takes from a survivor what it has of one duplicate. Later edits stay, and so does what the duplicates that remain merged also hold.</summary>
    /// <param name="current">The survivor as it stands.</param>
    /// <param name="step">The merge to take back.</param>
    /// <param name="leaving">The duplicate of that merge.</param>
    /// <param name="earlier">Earlier merges, any of which may have brought a value that this duplicate holds too.</param>
    /// <param name="staying">The other duplicates.</param>
    public static AuthorityRecord Part(
        AuthorityRecord current,
        MergeStep step,
        AuthorityRecord leaving,
        IEnumerable<MergeStep> earlier,
        IEnumerable<AuthorityRecord> staying
    )
    {
        var now = History.Fields(current);
        var before = History.Fields(step.Before);
        var after = History.Fields(step.After);
        var offered = History.Fields(Offer(leaving));
        var steps = earlier
            .Select(each => (Before: History.Fields(each.Before), After: History.Fields(each.After)))
            .ToList();
        var held = staying.Select(record => History.Fields(Offer(record))).ToList();
        foreach (var field in after.Select(each => each.Key))
        {
            var untouched = JsonNode.DeepEquals(now[field], after[field]);
            if (now[field] is not JsonArray)
            {
                now[field] = (untouched ? before[field] : now[field])?.DeepClone();
                continue;
            }

            var borrowed = List(steps.SelectMany(each => History.Except(each.After[field], each.Before[field])));
            var given = List([
                .. History.Except(after[field], before[field]),
                .. Common(List(Common(borrowed, offered[field])), before[field]),
            ]);
            var going = History
                .Except(given, List(held.SelectMany(other => History.Except(other[field], null))))
                .CountBy(value => value.ToJsonString())
                .ToDictionary();

            // The survivor's own statements that the merge rewrote come back, in their old places if nothing has moved since.
            var rest = untouched
                ? List([.. History.Except(before[field], null), .. History.Except(after[field], before[field])])
                : List([
                    .. History.Except(now[field], null),
                    .. History.Except(List(History.Except(before[field], after[field])), now[field]),
                ]);

            // Counted, since a later edit may have added an equal value, such as an event of the same day.
            now[field] = List(
                History
                    .Except(rest, null)
                    .Where(value => value.ToJsonString() is var text && !(going.ContainsKey(text) && going[text]-- > 0))
            );
        }

        return Record(now);
    }

    // A duplicate's authorized names and record identifier can only be other ones of the survivor.
    private static AuthorityRecord Offer(AuthorityRecord taken) =>
        taken with
        {
            RecordId = null,
            AuthorizedNames = [],
            OtherNames = [.. taken.AuthorizedNames.Concat(taken.OtherNames).Select(Plain)],
            OtherRecordIds = taken.RecordId is null
                ? taken.OtherRecordIds
                : [.. taken.OtherRecordIds, new(taken.RecordId, Keys.Label(taken))],
        };

    private static List<JsonNode> Common(JsonNode? field, JsonNode? other) =>
        History.Except(field, List(History.Except(field, other)));

    // Two sources tag and divide one name differently, and it is still one name. An accent does make another form.
    private static string Spelt(Name name) =>
        string.Join(' ', name.Text.Normalize().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            .ToUpperInvariant();

    private static Name Plain(Name name) => name with { Preferred = false };

    private static JsonArray List(IEnumerable<JsonNode> values) => [.. values];

    private static AuthorityRecord Record(JsonObject fields) =>
        new JsonObject(
            fields
                .Where(field => field.Value is not null)
                .Select(field => KeyValuePair.Create<string, JsonNode?>(field.Key, field.Value!.DeepClone()))
        ).Deserialize<AuthorityRecord>(RecordJson.Options)!;
}
