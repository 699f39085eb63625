using Isaar.Graph.Formats;
using Isaar.Graph.Formats.Tables;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Importing;

internal static class CarriedSupplements
{
    /// <summary>The record as read, with what other files had added to it when it was last imported.</summary>
    public static ReadRecord Add(ReadRecord read, StoreReader reader, RecordVersion latest)
    {
        var last =
            latest.Origin == VersionOrigin.Import
                ? latest
                : reader.Versions(latest.Key).FirstOrDefault(version => version.Origin == VersionOrigin.Import);
        if (read.Record is not { } record || last?.Record is null)
        {
            return read;
        }

        // Rows that have not changed cannot have dropped anything: the rest came from a file that the version does not name.
        ValueList<Supplement> kept =
            last.Supplements.Count > 0
                ? [.. last.Supplements.Select(each => each with { Adds = each.Adds.Minus(record) })]
            : read.Source is { MediaType: Table.MediaType } source
            && record.Plus(last.Record) == last.Record
            && reader.Source(last.Key, last.Number)?.Bytes.SequenceEqual(source.Bytes) == true
                ? [new("", new AuthorityRecord().Plus(last.Record).Minus(record))]
            : [];
        return read with { Record = record.Plus(kept), Supplements = kept };
    }
}
