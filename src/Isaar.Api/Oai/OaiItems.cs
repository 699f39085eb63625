using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Oai;

internal sealed record OaiItem(string Key, DateTimeOffset Datestamp, bool Deleted, string[] Sets);

/// <summary>The items of the repository: every authority record that is or once was public.</summary>
/// <param name="rebased">When the base URI last changed, and with it the metadata of every item.</param>
internal sealed class OaiItems(StoreReader reader, DateTimeOffset rebased)
{
    private readonly OaiSets sets = new(reader);

    public OaiItem? Find(string key) => Select("=", key, null, 0, long.MaxValue).FirstOrDefault();

    /// <summary>By key, which no edit changes, so a list that is paged during edits loses no item.</summary>
    public IEnumerable<OaiItem> List(ResumptionToken list) =>
        Select(">", list.After, list.Set, list.From, list.Before).Where(item => item.Datestamp.ToUnixTimeMilliseconds() is var at && at >= list.From && at < list.Before);

    // A deleted record's key can live on as a placeholder, so a node that is not described may be a deleted item too.
    // The bounds only narrow the search: an item may have left a set long before its row last changed.
    private IEnumerable<OaiItem> Select(string comparison, string key, string? set, long from, long before) => reader.Database.Query(
        $"""
        SELECT key, at, described, version, entity_type, institution FROM {reader.NodeView} n CROSS JOIN journal j ON j.position = n.touched
        WHERE kind = 'agent' AND key {comparison} ?1 AND at >= ?2 AND (at < ?3 OR version != 1)
        UNION ALL SELECT key, at, 0, 0, NULL, NULL FROM tombstone t CROSS JOIN journal j ON j.position = t.position
        WHERE kind = 'agent' AND key {comparison} ?1 AND at >= ?2 ORDER BY 1
        """,
        row => Item(row, set), key, from <= rebased.ToUnixTimeMilliseconds() ? 0 : from, before).OfType<OaiItem>();

    private OaiItem? Item(Row row, string? set)
    {
        var key = row.Text(0);
        if (row.Bool(2) && sets.Of(Spelling.Parse<EntityType>(row.TextOrNull(4)), row.TextOrNull(5)) is var own && (set is null || own.Any(each => each.IsWithin(set))))
        {
            return new(key, Stamp(DateTimeOffset.FromUnixTimeMilliseconds(row.Long(1))), Deleted: false, [.. own.Select(each => each.Spec)]);
        }

        // A first version has left nothing. A tombstone names only the set that was asked for, so it tells a mirror what to drop and no more.
        return row.Int(3) != 1 && sets.Left(key, set) is { } left ? new(key, Stamp(left), Deleted: true, set is null ? [] : [set]) : null;
    }

    private DateTimeOffset Stamp(DateTimeOffset changed) => changed > rebased ? changed : rebased;
}
