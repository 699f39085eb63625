using System.IO.Compression;
using System.Text.Json;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Tests.Importing;

/// <summary>A served store, with the command line, an editor and a stranger.</summary>
internal sealed class ImportSite(TestServer server, string token) : IAsyncDisposable
{
    private static readonly string[] Lists =
    [
        "/",
        "/search",
        "/api/search?limit=100",
        "/api/records",
        "/changes",
        "/dumps/all.nt.gz",
        "/sitemaps/1.xml",
        "/sparql?query=SELECT * {?s ?p ?o}",
        "/odata/Agents",
        "/odata/Relations",
        "/odata/Resources",
        "/oai?verb=ListRecords&metadataPrefix=eac2",
        "/oai?verb=ListRecords&metadataPrefix=oai_dc",
    ];

    private static readonly string[] PerAgent =
    [
        "/agent/{0}",
        "/record/{0}.ttl",
        "/api/records/{0}",
        "/api/records/{0}/source",
        "/api/agents/{0}/network",
        "/reconcile/preview?id={0}",
    ];

    private readonly TempFolder files = new();

    public Store Store => server.Store;

    public static string Case(string name) => TestData.InRepository($"tests/Isaar.Api.Tests/Importing/Cases/{name}");

    public static async Task<ImportSite> OpenAsync(Limits limits = null)
    {
        var server = await TestServer.StartAsync(limits: limits);
        return new(server, (await server.RunAsync("token", "create", "editor")).Output.Trim());
    }

    public string File(string name, string text) => files.Write(name, text);

    public Task<ProcessResult> RunAsync(params string[] arguments) => server.RunAsync(arguments);

    public Task<ProcessResult> ImportCaseAsync(string name, params string[] flags) =>
        RunAsync(["import", Case(name), .. flags]);

    public async Task<JsonElement> ReportAsync(params string[] arguments) =>
        JsonSerializer.Deserialize<JsonElement>((await RunAsync([.. arguments, "--json"])).Output);

    public T Ask<T>(Func<StoreReader, T> question)
    {
        using var reader = Store.Read(includePrivate: true);
        return question(reader);
    }

    /// <summary>The described agents, private ones included.</summary>
    public List<Node> Agents() => Ask(reader => reader.Nodes(NodeKind.Agent).Where(node => node.Described).ToList());

    public string Key(string recordId) => Agents().Single(node => node.RecordId == recordId).Key;

    public AuthorityRecord Record(string recordId) => Ask(reader => reader.Record(Key(recordId)));

    public Task EditAsync(string recordId, Func<AuthorityRecord, AuthorityRecord> change) =>
        SendAsync(HttpMethod.Put, $"/api/records/{Key(recordId)}", change(Record(recordId)));

    public async Task SendAsync(HttpMethod method, string url, object body = null)
    {
        using var request = new HttpRequestMessage(method, url);
        request.Content = body is null ? null : new StringContent(RecordJson.Write(body));
        request.Headers.Authorization = new("Bearer", token);
        request.Headers.TryAddWithoutValidation("If-Match", "*");
        using var response = await server.Client.SendAsync(request);
        Assert.True(response.IsSuccessStatusCode, $"{method} {url}: {await response.Content.ReadAsStringAsync()}");
    }

    /// <summary>What a stranger gets from every list, and from the routes of every agent, by address.</summary>
    public async Task<Dictionary<string, string>> PublicAnswersAsync()
    {
        var keys = Ask(reader => reader.Nodes(NodeKind.Agent).Select(node => node.Key).ToList());
        var urls = keys.SelectMany(key => PerAgent.Select(url => url.Replace("{0}", key)));
        var answers = new Dictionary<string, string>();
        foreach (var url in Lists.Concat(urls))
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, url);
            request.Headers.Add("Accept", url.StartsWith("/agent/", StringComparison.Ordinal) ? "text/html" : "*/*");
            using var response = await server.Client.SendAsync(request);
            Assert.True(response.IsSuccessStatusCode || !Lists.Contains(url), $"{url} gave {response.StatusCode}");
            var body = await response.Content.ReadAsStreamAsync();
            var isPacked = url.EndsWith(".gz", StringComparison.Ordinal);
            using var text = new StreamReader(isPacked ? new GZipStream(body, CompressionMode.Decompress) : body);

            // A refusal may repeat the key that was asked for.
            var answer = $"{response.Headers.Location} {await text.ReadToEndAsync()}";
            var asked = keys.Find(key => url.Contains(key, StringComparison.Ordinal));
            answers[url] = asked is null || response.IsSuccessStatusCode ? answer : answer.Replace(asked, "");
        }

        return answers;
    }

    public async Task<string> PublicTextAsync() => string.Concat((await PublicAnswersAsync()).Values);

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        files.Dispose();
    }
}
