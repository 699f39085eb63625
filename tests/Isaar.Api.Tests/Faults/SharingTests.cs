using Isaar.Graph.Storage;

namespace Isaar.Api.Tests.Faults;

/// <summary>Several processes on one data folder.</summary>
public sealed class SharingTests : IDisposable
{
    private readonly Site site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public async Task Two_servers_and_an_import_lose_no_write_and_each_sees_the_others()
    {
        var token = await site.FillAsync(Ring.Records(10));
        using Child one = Child.Serve(site.Folder.Path),
            two = Child.Serve(site.Folder.Path);
        using Visitor first = await one.VisitAsync(token),
            second = await two.VisitAsync(token);
        using var import = new Child(site.Folder.Path, "import", site.File(Ring.Records(600)[10..]));
        await import.UntilAsync(() => site.Described() > 10);

        var version = 1;
        for (; version < 5 || !import.HasExited; version++)
        {
            var record = Ring.Record(0, 10, version);
            var answers = await Task.WhenAll(
                first.PutAsync(record, $"\"{version}\""),
                second.PutAsync(record, $"\"{version}\"")
            );
            Assert.Equal([200, 412], answers.Select(answer => answer.Status).Order());
            Assert.Contains(
                "true",
                (
                    await (answers[0].Status == 200 ? second : first).GetAsync(
                        Visitor.Sparql($"ASK {{ ?s ?p '{record.AuthorizedNames[0].Text}' }}")
                    )
                )
                    .Ok()
                    .Text
            );
        }

        (await import.EndAsync()).Ok();
        var tables = await site.ExportAsync();
        Assert.Equal(tables, await first.TriplesAsync());
        one.Kill();
        Assert.Equal(tables, await second.TriplesAsync());
        Assert.Equal((600, version), (site.Described(), site.Latest(0).Number));
        await site.AssertWholeAsync();
    }

    [Fact]
    public async Task Two_that_start_at_once_on_a_new_folder_make_one_store()
    {
        for (var round = 0; round < 30; round++)
        {
            using var together = new Barrier(2);
            var ids = await Task.WhenAll(
                Enumerable
                    .Range(0, 2)
                    .Select(_ =>
                        Task.Factory.StartNew(
                            () =>
                            {
                                together.SignalAndWait();
                                using var store = Store.Open(site.Folder[$"new-{round}"]);
                                return store.Id;
                            },
                            CancellationToken.None,
                            TaskCreationOptions.LongRunning,
                            TaskScheduler.Default
                        )
                    )
            );
            Assert.Single(ids.Distinct());
        }
    }

    [Fact]
    public async Task A_start_waits_for_another_that_is_just_making_the_file()
    {
        Directory.CreateDirectory(site.Data);
        using var other = new Database(site.Database);
        other.Execute("BEGIN IMMEDIATE");

        var opening = Task.Run(() => Store.Open(site.Data));
        await Task.WhenAny(opening, Task.Delay(300));
        other.Execute("ROLLBACK");

        using var store = await opening;
        Assert.NotNull(store.Id);
    }

    [Fact]
    public async Task A_write_that_another_process_keeps_waiting_too_long_says_so_while_reads_go_on()
    {
        await using var desk = await Keeping.Desk.OpenAsync(Ring.Records(5));
        using var visitor = new Visitor(desk.Server.Url, desk.Token);
        desk.Server.Store.Transact(transaction => transaction.Database.Script("PRAGMA busy_timeout = 50"));
        using (var other = new Database(Path.Combine(desk.Server.Store.Folder, Store.FileName)))
        {
            other.Execute("BEGIN IMMEDIATE");
            (await visitor.PutAsync(Ring.Record(0, 5, edition: 1))).Unavailable("Another process");
            Assert.Equal(
                503,
                Api.Pages.Site.SitePage.StatusOf(
                    Assert.Throws<Graph.IsaarException>(() => desk.Server.Store.Put(Build.Record("New")))
                )
            );
            Assert.NotEmpty(await visitor.TriplesAsync());
        }

        (await visitor.PutAsync(Ring.Record(0, 5, edition: 1), "\"1\"")).Ok();
    }
}
