using Isaar.Bench;
using static System.FormattableString;

string[] usual = ["import", "pages", "sparql", "routes"];
string[] known = [.. usual, "load", "neo4j"];
if (
    args is not [var names, var place, .. var parts]
    || parts.Except(known).Any()
    || names.Split(',').Any(name => Workload.Named(name, place) is null)
)
{
    Console.Error.WriteLine($"Usage: Isaar.Bench WORKLOAD[,WORKLOAD...] FOLDER [{string.Join("] [", known)}]");
    Console.Error.WriteLine(
        $"A workload is '{Workload.Real}' or a number of generated records, from 1000. With no part named, all but load and neo4j run."
    );
    Console.Error.WriteLine("What FOLDER holds from an earlier run is used again.");
    return 2;
}

var runs = names
    .Split(',')
    .Select(name => new Run(Workload.Named(name, place)!, parts.Length == 0 ? usual : parts))
    .ToList();
foreach (var run in runs)
{
    Console.WriteLine($"\n# {run.Workload.Name}\n");
    await run.MeasureAsync();
    Console.WriteLine();
    foreach (var (name, value) in run.Figures)
    {
        Console.WriteLine(Invariant($"- {name}: {value:0.0}"));
    }
}

return runs.TrueForAll(run => run.Sound) ? 0 : 1;
