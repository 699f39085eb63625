using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using static System.FormattableString;

namespace Isaar.Bench;

/// <summary>64 clients on mixed reads beside a writer, a dump and a query that can never finish.</summary>
internal static class Load
{
    private const int Clients = 64;
    private const string Hopeless =
        "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f FILTER (STRLEN(STR(?c)) + STRLEN(STR(?f)) = 7) }";
    private const int StretchSeconds = 20;

    // One minute cannot tell a heap that is still filling from a slow leak.
    private static readonly TimeSpan Length = TimeSpan.FromMinutes(4);

    /// <returns>Whether nothing failed but with 429 or 503, and the hopeless query with its deadline.</returns>
    public static async Task<bool> RunAsync(Server isaar, Routes routes, Writer writer, int count)
    {
        var outcomes = new ConcurrentBag<(string Who, string Outcome, bool Sound, double Milliseconds)>();
        var clock = Stopwatch.StartNew();
        var work = Enumerable
            .Range(0, Clients)
            .Select(seed => new Random(seed))
            .Select(random =>
                RepeatAsync("Readers", () => isaar.TimeAsync(routes.All[random.Next(routes.All.Count)].Url(random)))
            )
            .Append(RepeatAsync("Writer", () => writer.SaveAsync(Random.Shared.Next(count))))
            .Append(RepeatAsync("Dump", () => DownloadAsync(isaar.Client)))
            .Append(RepeatAsync("Hopeless query", () => AskAsync(isaar.Client)))
            .ToList();

        var memory = new List<(int Stretch, double Mebibytes)>();
        while (clock.Elapsed is var now && now < Length)
        {
            memory.Add(((int)now.TotalSeconds / StretchSeconds, isaar.PrivateMebibytes));
            await Task.Delay(500);
        }

        await Task.WhenAll(work);
        Console.WriteLine("\n| Under load | Outcome | Requests | Median, ms | p95, ms |\n|---|---|--:|--:|--:|");
        foreach (
            var alike in outcomes
                .GroupBy(each => (each.Who, each.Outcome), each => each.Milliseconds)
                .OrderByDescending(alike => alike.Count())
        )
        {
            Console.WriteLine(
                Invariant(
                    $"| {alike.Key.Who} | {alike.Key.Outcome} | {alike.Count()} | {alike.Median():0} | {alike.Percentile(95):0} |"
                )
            );
        }

        var means = memory
            .GroupBy(sample => sample.Stretch, (_, samples) => samples.Average(sample => sample.Mebibytes))
            .ToList();
        Console.WriteLine(
            Invariant(
                $"\nMean private memory of each {StretchSeconds} seconds, MiB: {string.Join(", ", means.Select(mean => Invariant($"{mean:0}")))}; at most {memory.Max(sample => sample.Mebibytes):0}."
            )
        );
        Console.WriteLine(
            Invariant(
                $"Against the second, the third is {means[2] / means[1]:0.00} times as much and the last {means[^1] / means[1]:0.00}."
            )
        );
        return outcomes.All(each => each.Sound);

        async Task RepeatAsync(string who, Func<Task> request)
        {
            while (clock.Elapsed < Length)
            {
                var (start, outcome, sound) = (clock.Elapsed, "as expected", true);
                try
                {
                    await request();
                }
                catch (Exception e) when (e is HttpRequestException or TaskCanceledException or IOException)
                {
                    var status = (e as HttpRequestException)?.StatusCode;
                    (outcome, sound) = (
                        status is null ? e.Message : Invariant($"{(int)status}"),
                        status is HttpStatusCode.TooManyRequests or HttpStatusCode.ServiceUnavailable
                    );
                }

                outcomes.Add((who, outcome, sound, (clock.Elapsed - start).TotalMilliseconds));
            }
        }
    }

    private static async Task DownloadAsync(HttpClient client)
    {
        await using var dump = await client.GetStreamAsync("dumps/all.nt.gz");
        await dump.CopyToAsync(Stream.Null);
    }

    private static async Task AskAsync(HttpClient client)
    {
        using var response = await client.GetAsync("sparql?query=" + Uri.EscapeDataString(Hopeless));
        if (
            !(await response.Content.ReadAsStringAsync()).Contains("seconds", StringComparison.Ordinal)
            || response.StatusCode != HttpStatusCode.InternalServerError
        )
        {
            throw new HttpRequestException("It was not stopped at its deadline.", null, response.StatusCode);
        }
    }
}
