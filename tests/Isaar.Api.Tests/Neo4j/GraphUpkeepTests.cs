using System.Text.Json.Nodes;
using Isaar.Graph;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Neo4j;

/// <summary>Upgrading, filling, checking and rewriting what Neo4j holds.</summary>
public sealed class GraphUpkeepTests : IDisposable
{
    private static readonly Limits Limits = new() { Neo4jRetries = 1, Neo4jBatchRows = 1 };

    private readonly StandIn neo4j = new();
    private readonly TempFolder folder = new();

    public void Dispose()
    {
        neo4j.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void An_upgrade_keeps_the_store_s_id_and_changes_what_a_released_node_compares_it_with()
    {
        Format1Journal.Seed(neo4j.Graph);
        neo4j.Graph["versions"]["1/0"]["source"] = """{"fileName":"a.xml","mediaType":"text/xml","bytes":"Bw=="}""";
        neo4j.Graph["agents"][Key("A")]["name"] = "As format 1 derived it";

        using var store = Node("one");

        Assert.Equal(Format1Journal.StoreId, store.Id);
        Assert.NotEqual(store.Id, neo4j.Graph.Store);
        Assert.Equal(
            (2, null, "Body A"),
            (neo4j.Graph.Format, neo4j.Graph.Rewrite, (string)neo4j.Graph["agents"][Key("A")]["name"])
        );
        using var later = Node("two");
        using var reader = later.Read(includePrivate: true);
        Assert.Equal([7], reader.Source(Key("A"), 1).Bytes);
        Assert.Equal(Key("A"), reader.Redirect(Key("D")).Key);
    }

    [Fact]
    public void A_cache_of_format_1_is_upgraded_without_an_entry_of_its_own()
    {
        Release.MigrationTests.Unpack(1, folder.Path);
        Neo4jReplica.Mark(folder.Path);
        long head;
        using (var database = new Database(folder[Store.FileName]))
        {
            head = StoreReader.Within(database).Head;
        }

        using var store = Store.Open(folder.Path);

        using var reader = store.Read();
        Assert.Equal(head, reader.Head);
    }

    [Fact]
    public void A_running_node_notices_a_newer_format_and_writes_nothing()
    {
        using var store = Node("one");
        neo4j.Graph.Store = $"{store.Id}/format-99";

        Assert.Equal("neo4j-format-newer", Assert.Throws<Neo4jException>(() => store.Put(Record("A"))).Code);
        Assert.Equal(0, neo4j.Head);
    }

    [Fact]
    public async Task Verify_finds_what_was_changed_in_Neo4j_and_a_reindex_mends_it()
    {
        using (var store = Node("one"))
        {
            store.Put(Record("A", To("B"), To("C")), Record("B"));
        }

        var sound = neo4j.Graph.Text();
        neo4j.Graph["agents"][Key("B")]["name"] = "Changed by hand";
        neo4j.Graph["agents"]["stray"] = new JsonObject { ["key"] = "stray" };
        neo4j.Graph["edges"].Remove(neo4j.Graph["edges"].Keys.First());

        var found = await RunAsync("verify");
        await RunAsync("reindex");

        Assert.Equal(1, found.ExitCode);
        Assert.Contains("agents in Neo4j: 1 missing, 2 too many", found.Output);
        Assert.Contains("edges in Neo4j: 1 missing, 0 too many", found.Output);
        Assert.Contains("Neo4j's graph matches", (await RunAsync("verify")).Output);
        Assert.StartsWith(sound, neo4j.Graph.Text());
    }

    [Fact]
    public void A_reindex_reaches_every_node_and_another_node_finishes_its_rewrite()
    {
        using var first = Node("one");
        using var second = Node("two");
        first.Put(Enumerable.Range(0, 12).Select(i => Record($"R{i}", To($"R{i + 1}"))));
        Replica(second).CatchUp();
        second.TransactLocally(transaction => transaction.Database.Script("DELETE FROM edge"), dryRun: false);
        neo4j.Graph["agents"].Clear();
        neo4j.Graph["edges"].Clear();
        neo4j.Faults = _ => neo4j.Graph["agents"].Count >= 4 ? Fault.Away : null;

        Assert.Throws<Neo4jException>(() => first.Reindex());
        neo4j.Faults = _ => null;
        neo4j.Log.Clear();
        second.Put(Record("New", To("R11")));
        Replica(second).Maintain();

        var resumedAfter = (string)neo4j.Log.First(sent => sent.Name == "read-agents").Body["parameters"]["after"];
        Assert.NotEqual("", resumedAfter);
        Assert.Equal((14, 13), (neo4j.Graph["agents"].Count, neo4j.Graph["edges"].Count));
        Assert.Empty(Replica(second).CompareGraph(default));
        Assert.Empty(StoreCheck.Tables(second, Limits, default));
    }

    [Fact]
    public void An_empty_node_reads_a_long_journal_in_few_requests_and_has_its_tombstones()
    {
        using var first = Neo4jReplica.Open(folder["one"], neo4j.Address, new Limits());
        for (var i = 0; i < 20; i++)
        {
            first.Put(Record($"R{i}", To($"R{i + 1}")));
        }

        first.Restate(Key("R3"), VersionState.Merged, Key("R9"));
        neo4j.Log.Clear();

        using var second = Neo4jReplica.Open(folder["two"], neo4j.Address, new Limits());

        using var mine = first.Read();
        using var theirs = second.Read();
        Assert.InRange(neo4j.Log.Count(sent => sent.Name != "schema"), 1, 10);
        Assert.Equal(mine.TombstonesAfter(0).ToHashSet(), theirs.TombstonesAfter(0).ToHashSet());
        Assert.Equal(Key("R9"), theirs.Redirect(Key("R3")).Key);
        Assert.Equal(mine.TimeOf(7), theirs.TimeOf(7));
    }

    [Fact]
    public void Every_shared_table_reaches_a_running_node_and_a_new_one()
    {
        using var first = Node("one");
        using var running = Node("two");
        first.Put(Record("A"));
        Replica(running).CatchUp();
        foreach (var table in Schema.SharedTables)
        {
            first.Transact(transaction =>
            {
                var values = Schema.Columns(transaction.Database, table).Select(_ => "'1'");
                transaction.Database.Script($"INSERT INTO {table} VALUES ({string.Join(',', values)})");
            });
        }

        Replica(running).CatchUp();
        using var fresh = Node("three");

        Assert.Superset(
            new HashSet<string> { "token_role", "accepted_finding", "harvest_source", "group_choice" },
            Schema.SharedTables.ToHashSet()
        );
        Assert.DoesNotContain("[]", SharedTablesOf(first).Values);
        Assert.Equal(SharedTablesOf(first), SharedTablesOf(running));
        Assert.Equal(SharedTablesOf(first), SharedTablesOf(fresh));
    }

    [Fact]
    public void An_interrupted_push_goes_on_unless_someone_has_written_meanwhile()
    {
        var limits = Limits with { Neo4jEntryKibibytes = 1 };
        using var embedded = Store.Open(folder["one"]);
        embedded.Put(Record("A", To("B")));
        embedded.Put(Record("B"), Record("C"), Record("D"));
        neo4j.Faults = _ => neo4j.Head > 0 ? Fault.Away : null;
        Assert.Throws<Neo4jException>(() => Transfer.Push(embedded, neo4j.Address, limits, default));
        neo4j.Faults = _ => null;
        var at = neo4j.Graph.Entries[^1]["at"].DeepClone();

        neo4j.Graph.Entries[^1]["at"] = 1L;
        Assert.Equal(
            "neo4j-not-empty",
            Assert.Throws<IsaarException>(() => Transfer.Push(embedded, neo4j.Address, limits, default)).Code
        );
        neo4j.Graph.Entries[^1]["at"] = at;
        Transfer.Push(embedded, neo4j.Address, limits, default);

        using var node = Node("two");
        Assert.Equal(4, neo4j.Graph["agents"].Count);
        Assert.Empty(Replica(node).CompareGraph(default));
    }

    private static Neo4jReplica Replica(Store store) => (Neo4jReplica)store.Committer;

    private static Dictionary<string, string> SharedTablesOf(Store store)
    {
        using var reader = store.Read();
        return SharedSettings.Read(reader.Database);
    }

    private Store Node(string name) => Neo4jReplica.Open(folder[name], neo4j.Address, Limits);

    private Task<ProcessResult> RunAsync(string command) =>
        TestServer.IsaarAsync(command, "--data", folder["one"], "--neo4j", neo4j.Address.Url.ToString());
}
