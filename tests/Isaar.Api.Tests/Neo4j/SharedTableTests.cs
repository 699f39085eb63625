using Isaar.Graph.Common;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Neo4j;

/// <summary>The shared tables travel however large they grow.</summary>
public sealed class SharedTableTests : IDisposable
{
    private const int RequestBytes = 16 * 1024;

    private static readonly Limits Small = new() { Neo4jRequestKibibytes = RequestBytes / 1024 };
    private static readonly string Long = string.Concat(Enumerable.Repeat("語\"𠮷\\\n", RequestBytes));

    private readonly StandIn neo4j = new();
    private readonly TempFolder folder = new();

    public void Dispose()
    {
        neo4j.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void A_change_sends_only_the_rows_that_came_or_went()
    {
        using var first = Node("one");
        first.SetSetting("long", Long);
        first.SetSetting("changed", "before");
        first.SetSetting("removed", "before");
        using var running = Node("two");

        first.Transact(transaction =>
        {
            transaction.SetSetting("changed", "after");
            transaction.Database.Execute("DELETE FROM setting WHERE name = 'removed'");
        });

        Assert.InRange(((string)neo4j.Graph.Entries[^1]["settings"]).Length, 1, 200);
        AssertAllHaveTheSame(first, running);
    }

    [Fact]
    public void Tables_over_one_request_go_through_a_push_and_an_erasure_which_leaves_no_earlier_copy()
    {
        using (var embedded = Store.Open(folder["one"]))
        {
            embedded.Put(Record("A"));
            embedded.SetSetting("long", Long);
            embedded.SetSetting("note", "An earlier text");
            Transfer.Push(embedded, neo4j.Address, Small, default);
        }

        using var first = Node("one");
        using var running = Node("two");
        first.SetSetting("note", "A later text");
        Assert.Contains(
            "An earlier text",
            string.Concat(neo4j.Graph["version-parts"].Values.Select(part => part["text"]))
        );

        Eraser.Erase(first, Key("A"), null, default);

        Assert.DoesNotContain("An earlier text", neo4j.Graph.Text());
        Assert.All(neo4j.Graph["version-parts"].Keys, id => Assert.StartsWith($"settings/{neo4j.Head}/", id));
        AssertAllHaveTheSame(first, running);
    }

    private static string TablesOf(Store store)
    {
        using var reader = store.Read();
        return SharedSettings.All(reader.Database);
    }

    private Store Node(string name) => Neo4jReplica.Open(folder[name], neo4j.Address, Small);

    private void AssertAllHaveTheSame(Store writer, Store running)
    {
        ((Neo4jReplica)running.Committer).CatchUp();
        using var fresh = Node("three");
        using var reader = fresh.Read();
        Assert.Equal(Long, reader.Setting("long"));
        Assert.Equal(TablesOf(writer), TablesOf(running));
        Assert.Equal(TablesOf(writer), TablesOf(fresh));
        Assert.InRange(neo4j.LargestMessage, 1, RequestBytes);
    }
}
