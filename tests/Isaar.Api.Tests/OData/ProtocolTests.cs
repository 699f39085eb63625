using System.Net;
using System.Text.Json;
using System.Xml;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Microsoft.OData;
using Microsoft.OData.Edm;
using Microsoft.OData.Edm.Csdl;
using Microsoft.OData.Edm.Validation;

namespace Isaar.Api.Tests.OData;

public class ProtocolTests(Archive archive) : IClassFixture<Archive>
{
    [Fact]
    public async Task Links_use_the_base_uri_behind_a_proxy_and_the_request_without_one()
    {
        await using var server = await TestServer.StartAsync(store => store.SetBaseUri("https://example.org/"));
        Assert.Contains(
            $"{server.Client.BaseAddress}odata/$metadata",
            await server.Client.GetStringAsync("/odata/Agents")
        );
        server.Client.DefaultRequestHeaders.Add("X-Forwarded-For", "127.0.0.1");
        Assert.Contains("https://example.org/odata/$metadata", await server.Client.GetStringAsync("/odata/Agents"));
    }

    [Fact]
    public async Task An_answer_of_many_pieces_is_whole_whatever_the_order_of_the_stored_members()
    {
        var text = string.Concat(Enumerable.Repeat("\"Quoted\" \\ é 日本 😀 <b>", 10_000));
        await using var server = await TestServer.StartAsync(store =>
            store.Put(Build.Record("A") with { StatusText = text, History = [Prose.FromText("Made.", "en")] })
        );
        var before = await server.Client.GetStringAsync("/odata/Agents");

        server.Store.Transact(transaction =>
            transaction.Database.Execute(
                "UPDATE version SET body = json_set(body, '$.record', json((SELECT json_group_object(key, json(body -> fullkey)) FROM (SELECT key, fullkey FROM json_each(body, '$.record') ORDER BY key DESC))))"
            )
        );

        Assert.Equal(before, await server.Client.GetStringAsync("/odata/Agents"));
        Assert.Equal(
            text,
            JsonSerializer
                .Deserialize<JsonElement>(before)
                .GetProperty("value")[0]
                .GetProperty("statusText")
                .GetString()
        );
    }

