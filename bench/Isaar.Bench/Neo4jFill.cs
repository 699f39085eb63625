using Isaar.Api.Tests.Neo4j;
using static System.FormattableString;

namespace Isaar.Bench;

/// <summary>Times in turn a first import and an empty node that fills from the tests' stand-in for Neo4j, each to its first SPARQL answer.</summary>
internal sealed class Neo4jFill(Workload workload)
{
    private static readonly string CountTriples =
        "sparql?infer=false&query=" + Uri.EscapeDataString("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }");

    private readonly string data = Path.Combine(workload.Folder, "node");

    /// <returns>Whether every node had as many triples as the first import.</returns>
    public async Task<bool> CompareAsync(int rounds)
    {
        using var neo4j = new StandIn { LogsBodies = false };
        var url = neo4j.Address.Url.ToString();
        List<Start> imports = [];
        List<Start> fills = [];
        for (var round = 0; round < rounds; round++)
        {
            imports.Add(await ImportAsync());
            if (round == 0)
            {
                await Programs.RunAsync(Programs.Isaar("neo4j", "push", "--data", data, "--neo4j", url));
            }

            Imports.Emptied(data);
            fills.Add(await ServeAsync("--neo4j", url));
        }

        Imports.Emptied(data);
        var import = imports.Select(start => start.Seconds).Median();
        var fill = fills.Select(start => start.Seconds).Median();
        Console.WriteLine(Invariant($"Medians of {rounds}.\n"));
        Console.WriteLine("| To the first answer | Seconds | Times the first |\n|---|--:|--:|");
        Console.WriteLine(Invariant($"| A first import into an embedded store | {import:0.0} | 1.00 |"));
        Console.WriteLine(Invariant($"| An empty node, from the stand-in | {fill:0.0} | {fill / import:0.00} |\n"));

        var isSound = imports.Concat(fills).All(start => start.Triples == imports[0].Triples);
        if (!isSound)
        {
            Console.WriteLine("The nodes differ in their numbers of triples.");
        }

        return isSound;
    }

    private async Task<Start> ImportAsync()
    {
        Imports.Emptied(data);
        var (seconds, _) = await Programs.RunAsync(Programs.Isaar(["import", .. workload.Inputs, "--data", data]));
        var start = await ServeAsync();
        return start with { Seconds = seconds + start.Seconds };
    }

    private async Task<Start> ServeAsync(params string[] options)
    {
        using var isaar = await workload.ServeAsync(data, options);
        return new(isaar.SecondsToAnswer, await isaar.Client.GetStringAsync(CountTriples));
    }

    /// <param name="Triples">The answer that counts them.</param>
    private sealed record Start(double Seconds, string Triples);
}
