using Isaar.Graph.Formats;
using Isaar.Graph.Formats.Tables;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Importing;

/// <summary>Finds the key, and the stored version, of each record of one import.</summary>
internal sealed class ImportKeys(ImportOptions options)
{
    // The store does not show this import's own records yet.
    private readonly Dictionary<long, string> byCode = [];

    public (string Key, RecordVersion? Latest) Find(ReadRecord read, StoreReader reader)
    {
        var key = read.Record is null ? reader.KeyFor(read.FindingAid!) : reader.KeyFor(read.Record);
        var latest = reader.Latest(key) ?? StoredWithLess(read, key, reader);
        key = latest?.Key ?? key;
        var code = read.Record is null ? Claims.ByCode(read.FindingAid!) : Claims.ByCode(read.Record);
        if (code is { } hash && !byCode.TryAdd(hash, key) && latest is null)
        {
            key = byCode[hash];
            latest = reader.Latest(key);
        }

        return (key, latest);
    }

    // The same bytes may have given less before: a column was not understood, or no institution was named.
    private RecordVersion? StoredWithLess(ReadRecord read, string key, StoreReader reader)
    {
        var isTable = read.Source?.MediaType == Table.MediaType;
        if (read.Record is not { } record || reader.Head == 0 || !(isTable || options.Institution is not null))
        {
            return null;
        }

        List<AuthorityRecord> lesser = [record, record with { Institutions = [] }];
        if (isTable)
        {
            lesser.AddRange(lesser.ConvertAll(each => each with { RecordId = null }));
            EntityType?[] types = [record.EntityType, null, EntityType.Other];
            lesser = [.. lesser.SelectMany(each => types.Select(type => each with { EntityType = type }))];
        }

        return lesser
            .Select(Keys.Of)
            .Distinct()
            .Select(reader.Latest)
            .FirstOrDefault(stored =>
                stored?.Record is not null && (Keys.Of(stored.Record) == key || IsSameSource(stored, read, reader))
            );
    }

    private static bool IsSameSource(RecordVersion stored, ReadRecord read, StoreReader reader)
    {
        // A record that has since been given to one institution is not another's.
        var scope = Keys.Scope(stored.Record!);
        return (scope.Length == 0 || scope == Keys.Scope(read.Record!))
            && reader.LastImported(stored.Key) is { } imported
            && reader.HasSource(imported, read.Source);
    }
}
