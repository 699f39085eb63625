using System.Xml.Linq;
using Isaar.Api.Tests.Rdf;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Microsoft.Extensions.Time.Testing;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Harvesting;

public sealed class OaiTests
{
    private const string List = "verb=ListIdentifiers&metadataPrefix=oai_dc";
    private static readonly XNamespace Oai = "http://www.openarchives.org/OAI/2.0/";
    private static readonly Limits SmallPages = new() { OaiHeadersPageSize = 2, OaiRecordsPageSize = 20 };

    private static readonly (string Query, string Code)[] Errors =
    [
        ("", "badVerb"),
        ("verb=identify", "badVerb"),
        ("Verb=Identify", "badVerb"),
        ("verb=Identify&verb=Identify", "badVerb"),
        ("verb=Identify&x%00=1", "badArgument"),
        ("verb=ListRecords", "badArgument"),
        (List + "&set=a&set=a", "badArgument"),
        (List + "&set=a%20b", "badArgument"),
        (List + "&from=2020", "badArgument"),
        (List + "&from=2020-02-30", "badArgument"),
        (List + "&from=2021-01-01&until=2020-01-01", "badArgument"),
        (List + "&from=2020-01-01&until=2021-01-01T00:00:00Z", "badArgument"),
        (List + "&resumptionToken=x", "badArgument"),
        ("verb=GetRecord&metadataPrefix=oai_dc&identifier=a%22b%25", "badArgument"),
        ("verb=ListRecords&resumptionToken=x.y", "badResumptionToken"),
        ("verb=ListSets&resumptionToken=x", "badResumptionToken"),
        ("verb=ListRecords&metadataPrefix=marc", "cannotDisseminateFormat"),
        ("verb=GetRecord&metadataPrefix=oai_dc&identifier=oai:localhost:nobody", "idDoesNotExist"),
        ($"verb=ListMetadataFormats&identifier={Id("Secret")}", "idDoesNotExist"),
        ($"verb=ListMetadataFormats&identifier={Id("Deleted")}", "noMetadataFormats"),
        (List + "&until=1999-01-01", "noRecordsMatch"),
        (List + "&set=type:pers", "noRecordsMatch"),
    ];

    private readonly FakeTimeProvider time = new(new DateTimeOffset(2030, 1, 1, 12, 0, 0, 500, TimeSpan.Zero));

    [Fact]
    public async Task Every_error_has_its_code_by_GET_and_by_POST()
    {
        await using var server = await TestServer.StartAsync(Fill);
        foreach (var (query, code) in Errors)
        {
            using var posted = await server.Client.PostAsync(
                "/oai",
                new StringContent(query, null, "application/x-www-form-urlencoded")
            );
            foreach (
                var answer in new[]
                {
                    await AskAsync(server, query),
                    XElement.Parse(await posted.Content.ReadAsStringAsync()),
                }
            )
            {
                Assert.Equal($"{query} {code}", $"{query} {answer.Element(Oai + "error")?.Attribute("code").Value}");
                Assert.Equal(code is not ("badVerb" or "badArgument"), answer.Element(Oai + "request").HasAttributes);
            }
        }

        using var overlong = await server.Client.PostAsync(
            "/oai",
            new StringContent(List + new string('&', 20_000) + "set=type:person")
        );
        Assert.Contains("badArgument", await overlong.Content.ReadAsStringAsync());
    }

