using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static Isaar.Tests.Build;

namespace Isaar.Graph.Tests.Linking;

public sealed class OrderIndependenceTests
{
    private const int Ids = 7;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 80)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_history_gives_the_graph_of_its_final_records_and_of_a_reindex(int seed)
    {
        var random = new Random(seed);
        using var folder = new TempFolder();
        using var store = Store.Open(folder["steps"]);
        var final = new Dictionary<string, RecordVersion>();
        for (var step = 0; step < 16; step++)
        {
            var batch = Enumerable.Range(0, random.Next(1, 5)).Select(_ => RandomVersion(random)).DistinctBy(version => version.Key).ToList();
            foreach (var drawn in batch)
            {
                // Merging only into lower keys rules out cycles.
                var into = final.Values.FirstOrDefault(other => other.Record is not null && string.CompareOrdinal(other.Key, drawn.Key) < 0)?.Key;
                var version = drawn with { Number = (final.GetValueOrDefault(drawn.Key)?.Number ?? 0) + 1 };
                final[drawn.Key] = random.Next(10) switch
                {
                    0 => version with { State = VersionState.Deleted },
                    1 when into is not null && drawn.Record is not null => version with { State = VersionState.Merged, MergedInto = into },
                    _ => version,
                };
            }

            store.Write([.. batch.Select(version => final[version.Key])]);
        }

        using var once = Store.Open(folder["once"]);
        once.Write([.. final.Values.OrderBy(_ => random.Next()).Select(version => version with { Number = 1 })]);

        var expected = Graph(once);
        Assert.NotEmpty(expected);
        Assert.Equal(expected, Graph(store));
        store.Reindex();
        Assert.Equal(expected, Graph(store));
    }

    private static List<string> Graph(Store store)
    {
        using var reader = store.Read(includePrivate: true);
        var nodes = reader.Nodes(NodeKind.Agent).Concat(reader.Nodes(NodeKind.Resource)).ToList();
        Assert.All(reader.Edges(), edge => Assert.Equal(edge.Private, reader.Node(edge.Source).Private || reader.Node(edge.Target).Private));
        return [.. nodes.Select(node => RecordJson.Write(node with { Version = 0 }))
            .Concat(reader.Edges().Select(RecordJson.Write)).Concat(reader.Links().Select(RecordJson.Write)).Order(StringComparer.Ordinal)];
    }

    private static RecordVersion RandomVersion(Random random)
    {
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        ValueList<T> Some<T>(int most, Func<T> make) => [.. Enumerable.Range(0, random.Next(most + 1)).Select(_ => make())];
        string Id() => $"R{random.Next(Ids)}";
        string AnyName() => Any("Mint", "Treasury", "Customs", "Body R1", "Body R2");
        string Shelf() => Any("F1", "F2", "https://example.org/f3");
        RelatedEntity Target() => new()
        {
            Identifiers = Any<ValueList<string>>([Id()], [Id()], [Id()], ["X"], ["https://example.org/1", Id()], []),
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
            return new RecordVersion { Key = Keys.Of(aid), Number = 1, FindingAid = aid };
        }

        var record = Record(Id()) with
        {
            Institutions = [institution],
            Visibility = visibility,
            AuthorizedNames = [new Name { Text = AnyName() }],
            Identifiers = Some(1, () => new Identifier(Any("X", "http://example.org/1/", Id()))),
            Relations = Some(4, () => new Relation
            {
                Target = Target(),
                Category = Any(RelationCategory.Hierarchical, RelationCategory.Associative),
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
        return new RecordVersion { Key = Keys.Of(record), Number = 1, Record = record };
    }
}
