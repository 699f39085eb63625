using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Isaar.Graph.Access;
using Isaar.Graph.Storage;
using static System.FormattableString;

namespace Isaar.Bench;

/// <summary>Times a change to the history of the hub, which a tenth of all records cite, against one to an ordinary record.</summary>
internal static class EditRatio
{
    private const int Rounds = 31;

    public static async Task RunAsync(Server isaar, string data, int count)
    {
        using (var store = Store.Open(data))
        {
            isaar.Client.DefaultRequestHeaders.Authorization = new("Bearer", new Tokens(store).Create($"bench-{Guid.NewGuid():N}"));
        }

        var (ordinary, hub) = (new List<double>(), new List<double>());
        for (var round = 0; round < Rounds; round++)
        {
            ordinary.Add(await SaveAsync(isaar.Client, (count / 2) + round));
            hub.Add(await SaveAsync(isaar.Client, Generator.Hub));
        }

        var (plain, cited) = (ordinary.Order().ElementAt(Rounds / 2), hub.Order().ElementAt(Rounds / 2));
        Console.WriteLine(Invariant($"\nMedian save: {plain:0.0} ms; of the hub with {count / 10} inbound links: {cited:0.0} ms; {cited / plain:0.0} times (target at most 3)."));
    }

    private static async Task<double> SaveAsync(HttpClient client, int number)
    {
        var url = $"api/records/{SparqlRace.KeyOf(number)}";
        using var read = await client.GetAsync(url);
        var record = (await read.Content.ReadFromJsonAsync<JsonNode>())!;
        record["history"]![0]!["blocks"]![0]!["text"] = $"Rewritten as {Guid.NewGuid()}.";
        using var request = new HttpRequestMessage(HttpMethod.Put, url) { Content = JsonContent.Create(record), Headers = { IfMatch = { read.Headers.ETag! } } };
        var clock = Stopwatch.StartNew();
        using var saved = await client.SendAsync(request);
        saved.EnsureSuccessStatusCode();
        return clock.Elapsed.TotalMilliseconds;
    }
}
