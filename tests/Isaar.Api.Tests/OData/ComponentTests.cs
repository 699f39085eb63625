using System.Net;
using System.Text.Json;

namespace Isaar.Api.Tests.OData;

public class ComponentTests
{
    internal const string FindingAid = """
        <ead><eadheader><eadid>F1</eadid></eadheader><archdesc level="fonds">
        <did><unitid>M</unitid><unittitle>Mint papers</unittitle><origination><corpname>Mint</corpname></origination>
        <repository>Town Archives</repository></did><accessrestrict><p>Open</p></accessrestrict><dsc>
        <c level="series"><did><unitid>M/1</unitid><unittitle>Minutes</unittitle></did>
        <c><did><unitid>M/1/1</unitid><unittitle>Zinc</unittitle><unitdate normal="1800/1809">1800-1809</unitdate></did></c>
        <c audience="internal"><did><unittitle>Secret</unittitle></did></c>
        <c><did><unitid>M/1/2</unitid><unittitle>Alloys</unittitle><unitdate normal="1810/1819">1810-1819</unitdate>
        <origination><persname>Assayer</persname></origination></did></c></c>
        <c level="series"><did><unitid>M/2</unitid><unittitle>Letters</unittitle></did></c>
        </dsc></archdesc></ead>
        """;

    [Fact]
    public async Task Components_form_a_tree_below_their_resource()
    {
        await using var server = await StartAsync();

        var resource = Assert.Single(
            await Archive.WalkAsync(server, "/odata/Resources?$expand=parts($select=title;$levels=max)")
        );
        var box = Assert.Single(
            await Archive.WalkAsync(
                server,
                "/odata/Components?$filter=referenceCode eq 'M/1/1'&$expand=parent($levels=2),resource,creators"
            )
        );
        using var top = await server.Client.GetAsync($"/odata/Components('{box.GetProperty("parentId")}')/parent");

        Assert.Equal("Minutes(Zinc() Alloys()) Letters()", Tree(resource));
        Assert.Equal("M Town Archives", $"{resource.GetProperty("referenceCode")} {resource.GetProperty("holder")}");
        Assert.Equal(
            "Town Archives Open 1800",
            $"{box.GetProperty("holder")} {box.GetProperty("access")} {box.GetProperty("startYear")}"
        );
        Assert.Equal(JsonValueKind.Null, box.GetProperty("parent").GetProperty("parent").ValueKind);
        Assert.Equal("Mint papers", box.GetProperty("resource").GetProperty("name").GetString());
        Assert.Equal(
            "Mint",
            Assert.Single(box.GetProperty("creators").EnumerateArray()).GetProperty("name").GetString()
        );
        Assert.Equal(HttpStatusCode.NoContent, top.StatusCode);
    }

    [Fact]
    public async Task Filters_follow_the_tree_and_show_no_internal_part()
    {
        await using var server = await StartAsync();
        async Task<string> TitlesAsync(string filter)
        {
            var found = await Archive.WalkAsync(server, $"/odata/Components?$orderby=sortName&$filter={filter}");
            return string.Join(' ', found.Select(component => component.GetProperty("title")));
        }

        Assert.Equal("Alloys Letters Minutes Zinc", await TitlesAsync("true"));
        Assert.Equal("Letters Minutes", await TitlesAsync("parent eq null and resource/holder eq holder"));
        Assert.Equal("Alloys Zinc", await TitlesAsync("parent/referenceCode eq 'M/1'"));
        Assert.Equal("Minutes", await TitlesAsync("parts/$count eq 2 and parts/any(p:p/referenceCode eq 'M/1/2')"));
        Assert.Equal("Alloys", await TitlesAsync("creators/any(c:c/name eq 'Assayer')"));
    }

    [Fact]
    public async Task The_functions_give_the_holdings_that_the_api_gives()
    {
        await using var server = await StartAsync();
        var mint = Assert
            .Single(await Archive.WalkAsync(server, "/odata/Agents?$filter=name eq 'Mint'"))
            .GetProperty("id");
        var expected = (await server.GetJsonAsync($"/api/agents/{mint}/provenance?asOf=1805")).GetProperty("holdings")[
            0
        ];

        var holding = Assert.Single(
            await Archive.WalkAsync(
                server,
                $"/odata/Agents('{mint}')/holdings(asOf='1805')?$filter=parts/any(p:p/referenceCode eq 'M/1/1')"
            )
        );
        var resource = Assert.Single(
            await Archive.WalkAsync(
                server,
                $"/odata/Agents('{mint}')/provenance(asOf='1805')?$filter=why/name eq 'Mint'"
            )
        );

        Assert.All(expected.EnumerateObject().Where(property => property.Name != "parts"), property =>
            Assert.Equal(property.Value.GetRawText(), holding.GetProperty(property.Name).GetRawText())
        );
        Assert.All("id referenceCode holder access dates datesFrom certainty why".Split(' '), name =>
            Assert.Equal(expected.GetProperty(name).GetRawText(), resource.GetProperty(name).GetRawText())
        );
        Assert.Equal("Zinc", resource.GetProperty("partsToOrder")[0].GetProperty("title").GetString());
    }

    internal static async Task<TestServer> StartAsync()
    {
        var server = await TestServer.StartAsync();
        using var folder = new TempFolder();
        await server.RunAsync("import", folder.Write("aid.xml", FindingAid));
        return server;
    }

    private static string Tree(JsonElement unit) =>
        string.Join(
            ' ',
            unit.GetProperty("parts").EnumerateArray().Select(part => $"{part.GetProperty("title")}({Tree(part)})")
        );
}