    [SkippableFact]
    public async Task Each_kind_of_response_is_valid()
    {
        var (xmllint, schemas) = (TestData.Tool("xmllint"), TestData.Shared("specs/schemas"));
        await using var server = await TestServer.StartAsync(Fill, SmallPages);
        Graphs.Demo(server.Store);
        using var folder = new TempFolder();
        folder.Write("rdf.xsd", await server.Client.GetStringAsync("/oai/rdf.xsd"));
        var schema = folder.Write(
            "all.xsd",
            $"""
            <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
              <xs:include schemaLocation="{schemas}/oai-all.xsd"/>
              <xs:import namespace="http://www.w3.org/1999/02/22-rdf-syntax-ns#" schemaLocation="rdf.xsd"/>
            </xs:schema>
            """
        );
        string[] queries =
        [
            "verb=Identify",
            "verb=ListSets",
            "verb=ListMetadataFormats",
            List,
            $"verb=GetRecord&metadataPrefix=eac2&identifier={Id("Deleted")}",
            .. Errors.Select(error => error.Query),
            .. "oai_dc eac2 eac2010 rico"
                .Split(' ')
                .SelectMany(prefix =>
                    new[]
                    {
                        $"verb=ListRecords&metadataPrefix={prefix}",
                        $"verb=GetRecord&metadataPrefix={prefix}&identifier={Id("A")}",
                    }
                ),
        ];
        var files = await Task.WhenAll(
            queries.Select(
                async (query, i) => folder.Write($"{i}.xml", await server.Client.GetByteArrayAsync("/oai?" + query))
            )
        );

        var result = await Processes.RunAsync(
            "env",
            [$"XML_CATALOG_FILES={schemas}/catalog.xml", xmllint, "--nonet", "--noout", "--schema", schema, .. files]
        );
        Assert.True(result.ExitCode == 0, result.Error);
    }

    [SkippableFact]
    public async Task An_independent_harvester_takes_the_notaries_to_the_end()
    {
        var harvester = TestData.Tool("oai_pmh");
        await using var server = await TestServer.StartAsync(Graphs.Corpus("anf-notaries"));
        var result = await Processes.RunAsync(harvester, "--metadataPrefix", "oai_dc", server.Url + "/oai");

        Assert.True(result.ExitCode == 0, result.Error);
        Assert.Equal(
            1120,
            result
                .Output.Split('\n', '\f')
                .Where(line => line.StartsWith("identifier: oai:", StringComparison.Ordinal))
                .Distinct()
                .Count()
        );
    }

    [Fact]
    public async Task Tombstones_stay_in_their_sets_and_a_neighbour_moves_a_datestamp()
    {
        await using var server = await TestServer.StartAsync(Fill, SmallPages, time);
        server.Store.Put(
            Record("B"),
            Record("Twin"),
            Record("Quiet"),
            Record("Withdrawn") with
            {
                EntityType = EntityType.Person,
            }
        );
        time.Advance(TimeSpan.FromDays(1));
        server.Store.Put(
            Record("B") with
            {
                AuthorizedNames = [new() { Text = "Renamed" }],
            },
            Record("Withdrawn") with
            {
                Visibility = Visibility.Private,
            }
        );
        server.Store.Restate(Key("Twin"), VersionState.Merged, Key("B"));
        async Task<string[]> ListAsync(string more) =>
            [
                .. (await HarvestAsync(server, List + more)).Select(header =>
                    $"{header.Element(Oai + "identifier").Value}{header.Attribute("status")?.Value}"
                ),
            ];

        Assert.Equal(
            [Id("A"), Id("B"), Id("Twin") + "deleted", Id("Withdrawn") + "deleted"],
            await ListAsync("&from=2030-01-02")
        );
        Assert.Equal(
            [Id("Deleted") + "deleted", Id("Quiet")],
            await ListAsync("&from=2030-01-01T12:00:00Z&until=2030-01-01T12:00:00Z")
        );
        Assert.Equal([Id("Withdrawn") + "deleted"], await ListAsync("&set=type:person"));
        Assert.Equal(6, (await ListAsync("&set=institution")).Length);
    }

