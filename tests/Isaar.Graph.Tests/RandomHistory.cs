using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static Isaar.Tests.Build;

namespace Isaar.Tests;

/// <summary>Edits, withdrawals, merges and deletions among so few invented records that they keep meeting.</summary>
internal sealed class RandomHistory(Random random)
{
    private const int Ids = 7;
    private readonly Dictionary<string, RecordVersion> final = [];

    private readonly List<RecordVersion> written = [];

    /// <summary>The last version of each record.</summary>
    public IEnumerable<RecordVersion> Final => final.Values;

    /// <summary>Every version, oldest first.</summary>
    public IReadOnlyList<RecordVersion> Written => written;

    /// <summary>Makes one write of a few versions.</summary>
    public void Write(Store store)
    {
        var batch = Enumerable
            .Range(0, random.Next(1, 5))
            .Select(_ => RandomVersion())
            .DistinctBy(version => version.Key)
            .ToList();
        foreach (var drawn in batch)
        {
            // Merging only into lower keys rules out cycles.
            var into = final
                .Values.FirstOrDefault(other =>
                    other.Record is not null && string.CompareOrdinal(other.Key, drawn.Key) < 0
                )
                ?.Key;
            var version = drawn with { Number = (final.GetValueOrDefault(drawn.Key)?.Number ?? 0) + 1 };
            final[drawn.Key] = random.Next(10) switch
            {
                0 => version with { State = VersionState.Deleted },
                1 when into is not null && drawn.Record is not null => version with
                {
                    State = VersionState.Merged,
                    MergedInto = into,
                },
                _ => version,
            };
        }

        written.AddRange(batch.Select(version => final[version.Key]));
        store.Write(written[^batch.Count..]);
    }

    private RecordVersion RandomVersion()
    {
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        ValueList<T> Some<T>(int most, Func<T> make) =>
            [.. Enumerable.Range(0, random.Next(most + 1)).Select(_ => make())];
        string Id() => $"R{random.Next(Ids)}";
        string AnyName() => Any("Mint", "Treasury", "Customs", "Body R1", "Body R2");
        string Shelf() => Any("F1", "F2", "https://example.org/f3");
        RelatedEntity Target() =>
            new()
            {
                Identifiers = Any<ValueList<string>>(
                    [Id()],
                    [Id()],
                    [Id()],
                    ["X"],
                    ["https://example.org/1", Id()],
                    []
                ),
                Names = [AnyName()],
                EntityType = Any<EntityType?>(null, EntityType.Person),
                Key = Any(null, null, null, null, Key(Id())),
            };

        var institution = new Institution(Any("Test Archive", "Test Archive", "Other Archive"));
        var visibility = Any(Visibility.Public, Visibility.Public, Visibility.Public, Visibility.Private);
        if (random.Next(8) == 0)
        {
            var aid = new FindingAid
            {
                Title = AnyName(),
                Identifiers = [Shelf()],
                Institution = institution,
                Visibility = visibility,
                Agents = Some(2, () => new AgentMention(Target(), Any(ResourceNature.Creator, ResourceNature.Subject))),
            };
            return new RecordVersion
            {
                Key = Keys.Of(aid),
                Number = 1,
                FindingAid = aid,
            };
        }

        var record = Record(Id()) with
        {
            EntityType = Any(EntityType.CorporateBody, EntityType.Person, EntityType.Family),
            Institutions = [institution],
            Visibility = visibility,
            AuthorizedNames = [new Name { Text = AnyName() }],
            Identifiers = Some(1, () => new Identifier(Any("X", "http://example.org/1/", Id()))),
            Relations = Some(4, () => new Relation
                {
                    Target = Target(),
                    Category = Any(
                        RelationCategory.Hierarchical,
                        RelationCategory.Associative,
                        RelationCategory.Family
                    ),
                    Direction = Any(Enum.GetValues<Direction>()),
                    Dates = Some(2, () => Years(1800, Any(1810, 1820))),
                    Role = Any(null, "head"),
                }),
            Resources = Some(2, () => new ResourceRelation
                {
                    Title = AnyName(),
                    Identifiers = Some(1, Shelf),
                    Natures = [Any(ResourceNature.Creator, ResourceNature.Subject)],
                    Dates = Some(1, () => Years(1800, 1810)),
                }),
        };
        return new RecordVersion
        {
            Key = Keys.Of(record),
            Number = 1,
            Record = record,
        };
    }
}
