using System.Net;
using Isaar.Api.Harvesting;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;
using Isaar.Graph.TripleIndexing;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Neo4j;

/// <summary>A harvester behind a load balancer asks now an old node, and now one that was filled at once.</summary>
public sealed class FeedAcrossNodesTests : IDisposable
{
    private readonly StandIn neo4j = new();
    private readonly TempFolder folder = new();
    private readonly Dictionary<string, string> mirror = [];
    private readonly Store old;
    private string cursor = "0";

    public FeedAcrossNodesTests()
    {
        old = Node("old");
        old.Put(Record("Z", To("Y")) with { Functions = [new() { Terms = [new() { Text = "Minting" }] }] });
        Ledgers.Write(old, Ledgers.Aid);
        old.Put(Record("M", To("Z")), Record("Gone"));
        old.Put(Record("A", To("M")));
    }

    public void Dispose()
    {
        old.Dispose();
        neo4j.Dispose();
        folder.Dispose();
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    [InlineData(1, 2, 0)]
    [InlineData(1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 2)]
    public void A_harvest_that_changes_nodes_between_pages_misses_nothing(params int[] turns)
    {
        old.Restate(Key("Gone"), VersionState.Deleted);
        old.Put(Record("B"));
        using var filled = Node("filled");
        old.Put(Record("C", To("A")));
        using var later = Node("later");
        ((Neo4jReplica)filled.Committer).CatchUp();
        Store[] nodes = [old, filled, later];

        Harvest([.. turns.Select(turn => nodes[turn])]);

        AssertMirrorIsWhole();
    }

    [Fact]
    public void A_node_that_was_filled_later_tells_of_the_components_and_concepts_that_went_before()
    {
        Harvest(old);
        Assert.Contains(mirror.Values, triples => triples.Contains("Minting", StringComparison.Ordinal));
        old.Put(Record("Z", To("Y")));
        Ledgers.Write(old, Ledgers.Aid with { Components = [Ledgers.Aid.Components[0]] });
        Ledgers.Write(old, Ledgers.Aid with { Components = [.. Ledgers.Aid.Components.Take(2)] });
        using var filled = Node("filled");

        Harvest(filled);

        AssertMirrorIsWhole();
        using var reader = filled.Read();
        Assert.Equal([Ledgers.PartKey("two")], reader.ComponentsRemovedAfter(0));
    }

    [Theory]
    [InlineData("eraser")]
    [InlineData("away")]
    [InlineData("filled")]
    public void Every_node_tells_of_the_components_of_an_erased_finding_aid(string name)
    {
        Node("away").Dispose();
        Harvest(old);
        Eraser.Erase(old, Ledgers.AidKey, null, default);
        using var other = name == "eraser" ? null : Node(name);

        Harvest(other ?? old);

        AssertMirrorIsWhole();
    }

    [Fact]
    public async Task A_node_that_lags_puts_a_cursor_off_and_refuses_only_one_that_Neo4j_does_not_know()
    {
        await using var server = await TestServer.StartAsync(limits: new() { Neo4jPollMilliseconds = 20 }, open: path =>
            Neo4jReplica.Open(path, neo4j.Address, new())
        );

        // An open write keeps the node from applying what it reads.
        var held = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var mayCatchUp = new ManualResetEventSlim();
        var lagging = Task.Factory.StartNew(
            () =>
                server.Store.TransactLocally(
                    _ =>
                    {
                        held.SetResult();
                        mayCatchUp.Wait();
                    },
                    dryRun: true
                ),
            TaskCreationOptions.LongRunning
        );
        await held.Task;
        old.Put(Record("New"));
        Harvest(old);

        using var early = await server.Client.GetAsync($"/changes?cursor={cursor}");
        mayCatchUp.Set();
        await lagging;

        Assert.Equal(HttpStatusCode.ServiceUnavailable, early.StatusCode);
        Assert.NotNull(early.Headers.RetryAfter);
        Assert.Equal(HttpStatusCode.OK, await SettledStatusAsync(server, $"/changes?cursor={cursor}"));
        Assert.Equal(HttpStatusCode.Gone, await SettledStatusAsync(server, "/changes?since=999"));
    }

    // It asks again after a 503, as a harvester does.
    private static async Task<HttpStatusCode> SettledStatusAsync(TestServer server, string url)
    {
        var status = HttpStatusCode.ServiceUnavailable;
        for (var tries = 0; tries < 500 && status == HttpStatusCode.ServiceUnavailable; tries++)
        {
            using var response = await server.Client.GetAsync(url);
            status = response.StatusCode;
        }

        return status;
    }

    private Store Node(string name) => Neo4jReplica.Open(folder[name], neo4j.Address, new());

    private void Harvest(params Store[] turns)
    {
        var more = true;
        for (var pages = 0; more; pages++)
        {
            Assert.InRange(pages, 0, 100);
            using var reader = turns[pages % turns.Length].Read();
            var graph = new RdfView(reader);
            var page = new ChangeFeed(graph, new(), default).After(ChangeCursor.Parse(cursor, graph), 1);
            page.Changes.ForEach(change => mirror[change.Iri] = string.Join('\n', change.Triples));
            cursor = page.Next.ToString();
            more = page.More;
        }
    }

    private void AssertMirrorIsWhole()
    {
        using var reader = old.Read();
        var dump = new RdfView(reader).All().Select(triple => triple.ToString());
        var mirrored = mirror.Values.SelectMany(triples => triples.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(dump.Order(StringComparer.Ordinal), mirrored.Distinct().Order(StringComparer.Ordinal));
    }
}
