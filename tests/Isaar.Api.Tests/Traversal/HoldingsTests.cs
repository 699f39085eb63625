using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Demo;
using Isaar.Graph.Importing;
using Isaar.Graph.Records;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Traversal;

public sealed class HoldingsTests(HoldingsTests.Demo demo) : IClassFixture<HoldingsTests.Demo>
{
    private readonly TestServer server = demo.Server;

    [Fact]
    public async Task The_answer_ends_at_a_box_its_holder_and_its_conditions()
    {
        var holding = (await Holdings("v-harbour", "asOf=1925")).First();

        Assert.Equal(
            "VA/HB|Varnholm Town Archives|Open. Order a day ahead.|https://example.org/varnholm/hb|1868-1952|stated|certain",
            string.Join(
                '|',
                "referenceCode holder access url dates datesFrom certainty"
                    .Split(' ')
                    .Select(name => Text(holding, name))
            )
        );
        Assert.Equal("self", Text(holding.GetProperty("why"), "role"));
        Assert.Equal(["VA/HB/1/3", "VA/HB/2/2", "VA/HB/4"], Texts(holding, "parts", "referenceCode"));
        Assert.StartsWith("Closed", Text(holding.GetProperty("parts")[2], "access"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Parts_are_paged()
    {
        var holding = (await Holdings("v-harbour", "asOf=1880/1925")).First();
        var rest = await server.GetJsonAsync(Text(holding, "partsNext"));

        Assert.Equal(["VA/HB/1/1", "VA/HB/1/2", "VA/HB/1/3", "VA/HB/2/1"], Texts(holding, "parts", "referenceCode"));
        Assert.Equal(["VA/HB/2/2", "VA/HB/3", "VA/HB/4"], Texts(rest, "parts", "referenceCode"));
    }

    [Fact]
    public async Task Across_institutions_the_part_of_a_fonds_in_another_archive_is_found()
    {
        var answer = await server.GetJsonAsync("/api/agents/v-harbour/provenance?asOf=1900&across=true");
        var elsewhere = answer
            .GetProperty("holdings")
            .EnumerateArray()
            .Single(each => Text(each, "recordId") == "SC/117");
        var link = answer
            .GetProperty("edges")
            .EnumerateArray()
            .Single(edge => Text(edge, "target") == Text(elsewhere, "id"));

        Assert.StartsWith("Skarvik County Record Office", Text(elsewhere, "holder"), StringComparison.Ordinal);
        Assert.Equal(Text(elsewhere, "holder"), link.GetProperty("statedBy")[0].GetString());
        Assert.DoesNotContain(await Holdings("v-harbour", "asOf=1900"), each => Text(each, "recordId") == "SC/117");
    }

    [Theory]
    [InlineData("agents/sc-117/network?depth=1", "v-council")]
    [InlineData("agents/sc-117/hierarchy?asOf=1900&direction=down&depth=1", "v-lights")]
    [InlineData("agents/sc-117/lineage?kinds=merger", "v-quay")]
    [InlineData("agents/sc-117/provenance?asOf=1850", "v-quay")]
    [InlineData("path?from=sc-117&to=v-lights&direction=out&inTimeOrder=true", "v-harbour")]
    public async Task Traversals_pass_through_a_group_only_when_asked_to(string route, string reached)
    {
        var across = await server.GetJsonAsync($"/api/{route}&across=true");

        Assert.Contains(reached, Texts(across, "nodes", "recordId"));
        Assert.Contains("identity", Texts(across, "edges", "category"));
        Assert.DoesNotContain(reached, Texts(await server.GetJsonAsync($"/api/{route}"), "nodes", "recordId"));
        Assert.Contains("#sameAs>", await server.Client.GetStringAsync($"/api/{route}&across=true&format=nt"));
    }

    [Fact]
    public async Task The_page_leads_with_what_to_order_and_gives_it_as_CSV()
    {
        var page = await Html($"/provenance/{KeyOf("v-harbour")}?year=1925");
        var csv = await server.Client.GetStringAsync($"/provenance/{KeyOf("v-harbour")}?year=1925&handler=csv");

        Assert.Matches("(?s)<h2>Varnholm Town Archives</h2>.*VA/HB/1/3.*Order a day ahead", page);
        Assert.Matches("(?s)<h2>Skarvik County Record Office.*SC/117.*Described by Skarvik", page);
        Assert.Contains("inferred from the title", page);
        Assert.DoesNotContain("VA/HB/5", page + csv);
        Assert.Contains("Varnholm Town Archives,VA/HB/1/3,Minute book 3,1913-1934,stated,certain,", csv);
    }

    [Fact]
    public async Task An_empty_page_says_why_and_offers_the_nearest_with_records()
    {
        var never = await Html($"/provenance/{KeyOf("v-osk")}");

        Assert.Matches("(?s)No record or finding aid here names.*The nearest entities.*Varnholm Harbour Board", never);
        Assert.Contains("none of them can cover 1500", await Html($"/provenance/{KeyOf("v-lights")}?year=1500"));
    }

    [Fact]
    public async Task The_page_of_a_component_shows_its_place_and_what_it_inherits()
    {
        var part = (await Holdings("v-harbour", "asOf=1900")).First().GetProperty("parts")[0];

        Assert.Matches(
            "(?s)Records of the Harbour Board.*Minutes of the board.*<h1[^>]*>Minute book 2.*Varnholm Town Archives"
                + ".*Order a day ahead.*Varnholm Harbour Board.*VA/HB/1/1.*VA/HB/1/3",
            await Html($"/resource/{Text(part, "id")}")
        );
    }

    [Fact]
    public async Task The_home_page_asks_only_for_records_that_it_can_show()
    {
        var question = Regex.Match(await Html("/"), "href=\"(/provenance/[^\"]+)\"").Groups[1].Value;
        Assert.Contains("VA/HB/", await Html(WebUtility.HtmlDecode(question)));

        var subjectOnly = Record("a") with
        {
            Resources = [new() { Title = "A book", Natures = [ResourceNature.Subject] }],
        };
        await using var other = await TestServer.StartAsync(store => store.Put(subjectOnly));
        Assert.DoesNotContain("/provenance/", await other.Client.GetStringAsync("/"));
    }

    private static string Text(JsonElement item, string name) => item.GetProperty(name).GetString();

    private static List<string> Texts(JsonElement answer, string list, string name) =>
        [.. answer.GetProperty(list).EnumerateArray().Select(item => Text(item, name))];

    private string KeyOf(string id)
    {
        using var reader = server.Store.Read();
        return reader.NodesByRecordId(id).Single().Key;
    }

    private async Task<JsonElement.ArrayEnumerator> Holdings(string id, string query) =>
        (await server.GetJsonAsync($"/api/agents/{id}/provenance?{query}")).GetProperty("holdings").EnumerateArray();

    private async Task<string> Html(string url)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url) { Headers = { { "Accept", "text/html" } } };
        using var response = await server.Client.SendAsync(request);
        return await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
    }

    public sealed class Demo : IAsyncLifetime
    {
        internal TestServer Server { get; private set; }

        public async Task InitializeAsync() =>
            Server = await TestServer.StartAsync(
                store =>
                {
                    new Importer(store, new()).Import(DemoRecords.All);
                    new Importer(store, new()).Import([DemoFindingAid.File]);
                },
                new Limits { PartsOfHolding = 4 }
            );

        public async Task DisposeAsync() => await Server.DisposeAsync();
    }
}
