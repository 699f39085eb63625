using System.Text.Json;
using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Api.Tests.OData;

public class QueryTests(Archive archive) : IClassFixture<Archive>
{
    [Theory]
    [InlineData("entityType eq 'person'", "P")]
    [InlineData("not described", "X")]
    [InlineData("id eq '{A}' or endswith(iri,'agent/{B}')", "AB")]
    [InlineData("startYear eq null", "X")]
    [InlineData("startYear ne 1800", "BMPX")]
    [InlineData("startYear ge 1800", "AB")]
    [InlineData("not (startYear ge 1800)", "MPX")]
    [InlineData("(startYear lt 0) eq false", "ABMX")]
    [InlineData("startYear le endYear", "ABMPX")]
    [InlineData("endYear sub startYear eq 50 and startYear mod 100 eq 0", "A")]
    [InlineData("floor(startYear div 100.0) eq 18 and ceiling(endYear mul 0.01) eq round(19.2)", "AB")]
    [InlineData("recordId in ('A','P','S')", "AP")]
    [InlineData("entityType in ('person',null)", "PX")]
    [InlineData("not (entityType in ('person'))", "ABMX")]
    [InlineData("not contains(dates,'18')", "MP")]
    [InlineData("contains(name,'body') or contains(name,'%25')", "")]
    [InlineData("startswith(tolower(name),'émile d''o') and toupper(name) eq 'ÉMILE D''ORSAY'", "P")]
    [InlineData("substring(name,5) eq 'A' or substring(name,1,2) eq 'mi' or indexof(name,'M') eq 5", "AMP")]
    [InlineData("length(trim(concat(name,' '))) eq 13", "P")]
    [InlineData("name eq @n&@n='Body B'", "B")]
    [InlineData("outgoing/any()", "AM")]
    [InlineData("outgoing/$count eq 3", "M")]
    [InlineData(
        "incoming/any(r: r/category eq 'hierarchical' and r/startYear le 1820 and r/source/recordId eq 'M')",
        "A"
    )]
    [InlineData("outgoing/all(r: r/startYear gt 0)", "BPX")]
    [InlineData("outgoing/any(r: r/target/outgoing/any(s: s/target/entityType eq 'person'))", "M")]
    [InlineData("outgoing/any(r: r/target/startYear eq $it/endYear)", "A")]
    [InlineData("outgoing/any(r: r/target/places/any())", "A")]
    [InlineData("resourceLinks/any(l: 'creator' in l/natures and l/resource/name eq 'Letters')", "A")]
    [InlineData("places/any(p: p/terms/any(t: t/text eq 'Lyon') and p/dates/any(d: d/endYear eq 1820))", "P")]
    [InlineData("datesOfExistence/any(d: d/startYear eq -50)", "P")]
    [InlineData("authorizedNames/any(n: n/rules/any(r: r eq 'AFNOR'))", "P")]
    [InlineData("authorizedNames/any(n: n/preferred eq false)", "ABM")]
    [InlineData("history/any(h: contains(h/text,'honey'))", "P")]
    [InlineData("history/$count eq 0 and datesNote eq null and datesNote/text eq null", "AMX")]
    [InlineData("startYear mod 2.5 eq 0 and endYear mod 7.5 eq 5", "AM")]
    [InlineData("(startYear add 1) mod 2.5 eq 1 and (startYear add 2) mod 2.5 eq 2 and startYear gt 1700", "AB")]
    [InlineData("startYear divby 100 eq 18.5", "B")]
    [InlineData("cast(startYear,Edm.Decimal) div 100 eq 18.5", "B")]
    [InlineData("name in @l&@l=('Body A','Body B')", "AB")]
    [InlineData("name in @l&@l=[\"Body A\",\"Émile d'Orsay\"]", "AP")]
    [InlineData("startYear in @l&@l=[1800,1850]", "AB")]
    [InlineData("name in @l", "")]
    [InlineData("name ne '@l in @l $it divby' and @c&@c=startYear eq @y&@y=1800", "A")]
    [InlineData("NOT described OR StartsWith(TOLOWER(name),'body a') AND startYear GE 1800", "AX")]
    [InlineData("outgoing/ANY(r:r/category IN ('temporal'))", "A")]
    [InlineData("startYear eq '1800'", "A")]
    [InlineData("substring(name,-1) eq 'A'", "A")]
    [InlineData("cast(startYear,Edm.String) eq '1850' or cast(described,Edm.String) eq 'false'", "BX")]
    [InlineData("cast(substring(dates,0,4),Edm.Int32) eq 1850 or cast(name,Edm.Int32) ne null", "B")]
    [InlineData("isof(Isaar.Agent) and isof(startYear,Edm.Int32)", "ABMP")]
    [InlineData("isof(Isaar.ReachedAgent) or Isaar.ReachedAgent/distance ne null", "")]
    [InlineData("Isaar.Agent/startYear eq 1800 and cast(Isaar.ReachedAgent) eq null", "A")]
    [InlineData("outgoing/$count($filter=category eq 'hierarchical' and startYear ne null) eq 2", "M")]
    [InlineData("outgoing/any(r:r/target ne null and r/source eq $it)", "AM")]
    [InlineData("modified gt 2001-02-03T04:05:06Z and modified le now() and modified lt maxdatetime()", "ABMPX")]
    [InlineData("modified lt 2001-02-03 or modified lt now() sub duration'P1D' or modified gt now() add 'PT1H'", "")]
    [InlineData("hour(2020-01-01T23:30:00%2B02:00) eq 23 and year(1850-06-01) eq startYear", "B")]
    [InlineData("sortName eq 'emile dorsay'", "P")]
    public async Task Filter_chooses(string filter, string expected) =>
        Assert.Equal(expected, await archive.IdsAsync($"Agents?$orderby=recordId&$filter={filter}"));

