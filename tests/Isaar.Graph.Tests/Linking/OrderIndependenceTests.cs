using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Tests.Linking;

public sealed class OrderIndependenceTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 80)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_history_gives_the_graph_of_its_final_records_and_of_a_reindex(int seed)
    {
        var random = new Random(seed);
        using var folder = new TempFolder();
        using var store = Store.Open(folder["steps"]);
        var history = new RandomHistory(random);
        for (var step = 0; step < 16; step++)
        {
            history.Write(store);
        }

        using var once = Store.Open(folder["once"]);

        // Only a private or merged record's earlier versions may count, since its former names withhold citations.
        var guarded = history.Final.Where(Guards.AreKeptFor).Select(version => version.Key).ToHashSet();
        var versions = history
            .Written.Where(version => guarded.Contains(version.Key))
            .Concat(
                history
                    .Final.Where(version => !guarded.Contains(version.Key))
                    .Select(version => version with { Number = 1 })
            );
        foreach (var round in versions.GroupBy(version => version.Number).OrderBy(round => round.Key))
        {
            once.Write([.. round.OrderBy(_ => random.Next())]);
        }

        var expected = Graph(once);
        Assert.NotEmpty(expected);
        Assert.Equal(expected, Graph(store));
        var working = WorkingTables(store);
        store.Reindex(new Limits { HeldRelations = seed % 2 == 0 ? 5 : 1000 });
        Assert.Equal(expected, Graph(store));
        Assert.Equal(working, WorkingTables(store));
    }

    // Later writes rest on these.
    private static List<string> WorkingTables(Store store)
    {
        using var reader = store.Read(includePrivate: true);
        return
        [
            .. reader.Database.Query(
                """
                SELECT json_array(key, survivor) FROM merged UNION ALL SELECT json_array(hash, owner, scope) FROM claim UNION ALL SELECT json_array(hash, owner, position) FROM citation
                UNION ALL SELECT json_array(owner, position, target, rank, body) FROM statement UNION ALL SELECT json_array(key, number >> 32, facets) FROM search_entry
                UNION ALL SELECT json_array(key, term, offset) FROM search_token JOIN node ON id = doc & 4294967295 ORDER BY 1
                """,
                row => row.Text(0)
            ),
        ];
    }

    private static List<string> Graph(Store store)
    {
        using var reader = store.Read(includePrivate: true);
        var nodes = reader.Nodes(NodeKind.Agent).Concat(reader.Nodes(NodeKind.Resource)).ToList();
        Assert.All(reader.Edges(), edge =>
            Assert.Equal(edge.Private, reader.Node(edge.Source).Private || reader.Node(edge.Target).Private)
        );
        return
        [
            .. nodes
                .Select(node => RecordJson.Write(node with { Version = 0 }))
                .Concat(reader.Edges().Select(RecordJson.Write))
                .Concat(reader.Links().Select(RecordJson.Write))
                .Order(StringComparer.Ordinal),
        ];
    }
}
