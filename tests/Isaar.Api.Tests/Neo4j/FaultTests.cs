using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using Isaar.Graph.Common;
using Isaar.Graph.Exporting;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Neo4j;

public sealed class FaultTests : IDisposable
{
    private static readonly Limits Limits = new()
    {
        Neo4jRetries = 1,
        Neo4jBatchRows = 2,
        Neo4jPollMilliseconds = 20,
        Neo4jLockoutMilliseconds = 10,
    };
    private readonly StandIn neo4j = new();
    private readonly TempFolder folder = new();

    public void Dispose()
    {
        neo4j.Dispose();
        folder.Dispose();
    }

    [Theory]
    [InlineData("put-agents", "deadlock")]
    [InlineData("put-versions", "CutBody")]
    [InlineData("commit", "CutBody")]
    [InlineData("commit", "LostReply")]
    [InlineData("commit", "commit again")]
    [InlineData("commit", "commit after maxExecutionTime")]
    [InlineData("lock", "lock not granted in time")]
    [InlineData("lock", "maxExecutionTime passes while waiting for the lock")]
    [InlineData("append", "statement after the idle limit")]
    [InlineData("append", "statement after the transaction limit")]
    [InlineData("begin", "bookmark from a later state")]
    [InlineData("begin", "right password while the user is locked out")]
    public void A_passing_fault_is_retried_and_the_write_applies_once(string step, string fault)
    {
        using var store = Node("one");
        neo4j.FailOnce(step, Fault.Named(fault));

        store.Put(Record("A"), Record("B"), Record("C"));

        Assert.Equal((2, 1, 3, 3), (neo4j.Count("begin"), neo4j.Head, neo4j.Graph["agents"].Count, Agents(store)));
        Assert.All(neo4j.Log, sent => Assert.InRange(sent.Body?["parameters"]?["rows"]?.AsArray().Count ?? 0, 0, 2));
    }

    [Theory]
    [InlineData("commit", "commit again", 2, "Nothing was stored; try again")]
    [InlineData("next-entry", "unknown database", 1, "ISAAR_NEO4J_DATABASE")]
    [InlineData("next-entry", "wrong path", 1, "Query API")]
    [InlineData("append", "syntax error", 1, "SyntaxError")]
    [InlineData("put-agents", "error after the first rows", 1, "ArithmeticError")]
    [InlineData("append", "duplicate key", 1, "ConstraintValidationFailed")]
    [InlineData("put-agents", "indexed value of 9,000 characters", 1, "ExecutionFailed")]
    [InlineData("put-versions", "string of 21 million characters", 1, "Request.Invalid")]
    [InlineData("lock", "lock not granted in time", 2, "Another node has been writing")]
    [InlineData("append", "statement after the idle limit", 2, "Nothing was stored; try again")]
    [InlineData("append", "statement after the transaction limit", 2, "Nothing was stored; try again")]
    [InlineData("put-agents", "deadlock", 2, "DeadlockDetected")]
    [InlineData("lock", "maxExecutionTime passes while waiting for the lock", 2, "Nothing was stored; try again")]
    [InlineData("commit", "commit after maxExecutionTime", 2, "Nothing was stored; try again")]
    [InlineData("put-versions", "request of 270 MB", 1, "server.memory.heap.max_size")]
    [InlineData("put-versions", "transaction out of memory", 1, "server.memory.heap.max_size")]
    [InlineData("begin", "bookmark from a later state", 2, "BookmarkTimeout")]
    [InlineData("begin", "wrong password", 1, "ISAAR_NEO4J_PASSWORD")]
    [InlineData("begin", "right password while the user is locked out", 2, "five seconds")]
    public void A_lasting_fault_is_named_and_stores_nothing(string step, string fault, int tries, string message)
    {
        using var store = Node("one");
        neo4j.Log.Clear();
        neo4j.Faults = name => name == step ? Fault.Recorded[fault] : null;

        var failure = Assert.Throws<Neo4jException>(() => store.Put(Record("A")));

        Assert.Contains(message, failure.Message);
        Assert.Equal((tries, 0, 0, false), (neo4j.Count(step), neo4j.Head, Agents(store), neo4j.IsLocked));
    }

