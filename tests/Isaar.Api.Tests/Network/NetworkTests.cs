using System.Net;
using Isaar.Api.Tests.Faults;
using Isaar.Api.Tests.Keeping;
using Isaar.Graph.Common;
using Isaar.Graph.Editing;
using Isaar.Graph.Harvesting;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Http;

namespace Isaar.Api.Tests.Network;

public sealed class NetworkTests
{
    private static readonly Limits SmallPages = new() { OaiRecordsPageSize = 4 };

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task One_Isaar_holds_what_two_others_publish_after_edits_merges_withdrawals_and_broken_harvests(
        int seed
    )
    {
        var random = new Random(seed);
        await using var north = await ArchiveAsync("North");
        await using var south = await ArchiveAsync("South");
        using var folder = new TempFolder();
        using var hub = Store.Open(folder.Path);
        new Sources(hub).Add(new() { Name = "north", Address = north.Url + "/oai" });
        new Sources(hub).Add(new() { Name = "south", Address = south.Url + "/oai" });

        for (var round = 0; round < 4; round++)
        {
            foreach (var (name, archive) in new[] { ("north", north), ("south", south) })
            {
                await BreakOffAsync(hub, name, afterWrites: random.Next(1, 4));
                for (var change = 0; change < 3; change++)
                {
                    Change(archive.Store, random);
                }

                Assert.Equal(HarvestOutcome.Done, (await HarvestAsync(hub, name)).Outcome);
            }

            Assert.Equal(
                Published(north.Store).Concat(Published(south.Store)).Order(StringComparer.Ordinal),
                Published(hub)
            );
        }
    }

    [Fact]
    public async Task Two_Isaars_that_harvest_each_other_come_to_rest_and_each_keeps_its_own()
    {
        await using var north = await ArchiveAsync("North");
        await using var south = await ArchiveAsync("South");
        new Sources(north.Store).Add(new() { Name = "other", Address = south.Url + "/oai" });
        new Sources(south.Store).Add(new() { Name = "other", Address = north.Url + "/oai" });
        async Task<int> ExchangeAsync()
        {
            HarvestRun[] runs = [await HarvestAsync(north.Store, "other"), await HarvestAsync(south.Store, "other")];
            return runs.Sum(run => run.Created + run.Updated + run.Deleted + run.Refused);
        }

        Assert.Equal(24, await ExchangeAsync());
        Assert.Equal(0, await ExchangeAsync());
        new RecordEditor(north.Store, new("editor")).Delete(Keys.Of(Of("North", 0)), null);
        new RecordEditor(south.Store, new("editor")).Delete(Keys.Of(Of("North", 5)), null);
        await ExchangeAsync();

        using var atHome = north.Store.Read();
        using var abroad = south.Store.Read();
        Assert.Equal(0, await ExchangeAsync());
        Assert.Null(abroad.Record(Keys.Of(Of("North", 0))));
        Assert.NotNull(atHome.Record(Keys.Of(Of("North", 5))));
    }

    [Fact]
    public async Task Of_two_servers_on_one_store_only_one_harvests_a_source_that_is_due()
    {
        await using var source = await OaiStandIn.StartAsync(3);
        var limits = new Limits { HarvestPollSeconds = 1 };
        await using var server = await TestServer.StartAsync(limits: limits);
        using var second = Store.Open(server.Store.Folder);
        (await server.RunAsync("source", "add", "far", source.Url, "--every", "1d")).Ok();
        var gate = new TaskCompletionSource();
        var reached = new TaskCompletionSource();
        source.Fault = async _ =>
        {
            reached.TrySetResult();
            await gate.Task;
            return false;
        };

        await reached.Task.WaitAsync(TimeSpan.FromMinutes(1));
        Assert.Null(await new Harvester(second, limits).RunAsync("far", new() { OnlyIfDue = true }, default));
        gate.SetResult();
        await UntilHarvestedAsync(second);

        Assert.Empty(new Harvester(second, limits).Due());
        Assert.Single(source.Requests, "verb=Identify");
    }

