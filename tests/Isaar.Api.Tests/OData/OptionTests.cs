using System.Net;
using System.Text.Json;
using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Api.Tests.OData;

public class OptionTests(Archive archive) : IClassFixture<Archive>
{
    [Theory]
    [InlineData(
        "Agents?$apply=aggregate($count as n,startYear with min as first,startYear with countdistinct as years)&$filter=n gt 2.5&$select=n,first",
        "{'value':[{'n':5,'first':-50}]}"
    )]
    [InlineData(
        "Agents?$apply=filter(false)/aggregate($count as n,startYear with sum as s)",
        "{'value':[{'n':0,'s':null}]}"
    )]
    [InlineData("Agents?$apply=aggregate(outgoing/$count as n)", "{'value':[{'n':5}]}")]
    [InlineData(
        "Relations?$apply=groupby((source/name,source/described),aggregate($count as n))&$filter=source/name ne 'x'&$orderby=n desc&$top=1&$count=true",
        "{'@odata.count':2,'value':[{'source':{'name':'Body M','described':true},'n':3}]}"
    )]
    [InlineData(
        "Relations?$apply=groupby((category),aggregate($count as n))/groupby((n),aggregate(category with max as last))",
        "{'value':[{'n':1,'last':'temporal'},{'n':3,'last':'hierarchical'}]}"
    )]
    [InlineData(
        "Agents('{M}')?$select=name&$expand=outgoing($apply=groupby((category),aggregate(endYear with average as mean)))",
        "{'name':'Body M','outgoing':[{'category':'hierarchical','mean':1875}]}"
    )]
    [InlineData(
        "Agents('{A}')?$compute=endYear sub startYear as span,span div 4.0 as part,startYear gt 0 as late,2020-01-02T03:04:05Z add duration'PT1H' as at&$select=span,part,late,at",
        "{'span':50,'part':12.5,'late':true,'at':'2020-01-02T04:04:05Z'}"
    )]
    [InlineData(
        "Agents('{P}')?$select=places($filter=terms/any(t:t/text eq 'Lyon');$count=true;$select=terms($select=text)),history($skip=1)",
        "{'history':[],'places@odata.count':1,'places':[{'terms':[{'text':'Lyon'}]}]}"
    )]
    [InlineData(
        "Agents('{P}')?$select=authorizedNames/rules($filter=$this ne 'AFNOR'),Isaar.Agent/recordId,Isaar.ReachedAgent/distance",
        "{'recordId':'P','authorizedNames':[{'rules':[]}]}"
    )]
    [InlineData(
        "Agents('{P}')/history?$filter=contains(text,'bees')&$orderby=language&$select=language&$count=true",
        "{'@odata.count':1,'value':[{'language':'en'}]}"
    )]
    [InlineData("Agents('{P}')/history/$count?$filter=language eq 'fr'", "0")]
    [InlineData("Agents('{P}')/datesOfActivity/$value", "false")]
    [InlineData("Agents(@k)/recordId?@k='{A}'", "{'value':'A'}")]
    [InlineData("Agents/Isaar.Agent(id=@k)?@k='{A}'&$select=name", "{'name':'Body A'}")]
    [InlineData("$entity?$id=Agents('{A}')&$select=name", "{'name':'Body A'}")]
    [InlineData(
        "Agents('{M}')?$select=name&$expand=outgoing/$count($filter=startYear ne null)",
        "{'name':'Body M','outgoing@odata.count':2}"
    )]
    public async Task Gives(string url, string expected)
    {
        var separator = url.Contains('?') ? '&' : '?';
        using var response = await archive.Server.Client.GetAsync(
            Archive.Url($"{url}{separator}$format=application/json;odata.metadata=none")
        );

        Assert.Equal(expected.Replace('\'', '"'), await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task Groups_are_paged_and_say_what_they_are()
    {
        const string Url = "/odata/Agents?$apply=groupby((entityType),aggregate($count as n))";
        var first = await archive.Server.GetJsonAsync(Url);
        var groups = await Archive.WalkAsync(archive.Server, Url);

        Assert.EndsWith("$metadata#Agents(entityType,n)", first.GetProperty("@odata.context").GetString());
        Assert.Equal(
            [" 1", "corporateBody 3", "person 1"],
            groups.Select(group => $"{group.GetProperty("entityType")} {group.GetProperty("n")}")
        );
        Assert.Equal("#Decimal", groups[0].GetProperty("n@odata.type").GetString());
        Assert.Equal("3", await archive.Server.Client.GetStringAsync(Url.Replace("?", "/$count?")));
    }

    [Fact]
    public async Task References_lead_to_their_entities()
    {
        var references = await Archive.WalkAsync(
            archive.Server,
            Archive.Url("Agents('{M}')/outgoing/$ref?$orderby=target/name")
        );
        var relation = references[0].GetProperty("@odata.id").GetString();
        var target = await archive.Server.GetJsonAsync($"{relation}/target/$ref");
        var expanded = await archive.Server.GetJsonAsync($"{relation}?$expand=target/$ref");

        Assert.Equal(3, references.Count);
        Assert.EndsWith(Archive.Url("Agents('{A}')"), target.GetProperty("@odata.id").GetString());
        Assert.Equal(
            $"{{\"@odata.id\":{target.GetProperty("@odata.id").GetRawText()}}}",
            expanded.GetProperty("target").GetRawText()
        );
    }

    [Theory]
    [InlineData("$top=100", 100, false)]
    [InlineData("$top=100&$skip=100", 30, false)]
    [InlineData("$top=125", 120, true)]
    [InlineData("", 50, true)]
    public async Task Top_is_honoured_up_to_the_largest_page(string options, int rows, bool more)
    {
        await using var server = await TestServer.StartAsync(
            store => store.Put(Enumerable.Range(0, 130).Select(i => Build.Record($"R{i}"))),
            new Limits { LargestPageSize = 120 }
        );

        var page = await server.GetJsonAsync($"/odata/Agents?{options}");

        Assert.Equal(rows, page.GetProperty("value").GetArrayLength());
        Assert.Equal(more, page.TryGetProperty("@odata.nextLink", out _));
    }

    [Fact]
    public async Task Sort_names_order_as_a_reader_expects()
    {
        string[] names = ["de Vries", "École A", "Ecole B", "École C", "Zander"];
        await using var server = await TestServer.StartAsync(
            store =>
                store.Put(
                    names.Select(
                        (name, i) => Build.Record($"R{9 - i}") with { AuthorizedNames = [new Name { Text = name }] }
                    )
                ),
            new Limits { PageSize = 2 }
        );

        var agents = await Archive.WalkAsync(server, "/odata/Agents?$orderby=sortName");

        Assert.Equal(names, agents.Select(agent => agent.GetProperty("name").GetString()));
    }

    [Fact]
    public async Task Modified_finds_what_changed_since_the_last_refresh()
    {
        var clock = new SetClock { Now = new(2031, 2, 3, 4, 5, 6, 789, TimeSpan.Zero) };
        await using var server = await TestServer.StartAsync(
            store => store.Put(Build.Record("A"), Build.Record("B")),
            time: clock
        );
        var last = (await Archive.WalkAsync(server, "/odata/Agents"))[0].GetProperty("modified").GetString();
        clock.Now += TimeSpan.FromMilliseconds(1);
        server.Store.Put(Build.Record("B") with { History = [Prose.FromText("Changed.")] });
        const string Parts =
            "year(modified) eq 2031 and month(modified) eq 2 and day(modified) eq 3 and hour(modified) eq 4 and minute(modified) eq 5 "
            + "and second(modified) eq 6 and fractionalseconds(modified) eq 0.789 and date(modified) eq 2031-02-03 and time(modified) eq 04:05:06.789 "
            + "and totalseconds(modified sub 2031-02-03T05:05:00%2B01:00) eq 6.789 and totaloffsetminutes(modified) eq 0";

        var changed = await Archive.WalkAsync(server, $"/odata/Agents?$filter=modified gt {last}");
        var unchanged = await Archive.WalkAsync(server, $"/odata/Agents?$filter={Parts}");

        Assert.Equal("2031-02-03T04:05:06.789Z", last);
        Assert.Equal("B", Assert.Single(changed).GetProperty("recordId").GetString());
        Assert.Equal("A", Assert.Single(unchanged).GetProperty("recordId").GetString());
    }

    [Theory]
    [InlineData("$metadata", "Accept", "application/json, text/plain, */*", 200, "application/xml")]
    [InlineData("$metadata", "Accept", "application/json", 200, "application/json")]
    [InlineData("$metadata?$format=json", "Accept", "application/xml", 200, "application/json")]
    [InlineData("$metadata", "Accept", "text/html", 406, "application/json")]
    [InlineData("Agents", "OData-MaxVersion", "3.0", 400, "OData-MaxVersion: 3.0")]
    [InlineData("Agents", "OData-MaxVersion", "4.0;NetFx", 200, "OData-Version: 4.0\n")]
    [InlineData("Agents?$expand=outgoing", "OData-MaxVersion", "4.01", 200, "#Agents(outgoing())")]
    [InlineData("Agents", "OData-Isolation", "serial", 412, "snapshot")]
    [InlineData("Agents", "Prefer", "return=minimal, MaxPageSize=3", 200, "Preference-Applied: MaxPageSize=3")]
    [InlineData(
        "Agents?$count=true",
        "Accept",
        "application/json;IEEE754Compatible=true",
        200,
        "\"@odata.count\":\"5\""
    )]
    public async Task Heeds_the_header(string url, string header, string value, int status, string expected)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, Archive.Url(url));
        request.Headers.TryAddWithoutValidation(header, value);
        using var response = await archive.Server.Client.SendAsync(request);
        var whole = $"{response.Headers}{response.Content.Headers}{await response.Content.ReadAsStringAsync()}";

        Assert.Equal(status, (int)response.StatusCode);
        Assert.Contains(expected, whole.ReplaceLineEndings("\n"));
    }

