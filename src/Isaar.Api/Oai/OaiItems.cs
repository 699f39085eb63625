using Isaar.Graph.Storage;

namespace Isaar.Api.Oai;

internal sealed record OaiItem(string Key, DateTimeOffset Datestamp, bool Deleted, string[] Sets);

/// <summary>The items of the repository: every authority record that is or once was public.</summary>
/// <param name="rebased">When the base URI last changed, and with it the metadata of every item.</param>
internal sealed class OaiItems(StoreReader reader, DateTimeOffset rebased)
{
    private readonly OaiSets sets = new(reader);

    public OaiItem? Find(string key) =>
        reader.HarvestRow(key).Select(row => Item(row, null)).OfType<OaiItem>().FirstOrDefault();

    /// <summary>By key, which no edit changes, so a list that is paged during edits loses no item.</summary>
    public IEnumerable<OaiItem> List(ResumptionToken list)
    {
        var from = list.From <= rebased.ToUnixTimeMilliseconds() ? 0 : list.From;
        var items = reader
            .HarvestRowsAfter(list.After, from, list.Before)
            .Select(row => Item(row, list.Set))
            .OfType<OaiItem>();
        return items.Where(item =>
            item.Datestamp.ToUnixTimeMilliseconds() is var at && at >= list.From && at < list.Before
        );
    }

    private OaiItem? Item(HarvestRow row, string? set)
    {
        if (
            row.Described
            && sets.Of(row.EntityType, row.Institution) is var own
            && (set is null || own.Any(each => each.IsWithin(set)))
        )
        {
            return new(row.Key, Stamp(row.At), Deleted: false, [.. own.Select(each => each.Spec)]);
        }

        // A first version has left nothing. A tombstone names only the set that was asked for, so it tells a mirror what to drop and no more.
        var left = row.Version == 1 ? null : sets.Left(row.Key, set) ?? ErasedAt(row);
        string[] asked = set is null ? [] : [set];
        return left is { } time ? new(row.Key, Stamp(time), Deleted: true, asked) : null;
    }

    // Nothing is left to tell which sets an erased record was in, so it is deleted from all.
    private DateTimeOffset? ErasedAt(HarvestRow row) =>
        reader.Tombstone(row.Key) is { Described: true } && !reader.HadPublicRecord(row.Key) ? row.At : null;

    private DateTimeOffset Stamp(DateTimeOffset changed) => changed > rebased ? changed : rebased;
}
