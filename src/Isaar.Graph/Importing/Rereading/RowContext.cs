using Isaar.Graph.Formats;
using Isaar.Graph.Formats.Tables;
using Isaar.Graph.Records;

namespace Isaar.Graph.Importing.Rereading;

/// <summary>A row is kept without the other rows, which told whom it cites. This gives a new reading what the stored one learned from them.</summary>
internal static class RowContext
{
    public static ReadRecord Restore(ReadRecord read, RecordVersion imported, SourceDocument source)
    {
        if (read.Record is not { } record || imported.Record is not { } stored || source.MediaType != Table.MediaType)
        {
            return read;
        }

        var targets = stored.Relations.Select(relation => relation.Target).ToList();
        var relations = record.Relations.Select(relation =>
            relation with
            {
                Target = targets.Find(target => IsSameCell(relation.Target, target)) ?? relation.Target,
            }
        );
        var gained = stored.OtherRecordIds.Where(id => id.Scheme == TableLinks.ScopedIdentifier);
        var supplied = imported.Supplements.SelectMany(supplement => supplement.Adds.OtherRecordIds);
        return read with
        {
            Record = record with
            {
                Relations = [.. relations],
                OtherRecordIds = [.. record.OtherRecordIds.Union(gained.Except(supplied))],
            },
        };
    }

    private static bool IsSameCell(RelatedEntity alone, RelatedEntity stored)
    {
        var cell = alone switch
        {
            { Names: [var name], Identifiers: [] } => name,
            { Names: [], Identifiers: [var id] } => id,
            { Names: [var name], Identifiers: [var id] } => $"{name} [{id}]",
            _ => "",
        };

        // An earlier reader left "Board [I], Office [A4]" whole, and that is a reading to correct.
        if (alone.Identifiers.Count > 0 && stored.Identifiers.Count == 0 && alone.Names.Any(name => name.Contains('[')))
        {
            return false;
        }

        var forms = stored
            .Names.Concat(stored.Identifiers)
            .Append(string.Concat(stored.Names.Concat(stored.Identifiers)));
        return forms.Select(Table.KeyOf).Contains(Table.KeyOf(cell));
    }
}
