using System.Globalization;
using Isaar.Graph.Records;
using Xunit.Abstractions;

namespace Isaar.Api.Tests.Faults;

/// <summary>SIGKILL at seeded moments. <c>KILL_MOMENTS</c> says how many, shared among the four kinds of work.</summary>
public sealed class KillTests(ITestOutputHelper log) : IDisposable
{
    private const int Size = 300;
    private readonly Site site = new();

    public static TheoryData<string, int> Moments()
    {
        string[] kinds = ["import", "edit", "merge", "compaction"];
        var moments = new TheoryData<string, int>();
        for (
            var seed = 0;
            seed < int.Parse(Environment.GetEnvironmentVariable("KILL_MOMENTS") ?? "4", CultureInfo.InvariantCulture);
            seed++
        )
        {
            moments.Add(kinds[seed % kinds.Length], seed);
        }

        return moments;
    }

    public void Dispose() => site.Dispose();

    [Theory]
    [MemberData(nameof(Moments))]
    public Task A_kill_loses_no_acknowledged_write_and_leaves_none_half_made(string during, int seed) =>
        during switch
        {
            "import" => ImportAsync(new(seed), present: ((int[])[Size, 0, Size / 2])[seed % 3]),
            "edit" => EditAsync(new(seed)),
            "merge" => MergeAsync(new(seed)),
            _ => CompactionAsync(new(seed)),
        };

    // A moment is a count of finished writes and a short wait, so that it falls inside the work on any machine.
    private async Task ImportAsync(Random random, int present)
    {
        var (batches, records) = (
            present == 0 ? 0 : random.Next((Size / Ring.Batch) + 1),
            Ring.Records(Size, edition: 1)
        );
        if (present > 0)
        {
            await site.FillAsync(Ring.Records(Size)[..present]);
        }

        var (file, head) = (site.File(records), present > 0 ? site.Read(reader => reader.Head) : 0);
        using var import = new Child(site.Folder.Path, "import", file);
        await import.UntilAsync(() => File.Exists(site.Database + "-wal") || import.HasExited);
        await import.UntilAsync(() => batches == 0 || site.Read(reader => reader.Head) >= head + batches);
        await Task.Delay(random.Next(batches == 0 ? 1500 : 20));
        var late = import.HasExited;
        import.Kill();

        int Stored() =>
            site.Read(reader => records.Count(record => reader.Record(Build.Key(record.RecordId)) == record));
        var stored = Stored();
        log.WriteLine(
            $"Killed with {stored} of {Size} records stored over {present}{(late ? ", but it had ended" : "")}."
        );
        Assert.InRange(stored, batches * Ring.Batch, Size);
        Assert.Equal(0, stored % Ring.Batch);
        Assert.Equal(site.Described(), site.Read(reader => reader.Edges().Count()));
        await site.AssertWholeAsync();

        Assert.Contains(
            $"\"unchanged\":{stored},",
            (await site.RunAsync("import", file, "--json")).Ok().Output.Replace(" ", "", StringComparison.Ordinal)
        );
        Assert.Equal(Size, Stored());
        Assert.DoesNotContain(site.Temporaries, path => new FileInfo(path).Length > 0);
        await site.AssertWholeAsync();
    }

    private async Task EditAsync(Random random)
    {
        const int Edited = 5;
        var done = await KillWhileWritingAsync(random, (visitor, i) =>
            visitor.PutAsync(Ring.Record(i % Edited, Size, edition: 1 + i))
        );

        var editions = site.Read(reader =>
            Enumerable
                .Range(0, Edited)
                .SelectMany(number => reader.Versions(Build.Key(Ring.Id(number))).Where(version => version.Number > 1))
                .OrderBy(version => version.Position)
                .Select(version => version.Record.AuthorizedNames[0])
                .ToList()
        );
        log.WriteLine($"Killed with {done} edits acknowledged and {editions.Count} stored.");
        Assert.InRange(editions.Count, done, done + 1);
        Assert.Equal(
            editions.Select((_, i) => Ring.Record(i % Edited, Size, edition: 1 + i).AuthorizedNames[0]),
            editions
        );
        await site.AssertWholeAsync();
    }

    private async Task MergeAsync(Random random)
    {
        var done = await KillWhileWritingAsync(random, (visitor, i) =>
            visitor.PostAsync(
                "/api/merges",
                new { Survivor = Build.Key(Ring.Id(2 * i)), Duplicate = Build.Key(Ring.Id((2 * i) + 1)) }
            )
        );

        var merged = Size - site.Described();
        log.WriteLine($"Killed with {done} merges acknowledged and {merged} stored.");
        Assert.InRange(merged, done, done + 1);
        for (var i = 0; i <= done; i++)
        {
            var (survivor, duplicate) = (site.Latest(2 * i), site.Latest((2 * i) + 1));
            Assert.Equal(i < merged, duplicate.State == VersionState.Merged);
            Assert.Equal(i < merged, survivor.Record.OtherNames.Count > 0);
        }

        await site.AssertWholeAsync();
    }

    private async Task CompactionAsync(Random random)
    {
        var token = await site.FillAsync(Ring.Records(20));
        var (heavy, before) = (
            Enumerable.Range(0, 5).Select(number => Ring.Heavy(number, 20)).ToList(),
            new FileInfo(site.Index).Length
        );
        using var server = Child.Serve(site.Folder.Path);
        using var visitor = await server.VisitAsync(token);
        foreach (var record in heavy)
        {
            (await visitor.PutAsync(record)).Ok();
        }

        var asking = Record.ExceptionAsync(() => visitor.GetAsync(Visitor.Sparql("ASK { ?s ?p ?o }")));
        await server.UntilAsync(() => site.Temporaries.Length > 0 || new FileInfo(site.Index).Length > before);
        await Task.Delay(random.Next(250));
        server.Kill();
        await asking;

        log.WriteLine(
            site.Temporaries.Length > 0
                ? "Killed while the new index was being written."
                : "Killed after the new index was in place."
        );
        Assert.All(heavy, (record, number) => Assert.Equal(record.OtherNames, site.Latest(number).Record.OtherNames));
        await site.AssertWholeAsync();
    }

    /// <summary>Writes without a pause until the server dies, and says how many writes were acknowledged.</summary>
    private async Task<int> KillWhileWritingAsync(Random random, Func<Visitor, int, Task<Keeping.Answer>> write)
    {
        var (token, enough, done) = (await site.FillAsync(Ring.Records(Size)), random.Next(1, 40), 0);
        using var server = Child.Serve(site.Folder.Path);
        using var visitor = await server.VisitAsync(token);
        var writing = Record.ExceptionAsync(async () =>
        {
            for (; done < (Size / 2) - 1; done++)
            {
                (await write(visitor, done)).Ok();
            }
        });
        await server.UntilAsync(() => Volatile.Read(ref done) >= enough || writing.IsCompleted);
        await Task.Delay(random.Next(20));
        server.Kill();

        Assert.True(await writing is null or HttpRequestException, (await writing)?.ToString());
        Assert.InRange(done, enough, Size);
        return done;
    }
}