    // Compared with true, a filter means the same but has no anchor.
    [Theory]
    [InlineData("Relations", "source/recordId eq 'M'", 3)]
    [InlineData("Relations", "'Body B' eq target/name and category eq 'temporal'", 1)]
    [InlineData("Relations", "target/recordId eq 'S'", 0)]
    [InlineData("Relations", "source/recordId in ('A','S') or targetId eq '{A}'", 3)]
    [InlineData("Relations", "source/recordId eq 'A' or category eq 'hierarchical'", 5)]
    [InlineData("Relations", "target/recordId in ('P',null)", 1)]
    [InlineData("Relations", "target/recordId eq @none", 0)]
    [InlineData("Relations", "source/recordId eq @id", 2)]
    [InlineData("Relations", "not (source/recordId eq 'M')", 2)]
    [InlineData("Relations", "source/incoming/any(r: r/source/id eq '{M}')", 2)]
    [InlineData("Agents", "outgoing/any(r: r/targetId eq '{B}')", 2)]
    [InlineData("Agents", "outgoing/any(r: r/target/outgoing/any(s: s/target/recordId eq 'P'))", 1)]
    [InlineData("Agents", "outgoing/any(r: $it/recordId eq 'A')", 1)]
    [InlineData("Agents", "outgoing/any(r: r/target/incoming/any(s: r/sourceId eq '{A}'))", 1)]
    [InlineData("Agents", "outgoing/all(r: r/targetId eq '{B}')", 3)]
    [InlineData("Agents", "recordId eq 'P' or resourceLinks/any(l: l/resource/name eq 'Letters')", 2)]
    [InlineData("Agents", "name in ('Body A','Body S','Letters') or recordId eq 'F1'", 1)]
    [InlineData("Agents", "recordId in ()", 0)]
    [InlineData("Resources", "resourceLinks/any(l: l/agent/recordId eq 'A')", 1)]
    [InlineData("ResourceLinks", "resource/recordId eq 'F1'", 1)]
    public async Task Starting_at_a_named_entity_changes_no_answer(string set, string filter, int count)
    {
        async Task<IEnumerable<string>> IdsAsync(string condition) =>
            (
                await Archive.WalkAsync(
                    archive.Server,
                    Archive.Url($"{set}?$count=true&$filter={condition}&@id='A'&@none=null")
                )
            ).Select(entity => entity.GetProperty("id").GetString());

        var found = await IdsAsync(filter);

        Assert.Equal(await IdsAsync($"({filter}) eq true"), found);
        Assert.Equal(count, found.Count());
    }

