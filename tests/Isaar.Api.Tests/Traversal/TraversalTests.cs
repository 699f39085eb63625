using System.Text.Json;
using System.Xml.Linq;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Importing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Traversal;

public sealed class TraversalTests(TraversalTests.Town town) : IClassFixture<TraversalTests.Town>
{
    private readonly TestServer server = town.Server;

    [Theory]
    [InlineData("agents/board/network", "council office quay trust")]
    [InlineData("agents/board/network?asOf=1870", "council quay")]
    [InlineData("agents/board/network?asOf=1900&direction=out", "office")]
    [InlineData("agents/board/network?categories=temporal,family&kinds=succession", "quay trust")]
    [InlineData("agents/office/hierarchy?asOf=1900", "board council")]
    [InlineData("agents/office/hierarchy?asOf=1960", "")]
    [InlineData("agents/quay/lineage", "board trust")]
    [InlineData("agents/child/lineage?direction=ancestors", "mother")]
    [InlineData("agents/board/provenance?asOf=1900/1910", "F-board F-office F-trust office trust")]
    [InlineData("agents/board/provenance?asOf=1960", "F-trust trust")]
    [InlineData("resources/F-office/provenance", "board council office")]
    [InlineData("path?from=quay&to=office&inTimeOrder=true", "board office")]
    [InlineData("path?from=trust&to=office&inTimeOrder=true", "office")]
    public async Task Reaches(string route, string expected) =>
        Assert.Equal(expected, string.Join(' ', await Others(server, route)));

    [Theory]
    [InlineData("1880", "possible")]
    [InlineData("1890", "certain")]
    [InlineData("1920-06-01", "possible")]
    [InlineData("1920", "certain")]
    public async Task Says_how_certain(string date, string expected) =>
        Assert.Equal(
            [expected],
            Texts(await server.GetJsonAsync($"/api/agents/office/network?asOf={date}"), "edges", "certainty")
        );

    [Fact]
    public async Task Explains_each_resource()
    {
        var answer = await server.GetJsonAsync("/api/agents/council/provenance?asOf=1900");
        var chain = answer.GetProperty("chains")[1];
        Assert.Equal(
            [Key("council"), Key("board"), Key("office")],
            chain.GetProperty("nodes").EnumerateArray().Select(key => key.GetString()).Take(3)
        );
        Assert.Equal(
            (3, "subordinate", "certain"),
            (
                chain.GetProperty("edges").GetArrayLength(),
                chain.GetProperty("role").GetString(),
                chain.GetProperty("certainty").GetString()
            )
        );
    }