    [Fact]
    public async Task Records_that_vanish_from_a_folder_are_reported_and_only_pruned_on_request()
    {
        using var site = new Site();
        var files = Enumerable
            .Range(10, 12)
            .Select(number => site.Folder.Write($"in/{number}.xml", OaiStandIn.Body($"R{number}")))
            .ToList();
        (await site.RunAsync("source", "add", "shelf", site.Folder["in"])).Ok();
        (await site.RunAsync("harvest")).Ok();
        File.Delete(files[0]);
        await File.WriteAllTextAsync(files[1], "<eac-cpf><control>");

        var reported = await site.RunAsync("harvest");
        Assert.Contains("1 record(s) are no longer in the source", reported.Output, StringComparison.Ordinal);
        Assert.Equal(12, site.Described());
        await site.RunAsync("harvest", "--prune");

        Assert.Equal(11, site.Described());
    }

    [Fact]
    public async Task A_file_at_an_address_is_fetched_only_when_it_has_changed()
    {
        await using var source = await OaiStandIn.StartAsync(0);
        var sent = 0;
        source.Fault = async context =>
        {
            context.Response.Headers.ETag = "\"1\"";
            if (context.Request.Headers.IfNoneMatch == "\"1\"")
            {
                context.Response.StatusCode = StatusCodes.Status304NotModified;
                return true;
            }

            sent++;
            await context.Response.WriteAsync(OaiStandIn.Body("R1"));
            return true;
        };
        using var site = new Site();
        (await site.RunAsync("source", "add", "file", source.Url + "/records.xml")).Ok();

        (await site.RunAsync("harvest")).Ok();
        (await site.RunAsync("harvest")).Ok();

        Assert.Equal((1, 1), (sent, site.Described()));
    }

    [Fact]
    public async Task An_admin_adds_a_source_and_its_records_say_where_they_came_from_and_who_else_describes_them()
    {
        Identifier[] isni = [new("0000 0001 9876 5432", "ISNI")];
        await using var north = await TestServer.StartAsync(store =>
            store.Put(Of("North", 0) with { Identifiers = [.. isni], DatesOfExistence = [Build.Years(1701, 1999)] })
        );
        await using var desk = await Desk.OpenAsync([Build.Record("A") with { Identifiers = [.. isni] }]);
        var source = new { name = "north", address = north.Url + "/oai" };
        var editor = (await desk.Server.RunAsync("token", "create", "lesser", "--role", "editor")).Output.Trim();

        Assert.Equal(
            HttpStatusCode.Forbidden,
            (
                await desk.SendAsync(
                    "POST",
                    "/api/sources",
                    $$"""{"name":"north","address":"{{source.address}}"}""",
                    bearer: editor
                )
            ).Code
        );
        (await desk.SendAsync("POST", "/api/sources", $$"""{"name":"north","address":"{{source.address}}"}""")).Ok();
        (await desk.SendAsync("POST", "/api/sources/north/harvests")).Ok();
        await UntilHarvestedAsync(desk.Server.Store);

        Assert.Contains(
            "Harvested from north on",
            await desk.Server.Client.GetStringAsync($"/agent/{Keys.Of(Of("North", 0))}.html"),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "1701-1999",
            await desk.Server.Client.GetStringAsync($"/agent/{Build.Key("A")}.html"),
            StringComparison.Ordinal
        );
        Assert.Equal(
            2,
            (await desk.Server.GetJsonAsync($"/api/agents/{Build.Key("A")}/group"))
                .GetProperty("members")
                .GetArrayLength()
        );
    }