    [Theory]
    [InlineData("Nothing", 404, "Agents")]
    [InlineData("Agents('{S}')", 404, "no Agent")]
    [InlineData("Agents('{S}')/outgoing", 404, "no Agent")]
    [InlineData("Resources('{A}')", 404, "no Resource")]
    [InlineData("Agents('{A}')/relations", 404, "relations")]
    [InlineData("Agents(1)", 400, "quoted")]
    [InlineData("Agents?$filter=relations/any()", 400, "relations")]
    [InlineData("Agents?$filter=name eq", 400, "$filter")]
    [InlineData("Agents?$filter=name eq 1", 400, "Edm.String")]
    [InlineData("Agents?$filter=startYear div 0 eq 1", 400, "zero")]
    [InlineData("Agents?$filter=matchesPattern(name,'a')", 501, "matchesPattern")]
    [InlineData("Agents?$select=nome", 400, "nome")]
    [InlineData("Agents?$expand=name", 400, "outgoing")]
    [InlineData("Agents?$expand=outgoing($top=1", 400, "Brackets")]
    [InlineData("Agents?$expand=outgoing($levels=2)", 400, "$levels")]
    [InlineData("Agents?$expand=outgoing($filter=$it/name eq 'a')", 501, "$it")]
    [InlineData("Agents?$top=0&$expand=outgoing($filter=nome eq 1)", 400, "nome")]
    [InlineData("Agents?$expand=outgoing($expand=target($expand=outgoing($expand=target)))", 400, "3 levels")]
    [InlineData("Agents?$apply=topcount(2,startYear)", 501, "topcount")]
    [InlineData("Agents?$apply=group((name))", 400, "groupby")]
    [InlineData("Agents?$apply=groupby(name)", 400, "groupby((entityType")]
    [InlineData("Agents?$apply=groupby((datesNote))", 400, "datesNote")]
    [InlineData("Agents?$apply=groupby((entityType))&$filter=name eq 'a'", 400, "name")]
    [InlineData("Agents?$apply=aggregate(name with sum as s)", 400, "numbers")]
    [InlineData("Agents?$apply=aggregate(startYear with min)", 400, "as first")]
    [InlineData("Relations?$apply=aggregate(source/startYear with sum as s)", 501, "compute()")]
    [InlineData("Agents?$compute=1 as name", 400, "already")]
    [InlineData("Agents?$compute=datesNote as note", 400, "datesNote")]
    [InlineData("Agents?$compute=1 as n&$filter=outgoing/any(r:r/target/n eq 1)", 400, "'n'")]
    [InlineData("Agents?$filter=name eq @a&@a=@a", 400, "itself")]
    [InlineData("Agents?$filter=name in @l&@l=3", 400, "name in @l")]
    [InlineData("Agents?$filter=outgoing/$count($filter=$it/id eq 'a') eq 1", 501, "$it")]
    [InlineData("Agents?$select=name($top=1)", 400, "$top")]
    [InlineData("Agents/Isaar.Relation", 400, "Isaar.Relation")]
    [InlineData("Agents('{A}')/Isaar.ReachedAgent", 404, "Isaar.ReachedAgent")]
    [InlineData("Agents(@k)", 400, "@k")]
    [InlineData("Agents('{A}')/outgoing('{A}')", 404, "no Relation")]
    [InlineData("$entity?$id=Agents", 400, "$entity")]
    [InlineData("$crossjoin(Agents,Relations)", 501, "$crossjoin")]
    [InlineData("Agents?$filter=hassubset(otherEntityTypes,[\"a\"])", 501, "hassubset")]
    [InlineData("Agents?$filter=name eq $root/Agents('a')/name", 501, "$root")]
    [InlineData("$batch", 400, "POST")]
    [InlineData("Agents?$asOf=1800", 400, "asOf")]
    [InlineData("Agents?$top=-1", 400, "$top")]
    [InlineData("Agents?$top=1&top=2", 400, "once")]
    [InlineData("Agents?$count=yes", 400, "$count")]
    [InlineData("Agents?$skiptoken=abc", 400, "nextLink")]
    [InlineData("Agents?$search=a AND", 400, "$search")]
    [InlineData("Relations?$search=a", 501, "$search")]
    [InlineData("Agents('{A}')?$top=1", 400, "$top")]
    [InlineData("Agents?$filter=startYear eq NaN", 501, "NaN")]
    [InlineData("Agents('{A}')/network(year=1800)", 400, "asOf")]
    [InlineData("Agents('{A}')/network(asOf='soon')", 400, "soon")]
    [InlineData("Agents('{A}')/path()", 400, "to=")]
    [InlineData("Agents('{A}')/path(to='{S}')", 404, "no Agent")]
    [InlineData("Agents?$format=atom", 406, "json")]
    public async Task Refuses_with_the_cause(string url, int status, string cause)
    {
        using var response = await archive.Server.Client.GetAsync(Archive.Url(url));
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(status == (int)response.StatusCode, $"{response.StatusCode}: {body}");
        var error = JsonSerializer.Deserialize<JsonElement>(body).GetProperty("error");
        Assert.Contains(cause, error.GetProperty("message").GetString());
        Assert.Equal(response.StatusCode.ToString(), error.GetProperty("code").GetString());
    }

    [Theory]
    [InlineData(
        "Agents('{M}')/outgoing?$filter=not (kind in ('a',null)) or target/places/any(p:p/role eq @r)&@r='x'&$orderby=target/name desc&$expand=target($select=name;$expand=*)&$skiptoken=WyJhIl0"
    )]
    [InlineData(
        "Relations/Isaar.Relation/$filter(isof(source,Isaar.Agent))?$apply=compute(cast(year(modified),Edm.String) as y)/groupby((y,source/name),aggregate(endYear with max as m))&$orderby=m"
    )]
    [InlineData(
        "Agents(@k)?@k='{P}'&$select=places($filter=$this/dates/$count($filter=endYear gt 1) eq 1;$select=terms($top=1))&$expand=*($levels=2),incoming/$ref($count=true)"
    )]
    public async Task No_mistyped_request_breaks_the_server(string request)
    {
        var url = Archive.Url(request);
        await archive.Server.GetJsonAsync(url.Split("&$skiptoken")[0]);
        var random = new Random(1);
        for (var i = 0; i < 400; i++)
        {
            var at = random.Next("/odata/".Length, url.Length);
            var changed = url.Remove(at, Math.Min(random.Next(6), url.Length - at))
                .Insert(at, random.GetItems(["", "", "(", ")", "'", "/", ",", "$", "@", "=", "1", "*"], 1)[0]);
            using var response = await archive.Server.Client.GetAsync(changed);
            Assert.True(response.StatusCode != HttpStatusCode.InternalServerError, changed);
        }
    }