    [Fact]
    public async Task A_long_chain_of_alternatives_is_answered() =>
        Assert.Equal(
            "A",
            await archive.IdsAsync(
                $"Agents?$filter={string.Concat(Enumerable.Range(0, 700).Select(i => $"id eq '{i}' or "))}id eq '{{A}}'"
            )
        );

    [Theory]
    [InlineData("emile", "P")]
    [InlineData("orsay - EMILE", "P")]
    [InlineData("\"kept bees\"", "P")]
    [InlineData("\"bees kept\"", "")]
    [InlineData("body AND NOT (M OR X)", "AB")]
    [InlineData("qwxzqwxz", "")]
    [InlineData("letters", "")]
    public async Task Search_chooses(string search, string expected) =>
        Assert.Equal(expected, await archive.IdsAsync($"Agents?$orderby=recordId&$search={search}"));

    [Theory]
    [InlineData("Agents?$orderby=startYear", "XPMAB")]
    [InlineData("Agents?$orderby=startYear desc", "BAMPX")]
    [InlineData("Agents?orderby=name desc&skip=1&top=3", "XMB")]
    [InlineData("Agents?$top=0", "")]
    [InlineData("Agents?$ORDERBY=name DESC&$Top=2&_=17&sap-language=EN&empty=", "PX")]
    [InlineData("Agents/Isaar.Agent/$filter(described)/$filter(@f)?@f=startYear gt 1700&$orderby=name", "AB")]
    [InlineData("Agents/Isaar.ReachedAgent?$filter=distance eq 1", "")]
    [InlineData("Agents('{M}')/network/Isaar.ReachedAgent?depth=2&$filter=distance eq 2", "P")]
    [InlineData("Agents?$compute=endYear sub startYear as span&$filter=span lt 61&$orderby=span desc,name", "PAB")]
    [InlineData("Agents?$apply=filter(described)/search(body)/identity&$orderby=name desc", "MBA")]
    public async Task Orders_and_cuts(string url, string expected) =>
        Assert.Equal(expected, await archive.IdsAsync(url));

    [Fact]
    public async Task Pages_give_the_same_as_one_page_under_every_sort()
    {
        await using var server = await TestServer.StartAsync(
            store =>
                store.Put(
                    Enumerable
                        .Range(0, 14)
                        .Select(i =>
                            Build.Record($"R{i}", Build.To($"R{i * i % 17}")) with
                            {
                                AuthorizedNames = [new Name { Text = $"Näme {i % 4}" }],
                                DatesOfExistence = i % 3 == 0 ? [] : [Build.Years(1700 + (i % 2), 1800 + (i % 5))],
                                DatesNote = Prose.FromText(new string('x', 9000) + (i % 3)),
                            }
                        )
                ),
            new Limits { PageSize = 3 }
        );
        string[] terms =
        [
            "id",
            "name",
            "startYear",
            "described",
            "outgoing/$count",
            "endYear div 7.0",
            "datesNote/text",
            "sortName",
            "modified",
        ];
        foreach (
            var order in from term in terms
            from way in (string[])["asc", "desc"]
            from then in (string[])["", ",endYear", ",dates desc"]
            select $"{term} {way}{then}"
        )
        {
            var url = $"/odata/Agents?$select=id&$orderby={order}";
            using var request = new HttpRequestMessage(HttpMethod.Get, url)
            {
                Headers = { { "Prefer", "odata.maxpagesize=100" } },
            };
            using var response = await server.Client.SendAsync(request);
            var whole = JsonSerializer
                .Deserialize<JsonElement>(await response.Content.ReadAsStringAsync())
                .GetProperty("value");
            Assert.True(whole.GetArrayLength() > 14);
            Assert.Equal(
                whole.EnumerateArray().Select(agent => agent.GetRawText()),
                (await Archive.WalkAsync(server, url)).Select(agent => agent.GetRawText())
            );
        }
    }

