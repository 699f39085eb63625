using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal;
using Isaar.Graph.Traversal.Paths;
using static Isaar.Tests.Build;

namespace Isaar.Graph.Tests.Traversal;

public sealed class AdjacencyIndexTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Store store;

    public AdjacencyIndexTests() => store = Store.Open(folder.Path);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 30)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task It_follows_any_history_of_edits_withdrawals_merges_and_deletions(int seed)
    {
        var random = new Random(seed);
        var history = new RandomHistory(random);
        history.Write(store);
        history.Write(store);
        using var cache = await ReadyAsync(store);
        for (var look = 0; look < 10; look++)
        {
            for (var writes = random.Next(1, 4); writes > 0; writes--)
            {
                history.Write(store);
            }

            AssertFollows(cache);
        }
    }

    [Fact]
    public async Task A_hub_is_read_again_only_when_its_lifespan_changes()
    {
        store.Put([Record("hub"), .. Spokes(0, 4100)]);
        using var cache = await ReadyAsync(store);

        store.Put([
            Record("hub") with
            {
                OtherNames = [new Name { Text = "The Centre" }],
            },
            Record("s0"),
            .. Spokes(4100, 1),
        ]);
        Assert.False(AssertFollows(cache).NeedsRebuild);

        store.Put(Record("hub") with { DatesOfExistence = [Years(1800, 1850)] });
        var patched = AssertFollows(cache);
        Assert.True(patched.NeedsRebuild);
        await cache.Renewal;
        Assert.False(AssertFollows(cache).NeedsRebuild);
    }

    [Fact]
    public async Task A_hub_may_return_to_its_first_lifespan()
    {
        store.Put([Record("hub"), .. Spokes(0, 120)]);
        using var cache = await ReadyAsync(store);
        foreach (var life in new[] { Years(1800, 1850), Years(1700, 2000) })
        {
            store.Put(Record("hub") with { DatesOfExistence = [life] });
            AssertFollows(cache);
        }
    }

    [Fact]
    public async Task An_older_snapshot_and_the_private_view_are_left_to_the_database()
    {
        store.Put(Record("a", To("b")), Record("b", To("c")) with { Visibility = Visibility.Private }, Record("c"));
        using var cache = await ReadyAsync(store);
        using var older = store.Read();
        using var all = store.Read(includePrivate: true);
        store.Put(Record("c", To("a")));
        var index = AssertFollows(cache);

        int[] Lengths(StoreReader reader) =>
            [
                .. new Traverser(reader, new(), cache)
                    .Path(reader.Node(Key("a")), reader.Node(Key("c")), new())
                    .Chains.Select(chain => chain.Steps.Count),
            ];
        Assert.Empty(Lengths(older));
        Assert.Equal([2], Lengths(all));
        await cache.Renewal;
        Assert.Same(index, AssertFollows(cache));
    }

    public void Dispose()
    {
        store.Dispose();
        folder.Dispose();
    }

    internal static async Task<AdjacencyCache> ReadyAsync(Store store)
    {
        var cache = new AdjacencyCache(store);
        using var reader = store.Read();
        Assert.Null(cache.For(reader, default));
        await cache.Renewal;
        Assert.NotNull(cache.For(reader, default));
        return cache;
    }

    private static IEnumerable<AuthorityRecord> Spokes(int first, int count) =>
        Enumerable.Range(first, count).Select(i => Record($"s{i}", To("hub")));

    private AdjacencyIndex AssertFollows(AdjacencyCache cache)
    {
        using var reader = store.Read();
        var (index, question) = (cache.For(reader, default), new TraversalOptions { InTimeOrder = true });
        Assert.Equal(
            All(new StoredAdjacency(new GraphView(reader, default), question)),
            All(new InMemoryAdjacency(index, question))
        );
        return index;

        List<string> All(IAdjacency roads) =>
            [
                .. (
                    from agent in reader.Nodes(NodeKind.Agent).ToList()
                    from heading in Enum.GetValues<TraversalDirection>()
                    from road in roads.Around(roads.Agents.Number(agent.Key), heading, DayRange.Always)
                    select $"{agent.Key} {heading} {roads.Agents.Key(road.Next)} {road.Days}"
                )
                    .Distinct()
                    .Order(StringComparer.Ordinal),
            ];
    }
}
