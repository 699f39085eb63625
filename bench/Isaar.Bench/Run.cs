using static System.FormattableString;

namespace Isaar.Bench;

/// <summary>All measurements at one size.</summary>
internal sealed class Run(int count, string place)
{
    private const string Ask = "sparql?query=ASK%7B%3Fs%20%3Fp%20%3Fo%7D";
    private const string Url = "http://127.0.0.1:18891/";
    private readonly string folder = Directory.CreateDirectory(Path.Combine(place, Invariant($"{count}"))).FullName;
    private readonly Generator archive = new(count, seed: 1);

    public int Count => count;

    /// <summary>What is compared between sizes.</summary>
    public Dictionary<string, double> Figures { get; } = [];

    /// <summary>False if an answer was wrong or a request failed. A missed target is only reported.</summary>
    public bool Sound { get; private set; } = true;

    private string Data => Path.Combine(folder, "data");

    private string Files => Path.Combine(folder, "eac");

    private string Peer => Path.Combine(folder, "virtuoso");

    /// <param name="isFirst">Virtuoso, the later import, the harvests and the load run are for the first size only.</param>
    public async Task MeasureAsync(string[] parts, bool isFirst)
    {
        if (parts.Contains("import") || !Directory.Exists(Data))
        {
            await ImportAsync();
            if (isFirst)
            {
                using var _ = await VirtuosoAsync();
            }
        }

        if (isFirst && parts.Contains("later"))
        {
            await ImportLaterAsync();
        }

        if (!parts.Except(["import", "later"]).Any())
        {
            return;
        }

        Figures["Restart to the first answer, s"] = await RestartAsync("Restart");
        await AskAsync(parts, isFirst);
        if (isFirst && parts.Contains("load"))
        {
            await RestartAsync("After the load run and a kill, restart");
        }
    }

    private async Task AskAsync(string[] parts, bool isFirst)
    {
        using var isaar = await ServeAsync(Data);
        if (isFirst && parts.Contains("sparql"))
        {
            using var virtuoso = await VirtuosoAsync();
            Sound &= await SparqlRace.RunAsync(isaar, virtuoso);
        }

        var writer = new Writer(isaar, Data);
        var routes = new Routes(archive, count);
        if (parts.Contains("routes"))
        {
            await routes.TimeAsync(isaar, Figures);
            await writer.TimeAsync(count, Figures);
        }

        if (isFirst && parts.Contains("harvest"))
        {
            await Harvests.TimeAsync(isaar);
        }

        Console.WriteLine(
            Invariant(
                $"\nPrivate memory of isaar serve: {Figures["Private memory while serving, MiB"] = isaar.PrivateMebibytes:0} MiB"
            )
        );
        if (isFirst && parts.Contains("load"))
        {
            Sound &= await Load.RunAsync(isaar, routes, writer, count);
        }
    }

    private async Task ImportAsync()
    {
        if (!Directory.Exists(Files))
        {
            archive.Write(Files);
        }

        foreach (var stale in new[] { Data, Peer }.Where(Directory.Exists))
        {
            Directory.Delete(stale, recursive: true);
        }

        Console.WriteLine(
            Invariant(
                $"xmllint --noout: {(await Programs.RunAsync("find", Files, "-name", "*.xml", "-exec", "xmllint", "--noout", "{}", "+")).Seconds:0.0} s"
            )
        );
        var (seconds, memory) = await Programs.RunAsync(Programs.Isaar("import", Files, "--data", Data));
        using var isaar = await ServeAsync(Data);
        (Figures["Import and start, s"], Figures["Private memory while importing, MiB"]) = (
            seconds + isaar.SecondsToAnswer,
            memory
        );
        Console.WriteLine(
            Invariant(
                $"isaar import: {seconds:0.0} s and {memory:0} MiB of private memory at most; with the start of the server, to its first SPARQL answer: {seconds + isaar.SecondsToAnswer:0.0} s"
            )
        );
    }

    // Only an empty store is filled in one write.
    private async Task ImportLaterAsync()
    {
        var data = Path.Combine(folder, $"later-{Guid.NewGuid():N}");
        await Programs.RunAsync(
            Programs.Isaar(
                "import",
                Directory.EnumerateFiles(Files, "*.xml", SearchOption.AllDirectories).First(),
                "--data",
                data
            )
        );
        var (seconds, memory) = await Programs.RunAsync(Programs.Isaar("import", Files, "--data", data));
        using (var isaar = await ServeAsync(data))
        {
            Console.WriteLine(
                Invariant(
                    $"The same into a store that has one record: {seconds:0.0} s and {memory:0} MiB; to the first SPARQL answer: {seconds + isaar.SecondsToAnswer:0.0} s"
                )
            );
        }

        Directory.Delete(data, recursive: true);
    }

    private async Task<Server> VirtuosoAsync()
    {
        var loaded = Directory.Exists(Peer);
        File.Copy(
            Path.Combine(AppContext.BaseDirectory, "virtuoso.ini"),
            Path.Combine(Directory.CreateDirectory(Peer).FullName, "virtuoso.ini"),
            overwrite: true
        );
        var virtuoso = await Server.StartAsync(
            ["virtuoso-t", "-f", "-c", "virtuoso.ini"],
            Peer,
            "http://127.0.0.1:18890/",
            Ask
        );
        try
        {
            if (!loaded)
            {
                var dump = Path.Combine(Peer, "all.nt");
                await Programs.RunAsync(Programs.Isaar("export", "--format", "nt", "--out", dump, "--data", Data));
                var (seconds, _) = await Programs.RunAsync(
                    "isql-vt",
                    "127.0.0.1:11111",
                    "dba",
                    "dba",
                    $"exec=ld_dir('.', 'all.nt', '{SparqlRace.Graph}'); rdf_loader_run(); checkpoint;"
                );
                var ours = Figures.TryGetValue("Import and start, s", out var time)
                    ? Invariant($"; Isaar took {time / seconds:0.00} times as long (target at most 1)")
                    : "";
                Console.WriteLine(
                    Invariant($"Virtuoso's bulk load of {File.ReadLines(dump).Count()} triples: {seconds:0.0} s{ours}")
                );
            }

            return virtuoso;
        }
        catch
        {
            virtuoso.Dispose();
            throw;
        }
    }

    private async Task<double> RestartAsync(string what)
    {
        var (full, empty) = (new List<double>(), new List<double>());
        for (var round = 0; round < 5; round++)
        {
            foreach (var (times, data) in new[] { (full, Data), (empty, Path.Combine(folder, "empty")) })
            {
                using var isaar = await ServeAsync(data);
                times.Add(isaar.SecondsToAnswer);
            }
        }

        Console.WriteLine(
            Invariant(
                $"{what} to the first SPARQL answer: {full.Median():0.00} s, {full.Median() / empty.Median():0.0} times an empty store's (target under 3)"
            )
        );
        return full.Median();
    }

    private Task<Server> ServeAsync(string data) =>
        Server.StartAsync(Programs.Isaar("serve", "--data", data, "--urls", Url), folder, Url, Ask);
}
