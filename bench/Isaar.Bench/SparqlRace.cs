using System.Diagnostics;
using System.Text.Json;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using static System.FormattableString;

namespace Isaar.Bench;

/// <summary>Runs the queries of <c>queries.rq</c> on both servers in turn, and checks that the rows agree.</summary>
internal static class SparqlRace
{
    public const string Graph = "urn:isaar:bench";
    private const int WarmUps = 5;
    private const int Rounds = 7;

    public static string KeyOf(int i) =>
        Keys.Of(
            new AuthorityRecord { RecordId = Generator.Id(i), Institutions = [new Institution(Generator.Institution)] }
        );

    /// <returns>Whether all rows agreed.</returns>
    public static async Task<bool> RunAsync(Server isaar, Server virtuoso)
    {
        var sections = (await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "queries.rq"))).Split(
            "\n## "
        );
        var ratios = new List<double>();
        var agreed = true;
        Console.WriteLine("\n| Query | Rows | Isaar, ms | Virtuoso, ms | Times faster |\n|---|--:|--:|--:|--:|");
        foreach (var section in sections[1..].Select(section => section.Split('\n', 2)))
        {
            var query = Uri.EscapeDataString(
                System.Text.RegularExpressions.Regex.Replace(sections[0] + "\n" + section[1], @"<agent:(\d+)>", match =>
                    $"<{Isaar.Graph.Storage.Store.DefaultBaseUri}agent/{KeyOf(int.Parse(match.Groups[1].Value, null))}>"
                )
            );
            var (ours, theirs) = (new List<(double Time, byte[] Body)>(), new List<(double Time, byte[] Body)>());
            for (var round = 0; round < WarmUps + Rounds; round++)
            {
                ours.Add(await AskAsync(isaar, $"sparql?query={query}"));
                theirs.Add(await AskAsync(virtuoso, $"sparql?default-graph-uri={Graph}&query={query}"));
            }

            var rows = Rows(ours[0].Body);
            var same = rows.SequenceEqual(Rows(theirs[0].Body));
            var (a, b) = (Median(ours), Median(theirs));
            agreed &= same;
            ratios.Add(b / a);
            Console.WriteLine(
                Invariant(
                    $"| {section[0]} | {rows.Count}{(same ? "" : $" (Virtuoso differs, with {Rows(theirs[0].Body).Count})")} | {a:0.0} | {b:0.0} | {b / a:0.00} |"
                )
            );
        }

        Console.WriteLine(
            Invariant(
                $"\nGeometric mean: {Math.Exp(ratios.Average(Math.Log)):0.00} times faster (target 2). Worst: {ratios.Min():0.00} (target 0.5)."
            )
        );
        return agreed;
    }

    private static double Median(List<(double Time, byte[] Body)> runs) =>
        runs.Skip(WarmUps).Select(run => run.Time).Median();

    private static async Task<(double, byte[])> AskAsync(Server server, string url)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url)
        {
            Headers = { { "Accept", "application/sparql-results+json" } },
        };
        var clock = Stopwatch.StartNew();
        using var response = await server.Client.SendAsync(request);
        var body = await response.Content.ReadAsByteArrayAsync();
        return response.IsSuccessStatusCode
            ? (clock.Elapsed.TotalMilliseconds, body)
            : throw new InvalidOperationException(System.Text.Encoding.UTF8.GetString(body));
    }

    private static List<string> Rows(byte[] body)
    {
        using var json = JsonDocument.Parse(body);
        return
        [
            .. json
                .RootElement.GetProperty("results")
                .GetProperty("bindings")
                .EnumerateArray()
                .Select(row =>
                    string.Join(
                        '\t',
                        row.EnumerateObject()
                            .Select(cell => $"{cell.Name}={cell.Value.GetProperty("value")}")
                            .Order(StringComparer.Ordinal)
                    )
                )
                .Order(StringComparer.Ordinal),
        ];
    }
}