    [Theory]
    [InlineData("a b", "http://127.0.0.1/oai", "1d", "cannot name a source")]
    [InlineData("far", "ftp://127.0.0.1/oai", "1d", "neither an http")]
    [InlineData("far", "no/such/folder", "1d", "neither an http")]
    [InlineData("far", "http://127.0.0.1/oai", "often", "not an interval")]
    public async Task A_bad_source_is_refused_with_its_cause(string name, string address, string every, string cause)
    {
        using var site = new Site();

        (await site.RunAsync("source", "add", name, address, "--every", every)).CouldNotRun(cause);
    }

    private static AuthorityRecord Of(string institution, int number)
    {
        var next = Id((number + 1) % 12);
        var succession = new Relation
        {
            Target = new() { Identifiers = [next], Names = [$"{institution} body {next}"] },
            Category = RelationCategory.Temporal,
        };
        return Build.Record(Id(number), succession) with
        {
            AuthorizedNames = [new() { Text = $"{institution} body {Id(number)}" }],
            Institutions = [new(institution)],
        };
    }

    // Both archives give the same identifiers to different bodies, as two installations of one system do.
    private static string Id(int number) => $"R{number}";

    private static Task<TestServer> ArchiveAsync(string institution) =>
        TestServer.StartAsync(
            store => store.Put(Enumerable.Range(0, 12).Select(number => Of(institution, number))),
            SmallPages
        );

    private static Task<HarvestRun> HarvestAsync(Store store, string name) =>
        new Harvester(store, new()).RunAsync(name, new() { Confirmed = true }, default);

    private static async Task UntilHarvestedAsync(Store store)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (new Sources(store).List()[0].LastRun is null)
        {
            await Task.Delay(20, patience.Token);
        }
    }

    private static async Task BreakOffAsync(Store store, string name, int afterWrites)
    {
        using var stop = new CancellationTokenSource();
        void Count(ChangeSet changes)
        {
            afterWrites--;
            if (afterWrites == 0)
            {
                stop.Cancel();
            }
        }

        store.Committed += Count;
        await ((Task)new Harvester(store, new()).RunAsync(name, new(), stop.Token)).ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing
        );
        store.Committed -= Count;
    }

    private static void Change(Store store, Random random)
    {
        using var reader = store.Read(includePrivate: true);
        var nodes = reader.Nodes(NodeKind.Agent).Where(node => node.Described).ToArray();
        random.Shuffle(nodes);
        var (key, record) = (nodes[0].Key, reader.Record(nodes[0].Key));
        var editor = new RecordEditor(store, new("editor"));
        switch (random.Next(6))
        {
            case 0 when !nodes[0].Private && !nodes[1].Private:
                new Merger(store, new("editor")).Merge(key, nodes[1].Key);
                break;
            case 1:
                editor.Delete(key, null);
                break;
            case 2 or 3:
                editor.Replace(
                    key,
                    null,
                    record with
                    {
                        Visibility = nodes[0].Private ? Visibility.Public : Visibility.Private,
                    }
                );
                break;
            default:
                editor.Replace(
                    key,
                    null,
                    record with
                    {
                        AuthorizedNames = [new() { Text = $"Renamed {random.Next()}" }],
                    }
                );
                break;
        }
    }

    // Each public record with its names and the described records that it is related to.
    private static List<string> Published(Store store)
    {
        using var reader = store.Read();
        string Related(string key) =>
            string.Join(
                ' ',
                reader
                    .EdgesOf(key)
                    .Select(edge => reader.Node(edge.Source == key ? edge.Target : edge.Source))
                    .Where(node => node.Described)
                    .Select(node => node.Key)
                    .Order(StringComparer.Ordinal)
            );
        var records = reader.Nodes(NodeKind.Agent).Where(node => node.Described).ToList();
        return
        [
            .. records
                .Select(node =>
                    $"{node.Key} {string.Join('|', reader.Record(node.Key).AllNames.Select(name => name.Text))} {Related(node.Key)}"
                )
                .Order(StringComparer.Ordinal),
        ];
    }
}
