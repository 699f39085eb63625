using System.Net.Http.Json;
using System.Text.Json;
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
    };
    private readonly StandIn neo4j = new();
    private readonly TempFolder folder = new();

    public void Dispose()
    {
        neo4j.Dispose();
        folder.Dispose();
    }

    [Theory]
    [InlineData("put-agents", "Deadlock")]
    [InlineData("put-versions", "CutBody")]
    [InlineData("commit", "CutBody")]
    [InlineData("commit", "LostReply")]
    public void A_passing_fault_is_retried_and_the_write_applies_once(string step, string fault)
    {
        using var store = Node("one");
        var due = 1;
        neo4j.Faults = name =>
            name == step && Interlocked.Exchange(ref due, 0) == 1 ? Enum.Parse<Fault>(fault) : Fault.None;

        store.Put(Record("A"), Record("B"), Record("C"));

        Assert.Equal((0, 1, 3), (due, neo4j.Head, Agents(store)));
        Assert.All(neo4j.Log, sent => Assert.InRange(sent.Body?["parameters"]?["rows"]?.AsArray().Count ?? 0, 0, 2));
    }

    [Theory]
    [InlineData("put-agents", "ErrorIn202", "ArithmeticError")]
    [InlineData("begin", "Unauthorized", "ISAAR_NEO4J_PASSWORD")]
    public void A_lasting_fault_is_named_not_retried_and_stores_nothing(string step, string fault, string message)
    {
        using var store = Node("one");
        neo4j.Faults = name => name == step ? Enum.Parse<Fault>(fault) : Fault.None;

        Assert.Contains(message, Assert.Throws<Neo4jException>(() => store.Put(Record("A"))).Message);
        Assert.Equal((1, 0, 0), (neo4j.Log.Count(sent => sent.Name == step), neo4j.Head, Agents(store)));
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
        var (due, decided) = (1, 0);
        neo4j.Faults = name => name == "append" && Interlocked.Exchange(ref due, 0) == 1 ? Fault.Deadlock : Fault.None;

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

        Assert.Equal((0, 1, 1), (due, decided, neo4j.Head));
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
