using static System.FormattableString;

namespace Isaar.Bench;

/// <summary>All measurements of one workload.</summary>
internal sealed class Run(Workload workload, IReadOnlyCollection<string> parts)
{
    // A larger store takes minutes to load, so it is loaded once and not given to Virtuoso.
    private const int MostCompared = 100_000;

    // The stand-in for Neo4j keeps everything in this process's memory.
    private const int MostInStandIn = 10_000;
    private const int Rounds = 3;

    private readonly Virtuoso virtuoso = new(workload);

    public Workload Workload => workload;

    /// <summary>What is compared between sizes.</summary>
    public Dictionary<string, double> Figures { get; } = [];

    /// <summary>False if an answer was wrong or a request failed.</summary>
    public bool Sound { get; private set; } = true;

    private bool IsCompared => workload.Count <= MostCompared;

    public async Task MeasureAsync()
    {
        workload.Prepare();
        if (parts.Contains("neo4j") && workload.Count <= MostInStandIn)
        {
            Sound &= await new Neo4jFill(workload).CompareAsync(Rounds);
        }

        if (parts.Any(part => part != "neo4j"))
        {
            await MeasureEmbeddedAsync();
        }
    }

    private async Task MeasureEmbeddedAsync()
    {
        if (parts.Contains("import") || !Directory.Exists(workload.Data))
        {
            var imports = new Imports(workload, virtuoso);
            var rounds = workload.Generated is null ? Rounds : 1;
            var first =
                IsCompared && parts.Contains("import")
                    ? await imports.CompareAsync(rounds)
                    : await imports.FirstAsync();
            Figures["Import and start, s"] = first.Seconds;
            Figures["Peak memory while importing, MiB"] = first.PeakMebibytes;
            Figures["Disk, MiB"] = first.DiskMebibytes;
        }

        using var isaar = await workload.ServeAsync(workload.Data);
        Figures["Restart to the first answer, s"] = isaar.SecondsToAnswer;
        if (parts.Contains("pages"))
        {
            await FirstPages.TimeAsync(isaar);
        }

        if (IsCompared && parts.Contains("sparql"))
        {
            await RaceAsync(isaar);
        }

        if (workload.Generated is { } generated)
        {
            await AskGeneratedAsync(isaar, generated);
        }
        else if (parts.Contains("routes"))
        {
            Sound &= await RealQuestions.TimeAsync(isaar);
        }
    }

    private async Task RaceAsync(Server isaar)
    {
        if (!virtuoso.IsLoaded)
        {
            await virtuoso.LoadAsync();
        }

        using var peer = await virtuoso.StartAsync();
        var race = SparqlRace.RunAsync(workload.QueryFile, isaar, peer);
        var peaks = await Task.WhenAll(isaar.PeakWhileAsync(race), peer.PeakWhileAsync(race));
        Sound &= await race;
        Console.WriteLine(
            Invariant($"Peak memory while answering: Isaar {peaks[0]:N0} MiB, Virtuoso {peaks[1]:N0} MiB.")
        );
    }

    private async Task AskGeneratedAsync(Server isaar, Generator generated)
    {
        var writer = new Writer(isaar, workload.Data);
        var routes = new Routes(generated, workload.Count);
        if (parts.Contains("routes"))
        {
            await routes.TimeAsync(isaar);
            await writer.TimeAsync(workload.Count);
            Figures["Memory while serving, MiB"] = isaar.PrivateMebibytes;
        }

        if (IsCompared && parts.Contains("load"))
        {
            Sound &= await Load.RunAsync(isaar, routes, writer, workload.Count);
        }
    }
}
