using System.Text.Json;
using Isaar.Api.Tests.Rdf;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Clients;

/// <summary>Clients that others wrote, against the running service with its usual page sizes.</summary>
public sealed class ClientTests : IDisposable
{
    private static readonly string[] Ids = [.. Enumerable.Range(0, 130).Select(i => $"R{i:000}")];
    private readonly TempFolder folder = new();

    [SkippableFact]
    public async Task The_odata_client_gets_every_row_and_both_kinds_of_batch()
    {
        await using var server = await StartAsync();

        var result = await RunAsync("@odata/client", server);

        Assert.Equal(Ids, Texts(result, "ids"));
        Assert.Equal(130, result.GetProperty("count").GetInt32());
        Assert.Equal(["R000", "R000"], Texts(result, "batched"));
    }

    [SkippableFact]
    public async Task A_client_that_odata2ts_generates_gets_every_row_and_calls_a_function()
    {
        await using var server = await StartAsync();

        var result = await RunAsync("odata2ts", server);

        Assert.Equal(Ids, Texts(result, "ids"));
        Assert.Equal(["R001"], Texts(result, "network"));
    }

    [SkippableFact]
    public async Task A_DevExtreme_data_source_with_pages_of_100_gets_every_row()
    {
        await using var server = await StartAsync();

        var result = await RunAsync("devextreme", server);

        Assert.Equal(Ids, Texts(result, "ids"));
        Assert.Equal(130, result.GetProperty("count").GetInt32());
    }

    [SkippableFact]
    public async Task Comunica_gets_every_triple_from_the_dumps_and_the_endpoint()
    {
        await using var server = await StartAsync();

        var result = await RunAsync("comunica", server);

        Assert.Equal(
            Enumerable.Repeat(server.Store.Triples().Count, 3),
            result.GetProperty("counts").Deserialize<int[]>()
        );
    }

    [SkippableFact]
    public async Task Rdflib_opens_the_dumps_by_their_addresses()
    {
        var python = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : TestData.Tool("python3");
        Skip.If((await Processes.RunAsync(python, "-c", "import rdflib")).ExitCode != 0, "Not installed: rdflib.");
        await using var server = await StartAsync();
        const string Script = "import rdflib, sys; print(*(len(rdflib.Graph().parse(url)) for url in sys.argv[1:]))";

        var result = await Processes.RunAsync(
            python,
            "-c",
            Script,
            $"{server.Url}/dumps/all.nt",
            $"{server.Url}/dumps/all.ttl"
        );

        var count = server.Store.Triples().Count;
        Assert.Equal($"{count} {count}", result.Output.Trim() + result.Error);
    }

    [SkippableFact]
    public async Task A_mirror_that_ldes_client_keeps_equals_the_dump_before_and_after_writes()
    {
        await using var server = await StartAsync(new Limits { ChangesPageSize = 40 });
        Dictionary<string, string> mirror = [];
        async Task<int> FollowAsync()
        {
            var members = (await RunAsync("ldes-client", server)).GetProperty("members");
            foreach (var member in members.EnumerateArray())
            {
                mirror[member.GetProperty("iri").GetString()] = member.GetProperty("triples").GetString();
            }

            var dump = await server.Client.GetStringAsync("/dumps/all.nt");
            Assert.Equal(
                Graphs.Parse(dump, "nt").ToHashSet(),
                Graphs.Parse(string.Concat(mirror.Values), "nt").ToHashSet()
            );
            return members.GetArrayLength();
        }

        await FollowAsync();
        server.Store.Put(Record("R001") with { Visibility = Visibility.Private }, Record("New", To("R005")));

        Assert.InRange(await FollowAsync(), 1, 12);
    }

    public void Dispose() => folder.Dispose();

    private static string[] Texts(JsonElement result, string name) => result.GetProperty(name).Deserialize<string[]>();

    private static Task<TestServer> StartAsync(Limits limits = null) =>
        TestServer.StartAsync(
            store => store.Put([Record(Ids[0], To(Ids[1])), .. Ids.Skip(1).Select(id => Record(id))]),
            limits
        );

    private async Task<JsonElement> RunAsync(string client, TestServer server)
    {
        var script = TestData.InRepository("tests/Isaar.Api.Tests/Clients/run.cjs");
        var run = await Processes.RunAsync(TestData.Tool("node"), script, client, server.Url, folder.Path);

        Skip.If(run.ExitCode == 3, $"Not installed: the npm packages for {client}, on NODE_PATH.");
        Assert.True(run.ExitCode == 0, run.Error + run.Output);
        return JsonSerializer.Deserialize<JsonElement>(
            await File.ReadAllTextAsync(Path.Combine(folder.Path, "result.json"))
        );
    }
}
