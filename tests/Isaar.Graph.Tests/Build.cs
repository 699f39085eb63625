using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Tests;

/// <summary>Small invented records, and the shortest way into a store.</summary>
internal static class Build
{
    public static AuthorityRecord Record(string id, params Relation[] relations) =>
        new()
        {
            RecordId = id,
            EntityType = EntityType.CorporateBody,
            AuthorizedNames = [new Name { Text = $"Body {id}" }],
            Institutions = [new Institution("Test Archive")],
            DatesOfExistence = [Years(1700, 2000)],
            Relations = [.. relations],
        };

    public static Relation To(
        string id,
        RelationCategory category = RelationCategory.Associative,
        Direction direction = Direction.Unstated,
        ArchivalDate date = null
    ) =>
        new()
        {
            Target = new RelatedEntity { Identifiers = [id], Names = [$"Body {id}"] },
            Category = category,
            Direction = direction,
            Dates = date is null ? [] : [date],
        };

    public static ArchivalDate Years(int from, int to) =>
        new()
        {
            Text = $"{from}-{to}",
            Edtf = $"{from}/{to}",
            Start = Year(from),
            End = Year(to),
        };

    public static string Key(string id) => Keys.Of(Record(id));

    /// <summary>Stores each record as its next version.</summary>
    public static ChangeSet Put(this IStoreWriter store, params IEnumerable<AuthorityRecord> records) =>
        store.Write(reader =>
            [
                .. records.Select(record => new RecordVersion
                {
                    Key = reader.KeyFor(record),
                    Number = (reader.Latest(reader.KeyFor(record))?.Number ?? 0) + 1,
                    Record = record,
                }),
            ]
        );

    /// <summary>Stores the last version again in another state.</summary>
    public static ChangeSet Restate(this Store store, string key, VersionState state, string mergedInto = null) =>
        store.Write(reader =>
            [
                reader.Latest(key) with
                {
                    Number = reader.Latest(key).Number + 1,
                    State = state,
                    MergedInto = mergedInto,
                    Origin = VersionOrigin.Edit,
                },
            ]
        );

    private static DateEnd Year(int year) => new() { Earliest = new Day(year, 1, 1), Latest = new Day(year, 12, 31) };
}
