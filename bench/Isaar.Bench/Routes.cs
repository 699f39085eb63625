using static System.FormattableString;

namespace Isaar.Bench;

/// <summary>The reads that users make, each request about another record.</summary>
internal sealed class Routes(Generator archive, int count)
{
    private const int WarmUps = 300;
    private const int Rounds = 600;

    // The last ones read widely, and would leave cold caches to whichever came next.
    private const int TimedApart = 2;

    public IReadOnlyList<(string Name, Func<Random, string> Url)> All { get; } =
    [
        ("OData page of 50 agents", random => Page(random, count)),
        ("The same with `$expand=outgoing($expand=target)`", random =>
            Page(random, count) + "&$expand=outgoing($expand=target)"
        ),
        ("Search for a name", random =>
            "api/search?q=" + Uri.EscapeDataString(archive.Name(random.Next(count)).Split('(')[0])
        ),
        ("Network, depth 2, as of a year", random =>
            Invariant($"api/agents/{Key(random, count)}/network?depth=2&asOf={random.Next(1650, 1950)}")
        ),
        ("Path between two agents", random => $"api/path?from={Key(random, count)}&to={Key(random, count)}"),
        ("Path within a period", random =>
            $"api/path?from={Key(random, count)}&to={Key(random, count)}&asOf=1700/1900"
        ),
        ("Hierarchy", random => $"api/agents/{Key(random, count)}/hierarchy"),
        ("Lineage", random => $"api/agents/{Key(random, count)}/lineage"),
        ("Provenance", random => $"api/agents/{Key(random, count)}/provenance"),
        ("An agent as Turtle", random => $"agent/{Key(random, count)}.ttl"),
        ("An agent's relations by its identifier, in OData", random =>
            $"odata/Relations?$filter=source/recordId eq '{Generator.Id(random.Next(count))}'"
        ),
        ("An agent by identifier, in SPARQL", random =>
            "sparql?query="
            + Uri.EscapeDataString(
                $"SELECT * {{ ?record rico:identifier '{Generator.Id(random.Next(count))}' ; rico:describesOrDescribed/rdfs:label ?name }}"
            )
        ),
        ("Path by one kind of relation", random =>
            $"api/path?from={Key(random, count)}&to={Key(random, count)}&kinds=subordination"
        ),
        ("Path in time order", random =>
            $"api/path?from={Key(random, count)}&to={Key(random, count)}&inTimeOrder=true"
        ),
    ];

    public async Task TimeAsync(Server isaar)
    {
        var random = new Random(1);
        var answers = All.Select(_ => new List<(double Milliseconds, double Kilobytes)>()).ToArray();
        foreach (var inTurn in Enumerable.Range(0, All.Count).GroupBy(i => i >= All.Count - TimedApart))
        {
            foreach (var i in Enumerable.Repeat(inTurn, WarmUps + Rounds).SelectMany(round => round))
            {
                answers[i].Add(await isaar.TimeAsync(All[i].Url(random)));
            }
        }

        var rows = Array.ConvertAll(answers, all => Summary(all, answer => answer.Milliseconds));
        Console.WriteLine(
            "\n| Request | Median, ms | Times the plain page | Mean, ms | Times | p95, ms | Times |\n|---|--:|--:|--:|--:|--:|--:|"
        );
        foreach (var ((name, _), row) in All.Zip(rows))
        {
            Console.WriteLine(
                $"| {name} | {string.Join(" | ", row.Select((time, i) => Invariant($"{time:0.0} | {time / rows[0][i]:0.0}")))} |"
            );
        }

        var longer = Summary(answers[1], answer => answer.Kilobytes)
            .Zip(Summary(answers[0], answer => answer.Kilobytes), (expanded, plain) => expanded / plain)
            .ToArray();
        Console.WriteLine(
            Invariant(
                $"\nThe expanded page has {longer[0]:0.0} times the bytes of the plain one in the median, {longer[1]:0.0} in the mean and {longer[2]:0.0} at p95."
            )
        );
    }

    private static double[] Summary<T>(List<T> answers, Func<T, double> measure)
    {
        var all = answers[WarmUps..].Select(measure).ToList();
        return [all.Median(), all.Average(), all.Percentile(95)];
    }

    private static string Key(Random random, int count) => Workload.KeyOf(random.Next(count));

    private static string Page(Random random, int count) =>
        $"odata/Agents?$top=50&$filter=id ge '{Key(random, count - 50)}'";
}