    [Fact]
    public async Task A_deleted_record_stays_deleted_while_a_former_identifier_keeps_its_key_cited()
    {
        await using var server = await TestServer.StartAsync(store =>
            store.Put(Record("A", To("Twin")), Record("B"), Record("Twin"))
        );
        server.Store.Restate(Key("Twin"), VersionState.Merged, Key("B"));
        server.Store.Restate(Key("B"), VersionState.Deleted);

        var answer = await AskAsync(server, $"verb=GetRecord&metadataPrefix=oai_dc&identifier={Id("B")}");
        Assert.Equal("deleted", answer.Descendants(Oai + "header").Single().Attribute("status").Value);
        Assert.Equal(System.Net.HttpStatusCode.Gone, (await server.Client.GetAsync("/record/" + Key("B"))).StatusCode);
        Assert.Contains(
            (await server.GetJsonAsync("/changes?since=2")).GetProperty("changes").EnumerateArray(),
            change =>
                $"{change.GetProperty("action")} {change.GetProperty("iri")}"
                == $"delete {Graphs.Base}record/{Key("B")}"
        );
    }

    [Fact]
    public async Task A_record_that_leaves_a_set_is_deleted_there_once_and_nowhere_else()
    {
        var person = Record("A") with { EntityType = EntityType.Person };
        await using var server = await TestServer.StartAsync(
            store => store.Put(person with { EntityType = EntityType.Family, Visibility = Visibility.Private }),
            time: time
        );
        async Task<string> ListAsync(string more) =>
            string.Concat(
                (await HarvestAsync(server, List + more)).Select(header =>
                    $"{header.Attribute("status")?.Value ?? "present"} {header.Element(Oai + "datestamp").Value[..10]} {header.Element(Oai + "setSpec").Value}"
                )
            );
        foreach (var version in new[] { person, Record("A"), Record("A", To("B")) })
        {
            time.Advance(TimeSpan.FromDays(1));
            server.Store.Put(version);
        }

        Assert.Equal("deleted 2030-01-03 type:person", await ListAsync("&set=type:person&until=2030-01-03"));
        Assert.Equal("", await ListAsync("&set=type:person&from=2030-01-04"));
        Assert.Equal("", await ListAsync("&set=type:family"));
        Assert.Equal("present 2030-01-04 type:corporateBody", await ListAsync("&set=type"));
        var institution = (await HarvestAsync(server, List)).Single().Elements(Oai + "setSpec").Last().Value;
        server.Store.Write([
            new RecordVersion
            {
                Key = Key("A"),
                Number = 5,
                Record = person with { Institutions = [new("Other Archive")] },
            },
        ]);
        Assert.Equal($"deleted 2030-01-04 {institution}", await ListAsync("&set=" + institution));
        Assert.Equal("present 2030-01-04 type:person", await ListAsync("&set=type:person"));
    }

    [Fact]
    public async Task Every_record_names_the_schema_of_its_format_and_RiC_O_stays_strict_RDF_XML()
    {
        await using var server = await TestServer.StartAsync(Fill);
        foreach (var format in (await AskAsync(server, "verb=ListMetadataFormats")).Descendants(Oai + "metadataFormat"))
        {
            var prefix = format.Element(Oai + "metadataPrefix").Value;
            var metadata = (await AskAsync(server, $"verb=GetRecord&metadataPrefix={prefix}&identifier={Id("A")}"))
                .Descendants(Oai + "metadata")
                .Single();
            var (holder, location) = (
                prefix == "rico" ? metadata : metadata.Elements().Single(),
                XName.Get("schemaLocation", "http://www.w3.org/2001/XMLSchema-instance")
            );
            Assert.Equal(
                $"{format.Element(Oai + "metadataNamespace").Value} {format.Element(Oai + "schema").Value}",
                holder.Attribute(location).Value
            );
            Assert.True(prefix != "rico" || Graphs.Parse(metadata.Elements().Single().ToString(), "rdf").Count > 10);
        }
    }