    [Theory]
    [InlineData("Agents?$expand=*&$count=true", "minimal")]
    [InlineData("Agents?$orderby=name desc&$expand=incoming($expand=source($select=name))", "full")]
    [InlineData("Relations?$select=kind&$expand=source", "minimal")]
    [InlineData("Agents('{M}')/Isaar.network(asOf='1820')?$expand=incoming($expand=source)", "minimal")]
    [InlineData("ResourceLinks?$expand=*", "minimal")]
    [InlineData("Agents?$select=id,places($select=role;$count=true),modified&$expand=outgoing/$count", "minimal")]
    public async Task The_librarys_reader_accepts_answers_against_the_metadata(string url, string level)
    {
        var model = await ModelAsync();
        using var response = await archive.Server.Client.GetAsync(
            Archive.Url($"{url}&$format=application/json;odata.metadata={level}")
        );
        using var message = new ODataMessageReader(new Message(response), new ODataMessageReaderSettings(), model);
        var (reader, entities) = (message.CreateODataResourceSetReader(), 0);
        while (reader.Read())
        {
            entities += reader
                is { State: ODataReaderState.ResourceEnd, Item: ODataResource { TypeName: "Isaar.Agent" } }
                ? 1
                : 0;
        }

        Assert.True(entities > 0);
    }

    [Fact]
    public async Task The_metadata_is_valid_and_has_every_element()
    {
        var model = await ModelAsync();
        Assert.True(model.Validate(out var errors), string.Join('\n', errors));
        Assert.DoesNotContain(model.VocabularyAnnotations, annotation => annotation.Target.IsBad());
        var agent = (IEdmEntityType)model.FindType("Isaar.Agent");
        Assert.Equal(
            ["relations", "resources", "visibility"],
            Isaar
                .Api.OData.PublishedFields.Of(typeof(AuthorityRecord))
                .Select(property => property.Name)
                .Where(name => agent.FindProperty(name) is null)
        );
        Assert.Equal(5, (await archive.Server.GetJsonAsync("/odata")).GetProperty("value").GetArrayLength());
        Assert.Equal(
            "Isaar.Container",
            (await archive.Server.GetJsonAsync("/odata/$metadata?$format=json"))
                .GetProperty("$EntityContainer")
                .GetString()
        );
    }

