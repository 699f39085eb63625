using System.Text.Json;
using static System.FormattableString;

namespace Isaar.Bench;

/// <summary>The product's own questions on the real records, each against the plain request that it builds on.</summary>
internal static class RealQuestions
{
    private const int Rounds = 201;
    private const int FirstOffice = 10128;
    private const int Offices = 10;
    private const string PlainPage = "odata/Agents?$top=50";

    private static readonly (string Name, string Pattern)[] DatedQueries =
    [
        (
            "Who held each office",
            "?office rico:isAgentAssociatedWithAgent ?notary . ?office a rico:CorporateBody . ?notary rdfs:label ?name"
        ),
        ("All relations with their ends", "?relation rico:relationConnects ?agent ; isaar:category ?category"),
        ("Successors at any distance", "?office rico:hasSuccessor+ ?later"),
    ];

    /// <returns>Whether office II's minutes of 1675 were found in their box.</returns>
    public static async Task<bool> TimeAsync(Server isaar)
    {
        var random = new Random(1);
        List<string> offices = [];
        for (var office = 0; office < Offices; office++)
        {
            var found = JsonElement.Parse(
                await isaar.Client.GetStringAsync(
                    Invariant($"odata/Agents?$filter=recordId eq 'FRAN_NP_0{FirstOffice + office}'")
                )
            );
            offices.Add($"api/agents/{found.GetProperty("value")[0].GetProperty("id")}/provenance");
        }

        List<double> plain = [];
        List<double> asked = [];
        for (var round = 0; round < 2 * Rounds; round++)
        {
            plain.Add((await isaar.TimeAsync(PlainPage)).Milliseconds);
            asked.Add(
                (
                    await isaar.TimeAsync(Invariant($"{offices[random.Next(Offices)]}?asOf={random.Next(1600, 1900)}"))
                ).Milliseconds
            );
        }

        Console.WriteLine("\n| Question | Median, ms | Against | Its median, ms | Times |\n|---|--:|---|--:|--:|");
        Print(
            "Where are an office's records of a year?",
            asked[Rounds..].Median(),
            "A plain OData page",
            plain[Rounds..].Median()
        );
        foreach (var (name, pattern) in DatedQueries)
        {
            var times = await isaar.MediansAsync(Rounds, Sparql($"GRAPH <asOf/1800> {{ {pattern} }}"), Sparql(pattern));
            Print($"{name}, as of 1800", times[0], "The same without a date", times[1]);
        }

        return (await isaar.Client.GetStringAsync(offices[1] + "?asOf=1675")).Contains(
            "MC/ET/II/256",
            StringComparison.Ordinal
        );
    }

    // Counting keeps the length of the answer out of the comparison.
    private static string Sparql(string pattern) =>
        "sparql?query=" + Uri.EscapeDataString($"SELECT (COUNT(*) AS ?n) {{ {pattern} }}");

    private static void Print(string name, double time, string against, double other) =>
        Console.WriteLine(Invariant($"| {name} | {time:0.0} | {against} | {other:0.0} | {time / other:0.0} |"));
}
