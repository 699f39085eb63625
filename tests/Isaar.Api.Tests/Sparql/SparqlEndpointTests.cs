using System.Net;
using System.Text;
using Isaar.Graph.Common;
using Isaar.Graph.Demo;
using Isaar.Graph.Importing;

namespace Isaar.Api.Tests.Sparql;

public sealed class SparqlEndpointTests : IAsyncLifetime
{
    private const string Endless = "{ ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }";
    private const string Form = "application/x-www-form-urlencoded";
    private TestServer server;

    public async Task InitializeAsync() => server = await StartAsync(new());

    public async Task DisposeAsync() => await server.DisposeAsync();

    [Fact]
    public async Task Each_form_of_request_gets_the_format_it_accepts()
    {
        const string Select = "SELECT ('é,' AS ?x) {}";
        const string Construct = "CONSTRUCT { rico:a rico:b 'é' } {}";
        (string Query, string Type, string Part)[] cases =
        [
            (Select, "application/sparql-results+json", "\"value\":\"é,\""),
            (Select, "application/sparql-results+xml", "<literal>é,</literal>"),
            (Select, "text/csv", "x\r\n\"é,\"\r\n"),
            (Select, "text/tab-separated-values", "?x\n\"é,\"\n"),
            (Construct, "text/turtle", "rico:b \"é\" ."),
            (Construct, "application/n-triples", "#b> \"é\" ."),
            (Construct, "application/rdf+xml", "<rico:b>é</rico:b>"),
            (Construct, "application/ld+json", "\"rico:b\": \"é\""),
        ];
        foreach (var (query, type, part) in cases)
        {
            foreach (
                var request in new[] { Get(query), Post(query), Post("query=" + Uri.EscapeDataString(query), Form) }
            )
            {
                request.Headers.Add("Accept", $"image/png, {type};q=0.5");
                request.Headers.Add("Origin", "http://localhost:1");
                using var response = await server.Client.SendAsync(request);
                Assert.Equal(type, response.Content.Headers.ContentType.MediaType);
                Assert.Equal(["*"], response.Headers.GetValues("Access-Control-Allow-Origin"));
                Assert.Contains(part, await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
            }
        }

        Assert.Contains(
            "#endpoint> <http://localhost:5080/sparql>",
            await server.Client.GetStringAsync("sparql"),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(DecompressionMethods.GZip)]
    [InlineData(DecompressionMethods.Brotli)]
    public async Task A_large_compressed_result_arrives_whole(DecompressionMethods method)
    {
        using var client = new HttpClient(new SocketsHttpHandler { AutomaticDecompression = method });
        var text = await client.GetStringAsync(
            server.Url
                + "/sparql?format=csv&query="
                + Uri.EscapeDataString($"SELECT ('same' AS ?x) {Endless} LIMIT 200000")
        );
        Assert.Equal(3 + (6 * 200_000), text.Length);
    }

    [Fact]
    public async Task A_bad_request_gets_its_status_and_cause()
    {
        var picky = Get("ASK {}");
        picky.Headers.Add("Accept", "image/png");
        (HttpRequestMessage Request, int Status, string Cause)[] cases =
        [
            (Get("SELECT *\n{ ?s }"), 400, "Line 2, column 6"),
            (Post("DROP ALL"), 400, "read-only"),
            (Post("update=DROP+ALL", Form), 400, "read-only"),
            (Post("DROP ALL", "application/sparql-update"), 415, "read-only"),
            (Post("ASK {}", "text/plain"), 415, "application/sparql-query"),
            (Post("query=ASK{}&query=ASK{}", Form), 400, "exactly one"),
            (Post("query=ASK{}&default-graph-uri=urn:g", Form), 400, "no graph"),
            (Post("ASK {}" + new string(' ', 500_000)), 400, "the limit is"),
            (picky, 406, "text/csv"),
            (new(HttpMethod.Put, "sparql"), 405, "PUT"),
        ];
        foreach (var (request, status, cause) in cases)
        {
            using var response = await server.Client.SendAsync(request);
            Assert.Contains(cause, await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
            Assert.Equal(status, (int)response.StatusCode);
        }
    }

    [Fact]
    public async Task A_result_that_is_stopped_never_looks_whole()
    {
        await using var strict = await StartAsync(new() { QuerySeconds = 1 });
        using var early = await strict.Client.SendAsync(Get($"SELECT (COUNT(*) AS ?n) {Endless}"));
        Assert.Equal(HttpStatusCode.InternalServerError, early.StatusCode);
        Assert.Contains("stopped after 1 seconds", await early.Content.ReadAsStringAsync(), StringComparison.Ordinal);
        using var late = await strict.Client.SendAsync(
            Get($"SELECT * {Endless}"),
            HttpCompletionOption.ResponseHeadersRead
        );
        await Assert.ThrowsAsync<HttpRequestException>(() => late.Content.CopyToAsync(Stream.Null));
    }

    [Fact]
    public async Task A_busy_endpoint_says_so_until_the_client_leaves()
    {
        await using var small = await StartAsync(new() { ConcurrentQueries = 1, QuerySeconds = 600 });
        using var impatient = new HttpClient(new SocketsHttpHandler { MaxResponseDrainSize = 0 })
        {
            BaseAddress = small.Client.BaseAddress,
        };
        using (await impatient.SendAsync(Get($"SELECT * {Endless}"), HttpCompletionOption.ResponseHeadersRead))
        {
            using var busy = await small.Client.SendAsync(Get("ASK {}"));
            Assert.Equal(HttpStatusCode.ServiceUnavailable, busy.StatusCode);
            Assert.NotNull(busy.Headers.RetryAfter);
        }

        var status = HttpStatusCode.ServiceUnavailable;
        for (var attempt = 0; attempt < 20 && status != HttpStatusCode.OK; attempt++)
        {
            status = (await small.Client.SendAsync(Get("ASK {}"))).StatusCode;
        }

        Assert.Equal(HttpStatusCode.OK, status);
    }

    [Fact]
    public async Task The_next_query_sees_a_write_over_http_and_offline()
    {
        const string Query = "SELECT ?name { ?r rico:identifier 'new' ; rico:describesOrDescribed/rdfs:label ?name }";
        using var folder = new TempFolder();
        var url = "sparql?format=csv&query=" + Uri.EscapeDataString(Query);
        Assert.Equal("name\r\n", await server.Client.GetStringAsync(url));
        await server.RunAsync(
            "import",
            folder.Write(
                "a.json",
                """{"recordId": "new", "entityType": "person", "authorizedNames": [{"text": "Invented"}]}"""
            )
        );
        Assert.Equal("name\r\nInvented\r\n", await server.Client.GetStringAsync(url));
        Assert.Equal("name\r\nInvented\r\n", (await server.RunAsync("query", folder.Write("a.rq", Query))).Output);
        Assert.Equal(1, (await server.RunAsync("query", folder.Write("b.rq", "SELECT"))).ExitCode);
    }

    [SkippableFact]
    public async Task The_export_holds_exactly_what_queries_see()
    {
        var rapper = TestData.Tool("rapper");
        using var folder = new TempFolder();
        await server.RunAsync("export", "--format", "nt", "--out", folder["all.nt"]);
        async Task<HashSet<string>> ReadAsync(string syntax, string path) =>
            [.. (await Processes.RunAsync(rapper, "-q", "-i", syntax, path)).Output.Split('\n')];
        var exported = await ReadAsync("ntriples", folder["all.nt"]);
        Assert.True(exported.Count > 100);
        foreach (var (format, syntax) in new[] { ("ttl", "turtle"), ("rdfxml", "rdfxml") })
        {
            var seen = await server.Client.GetStringAsync(
                $"sparql?format={format}&query=" + Uri.EscapeDataString("CONSTRUCT WHERE { ?s ?p ?o }")
            );
            Assert.Equal(exported, await ReadAsync(syntax, folder.Write(format, seen)));
        }
    }

    [SkippableFact]
    public async Task Sparql_wrapper_and_rdflib_work_unchanged()
    {
        const string Script = """
            import sys, rdflib, SPARQLWrapper as W
            from rdflib.plugins.stores.sparqlstore import SPARQLStore
            def ask(query, form, method=W.GET):
                client = W.SPARQLWrapper(sys.argv[1], returnFormat=form)
                client.setMethod(method)
                client.setQuery(query)
                return client.queryAndConvert()
            select, construct = 'SELECT ?s { ?s a rico:Person } LIMIT 3', 'CONSTRUCT WHERE { ?s a rico:Person } LIMIT 3'
            graph = rdflib.Graph(SPARQLStore(sys.argv[1]))
            print(len(ask(select, W.JSON, W.POST)['results']['bindings']), len(ask(select, W.XML).getElementsByTagName('result')),
                len(ask(select, W.CSV).splitlines()) - 1, len(ask(construct, W.XML)), len(ask(construct, W.JSONLD)),
                len(rdflib.Graph().parse(data=ask(construct, W.TURTLE), format='turtle')), len(graph.query(select)), len(graph.query(construct)))
            """;
        var python = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : TestData.Tool("python3");
        Skip.If(
            (await Processes.RunAsync(python, "-c", "import rdflib, SPARQLWrapper")).ExitCode != 0,
            "Not installed: rdflib and SPARQLWrapper."
        );
        var result = await Processes.RunAsync(python, "-c", Script, server.Url + "/sparql");
        Assert.True(result.Output.Trim() == "3 3 3 3 3 3 3 3", result.Output + result.Error);
    }

    private static Task<TestServer> StartAsync(Limits limits) =>
        TestServer.StartAsync(store => new Importer(store, new()).Import(DemoRecords.All), limits);

    private static HttpRequestMessage Get(string query) =>
        new(HttpMethod.Get, "sparql?query=" + Uri.EscapeDataString(query));

    private static HttpRequestMessage Post(string body, string type = "application/sparql-query") =>
        new(HttpMethod.Post, "sparql") { Content = new StringContent(body, Encoding.UTF8, type) };
}
