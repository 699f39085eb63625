using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;
using Isaar.Graph.Storage;
using static System.FormattableString;

namespace Isaar.Bench;

/// <summary>Runs a file of queries on both servers in turn, and checks that the rows agree.</summary>
internal static partial class SparqlRace
{
    private const int WarmUps = 5;
    private const int Rounds = 7;

    // A query that takes this long gains nothing from a warm-up, and is asked once.
    private const double SlowMilliseconds = 2000;

    // At its time limit Virtuoso gives what it has, so such an answer has no rows to compare.
    private const double CutOffMilliseconds = 19_000;

    /// <returns>Whether all rows agreed.</returns>
    public static async Task<bool> RunAsync(string file, Server isaar, Server virtuoso)
    {
        var sections = (await File.ReadAllTextAsync(file)).Split("\n## ");
        List<double> ratios = [];
        var agreed = true;
        Console.WriteLine("\n| Query | Rows | Isaar, ms | Virtuoso, ms | Times faster |\n|---|--:|--:|--:|--:|");
        foreach (var section in sections[1..].Select(section => section.Split('\n', 2)))
        {
            var query = Uri.EscapeDataString(GeneratedAgent().Replace($"{sections[0]}\n{section[1]}", Iri));
            var (ours, theirs) = await RaceAsync(
                isaar,
                $"sparql?infer=false&query={query}",
                virtuoso,
                $"sparql?default-graph-uri={Virtuoso.Graph}&query={query}"
            );
            var rows = Rows(ours.Body);
            if (theirs.Time > CutOffMilliseconds)
            {
                Console.WriteLine(
                    Invariant($"| {section[0]} | {rows.Count} | {ours.Time:0.0} | stopped at 20 s | not counted |")
                );
                continue;
            }

            if (CountedRows().Match(section[1]) is { Success: true } counted)
            {
                agreed &= rows.Count == int.Parse(counted.Groups[1].Value, null);
                Console.WriteLine(
                    Invariant(
                        $"| {section[0]} | {rows.Count} | {ours.Time:0.0} | {theirs.Time:0.0}, with {Rows(theirs.Body).Count} rows | not counted |"
                    )
                );
                continue;
            }

            var same = rows.SequenceEqual(Rows(theirs.Body));
            var remark = same ? "" : Invariant($" (Virtuoso differs, with {Rows(theirs.Body).Count})");
            agreed &= same;
            ratios.Add(theirs.Time / ours.Time);
            Console.WriteLine(
                Invariant(
                    $"| {section[0]} | {rows.Count}{remark} | {ours.Time:0.0} | {theirs.Time:0.0} | {ratios[^1]:0.0} |"
                )
            );
        }

        var mean = Math.Exp(ratios.Average(Math.Log));
        Console.WriteLine(
            Invariant(
                $"\nGeometric mean: {mean:0.0} times faster. Slower on {ratios.Count(ratio => ratio < 1)} of {ratios.Count}; the worst is {ratios.Min():0.00}."
            )
        );
        return agreed;
    }

    // Where Virtuoso's answer is known to be wrong, a comment in the query gives the right number of rows.
    [GeneratedRegex(@"A plain count over the dump gives (\d+) rows")]
    private static partial Regex CountedRows();

    [GeneratedRegex(@"<agent:(\d+)>")]
    private static partial Regex GeneratedAgent();

    private static string Iri(Match agent) =>
        $"<{Store.DefaultBaseUri}agent/{Workload.KeyOf(int.Parse(agent.Groups[1].Value, null))}>";

    private static async Task<(Answer Ours, Answer Theirs)> RaceAsync(
        Server isaar,
        string ourUrl,
        Server virtuoso,
        string theirUrl
    )
    {
        List<Answer> ours = [];
        List<Answer> theirs = [];
        for (var round = 0; round < WarmUps + Rounds; round++)
        {
            ours.Add(await AskAsync(isaar, ourUrl));
            if (theirs is not [.., { Time: > SlowMilliseconds }])
            {
                theirs.Add(await AskAsync(virtuoso, theirUrl));
            }
        }

        return (Median(ours), Median(theirs));
    }

    private static Answer Median(List<Answer> runs) =>
        runs.Count <= WarmUps ? runs[^1] : runs[^1] with { Time = runs.Skip(WarmUps).Select(run => run.Time).Median() };

    private static async Task<Answer> AskAsync(Server server, string url)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url)
        {
            Headers = { { "Accept", "application/sparql-results+json" } },
        };
        var clock = Stopwatch.StartNew();
        using var response = await server.Client.SendAsync(request);
        var body = await response.Content.ReadAsByteArrayAsync();
        var time = clock.Elapsed.TotalMilliseconds;
        if (!response.IsSuccessStatusCode && time < CutOffMilliseconds)
        {
            throw new InvalidOperationException(System.Text.Encoding.UTF8.GetString(body));
        }

        return new(time, body);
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

    private sealed record Answer(double Time, byte[] Body);
}
