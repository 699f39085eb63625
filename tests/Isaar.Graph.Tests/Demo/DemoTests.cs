using Isaar.Graph.Dates;
using Isaar.Graph.Demo;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Tests.Demo;

public sealed class DemoTests
{
    [Fact]
    public void Demo_is_one_network_with_every_type_and_category()
    {
        using var folder = new TempFolder();
        using var store = Store.Open(folder.Path);
        store.Write([
            .. DemoRecords.All.Select(record => new RecordVersion
            {
                Key = Keys.Of(record),
                Number = 1,
                Record = record,
            }),
        ]);
        using var reader = store.Read();
        var agents = reader.Nodes(NodeKind.Agent).ToList();
        var edges = reader.Edges().ToList();
        HashSet<string> reached = [agents[0].Key];
        while (edges.Find(edge => reached.Contains(edge.Source) != reached.Contains(edge.Target)) is { } edge)
        {
            reached.UnionWith([edge.Source, edge.Target]);
        }

        reached.UnionWith([.. reached.SelectMany(reader.GroupOf)]);
        Assert.Equal(agents.Count, reached.Count);
        Assert.InRange(agents.Count(agent => agent.Described), 55, 65);
        Assert.InRange(agents.Count(agent => !agent.Described), 3, 10);
        Assert.Equal(3, agents.DistinctBy(agent => agent.EntityType).Count());
        Assert.Equal(4, edges.DistinctBy(edge => edge.Category).Count());
        Assert.DoesNotContain(agents, agent => agent.Described && agent.Period is null);
        Assert.DoesNotContain(edges, edge => edge.Date?.Flags.HasFlag(DateFlags.Invalid) == true);
        Assert.DoesNotContain("invalid", RecordJson.Write(DemoRecords.All), StringComparison.Ordinal);
    }
}
