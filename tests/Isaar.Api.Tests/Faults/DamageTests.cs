using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Tests.Faults;

public sealed class DamageTests : IDisposable
{
    private const string Damaged = "is damaged";
    private static readonly string Key = Build.Key("R0");
    private static readonly AuthorityRecord[] Records =
    [
        Ring.Record(0, 12) with
        {
            OtherNames = [.. Ring.Heavy(0, 12).OtherNames.Take(1000)],
        },
        .. Ring.Records(12)[1..],
    ];
    private readonly Site site = new();

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData(0.1, false)]
    [InlineData(0.7, true)]
    public async Task A_damaged_index_never_gives_a_wrong_answer_and_is_built_again(double where, bool describe)
    {
        await site.FillAsync(Ring.Records(150));
        var (expected, damaged) = (await site.ExportAsync(), await File.ReadAllBytesAsync(site.Index));
        damaged.AsSpan((int)(damaged.Length * where), 2000).Fill(1);

        await File.WriteAllBytesAsync(site.Index, damaged);
        var result = await site.QueryAsync(Site.Everything);
        if (result.ExitCode != 0)
        {
            result.CouldNotRun("damaged");
            result = await site.QueryAsync(Site.Everything);
        }

        Assert.Equal(expected, Site.Lines(result.Ok().Output));
        Assert.NotEqual(damaged, await File.ReadAllBytesAsync(site.Index));

        File.Delete(site.Index);
        await File.WriteAllBytesAsync(site.Index, damaged);
        using var server = Child.Serve(site.Folder.Path);
        using var visitor = await server.VisitAsync();
        if (describe)
        {
            var answer = await visitor.GetAsync("/.well-known/void.nt");
            Assert.Contains(
                $"void#triples> \"{expected.Length}\"",
                (answer.Status == 503 ? await visitor.GetAsync("/.well-known/void.nt") : answer).Ok().Text
            );
        }

        // Damage that shows only once the answer is under way breaks the transfer.
        var first = visitor.TriplesAsync();
        Assert.Equal(
            expected,
            await (await Record.ExceptionAsync(() => first) is HttpRequestException ? visitor.TriplesAsync() : first)
        );
        Assert.NotEqual(damaged, await File.ReadAllBytesAsync(site.Index));
    }

    [Fact]
    public async Task With_any_page_of_the_database_damaged_a_request_gets_its_answer_or_the_cause()
    {
        await using var server = await TestServer.StartAsync(store => store.Put(Records));
        using var visitor = new Visitor(server.Url);
        string[] routes =
        [
            "/health",
            $"/api/records/{Key}",
            $"/api/agents/{Key}/network",
            "/api/search?q=body",
            "/odata/Agents?$expand=outgoing($expand=target)",
            "/odata/Agents?$select=name&$filter=otherNames/any(n: n/text eq 'Alias 0 999')",
            $"/agent/{Key}.ttl",
            $"/agent/{Key}.html",
            "/changes",
            $"/record/{Key}.xml",
        ];
        var sound = await Task.WhenAll(routes.Select(visitor.GetAsync));
        var file = Path.Combine(server.Store.Folder, Store.FileName);
        using (var database = new Database(file))
        {
            database.Script("PRAGMA wal_checkpoint(TRUNCATE)");
        }

        var (bytes, refused, wrong) = (
            await File.ReadAllBytesAsync(file),
            new HashSet<string>(),
            new Dictionary<string, string>()
        );
        for (int size = PageSize(bytes), page = 1; page < bytes.Length / size; page++)
        {
            Overwrite(file, page, new byte[size]);
            foreach (
                var (route, answer, expected) in routes.Zip(await Task.WhenAll(routes.Select(visitor.GetAsync)), sound)
            )
            {
                if (answer.Status == 503 && answer.Text.Contains(Damaged, StringComparison.Ordinal))
                {
                    refused.Add(route);
                }
                else if (answer.Text != expected.Ok().Text)
                {
                    wrong.TryAdd(
                        route + answer.Status,
                        $"Page {page}, {route}: {answer.Status} {answer.Text[..Math.Min(300, answer.Text.Length)]}"
                    );
                }
            }

            Overwrite(file, page, bytes.AsSpan(page * size, size));
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong.Values));
        Assert.Equal(routes.Order(), refused.Order());
    }

    [Theory]
    [InlineData("Body 5 edition")]
    [InlineData("Alias 0 999\"")]
    public async Task Commands_name_a_database_that_is_damaged_in_the_middle_and_a_backup_mends_it(string where)
    {
        await site.FillAsync(Records);
        (await site.RunAsync("backup", site.Folder["sound.db"])).Ok();
        var (expected, bytes, text) = (
            await site.ExportAsync(),
            await File.ReadAllBytesAsync(site.Database),
            System.Text.Encoding.UTF8.GetBytes(where)
        );
        for (int at; (at = bytes.AsSpan().IndexOf(text)) >= 0; )
        {
            bytes.AsSpan(at - (at % PageSize(bytes)), PageSize(bytes)).Clear();
        }

        await File.WriteAllBytesAsync(site.Database, bytes);
        File.Delete(site.Index);

        foreach (
            var command in (string[][])
                [
                    ["import", site.File(Records)],
                    ["reindex"],
                    ["check"],
                    ["query", site.Folder.Write("q.rq", Site.Everything)],
                    ["export", "--format", "nt", "--out", site.Folder["x.nt"]],
                    ["export", "--format", "json", "--out", site.Folder["x.json"]],
                    ["backup", site.Folder["damaged.db"]],
                ]
        )
        {
            (await site.RunAsync(command)).CouldNotRun(Damaged);
        }

        Assert.False(File.Exists(site.Folder["damaged.db"]));
        Assert.Equal(bytes, await File.ReadAllBytesAsync(site.Database));
        (await site.RunAsync("restore", site.Folder["sound.db"], "--overwrite")).Ok();
        Assert.Equal(expected, await site.ExportAsync());
        await site.AssertWholeAsync();
    }

    private static int PageSize(byte[] database) => (database[16] << 8) | database[17];

    private static void Overwrite(string file, int page, ReadOnlySpan<byte> bytes)
    {
        using var handle = File.OpenHandle(file, access: FileAccess.Write, share: FileShare.ReadWrite);
        RandomAccess.Write(handle, bytes, (long)page * bytes.Length);
    }
}
