using static System.FormattableString;

namespace Isaar.Bench;

/// <summary>What loading cost, up to the first SPARQL answer.</summary>
internal sealed record Loaded(double Seconds, double PeakMebibytes, double DiskMebibytes)
{
    public static Loaded Median(IReadOnlyList<Loaded> runs) =>
        new(
            runs.Select(run => run.Seconds).Median(),
            runs.Select(run => run.PeakMebibytes).Median(),
            runs.Select(run => run.DiskMebibytes).Median()
        );

    public static double DiskOf(IEnumerable<FileInfo> files) => files.Sum(file => file.Length) / 1048576.0;
}

/// <summary>Times each kind of import and Virtuoso's bulk load in turn, and leaves both stores filled.</summary>
internal sealed class Imports(Workload workload, Virtuoso virtuoso)
{
    private const string OneRecord = "5.4.1,5.1.1,5.1.2\nfirst,person,The first record\n";

    public Task<Loaded> FirstAsync() => ImportAsync(Emptied(workload.Data));

    /// <returns>The first import.</returns>
    public async Task<Loaded> CompareAsync(int rounds)
    {
        (string Name, Func<Task<Loaded>> Measure, List<Loaded> Runs)[] steps =
        [
            ("Isaar, into an empty store", FirstAsync, []),
            ("Isaar, the same files again", () => ImportAsync(workload.Data), []),
            ("Isaar, into a store that has a record", LaterAsync, []),
            ("Virtuoso's bulk load of Isaar's dump", virtuoso.LoadAsync, []),
        ];
        foreach (var step in Enumerable.Repeat(steps, rounds).SelectMany(round => round))
        {
            step.Runs.Add(await step.Measure());
        }

        var first = Loaded.Median(steps[0].Runs);
        Console.WriteLine(Invariant($"{virtuoso.Triples:N0} triples; medians of {rounds}.\n"));
        Console.WriteLine("| Load | Seconds | Times the first | Peak memory, MiB | Disk, MiB |\n|---|--:|--:|--:|--:|");
        foreach (var (name, _, runs) in steps)
        {
            var (seconds, memory, disk) = Loaded.Median(runs);
            Console.WriteLine(
                Invariant($"| {name} | {seconds:0.0} | {seconds / first.Seconds:0.00} | {memory:N0} | {disk:N0} |")
            );
        }

        return first;
    }

    public static string Emptied(string data)
    {
        if (Directory.Exists(data))
        {
            Directory.Delete(data, recursive: true);
        }

        return data;
    }

    // Only an empty store is filled in one write.
    private async Task<Loaded> LaterAsync()
    {
        var data = Emptied(Path.Combine(workload.Folder, "later"));
        var seed = Path.Combine(workload.Folder, "first.csv");
        await File.WriteAllTextAsync(seed, OneRecord);
        await Programs.RunAsync(Programs.Isaar("import", seed, "--data", data));
        var loaded = await ImportAsync(data);
        Emptied(data);
        return loaded;
    }

    private async Task<Loaded> ImportAsync(string data)
    {
        var (seconds, memory) = await Programs.RunAsync(Programs.Isaar(["import", .. workload.Inputs, "--data", data]));
        using var isaar = await workload.ServeAsync(data);
        return new(seconds + isaar.SecondsToAnswer, memory, Loaded.DiskOf(new DirectoryInfo(data).EnumerateFiles()));
    }
}