    [Fact]
    public async Task An_endless_query_is_stopped_and_the_next_one_answered()
    {
        await using var server = await TestServer.StartAsync(
            store =>
                store.Put(
                    Build.Record(
                        "H",
                        [.. Enumerable.Range(0, 100).Select(i => Build.To($"N{i}", direction: Direction.Outgoing))]
                    )
                ),
            new Limits { OdataTimeoutSeconds = 1 }
        );
        var filter = "abcdefg".Aggregate("length(a/id) eq 0", (inner, name) => $"outgoing/any({name}:{inner})");
        using var response = await server.Client.GetAsync($"/odata/Agents?$filter={filter}");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, response.StatusCode);
        Assert.Contains("ISAAR_ODATA_TIMEOUT_SECONDS", await response.Content.ReadAsStringAsync());
        Assert.Equal("1", await server.Client.GetStringAsync("/odata/Agents/$count?$filter=described"));
    }

    [SkippableFact]
    public async Task The_notaries_give_the_known_answers()
    {
        await using var server = await ImportAsync("anf-notaries");
        Assert.Equal(["1079", "41", "0", "67"], await AgentCountsAsync(server));
        Assert.Equal([0, 39, 16, 1230], await PairsAsync(server));
        Assert.Equal("1285", await server.Client.GetStringAsync("/odata/Relations/$count"));
        var office = await AddressAsync(server, "FRAN_NP_010142");
        Assert.Equal(
            "FRAN_NP_012490",
            Assert
                .Single(await Archive.WalkAsync(server, $"{office}/network(asOf='1800')"))
                .GetProperty("recordId")
                .GetString()
        );
        Assert.Empty(await Archive.WalkAsync(server, $"{office}/network(asOf='1794-01-01')"));
        var predecessors = await Archive.WalkAsync(
            server,
            "/odata/Agents?$orderby=recordId&$filter=outgoing/any(r: r/category eq 'temporal' and r/target/recordId eq 'FRAN_NP_010142')"
        );
        Assert.Equal(
            ["FRAN_NP_010167", "FRAN_NP_010180"],
            predecessors.Select(agent => agent.GetProperty("recordId").GetString())
        );
    }

    [SkippableFact]
    public async Task The_ministries_give_the_known_answers()
    {
        await using var server = await ImportAsync("anf-rico-1.1");
        Assert.Equal(["10", "89", "1", "523"], await AgentCountsAsync(server));
        Assert.Equal([499, 88, 2, 267], await PairsAsync(server));
        var body = await AddressAsync(server, "FRAN_NP_005406");
        Assert.Equal(
            "7",
            await server.Client.GetStringAsync($"{body}/hierarchy(asOf='1999',depth=1,direction='down')/$count")
        );
        Assert.Equal(
            "11",
            await server.Client.GetStringAsync($"{body}/hierarchy(asOf='2003',depth=1,direction='down')/$count")
        );
    }

    private static async Task<string> AddressAsync(TestServer server, string recordId) =>
        Assert
            .Single(await Archive.WalkAsync(server, $"/odata/Agents?$select=name&$filter=recordId eq '{recordId}'"))
            .GetProperty("@odata.id")
            .GetString();

    private static async Task<TestServer> ImportAsync(string corpus)
    {
        var folder = TestData.Shared("corpus/eac2010/" + corpus);
        var server = await TestServer.StartAsync(limits: new Limits { PageSize = 500 });
        await server.RunAsync("import", folder);
        return server;
    }

    private static async Task<List<string>> AgentCountsAsync(TestServer server) =>
        [
            .. await Task.WhenAll(
                (
                    (string[])
                        [
                            "described and entityType eq 'person'",
                            "described and entityType eq 'corporateBody'",
                            "described and entityType eq 'family'",
                            "not described",
                        ]
                ).Select(filter => server.Client.GetStringAsync($"/odata/Agents/$count?$filter={filter}"))
            ),
        ];

    private static async Task<List<int>> PairsAsync(TestServer server)
    {
        var relations = await Archive.WalkAsync(server, "/odata/Relations?$select=category,sourceId,targetId");
        return
        [
            .. ((string[])["hierarchical", "temporal", "family", "associative"]).Select(category =>
                relations
                    .Where(relation => relation.GetProperty("category").GetString() == category)
                    .DistinctBy(relation =>
                        (relation.GetProperty("sourceId").GetString(), relation.GetProperty("targetId").GetString())
                    )
                    .Count()
            ),
        ];
    }

    private async Task<IEdmModel> ModelAsync()
    {
        using var xml = XmlReader.Create(await archive.Server.Client.GetStreamAsync("/odata/$metadata"));
        return CsdlReader.Parse(xml);
    }

    private sealed class Message(HttpResponseMessage response) : IODataResponseMessage
    {
        public IEnumerable<KeyValuePair<string, string>> Headers =>
            response
                .Headers.Concat(response.Content.Headers)
                .Select(header => KeyValuePair.Create(header.Key, header.Value.First()));

        public int StatusCode { get; set; } = (int)response.StatusCode;

        public string GetHeader(string headerName) => Headers.FirstOrDefault(header => header.Key == headerName).Value;

        public void SetHeader(string headerName, string headerValue) => throw new NotSupportedException();

        public Stream GetStream() => response.Content.ReadAsStream();
    }
}
