using Isaar.Bench;
using static System.FormattableString;

string[] known = ["import", "later", "sparql", "routes", "harvest", "load"];
var sizes = args.Take(1)
    .SelectMany(given => given.Split(','))
    .Select(size => int.TryParse(size, null, out var count) ? count : 0)
    .ToList();
if (args is not [_, var place, .. var parts] || sizes.Min() < 1000 || parts.Except(known).Any())
{
    Console.Error.WriteLine($"Usage: Isaar.Bench RECORDS[,RECORDS] FOLDER [{string.Join("] [", known)}]");
    Console.Error.WriteLine(
        "RECORDS is 1000 or more; a second size is compared with the first. With no part named, all run. What FOLDER holds from an earlier run is used again."
    );
    return 2;
}

parts = parts.Length == 0 ? known : parts;
var runs = new List<Run>();
foreach (var size in sizes)
{
    Console.WriteLine(Invariant($"\n# {size:N0} records\n"));
    runs.Add(new Run(size, place));
    await runs[^1].MeasureAsync(parts, isFirst: runs.Count == 1);
}

if (runs is [var small, .., var large])
{
    Console.WriteLine(Invariant($"\n| Measure | {small.Count:N0} | {large.Count:N0} | Times |\n|---|--:|--:|--:|"));
    foreach (var (name, value) in large.Figures)
    {
        Console.WriteLine(
            Invariant($"| {name} | {small.Figures[name]:0.0} | {value:0.0} | {value / small.Figures[name]:0.0} |")
        );
    }
}

return runs.TrueForAll(run => run.Sound) ? 0 : 1;
