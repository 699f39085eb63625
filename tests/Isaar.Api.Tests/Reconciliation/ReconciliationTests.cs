using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Isaar.Graph.Common;
using Isaar.Graph.Importing;
using Json.Schema;

namespace Isaar.Api.Tests.Reconciliation;

public sealed class ReconciliationTests(ReconciliationTests.Service service)
    : IClassFixture<ReconciliationTests.Service>
{
    [Theory]
    [InlineData("""{"query":"water board"}""", "B1")]
    [InlineData("""{"query":"Office des Eaux"}""", "B1")]
    [InlineData("""{"query":"B2"}""", "B2")]
    [InlineData("""{"properties":[{"pid":"identifier","v":"REG-77"}]}""", "B1")]
    [InlineData("""{"query":"Zoe Mare"}""", null)]
    [InlineData("""{"query":"Maré, Zoë"}""", null)]
    [InlineData("""{"query":"Zoe Mare","properties":[{"pid":"start","v":1920}]}""", "P2")]
    [InlineData("""{"query":"Zoe Mare","properties":[{"pid":"dates","v":"1890-05-01T00:00:00Z"}]}""", "P1")]
    [InlineData("""{"query":"Zoe Mare","properties":[{"pid":"dates","v":"1930"}]}""", null)]
    [InlineData("""{"query":"Maré, Zoë, 1880-1960"}""", "P1")]
    [InlineData("""{"query":"Maré, Zoë (1920-1999)"}""", "P2")]
    [InlineData("""{"query":"Water Board","properties":[{"pid":"start","v":1700}]}""", null)]
    [InlineData("""{"query":"Water Board (Leeds)"}""", null)]
    [InlineData("""{"query":"Water"}""", null)]
    [InlineData("""{"query":"reg-77"}""", "B1")]
    [InlineData("""{"query":"ISNI 0000 0001 9876 5432"}""", "B2")]
    [InlineData("""{"query":"0000000198765432"}""", "B2")]
    [InlineData("""{"query":"x","properties":[{"pid":"identifier","v":"isni.org/0000000198765432"}]}""", "B2")]
    [InlineData("""{"query":"Luc Tarrade","properties":[{"pid":"start","v":1720}]}""", "P4")]
    [InlineData("""{"query":"Tarrade, Luc (1720-1799)"}""", "P4")]
    [InlineData("""{"query":"Luc Tarrade","properties":[{"pid":"start","v":1820}]}""", null)]
    [InlineData("""{"query":"Luc Tarrade","properties":[{"pid":"end","v":1740}]}""", null)]
    [InlineData("""{"query":"Mme Luc Tarrade"}""", null)]
    [InlineData("""{"query":"Jean Tarrade"}""", null)]
    [InlineData("""{"query":"Tarrade, Jean"}""", "P5")]
    public async Task A_match_is_given_only_where_one_agent_can_be_meant(string query, string? recordId)
    {
        var result = await Candidates(query);

        Assert.NotEmpty(result);
        Assert.Equal(
            recordId is null ? null : service.Key(recordId),
            (string)result.SingleOrDefault(each => (bool)each["match"])?["id"]
        );
        Assert.Equal(
            result.Select(each => (double)each["score"]).OrderDescending(),
            result.Select(each => (double)each["score"])
        );
    }

    [Theory]
    [InlineData("Me Jean Tarrade", "P5")]
    [InlineData("Jean Tarrade, notaire", "P5")]
    [InlineData("Luc Eustache Tarrade", "P4")]
    [InlineData("L. Tarrade", "P4")]
    [InlineData("Dr J.-P. Tarade", "P6")]
    [InlineData("the former Water Authority of Leeds", "B2")]
    public async Task Further_words_initials_and_slips_leave_the_right_agent_first(string name, string recordId) =>
        Assert.Equal(service.Key(recordId), (string)(await Candidates($$"""{"query":"{{name}}"}"""))[0]["id"]);

    [Theory]
    [InlineData("""{"query":"Water Board","type":["Person","Family"]}""")]
    [InlineData("""{"query":"Hidden, Hal"}""")]
    [InlineData("""{"query":"P3"}""")]
    [InlineData("""{"query":""}""")]
    [InlineData("""{"query":"Water Board","limit":0}""")]
    public async Task Other_types_and_private_records_are_not_found(string query) =>
        Assert.Empty(await Candidates(query));

    [Fact]
    public async Task Extend_gives_every_id_every_property()
    {
        var (board, hidden) = (service.Key("B1"), service.Key("P3"));
        var rows = (
            await Post(
                "extend",
                $$"""{"ids":["{{board}}","{{hidden}}"],"properties":[{"id":"start"},{"id":"successor"},{"id":"predecessor"},{"id":"associate"}]}"""
            )
        )["rows"];

        Assert.Equal(
            $$"""{"start":[{"str":"1901"}],"successor":[{"id":"{{service.Key("B2")}}","name":"Water Authority"}],"predecessor":[],"associate":[]}""",
            rows[board].ToJsonString()
        );
        Assert.Equal("""{"start":[],"successor":[],"predecessor":[],"associate":[]}""", rows[hidden].ToJsonString());
    }

    [Fact]
    public async Task The_manifest_leads_to_suggestions_a_flyout_and_a_preview()
    {
        var manifest = await Get("/reconcile");
        var suggest = manifest["suggest"]["entity"];
        Assert.Equal(service.Server.Url + "/reconcile", (string)suggest["service_url"]);
        var found = (await Get($"{suggest["service_url"]}{suggest["service_path"]}?prefix=water%20bo"))["result"][0];
        var flyout = await Get(
            $"{suggest["flyout_service_url"]}{suggest["flyout_service_path"]}".Replace(
                "${id}",
                (string)found["id"],
                StringComparison.Ordinal
            )
        );
        using var request = new HttpRequestMessage(
            HttpMethod.Get,
            ((string)manifest["preview"]["url"]).Replace("{{id}}", (string)found["id"], StringComparison.Ordinal)
        );
        request.Headers.Add("Origin", "http://127.0.0.1:3333");
        using var preview = await service.Server.Client.SendAsync(request);

        Assert.Equal((string)found["id"], (string)flyout["id"]);
        Assert.Contains("Supplied &lt;b&gt;water", (string)flyout["html"]);
        Assert.Contains("Supplied &lt;b&gt;water", await preview.Content.ReadAsStringAsync());
        Assert.Equal("*", preview.Headers.GetValues("Access-Control-Allow-Origin").Single());
        Assert.DoesNotContain("frame-ancestors", preview.Headers.GetValues("Content-Security-Policy").Single());
    }

    [Theory]
    [InlineData("queries", "{", 400, "not JSON")]
    [InlineData("queries", """{"q":null}""", 400, "needs a")]
    [InlineData("queries", """{"q":{"query":"a","type":"Ship"}}""", 400, "CorporateBody")]
    [InlineData("queries", """{"q":{"query":"a","properties":[null]}}""", 400, "not a property")]
    [InlineData("queries", """{"q":{"query":"a","type":"\ud800"}}""", 400, "Unicode")]
    [InlineData("queries", """{"a":{},"b":{},"c":{}}""", 413, "ISAAR_RECONCILE_BATCH")]
    [InlineData("extend", "{}", 400, "ids")]
    [InlineData("other", "{}", 400, "form field")]
    public async Task Bad_requests_name_their_cause(string field, string json, int status, string cause)
    {
        using var response = await Send(field, json);

        Assert.Equal((HttpStatusCode)status, response.StatusCode);
        Assert.Contains(cause, await response.Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData("preview", 400, "'id'")]
    [InlineData("flyout/entity?id=HIDDEN", 404, "No agent")]
    [InlineData("suggest/entity?cursor=x", 400, "cursor must")]
    [InlineData("properties?limit=-1", 400, "limit must")]
    public async Task Bad_addresses_name_their_cause(string path, int status, string cause)
    {
        using var response = await service.Server.Client.GetAsync(
            "/reconcile/" + path.Replace("HIDDEN", service.Key("P3"), StringComparison.Ordinal)
        );

        Assert.Equal((HttpStatusCode)status, response.StatusCode);
        Assert.Contains(cause, await response.Content.ReadAsStringAsync());
    }

    [SkippableTheory]
    [InlineData("manifest", "")]
    [InlineData("reconciliation-result-batch", """?queries={"q0":{"query":"Mare"},"q1":{"query":"nobody"}}""")]
    [InlineData("suggest-entities-response", "/suggest/entity?prefix=wat")]
    [InlineData("suggest-types-response", "/suggest/type?prefix=corp")]
    [InlineData("suggest-properties-response", "/suggest/property?prefix=birth")]
    [InlineData("data-extension-property-proposal", "/properties?type=Person&limit=3")]
    [InlineData(
        "data-extension-response",
        """?extend={"ids":["KEY"],"properties":[{"id":"history"},{"id":"successor"},{"id":"place"}]}"""
    )]
    public async Task Replies_follow_the_schemas(string name, string path)
    {
        // The references are resolved here, so that nothing is fetched. We do not use authentication, whose schema is Swagger's.
        var source = Schema(name);
        source["properties"]?.AsObject().Remove("authentication");
        if (source["properties"]?[name == "suggest-types-response" ? "result" : "defaultTypes"] is { } types)
        {
            types["items"] = Schema("type");
            types["items"]["properties"].AsObject().Remove("broader");
        }

        var schema = JsonSchema.FromText(
            source.ToJsonString(),
            new BuildOptions { Dialect = Dialect.Draft07, SchemaRegistry = new() }
        );
        var reply = await service.Server.GetJsonAsync(
            "/reconcile" + path.Replace("KEY", service.Key("B1"), StringComparison.Ordinal)
        );

        Assert.True(schema.Evaluate(reply).IsValid, reply.ToString());
        Assert.Contains("\"id\"", reply.ToString());
        Assert.False(schema.Evaluate(JsonSerializer.SerializeToElement(new { q0 = new { } })).IsValid);
    }

    private static JsonObject Schema(string name)
    {
        var schema = JsonNode.Parse(File.ReadAllText(TestData.Shared($"specs/reconciliation/{name}.json"))).AsObject();
        schema.Remove("$schema");
        schema.Remove("$id");
        return schema;
    }

    private async Task<List<JsonNode>> Candidates(string query) =>
        [.. (await Post("queries", $$"""{"q0":{{query}} }"""))["q0"]["result"].AsArray()];

    private async Task<JsonNode> Get(string path) => JsonNode.Parse(await service.Server.Client.GetStringAsync(path));

    private async Task<JsonNode> Post(string field, string json)
    {
        using var response = await Send(field, json);
        return JsonNode.Parse(await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync());
    }

    private async Task<HttpResponseMessage> Send(string field, string json)
    {
        using var form = new FormUrlEncodedContent([new(field, json)]);
        return await service.Server.Client.PostAsync("/reconcile", form);
    }

    public sealed class Service : IAsyncLifetime
    {
        // Invented.
        private const string Records = """
            5.1.1,5.1.2,5.1.5,5.1.6,5.2.1,5.2.2,5.4.1,5.3.1,5.3.2,visibility
            Corporate body,Water Board,Office des eaux,REG-77,1901-1950,Supplied <b>water.,B1,B2|P3,is the predecessor of|associative,
            Corporate body,Water Authority,,https://isni.org/isni/0000000198765432,1950-1999,,B2,,,
            Person,"Maré, Zoë",,,1880-1960,,P1,,,
            Person,"Maré, Zoë (1920-1999)",,,1920-1999,,P2,,,
            Person,"Hidden, Hal",,,1900-1990,,P3,,,private
            Person,"Tarrade, Luc",,,fl. 1750-1780,,P4,,,
            Person,"Tarrade, Jean",,,1900-1970,,P5,,,
            Person,"Tarrade, Jean-Paul",,,1930-1999,,P6,,,
            """;

        internal TestServer Server { get; private set; }

        public string Key(string recordId)
        {
            using var reader = Server.Store.Read(includePrivate: true);
            return reader.NodesByRecordId(recordId).Single().Key;
        }

        public async Task InitializeAsync() =>
            Server = await TestServer.StartAsync(
                store =>
                    new Importer(store, new Limits()).Import(
                        "records.csv",
                        new MemoryStream(Encoding.UTF8.GetBytes(Records))
                    ),
                new Limits { ReconcileBatch = 2 }
            );

        public Task DisposeAsync() => Server.DisposeAsync().AsTask();
    }
}