    [Fact]
    public async Task Isolated_pages_come_from_one_snapshot_or_not_at_all()
    {
        await using var server = await TestServer.StartAsync(
            store => store.Put("ABC".Select(id => Build.Record($"{id}"))),
            new Limits { PageSize = 1 }
        );
        server.Client.DefaultRequestHeaders.Add("OData-Isolation", "snapshot");
        var first = await server.GetJsonAsync("/odata/Agents");
        server.Client.DefaultRequestHeaders.Clear();
        var second = await server.GetJsonAsync(first.GetProperty("@odata.nextLink").GetString());
        server.Store.Put(Build.Record("D"));

        using var third = await server.Client.GetAsync(second.GetProperty("@odata.nextLink").GetString());

        Assert.Equal(HttpStatusCode.Gone, third.StatusCode);
    }

    [Fact]
    public async Task A_long_query_may_be_posted()
    {
        using var body = new StringContent("$filter=recordId%20eq%20'A'");
        using var response = await archive.Server.Client.PostAsync("/odata/Agents/$count/$query", body);

        Assert.Equal("1", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public void A_stored_field_that_is_not_listed_is_not_published()
    {
        var mention = new AgentMention(new RelatedEntity { Names = ["Mint"] }, ResourceNature.Creator)
        {
            CreatorOf = ["Unlisted"],
        };
        var record = new FindingAid { Title = "Papers", Agents = [mention] };

        Assert.Contains("Unlisted", RecordJson.Write(record));
        Assert.DoesNotContain("Unlisted", JsonSerializer.Serialize(record, Api.OData.PublishedFields.Json));
    }

    private sealed class SetClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; }

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
