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
        var isImported = latest is { Origin: VersionOrigin.Import, Undoes: null };
        var last = isImported ? latest : reader.LastImported(latest.Key);
        if (read.Record is not { } record || last?.Record is null)
        {
            return read;
        }

        var kept = last.Supplements.Select(each => each with { Adds = each.Adds.Minus(record) }).ToValueList();

        // Rows that have not changed cannot have dropped anything: the rest came from a file that the version does not name.
        if (
            kept.Count == 0
            && read.Source?.MediaType == Table.MediaType
            && record.Plus(last.Record) == last.Record
            && reader.HasSource(last, read.Source)
        )
        {
            kept = [new("", new AuthorityRecord().Plus(last.Record).Minus(record))];
        }

        return read with
        {
            Record = record.Plus(kept),
            Supplements = kept,
        };
    }
}