    [Fact]
    public async Task Writes_between_pages_shift_nothing()
    {
        await using var server = await TestServer.StartAsync(
            store => store.Put("BCDE".Select(id => Build.Record($"{id}"))),
            new Limits { PageSize = 2 }
        );
        var first = await server.GetJsonAsync("/odata/Agents?$orderby=name");
        server.Store.Put(Build.Record("A"));
        var rest = await Archive.WalkAsync(server, first.GetProperty("@odata.nextLink").GetString());
        Assert.Equal(["D", "E"], rest.Select(agent => agent.GetProperty("recordId").GetString()));
    }

    [Fact]
    public async Task Expands_three_levels_with_nested_options()
    {
        var ministry = await archive.Server.GetJsonAsync(
            Archive.Url(
                "Agents('{M}')?$select=name&$expand=outgoing($filter=startYear ne null;$orderby=startYear;$top=1;$count=true;$expand=target($select=id,name;$expand=resourceLinks($select=natures)))"
            )
        );
        Assert.Equal(2, ministry.GetProperty("outgoing@odata.count").GetInt32());
        var office = Assert.Single(ministry.GetProperty("outgoing").EnumerateArray()).GetProperty("target");
        Assert.Equal(["id", "name", "resourceLinks"], office.EnumerateObject().Select(property => property.Name));
        Assert.Equal("creator", office.GetProperty("resourceLinks")[0].GetProperty("natures")[0].GetString());
    }

    [Fact]
    public async Task A_long_expansion_goes_on_by_its_next_link()
    {
        var ministry = await archive.Server.GetJsonAsync(
            Archive.Url("Agents('{M}')?$expand=outgoing($orderby=target/name desc;$expand=target($select=recordId))")
        );
        var all = ministry
            .GetProperty("outgoing")
            .EnumerateArray()
            .Concat(
                await Archive.WalkAsync(archive.Server, ministry.GetProperty("outgoing@odata.nextLink").GetString())
            );
        Assert.Equal(
            ["X", "B", "A"],
            all.Select(relation => relation.GetProperty("target").GetProperty("recordId").GetString())
        );
    }

    [Theory]
    [InlineData("Agents/$count", "5")]
    [InlineData("Relations/$count?$filter=source/recordId eq 'M'", "3")]
    [InlineData("Resources/$count?$search=letters", "1")]
    [InlineData("Agents('{M}')/outgoing/$count", "3")]
    [InlineData("ResourceLinks/$count", "1")]
    [InlineData("Agents(id='{P}')/name/$value", "Émile d'Orsay")]
    [InlineData("Agents/{P}/places/$count", "1")]
    [InlineData(
        "Agents('{P}')?$select=history,places/dates/startYear&$format=application/json;odata.metadata=none",
        """{"history":[{"text":"Kept bees.\nSold honey.","language":"en"}],"places":[{"dates":[{"startYear":1810}]}]}"""
    )]
    public async Task Reads(string url, string expected) =>
        Assert.Equal(expected, await archive.Server.Client.GetStringAsync(Archive.Url(url)));

    [Fact]
    public async Task Nothing_shows_a_private_record()
    {
        foreach (var set in (string[])["Agents", "Relations", "Resources", "ResourceLinks"])
        {
            var text = string.Concat(await Archive.WalkAsync(archive.Server, $"/odata/{set}?$expand=*"));
            Assert.Contains(Build.Key("A"), text);
            Assert.DoesNotContain("Body S", text);
            Assert.DoesNotContain(Build.Key("S"), text);
        }
    }
}
