using System.Net.Http.Json;
using DotNet.Testcontainers.Builders;
using DotNet.Testcontainers.Containers;
using Isaar.Api.Commands;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Neo4j;

/// <summary>What every journal promises to the nodes that share it.</summary>
public abstract class JournalContract : IAsyncLifetime
{
    private protected TempFolder Folder { get; } = new();

    public virtual Task InitializeAsync() => Task.CompletedTask;

    public virtual Task DisposeAsync()
    {
        Folder.Dispose();
        return Task.CompletedTask;
    }

    [SkippableFact]
    public void A_new_node_has_every_version_source_and_setting()
    {
        using var first = Node("one");
        first.Write([
            new RecordVersion
            {
                Key = Key("A"),
                Number = 1,
                Record = Record("A", To("B")),
                Source = new("a.xml", "text/xml", [7]),
            },
        ]);
        first.Put(Record("A", To("C")));
        first.SetBaseUri("https://example.org/shared/");
        first.Reindex();

        using var second = Node("two");

        using StoreReader mine = first.Read(includePrivate: true),
            theirs = second.Read(includePrivate: true);
        Assert.Equal((first.Id, mine.Head, "https://example.org/shared/"), (second.Id, theirs.Head, second.BaseUri));
        Assert.Equal(mine.Versions(Key("A")), theirs.Versions(Key("A")));
        Assert.Equal(Assert.Single(mine.Edges()), Assert.Single(theirs.Edges()));
        Assert.Equal([7], theirs.Source(Key("A"), 1).Bytes);
    }

    [SkippableFact]
    public void A_write_from_a_stale_version_is_refused()
    {
        using Store first = Node("one"),
            second = Node("two");
        first.Put(Record("A"));

        Assert.Throws<StaleWriteException>(() =>
            second.Write([
                new RecordVersion
                {
                    Key = Key("A"),
                    Number = 1,
                    Record = Record("A", To("B")),
                },
            ])
        );
    }

    [SkippableFact]
    public async Task Two_nodes_converge_under_concurrent_writes_and_lose_none()
    {
        using Store first = Node("one"),
            second = Node("two");
        first.Put(Record("A"));

        await Task.WhenAll(
            new[] { first, second }.Select(
                (store, n) =>
                    Task.Factory.StartNew(
                        () =>
                        {
                            for (var i = 0; i < 10; i++)
                            {
                                store.Write(reader =>
                                    reader.Latest(Key("A")) is var last
                                        ?
                                        [
                                            last with
                                            {
                                                Number = last.Number + 1,
                                                Record = last.Record with
                                                {
                                                    Relations = [.. last.Record.Relations, To($"T{n}-{i}")],
                                                },
                                            },
                                        ]
                                        : []
                                );
                            }
                        },
                        TaskCreationOptions.LongRunning
                    )
            )
        );

        (first.Committer as Neo4jReplica)?.CatchUp();
        (second.Committer as Neo4jReplica)?.CatchUp();
        using StoreReader mine = first.Read(),
            theirs = second.Read();
        Assert.Equal(20, mine.Edges().Count());
        Assert.Equal(mine.EdgesOf(Key("A")), theirs.EdgesOf(Key("A")));
    }

    private protected abstract Store Node(string name);
}

public sealed class SqliteJournalTests : JournalContract
{
    private protected override Store Node(string name) => Store.Open(Folder.Path);
}

public sealed class StandInJournalTests : JournalContract, IDisposable
{
    private readonly StandIn neo4j = new();

    public void Dispose() => neo4j.Dispose();

    private protected override Store Node(string name) => Neo4jReplica.Open(Folder[name], neo4j.Address, new Limits());
}

public sealed class LiveJournalTests : JournalContract
{
    // Read once and cleared, so that no other test's command finds the server.
    private static string url;
    private IContainer container;
    private Neo4jAddress address;
    private bool emptyAtStart;

    public override async Task InitializeAsync()
    {
        if (
            url is null
            && !File.Exists("/var/run/docker.sock")
            && Environment.GetEnvironmentVariable("DOCKER_HOST") is null
        )
        {
            return;
        }

        address = url is null ? await StartContainerAsync() : Neo4jCommand.Address(url);
        if (address is not null)
        {
            Assert.True(
                await CountAsync("MATCH (n) RETURN count(n)") == 0,
                "These tests need an empty Neo4j database, and leave it empty."
            );
            emptyAtStart = true;
        }
    }

    public override async Task DisposeAsync()
    {
        if (emptyAtStart)
        {
            await CountAsync("MATCH (n) DETACH DELETE n RETURN count(n)");
        }

        await (container?.DisposeAsync() ?? ValueTask.CompletedTask);
        await base.DisposeAsync();
    }

    [System.Runtime.CompilerServices.ModuleInitializer]
    internal static void TakeUrl()
    {
        url = Environment.GetEnvironmentVariable("ISAAR_NEO4J_URL");
        Environment.SetEnvironmentVariable("ISAAR_NEO4J_URL", null);
    }

    private protected override Store Node(string name)
    {
        Skip.If(address is null, "No Neo4j: set ISAAR_NEO4J_URL, or start Docker.");
        return Neo4jReplica.Open(Folder[name], address, new Limits());
    }

    private async Task<Neo4jAddress> StartContainerAsync()
    {
        var password = Guid.NewGuid().ToString("N");
        try
        {
            container = new ContainerBuilder("neo4j:5.26")
                .WithEnvironment("NEO4J_AUTH", $"neo4j/{password}")
                .WithPortBinding(7474, assignRandomHostPort: true)
                .WithWaitStrategy(Wait.ForUnixContainer().UntilMessageIsLogged("Started."))
                .Build();
        }
        catch (DockerUnavailableException)
        {
            return null;
        }

        await container.StartAsync();
        return new(
            new Uri($"http://{container.Hostname}:{container.GetMappedPublicPort(7474)}"),
            "neo4j",
            password,
            "neo4j"
        );
    }

    private async Task<int> CountAsync(string statement)
    {
        using var http = new HttpClient();
        http.DefaultRequestHeaders.Authorization = new(
            "Basic",
            Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes($"{address.User}:{address.Password}"))
        );
        using var response = await http.PostAsJsonAsync(
            new Uri(address.Url, $"db/{address.Database}/query/v2"),
            new { statement }
        );
        return (int)
            (await response.Content.ReadFromJsonAsync<System.Text.Json.Nodes.JsonNode>())["data"]["values"][0][0];
    }
}
