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
        once.Write([.. history.Final.OrderBy(_ => random.Next()).Select(version => version with { Number = 1 })]);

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
}