    [Theory]
    [InlineData("rollback after a failed statement")]
    [InlineData("rollback while a statement waits")]
    public void A_refused_rollback_does_not_hide_why_the_write_failed(string fault)
    {
        using var store = Node("one");
        neo4j.Faults = name => name == "rollback" ? Fault.Recorded[fault] : null;

        Assert.Throws<StaleWriteException>(() =>
            store.Write([
                new()
                {
                    Key = Key("A"),
                    Number = 2,
                    Record = Record("A"),
                },
            ])
        );
        Assert.Equal((1, 0), (neo4j.Count("rollback"), neo4j.Head));
    }

    [SkippableFact]
    public void The_stand_in_knows_every_failure_that_live_servers_gave()
    {
        var replies = JsonNode.Parse(File.ReadAllText(TestData.Shared("specs/neo4j-replies.json"))).AsObject();

        var failures = replies
            .Select(each => (Name: each.Key, Reply: each.Value["5.26.30"]))
            .Where(each => ((string)each.Reply["body"]).Contains("\"errors\""))
            .ToDictionary(
                each => each.Name,
                each => new Fault(
                    (int)each.Reply["status"],
                    (string)JsonNode.Parse((string)each.Reply["body"])["errors"][0]["code"]
                )
            );

        Assert.Equal(failures, Fault.Recorded);
    }

    [Fact]
    public void A_schema_that_another_node_has_just_made_is_success()
    {
        neo4j.Faults = name => name == "schema" ? Fault.Recorded["several nodes create the schema at once"] : null;

        using var store = Node("one");
        store.Put(Record("A"));

        Assert.Equal(1, neo4j.Head);
    }

    [Fact]
    public void A_commit_whose_fate_stays_unknown_says_so_and_shows_later()
    {
        using var store = Node("one");
        neo4j.Faults = name =>
            (name, neo4j.Head) switch
            {
                ("commit", _) => Fault.LostReply,
                (_, 1) => Fault.Away,
                _ => null,
            };

        Assert.Equal("neo4j-outcome-unknown", Assert.Throws<Neo4jException>(() => store.Put(Record("A"))).Code);

        neo4j.Faults = _ => null;
        using var restarted = Node("one");
        Assert.Equal(1, Agents(restarted));
    }

    [Fact]
    public void After_a_restore_the_bookmark_is_dropped_and_the_other_history_is_noticed()
    {
        using var store = Node("one");
        store.Put(Record("A"));
        neo4j.Graph.Entries[0]["at"] = 1L;
        neo4j.FailOnce("next-entry", Fault.Recorded["bookmark from a later state"]);

        Assert.Equal("neo4j-other-store", Assert.Throws<Neo4jException>(() => store.Put(Record("B"))).Code);
        Assert.Equal([true, false], neo4j.Log.TakeLast(2).Select(sent => sent.Body["bookmarks"] is not null));
        Assert.Equal(1, neo4j.Head);
    }

    [Fact]
    public async Task While_Neo4j_is_away_a_node_starts_and_reads_and_a_shared_token_gets_503()
    {
        string token;
        using (var other = Node("two"))
        {
            other.Put(Record("A"));
            token = new Graph.Access.Tokens(other).Create("editor");
        }

        Node("one").Dispose();
        neo4j.Faults = _ => Fault.Away;
        using var store = Node("one");
        await using var app = Hosting.WebHost.Build(store, Limits, "http://127.0.0.1:0");
        await app.StartAsync();
        using var client = new HttpClient();

        Assert.Equal(
            "readOnly",
            (await client.GetFromJsonAsync<JsonElement>(app.Urls.First() + "/health")).GetProperty("status").GetString()
        );
        client.DefaultRequestHeaders.Authorization = new("Bearer", token);
        using var write = await client.PostAsJsonAsync(
            app.Urls.First() + "/api/records",
            Record("B"),
            Graph.Records.RecordJson.Options
        );
        Assert.Equal(System.Net.HttpStatusCode.ServiceUnavailable, write.StatusCode);
        Assert.Equal(1, Agents(store));
        await app.StopAsync();
    }

