using Isaar.Graph.Records;

namespace Isaar.Api.Tests.Faults;

public sealed class DiskTests : IDisposable
{
    private const string Full = "is full. Free some space";
    private const string ReadOnly = "that you may write to";
    private readonly Site site = new();

    public void Dispose() => site.Dispose();

    [SkippableFact]
    public async Task An_import_that_fills_the_disk_at_any_point_says_so_and_completes_once_there_is_room()
    {
        await using var disk = await Disk.MountAsync(site.Data);
        foreach (var edition in (int[])[0, 1])
        {
            var (file, kilobytes) = (site.File(Ring.Records(150, edition)), 0);
            for (
                disk.Fill();
                await site.RunAsync("import", file) is { ExitCode: not 0 } result;
                disk.Fill(leaving: (kilobytes += 8 + (kilobytes / 3)) << 10)
            )
            {
                result.CouldNotRun(Full);
                Assert.Empty(site.Temporaries);
            }

            disk.Free();
            Assert.NotEqual(0, kilobytes);
            Assert.Equal((150, Ring.Record(149, 150, edition)), (site.Described(), site.Latest(149).Record));
            await site.AssertWholeAsync();
        }
    }

    [SkippableFact]
    public async Task A_backup_or_export_to_a_full_disk_says_so_and_leaves_no_part_of_a_file()
    {
        await using var disk = await Disk.MountAsync(site.Folder["out"]);
        await site.FillAsync(Ring.Records(50));
        (await site.RunAsync("backup", site.Folder["backup.db"])).Ok();
        disk.Fill(leaving: 8192);

        foreach (
            var command in (string[][])
                [
                    ["backup", site.Folder["out/backup.db"], "--data", site.Data],
                    ["export", "--format", "nt", "--out", site.Folder["out/all.nt"], "--data", site.Data],
                    ["restore", site.Folder["backup.db"], "--data", site.Folder["out"]],
                ]
        )
        {
            var result = await TestServer.IsaarAsync(command);
            result.CouldNotRun(Full);
            Assert.DoesNotContain(site.Data, result.Error);
            Assert.Equal("ballast", Path.GetFileName(Assert.Single(Directory.GetFiles(site.Folder["out"]))));
        }
    }

    [SkippableFact]
    public async Task A_server_on_a_full_disk_reads_on_refuses_writes_and_recovers_without_a_restart()
    {
        await using var disk = await Disk.MountAsync(site.Data);
        var (token, edited) = (await site.FillAsync(Ring.Records(50)), Ring.Record(1, 50, edition: 1));
        using var server = Child.Serve(site.Folder.Path);
        using var visitor = await server.VisitAsync(token);
        (await visitor.PutAsync(Ring.Record(0, 50, edition: 1))).Ok();
        var before = await site.ExportAsync();
        disk.Fill();

        (await visitor.PutAsync(edited)).Unavailable(Full);
        (
            await visitor.PostAsync("/api/merges", new { Survivor = Build.Key("R2"), Duplicate = Build.Key("R3") })
        ).Unavailable(Full);
        (await visitor.PostAsync("/api/imports", RecordJson.Write(Build.Record("New")))).Unavailable(Full);
        (await visitor.GetAsync("/dumps/all.nt.gz")).Unavailable(Full);
        (await visitor.GetAsync("/odata/Agents")).Ok();
        Assert.Equal(before, await visitor.TriplesAsync());
        await server.UntilAsync(() => server.Said.Contains(Full, StringComparison.Ordinal));

        disk.Free();
        (await visitor.PutAsync(edited)).Ok();
        (await visitor.GetAsync("/dumps/all.nt.gz")).Ok();
        server.Kill();
        Assert.Equal((2, 2, 50), (site.Latest(0).Number, site.Latest(1).Number, site.Described()));
        await site.AssertWholeAsync();
    }

    [SkippableFact]
    public async Task A_read_only_folder_is_named_by_every_command_and_left_as_it_was()
    {
        await using var disk = await Disk.MountAsync(site.Data);
        await site.FillAsync(Ring.Records(10));
        var (file, before) = (site.File(Ring.Records(20)), await File.ReadAllBytesAsync(site.Database));
        await disk.RemountAsync("ro");

        foreach (
            var command in (string[][])
                [
                    ["import", file],
                    ["serve", "--urls", "http://127.0.0.1:0"],
                    ["reindex"],
                    ["token", "create", "other"],
                    ["check"],
                ]
        )
        {
            var result = await site.RunAsync(command).WaitAsync(TimeSpan.FromMinutes(1));
            result.CouldNotRun(ReadOnly);
            Assert.Contains(site.Data, result.Error);
        }

        (await TestServer.IsaarAsync("import", file, "--data", Path.Combine(site.Data, "new"))).CouldNotRun(ReadOnly);
        Assert.Equal(before, await File.ReadAllBytesAsync(site.Database));
        await disk.RemountAsync("rw");
        (await site.RunAsync("import", file)).Ok();
    }

    [SkippableFact]
    public async Task A_server_that_cannot_write_a_dump_says_why()
    {
        await using var server = await TestServer.StartAsync(Rdf.Graphs.Demo);
        await using var disk = await Disk.MountAsync(Path.Combine(server.Store.Folder, "dumps"));
        using var visitor = new Visitor(server.Url);
        await disk.RemountAsync("ro");

        (await visitor.GetAsync("/dumps/all.nt.gz")).Unavailable(ReadOnly);
    }
}
