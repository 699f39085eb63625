using System.Net;
using System.Net.Http.Json;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;
using Microsoft.Extensions.Time.Testing;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Neo4j;

public sealed class LockTests : IDisposable
{
    private static readonly Limits Limits = new();

    private readonly FakeTimeProvider serverTime = new();
    private readonly TempFolder folder = new();
    private readonly StandIn neo4j;

    public LockTests() => neo4j = new StandIn(serverTime);

    public void Dispose()
    {
        neo4j.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void Every_transaction_ends_before_its_client_stops_waiting()
    {
        using var store = Neo4jReplica.Open(folder["one"], neo4j.Address, Limits with { Neo4jTimeoutSeconds = 20 });

        store.Put(Record("A"));

        Assert.Equal(15, (int)Assert.Single(neo4j.Log, sent => sent.Name == "begin").Body["maxExecutionTime"]);
    }

    [Fact]
    public async Task The_lock_of_a_node_that_has_stalled_is_freed_when_its_transaction_expires()
    {
        using var stalled = Node("one");
        using var other = Node("two");
        using var resume = new ManualResetEventSlim();
        var holder = await HoldLockAsync(stalled, resume);

        serverTime.Advance(TimeSpan.FromSeconds(Limits.Neo4jTransactionSeconds));
        other.Put(Record("B"));
        resume.Set();

        Assert.Equal("neo4j-write-overtaken", (await Assert.ThrowsAsync<Neo4jException>(() => holder)).Code);
        Assert.Equal([Key("B")], neo4j.Graph["agents"].Keys);
    }

    [Fact]
    public async Task A_writer_that_gives_up_waiting_does_not_keep_the_lock_later()
    {
        using var first = Node("one");
        using var impatient = Node("two");
        using var resume = new ManualResetEventSlim();
        using var deadline = new CancellationTokenSource();
        var holder = await HoldLockAsync(first, resume);
        neo4j.Faults = name =>
        {
            if (name == "lock")
            {
                deadline.Cancel();
            }

            return null;
        };

        Assert.ThrowsAny<OperationCanceledException>(() => impatient.Write([Version("B")], deadline.Token));
        resume.Set();
        await holder;

        // The server's clock stands still, so only a rollback can free the lock for this write.
        first.Put(Record("C"));
        Assert.Equal(new[] { Key("A"), Key("C") }.Order(), neo4j.Graph["agents"].Keys);
    }

    [Fact]
    public async Task While_Neo4j_hangs_an_edit_gets_503_at_its_deadline_and_reads_go_on()
    {
        using var store = Node("one");
        var token = new Graph.Access.Tokens(store).Create("editor");
        await using var app = Hosting.WebHost.Build(store, Limits with { RequestSeconds = 1 }, "http://127.0.0.1:0");
        await app.StartAsync();
        using var client = new HttpClient
        {
            BaseAddress = new Uri(app.Urls.First()),
            Timeout = TimeSpan.FromSeconds(50),
        };
        client.DefaultRequestHeaders.Authorization = new("Bearer", token);
        neo4j.Faults = name => name == "lock" ? Fault.Hang : null;

        var write = client.PostAsJsonAsync("/api/records", Record("B"), RecordJson.Options);
        using var read = await client.GetAsync("/health");

        Assert.Equal(
            (HttpStatusCode.OK, HttpStatusCode.ServiceUnavailable),
            (read.StatusCode, (await write).StatusCode)
        );
        Assert.Empty(neo4j.Graph["agents"]);
        await app.StopAsync();
    }

    private static RecordVersion Version(string id) =>
        new()
        {
            Key = Key(id),
            Number = 1,
            Record = Record(id),
        };

    /// <summary>Starts a write of A that stays under the lock until it is told to go on.</summary>
    private static async Task<Task> HoldLockAsync(Store store, ManualResetEventSlim resume)
    {
        var holding = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var write = Task.Factory.StartNew(
            () =>
                store.Write(_ =>
                {
                    holding.SetResult();
                    resume.Wait();
                    return [Version("A")];
                }),
            TaskCreationOptions.LongRunning
        );
        await holding.Task;
        return write;
    }

    private Store Node(string name) => Neo4jReplica.Open(folder[name], neo4j.Address, Limits);
}
