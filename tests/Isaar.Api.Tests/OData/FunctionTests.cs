using System.Net;
using Isaar.Graph.Common;

namespace Isaar.Api.Tests.OData;

public class FunctionTests(Archive archive) : IClassFixture<Archive>
{
    [Theory]
    [InlineData("Agents('{A}')/network()?$orderby=recordId", "BMP")]
    [InlineData("Agents('{M}')/Isaar.network(depth=2)?$orderby=distance desc,name", "PABX")]
    [InlineData("Agents('{M}')/network(depth=2)?$filter=entityType eq 'person' and distance eq 2", "P")]
    [InlineData("Agents('{M}')/network(depth=2)?$search=emile", "P")]
    [InlineData("Agents('{M}')/hierarchy(asOf='1820')?$orderby=name", "AX")]
    [InlineData(
        "Agents('{M}')/hierarchy(asOf=1820)?$filter=role eq 'subordinate' and steps/any(s: s/certainty eq 'certain')",
        "A"
    )]
    [InlineData("Agents('{M}')/hierarchy(asOf='1860/1870')?$orderby=name desc&$top=5", "XB")]
    [InlineData("Agents('{M}')/hierarchy(asOf='1810%2F1870')?$orderby=name", "ABX")]
    [InlineData("Agents('{M}')/hierarchy(asOf=@d)?@d='1860'&$orderby=name", "BX")]
    [InlineData("Agents('{B}')/lineage(direction='predecessors')", "A")]
    [InlineData("Agents('{P}')/path(to='{M}')", "PAM")]
    [InlineData("Agents('{P}')/path(to='{M}',categories='family')", "")]
    [InlineData("Agents('{B}')/provenance()?$filter=role eq 'predecessor'", "F1")]
    public async Task Reaches(string url, string expected) => Assert.Equal(expected, await archive.IdsAsync(url));

    [Fact]
    public async Task Provenance_explains_and_expands_both_ways()
    {
        var found = await archive.Server.GetJsonAsync(
            Archive.Url(
                "Agents('{B}')/provenance()?$count=true&$select=id,steps/category&$expand=resourceLinks($expand=agent($select=name))"
            )
        );
        Assert.Equal(1, found.GetProperty("@odata.count").GetInt32());
        var letters = found.GetProperty("value")[0];
        Assert.Equal(
            """[{"category":"temporal"},{"category":"resource"}]""",
            letters.GetProperty("steps").GetRawText()
        );
        Assert.Equal(
            "Body A",
            letters.GetProperty("resourceLinks")[0].GetProperty("agent").GetProperty("name").GetString()
        );
        Assert.Equal(
            "ABM",
            await archive.IdsAsync($"Resources('{letters.GetProperty("id")}')/provenance()?$orderby=distance,name")
        );
    }

    [Fact]
    public async Task A_traversal_past_its_limit_is_refused_and_not_cut()
    {
        await using var server = await TestServer.StartAsync(
            store => store.Put(Build.Record("M", Build.To("A"), Build.To("B"))),
            new Limits { MostEdges = 1 }
        );
        using var response = await server.Client.GetAsync(Archive.Url("Agents('{M}')/network()/$count"));
        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains("ISAAR_MOST_EDGES", await response.Content.ReadAsStringAsync());
    }
}