    [Theory]
    [InlineData(5, "rico")]
    [InlineData(6, "oai_dc")]
    [InlineData(7, "eac2")]
    [InlineData(8, "eac2010")]
    [InlineData(9, "oai_dc&set=type:person")]
    [InlineData(10, "eac2&set=type:family")]
    public async Task Harvests_that_run_during_edits_end_with_the_served_metadata(int seed, string selection)
    {
        var history = new RandomHistory(new Random(seed));
        await using var server = await TestServer.StartAsync(
            history.Write,
            new Limits { OaiRecordsPageSize = 2 },
            time
        );
        Dictionary<string, string> copy = [],
            whole = [];
        async Task<string> TakeAsync(Dictionary<string, string> into, string from, Action between)
        {
            var started = (await AskAsync(server, "verb=Identify")).Element(Oai + "responseDate").Value;
            var headers = await HarvestAsync(
                server,
                $"verb=ListRecords&metadataPrefix={selection}&from={from}",
                between
            );
            headers.ForEach(header =>
                into[header.Element(Oai + "identifier").Value] = header.Parent.Element(Oai + "metadata")?.ToString()
            );
            time.Advance(TimeSpan.FromSeconds(2));
            return started;
        }

        var from = "2000-01-01T00:00:00Z";
        for (var round = 0; round < 6; round++)
        {
            from = await TakeAsync(copy, from, () =>
            {
                history.Write(server.Store);
                time.Advance(TimeSpan.FromSeconds(2));
            });
            from = await TakeAsync(copy, from, null);
            whole.Clear();
            await TakeAsync(whole, "2000-01-01T00:00:00Z", null);
            Assert.Equal(whole, copy);
            history.Write(server.Store);
        }

        Assert.True(whole.Count > 3);
    }

    [Fact]
    public async Task The_response_date_is_never_later_than_a_write_under_way()
    {
        await using var server = await TestServer.StartAsync(Fill, time: time);
        time.Advance(TimeSpan.FromDays(1));
        using var writer = new Database(Path.Combine(server.Store.Folder, Store.FileName));
        async Task<string> DateAsync() => (await AskAsync(server, List)).Element(Oai + "responseDate").Value;

        Assert.Equal("2030-01-02T12:00:00Z", await DateAsync());
        writer.Execute("BEGIN IMMEDIATE");
        Assert.Equal("2030-01-01T12:00:00Z", await DateAsync());
    }

    [Fact]
    public async Task A_token_serves_in_another_run_of_the_same_store_and_in_no_other_store()
    {
        await using TestServer server = await TestServer.StartAsync(Graphs.Demo, SmallPages),
            stranger = await TestServer.StartAsync(Fill);
        var query =
            "verb=ListIdentifiers&resumptionToken="
            + (await AskAsync(server, List)).Descendants(Oai + "resumptionToken").Single().Value;
        using var reopened = Store.Open(server.Store.Folder);
        await using var restarted = Hosting.WebHost.Build(reopened, SmallPages, "http://127.0.0.1:0");
        await restarted.StartAsync();

        var page = XElement.Parse(await server.Client.GetStringAsync($"{restarted.Urls.First()}/oai?{query}"));
        Assert.Equal(
            (await AskAsync(server, query)).Element(Oai + "ListIdentifiers").Value,
            page.Element(Oai + "ListIdentifiers").Value
        );
        Assert.Equal(
            "badResumptionToken",
            (await AskAsync(stranger, query)).Element(Oai + "error").Attribute("code").Value
        );
        await restarted.StopAsync();
    }

    private static string Id(string id) => "oai:localhost:" + Key(id);

    private static void Fill(Store store)
    {
        store.Put(Record("A", To("B")), Record("Deleted"), Record("Secret") with { Visibility = Visibility.Private });
        store.Restate(Key("Deleted"), VersionState.Deleted);
    }

    private static async Task<XElement> AskAsync(TestServer server, string query) =>
        XElement.Parse(await server.Client.GetStringAsync("/oai?" + query));

    private static async Task<List<XElement>> HarvestAsync(TestServer server, string query, Action between = null)
    {
        List<XElement> headers = [];
        for (var next = query; next is not null; between?.Invoke())
        {
            var page = await AskAsync(server, next);
            headers.AddRange(page.Descendants(Oai + "header"));
            next = page.Descendants(Oai + "resumptionToken").SingleOrDefault()?.Value is { Length: > 0 } token
                ? $"{query.Split('&')[0]}&resumptionToken={token}"
                : null;
        }

        return headers;
    }
}
