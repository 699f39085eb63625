using System.IO.Compression;
using Isaar.Graph.Importing;
using Isaar.Graph.Storage;
using Isaar.Sparql.Index;

namespace Isaar.Api.Tests.Faults;

/// <summary>Nothing but SQLite opens a store's files, since closing one would drop the process's locks.</summary>
public sealed class StoreFileTests : IDisposable
{
    private readonly Site site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public async Task Serving_the_folder_that_holds_the_data_folder_loses_no_write()
    {
        site.File(Ring.Records(10));
        using var server = Child.Serve(site.Folder.Path, ".");
        (await server.VisitAsync()).Dispose();
        using var visitor = await server.VisitAsync(
            (await site.RunAsync("token", "create", "editor")).Ok().Output.Trim()
        );
        for (var number = 10; number < 15; number++)
        {
            (await visitor.PostAsync("/api/records", Ring.Record(number, 15))).Ok();
        }

        (await site.RunAsync("import", site.File([Ring.Record(15, 16)]))).Ok();
        server.Kill();

        Assert.Contains("Skipped: the files of an Isaar data folder.", server.Said, StringComparison.Ordinal);
        Assert.Equal(16, site.Described());
        (await site.RunAsync("verify")).Ok();
    }

    [SkippableTheory]
    [InlineData("data")]
    [InlineData("data/isaar.db")]
    [InlineData("data/../data/./isaar.db-shm")]
    [InlineData("linked-folder/isaar.db")]
    [InlineData("links/soft.xml")]
    [InlineData("links/hard.xml")]
    [InlineData("links")]
    public async Task No_way_of_naming_the_store_drops_its_locks_or_writes_over_it(string relative)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Linux lists its locks.");
        await site.FillAsync(Ring.Records(3));
        using var store = Store.Open(site.Data);
        Directory.CreateDirectory(site.Folder["links"]);
        Directory.CreateSymbolicLink(site.Folder["linked-folder"], "data");
        File.CreateSymbolicLink(site.Folder["links/soft.xml"], "../data/isaar.db");
        File.CreateSymbolicLink(site.Folder["links/nodes.csv"], site.Database);
        (await Processes.RunAsync("ln", site.Database, site.Folder["links/hard.xml"])).Ok();
        var path = site.Folder[relative];

        var report = new Importer(store, new()).Import([path]);
        await site.RunAsync("query", path);
        await site.RunAsync("export", "--format", "nt", "--out", path);
        await site.RunAsync("export", "--format", "neo4j-csv", "--out", path);
        await site.RunAsync("backup", path);
        await TestServer.IsaarAsync("restore", path, "--data", site.Folder["restored"]);

        Assert.NotEmpty(report.Findings);
        Assert.True(await IsLockedAsync(site.Database));
        Assert.True(await IsLockedAsync(site.Database + "-shm"));
        Assert.Equal(3, site.Described());
        (await site.RunAsync("verify")).Ok();
    }

    [Fact]
    public async Task A_backup_may_not_take_the_name_of_the_log()
    {
        await site.FillAsync(Ring.Records(3));

        (await site.RunAsync("backup", site.Database + "-journal")).CouldNotRun("is part of the store");
    }

    [Fact]
    public async Task An_import_passes_over_backups_and_packed_data_folders_and_says_so()
    {
        await site.FillAsync(Ring.Records(3));
        (await site.RunAsync("backup", site.Folder["in/monday.xml"])).Ok();
        (await site.RunAsync("export", "--format", "nt", "--out", site.Folder["data/dumps/all.nt.gz"])).Ok();
        ZipFile.CreateFromDirectory(site.Data, site.Folder["in/copy.zip"]);

        var result = (
            await TestServer.IsaarAsync("import", site.Folder["in"], "--data", site.Folder["other"], "--json")
        ).Output;

        Assert.Contains("Skipped: a backup", result, StringComparison.Ordinal);
        Assert.Contains("Skipped: the files of an Isaar data folder", result, StringComparison.Ordinal);
        Assert.Contains("\"created\":0,", result, StringComparison.Ordinal);
        Assert.Contains("\"refused\":0,", result, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Records_beside_the_store_are_imported_when_their_folder_is_named()
    {
        site.File(Ring.Records(3));

        var result = await TestServer.IsaarAsync("import", site.Folder.Path, "--data", site.Folder.Path);

        Assert.Contains("3 created", result.Ok().Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_new_data_folder_and_a_backup_are_for_their_owner_only()
    {
        await site.FillAsync(Ring.Records(3));
        (await site.RunAsync("backup", site.Folder["backup.db"])).Ok();

        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(site.Data) == (UnixFileMode)0b111_000_000);
        Assert.True(
            OperatingSystem.IsWindows() || File.GetUnixFileMode(site.Folder["backup.db"]) == (UnixFileMode)0b110_000_000
        );
    }

    [Theory]
    [InlineData("DELETE FROM edge WHERE rowid = 1", "edge: 1 missing, 0 too many")]
    [InlineData("UPDATE node SET name = 'Other' WHERE id = 1", "node: 1 missing, 1 too many")]
    [InlineData("DELETE FROM search WHERE rowid = (SELECT min(number) FROM search_entry)", "search: ")]
    public async Task Verify_names_a_table_that_does_not_match_the_records_and_its_cure_works(string sql, string told)
    {
        await site.FillAsync(Ring.Records(3));
        using (var database = new Database(site.Database))
        {
            database.Execute(sql);
        }

        var result = await site.RunAsync("verify");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains(told, result.Output, StringComparison.Ordinal);
        Assert.Contains("isaar reindex", result.Output, StringComparison.Ordinal);
        (await site.RunAsync("reindex")).Ok();
        (await site.RunAsync("verify")).Ok();
    }

    [Fact]
    public async Task Verify_finds_triples_that_the_records_do_not_give()
    {
        await site.FillAsync(Ring.Records(3));
        using (var index = TripleIndex.Open(site.Index))
        {
            using var snapshot = index.Snapshot();
            index.Apply([snapshot.Match().First()], [], index.Stamp);
            index.Compact(default);
        }

        Assert.Contains(
            "triples: 1 missing, 0 too many",
            (await site.RunAsync("verify")).Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Verify_sends_a_damaged_database_to_a_backup()
    {
        await site.FillAsync(Ring.Records(3));
        using (var database = new Database(site.Database))
        {
            database.Execute("UPDATE version SET body = '{' WHERE id = 1");
        }

        var result = await site.RunAsync("verify");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("isaar restore", result.Output, StringComparison.Ordinal);
    }

    private static async Task<bool> IsLockedAsync(string file)
    {
        var inode = (await Processes.RunAsync("stat", "-c", "%i", file)).Output.Trim();
        return (await File.ReadAllLinesAsync("/proc/locks")).Any(line =>
            line.Contains("POSIX", StringComparison.Ordinal) && line.Contains($":{inode} ", StringComparison.Ordinal)
        );
    }
}