    [Fact]
    public void A_change_is_decided_once_whatever_is_retried()
    {
        using var store = Node("one");
        var decided = 0;
        neo4j.FailOnce("append", Fault.Recorded["deadlock"]);

        store.Write(_ =>
            [
                new RecordVersion
                {
                    Key = Key("A"),
                    Number = ++decided,
                    Record = Record("A"),
                },
            ]
        );

        Assert.Equal((2, 1, 1), (neo4j.Count("append"), decided, neo4j.Head));
    }

    [Fact]
    public void The_cache_of_another_database_is_noticed()
    {
        using var other = new StandIn();
        Node("one").Dispose();
        Neo4jReplica.Open(folder["two"], other.Address, Limits).Dispose();

        Assert.Contains("another Neo4j database", Assert.Throws<Neo4jException>(() => Node("two")).Message);
    }

    [Fact]
    public async Task A_store_moves_into_Neo4j_and_back_with_its_history()
    {
        List<RecordVersion> history;
        using (var embedded = Store.Open(folder["one"]))
        {
            embedded.Put(Record("A", To("B")), Record("B"));
            embedded.SetBaseUri("https://example.org/moved/");
            embedded.Restate(Key("B"), VersionState.Merged, Key("A"));
            using var reader = embedded.Read(includePrivate: true);
            history = [.. reader.Versions(Key("B"))];
        }

        var url = neo4j.Address.Url.ToString();
        Assert.Contains(
            "neo4j push",
            (await TestServer.IsaarAsync("reindex", "--data", folder["one"], "--neo4j", url)).Error
        );
        Assert.Equal(
            0,
            (await TestServer.IsaarAsync("neo4j", "push", "--data", folder["one"], "--neo4j", url)).ExitCode
        );
        Assert.Contains("is the cache", (await TestServer.IsaarAsync("reindex", "--data", folder["one"])).Error);
        Assert.Equal(
            0,
            (await TestServer.IsaarAsync("neo4j", "pull", "--data", folder["two"], "--neo4j", url)).ExitCode
        );

        using var back = Store.Open(folder["two"]);
        using var after = back.Read(includePrivate: true);
        Assert.Equal(history, after.Versions(Key("B")));
        Assert.Equal(
            ("https://example.org/moved/", Key("A"), false),
            (back.BaseUri, after.Redirect(Key("B")).Key, Neo4jReplica.IsCache(folder["two"]))
        );
    }

    [Fact]
    public void The_csv_files_carry_labels_types_and_quoted_names()
    {
        using var store = Store.Open(folder["one"]);
        store.Put(
            Record("A", To("B", date: Years(1800, 1810))) with
            {
                AuthorizedNames = [new() { Text = "The \"Mint\", Paris" }],
            }
        );
        using var reader = store.Read();

        Neo4jCsv.Write(reader, folder["csv"], default);

        Assert.Contains(
            $"\"{Key("A")}\",\"Agent;CorporateBody\",\"{Key("A")}\",\"The \"\"Mint\"\", Paris\"",
            File.ReadAllText(folder["csv/nodes.csv"])
        );
        var relations = File.ReadAllLines(folder["csv/relations.csv"]);
        Assert.StartsWith(":START_ID,:END_ID,:TYPE,key,kind,directed:boolean", relations[0]);
        Assert.EndsWith("1800,1810,18000101,18001231,18100101,18101231", relations[1]);
    }

    private static int Agents(Store store)
    {
        using var reader = store.Read();
        return reader.Nodes(NodeKind.Agent).Count();
    }

    private Store Node(string name) => Neo4jReplica.Open(folder[name], neo4j.Address, Limits);
}
