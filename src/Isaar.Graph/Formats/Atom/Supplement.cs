using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Formats.Atom;

/// <summary>What an alias or relationship file of this name added to a record. It outlasts a new import of the record's own source.</summary>
internal sealed record Supplement(string File, AuthorityRecord Adds);

/// <summary>Sums and differences of records, over the elements that a supplement can add to.</summary>
internal static class Supplements
{
    /// <summary>The record as read, with what other files had added to it when it was last imported.</summary>
    public static ReadRecord Carry(ReadRecord read, StoreReader reader, RecordVersion latest)
    {
        var last = latest.Origin == VersionOrigin.Import ? latest : reader.Versions(latest.Key).FirstOrDefault(version => version.Origin == VersionOrigin.Import);
        if (read.Record is not { } record || last?.Record is null)
        {
            return read;
        }

        // Rows that have not changed cannot have dropped anything: the rest came from a file that the version does not name.
        ValueList<Supplement> kept = last.Supplements.Count > 0 ? [.. last.Supplements.Select(each => each with { Adds = each.Adds.Minus(record) })]
            : read.Source is { MediaType: Tables.Table.MediaType } source && record.Plus(last.Record) == last.Record && reader.Source(last.Key, last.Number)?.Bytes.SequenceEqual(source.Bytes) == true
                ? [new("", new AuthorityRecord().Plus(last.Record).Minus(record))]
                : [];
        return read with { Record = record.Plus(kept), Supplements = kept };
    }

    public static AuthorityRecord Plus(this AuthorityRecord record, IEnumerable<Supplement> supplements) => supplements.Aggregate(record, (sum, each) => sum.Plus(each.Adds));

    public static AuthorityRecord Plus(this AuthorityRecord record, AuthorityRecord more) => Combine(record, more, add: true);

    public static AuthorityRecord Minus(this AuthorityRecord record, AuthorityRecord less) => Combine(record, less, add: false);

    private static AuthorityRecord Combine(AuthorityRecord record, AuthorityRecord other, bool add)
    {
        return record with
        {
            ParallelNames = Of(record.ParallelNames, other.ParallelNames),
            StandardizedNames = Of(record.StandardizedNames, other.StandardizedNames),
            OtherNames = Of(record.OtherNames, other.OtherNames),
            Relations = Of(record.Relations, other.Relations),
            OtherRecordIds = Of(record.OtherRecordIds, other.OtherRecordIds),
        };

        ValueList<T> Of<T>(ValueList<T> own, ValueList<T> others) => others.Count == 0 ? own : add ? [.. own, .. others.Except(own)] : [.. own.Where(item => !others.Contains(item))];
    }
}
