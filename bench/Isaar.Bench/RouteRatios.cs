using static System.FormattableString;

namespace Isaar.Bench;

/// <summary>Times the other routes against a plain OData page, each request about another record.</summary>
internal static class RouteRatios
{
    private const int WarmUps = 100;
    private const int Rounds = 200;

    public static async Task RunAsync(Server isaar, Generator archive, int count)
    {
        var random = new Random(1);
        string Key() => SparqlRace.KeyOf(random.Next(count));
        string Page() => $"odata/Agents?$top=50&$filter=id ge '{SparqlRace.KeyOf(random.Next(count - 50))}'";
        (string Name, string Target, Func<string> Url)[] routes =
        [
            ("OData page of 50 agents", "", Page),
            ("The same with `$expand=outgoing($expand=target)`", "5", () => Page() + "&$expand=outgoing($expand=target)"),
            ("Search for a name", "3", () => "api/search?q=" + Uri.EscapeDataString(archive.Name(random.Next(count)).Split('(')[0])),
            ("Network, depth 2, as of a year", "3", () => Invariant($"api/agents/{Key()}/network?depth=2&asOf={random.Next(1650, 1950)}")),
            ("Path between two agents", "3", () => $"api/path?from={Key()}&to={Key()}"),
        ];

        var times = routes.Select(_ => new List<double>()).ToArray();
        for (var round = 0; round < WarmUps + Rounds; round++)
        {
            for (var i = 0; i < routes.Length; i++)
            {
                times[i].Add(await isaar.TimeAsync(routes[i].Url()));
            }
        }

        var p95 = times.Select(all => all.Skip(WarmUps).Order().ElementAt(Rounds * 95 / 100)).ToArray();
        Console.WriteLine("\n| Request | p95, ms | Times the plain page | Target, at most |\n|---|--:|--:|--:|");
        for (var i = 0; i < routes.Length; i++)
        {
            Console.WriteLine(Invariant($"| {routes[i].Name} | {p95[i]:0.0} | {p95[i] / p95[0]:0.0} | {routes[i].Target} |"));
        }
    }
}
