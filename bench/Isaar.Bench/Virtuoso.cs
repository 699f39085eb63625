using System.Diagnostics;

namespace Isaar.Bench;

/// <summary>The peer. It loads Isaar's own dump, cut into several files, with a loader on each core.</summary>
internal sealed class Virtuoso(Workload workload)
{
    public const string Graph = "urn:isaar:bench";
    private const int Loaders = 2;
    private const int Files = 8;
    private const int LinesInTurn = 20_000;
    private readonly DirectoryInfo folder = new(Path.Combine(workload.Folder, "virtuoso"));

    public long Triples { get; private set; }

    public bool IsLoaded => File.Exists(Path.Combine(folder.FullName, "v.db"));

    public Task<Server> StartAsync()
    {
        File.Copy(
            Path.Combine(AppContext.BaseDirectory, "virtuoso.ini"),
            Path.Combine(folder.FullName, "virtuoso.ini"),
            overwrite: true
        );
        return Server.StartAsync(
            ["virtuoso-t", "-f", "-c", "virtuoso.ini"],
            folder.FullName,
            "http://127.0.0.1:18890/"
        );
    }

    /// <summary>Neither making the dump nor starting the server is timed.</summary>
    public async Task<Loaded> LoadAsync()
    {
        if (Triples == 0)
        {
            await WriteDumpAsync();
        }

        foreach (var file in folder.GetFiles().Where(file => file.Extension != ".nt"))
        {
            file.Delete();
        }

        using var server = await StartAsync();
        var clock = Stopwatch.StartNew();
        await SqlAsync($"ld_dir('.', 'part*.nt', '{Graph}');");
        var loading = Task.WhenAll(Enumerable.Range(0, Loaders).Select(_ => SqlAsync("rdf_loader_run();")));
        var memory = await server.PeakWhileAsync(loading);
        await SqlAsync("checkpoint;");
        return new(clock.Elapsed.TotalSeconds, memory, Loaded.DiskOf(folder.EnumerateFiles("v.db")));
    }

    private static async Task SqlAsync(string statement) =>
        await Programs.RunAsync("isql-vt", "127.0.0.1:11111", "dba", "dba", "exec=" + statement);

    private async Task WriteDumpAsync()
    {
        var dump = Path.Combine(folder.FullName, "all.nt");
        await Programs.RunAsync(Programs.Isaar("export", "--format", "nt", "--out", dump, "--data", workload.Data));
        var parts = Enumerable
            .Range(0, Files)
            .Select(number => new StreamWriter(Path.Combine(folder.FullName, $"part{number}.nt")))
            .ToList();
        foreach (var line in File.ReadLines(dump))
        {
            parts[(int)(Triples / LinesInTurn % Files)].WriteLine(line);
            Triples++;
        }

        parts.ForEach(part => part.Dispose());
        File.Delete(dump);
    }
}