    [Theory]
    [InlineData("agents/board/network?asOf=someday", 400, "someday")]
    [InlineData("agents/board/network?depth=-1", 400, "depth")]
    [InlineData("agents/board/network?categories=x", 400, "hierarchical")]
    [InlineData("agents/board/network?direction=x", 400, "direction")]
    [InlineData("agents/board/network?format=x", 400, "gexf")]
    [InlineData("agents/secret/network", 404, "/api/search")]
    [InlineData("path?from=board", 400, "to=")]
    [InlineData("search?limit=x", 400, "limit")]
    public async Task Names_the_fault(string route, int status, string word)
    {
        using var response = await server.Client.GetAsync("/api/" + route);
        Assert.Equal(status, (int)response.StatusCode);
        Assert.Contains(word, await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task Follows_a_merged_key() =>
        Assert.Equal(
            Key("trust"),
            Texts(await server.GetJsonAsync($"/api/agents/{Key("twin")}/network"), "nodes", "id")[0]
        );

    [Fact]
    public async Task Searches_in_pages()
    {
        var first = await server.GetJsonAsync("/api/search?q=body&type=corporateBody&limit=4");
        var rest = await server.GetJsonAsync(first.GetProperty("next").GetString());
        Assert.Equal(
            ["board", "child", "council", "mother", "office", "quay"],
            Texts(first, "results", "recordId").Concat(Texts(rest, "results", "recordId")).Order()
        );
    }

    [Theory]
    [InlineData("graphml")]
    [InlineData("gexf")]
    public async Task Writes_networks(string format)
    {
        using var folder = new TempFolder();
        await server.RunAsync("export", "--format", format, "--out", folder["all"]);
        var part = XDocument.Parse(await server.Client.GetStringAsync($"/api/agents/board/network?format={format}"));
        static int Count(XDocument file, string name) =>
            file.Descendants().Count(element => element.Name.LocalName == name);
        Assert.Equal(
            (5, 4, 12, 11),
            (
                Count(part, "node"),
                Count(part, "edge"),
                Count(XDocument.Load(folder["all"]), "node"),
                Count(XDocument.Load(folder["all"]), "edge")
            )
        );
        Assert.Contains(
            format == "gexf" ? "start=\"1868.0\" end=\"1952.997\"" : ">=Trust &amp; \"Co\"<",
            part.ToString()
        );
    }

    [Fact]
    public async Task Writes_csv_without_formulas_and_rdf()
    {
        Assert.Contains(
            ",\"'=Trust & \"\"Co\"\"\",temporal,",
            await server.Client.GetStringAsync("/api/agents/board/lineage?format=csv")
        );
        var triples = await server.Client.GetStringAsync("/api/agents/board/provenance?format=nt");
        Assert.Contains(
            $"{Key("board")}> <https://www.ica.org/standards/RiC/ontology#hasSuccessor> <{Store.DefaultBaseUri}agent/{Key("trust")}>",
            triples
        );
        Assert.Contains("#hasOrganicProvenance>", triples);
    }

    [Fact]
    public async Task Pages_through_a_hub()
    {
        await using var hub = await TestServer.StartAsync(store =>
            store.Put(Record("hub", [.. Enumerable.Range(0, 10_000).Select(i => To($"n{i}"))]))
        );
        List<string> seen = [];
        for (var url = "/api/agents/hub/network?asOf=1800&depth=2"; url is not null; )
        {
            var page = await hub.GetJsonAsync(url);
            seen.AddRange(Texts(page, "edges", "id"));
            url = page.GetProperty("next").GetString();
            Assert.Equal(url is not null, page.GetProperty("truncated").GetBoolean());
        }

        Assert.Equal((10_000, 10_000), (seen.Count, seen.Distinct().Count()));
        Assert.Equal(["hub", "n9999"], await Others(hub, "path?from=n1&to=n9999"));
    }

    [SkippableFact]
    public async Task Gives_the_known_answers_of_real_records()
    {
        string[] paths =
        [
            TestData.Shared("corpus/eac2010/anf-notaries"),
            TestData.Shared("corpus/eac2010/anf-rico-1.1"),
        ];
        await using var real = await TestServer.StartAsync(store => new Importer(store, new Limits()).Import(paths));
        Assert.Equal(["FRAN_NP_012490"], await Others(real, "agents/FRAN_NP_010142/network?asOf=1800"));
        Assert.Empty(await Others(real, "agents/FRAN_NP_010142/network?asOf=1794-01-01"));
        Assert.Equal(
            ["FRAN_NP_010167", "FRAN_NP_010180"],
            await Others(real, "agents/FRAN_NP_010142/lineage?direction=in&depth=1&asOf=1973")
        );
        Assert.Equal(["FRAN_NP_000005"], await Others(real, "agents/FRAN_NP_005406/hierarchy?direction=up&depth=1"));
        Assert.Equal(
            ["FRAN_NP_005170", "FRAN_NP_005588", "FRAN_NP_005655"],
            await Others(real, "agents/FRAN_NP_005406/lineage?depth=1")
        );
        Assert.Equal(7, (await Others(real, "agents/FRAN_NP_005406/hierarchy?direction=down&depth=1&asOf=1999")).Count);
        Assert.Equal(
            11,
            (await Others(real, "agents/FRAN_NP_005406/hierarchy?direction=down&depth=1&asOf=2003")).Count
        );
    }

    private static List<string> Texts(JsonElement answer, string list, string property) =>
        [.. answer.GetProperty(list).EnumerateArray().Select(item => item.GetProperty(property).GetString())];

    private static async Task<List<string>> Others(TestServer at, string route) =>
        [.. Texts(await at.GetJsonAsync("/api/" + route), "nodes", "recordId").Skip(1).Order(StringComparer.Ordinal)];

    public sealed class Town : IAsyncLifetime
    {
        internal TestServer Server { get; private set; }

        public async Task InitializeAsync() =>
            Server = await TestServer.StartAsync(store =>
            {
                store.Put(
                    Record("council"),
                    Record("twin"),
                    Record("secret", To("board")) with
                    {
                        Visibility = Visibility.Private,
                    },
                    Record("quay", To("board", RelationCategory.Temporal, Direction.Outgoing, Years(1868, 1868))) with
                    {
                        Resources = [Fonds("F-quay", Years(1802, 1868))],
                    },
                    Record(
                        "board",
                        To("council", RelationCategory.Hierarchical, Direction.Incoming, Years(1868, 1952))
                    ) with
                    {
                        Resources = [Fonds("F-board", Years(1868, 1952))],
                    },
                    Record(
                        "office",
                        To("board", RelationCategory.Hierarchical, Direction.Incoming, DateReader.Read("1880~/1920"))
                    ) with
                    {
                        Resources = [Fonds("F-office", Years(1890, 1915)), Fonds("F-late", Years(1930, 1970))],
                    },
                    Record("trust", To("board", RelationCategory.Temporal, Direction.Incoming, Years(1952, 1952))) with
                    {
                        AuthorizedNames = [new Name { Text = "=Trust & \"Co\"" }],
                        Resources = [Fonds("F-trust", null)],
                    },
                    Record(
                        "mother",
                        To("child", RelationCategory.Family, Direction.Outgoing) with
                        {
                            Kind = RelationKind.Parenthood,
                        }
                    ),
                    Record("child", To("trust", RelationCategory.Family) with { Kind = RelationKind.Marriage })
                );
                store.Restate(Key("twin"), VersionState.Merged, Key("trust"));
            });

        public async Task DisposeAsync() => await Server.DisposeAsync();

        private static ResourceRelation Fonds(string id, ArchivalDate dates) =>
            new()
            {
                Title = id,
                Identifiers = [id],
                Natures = [ResourceNature.Creator],
                ResourceDates = dates is null ? [] : [dates],
            };
    }
}
