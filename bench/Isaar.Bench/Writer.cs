using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Isaar.Graph.Access;
using Isaar.Graph.Storage;
using static System.FormattableString;

namespace Isaar.Bench;

/// <summary>An archivist who rewrites the histories of records.</summary>
internal sealed class Writer
{
    private const int Rounds = 101;
    private readonly HttpClient client;
    private readonly string token;

    public Writer(Server isaar, string data)
    {
        using var store = Store.Open(data);
        (client, token) = (isaar.Client, new Tokens(store).Create($"bench-{Guid.NewGuid():N}"));
    }

    /// <summary>Times a save of the hub, which a tenth of all records cite, against one of an ordinary record.</summary>
    public async Task TimeAsync(int count)
    {
        var (ordinary, hub) = (new List<double>(), new List<double>());
        for (var round = 0; round < Rounds; round++)
        {
            ordinary.Add(await SaveAsync((count / 2) + round));
            hub.Add(await SaveAsync(Generator.Hub));
        }

        var plain = ordinary.Median();
        var cited = hub.Median();
        Console.WriteLine(
            Invariant(
                $"\nMedian save: {plain:0.0} ms; of the hub with {count / 10} inbound links: {cited:0.0} ms; {cited / plain:0.0} times."
            )
        );
    }

    public async Task<double> SaveAsync(int number)
    {
        var url = $"api/records/{Workload.KeyOf(number)}";
        using var get = new HttpRequestMessage(HttpMethod.Get, url)
        {
            Headers = { Authorization = new("Bearer", token) },
        };
        using var read = (await client.SendAsync(get)).EnsureSuccessStatusCode();
        var record = (await read.Content.ReadFromJsonAsync<JsonNode>())!;
        record["history"]![0]!["blocks"]![0]!["text"] = $"Rewritten as {Guid.NewGuid()}.";
        using var put = new HttpRequestMessage(HttpMethod.Put, url)
        {
            Content = JsonContent.Create(record),
            Headers = { Authorization = new("Bearer", token), IfMatch = { read.Headers.ETag! } },
        };
        var clock = Stopwatch.StartNew();
        using var saved = (await client.SendAsync(put)).EnsureSuccessStatusCode();
        return clock.Elapsed.TotalMilliseconds;
    }
}
