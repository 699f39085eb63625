using System.Net;
using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Editing;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static Isaar.Api.Tests.Harvesting.LinkedDataTests;
using static Isaar.Api.Tests.Rdf.Graphs;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Harvesting;

public sealed class FeedTests
{
    [Fact]
    public async Task The_event_stream_announces_what_was_withdrawn_or_erased_and_shows_none_of_it()
    {
        await using var server = await TestServer.StartAsync(
            store =>
                store.Put(
                    Record("A", To("W"), To("E")),
                    Record("W"),
                    Record("E"),
                    Record("Secret") with
                    {
                        Visibility = Visibility.Private,
                    }
                ),
            new Limits { ChangesPageSize = 2 }
        );
        var before = await WholeStreamAsync(server);
        server.Store.Put(Record("W") with { Visibility = Visibility.Private });
        Eraser.Erase(server.Store, Key("E"), "test", default);

        var stream = await WholeStreamAsync(server);
        var changes = await server.Client.GetStringAsync("/changes?since=1");
        var dump = await server.Client.GetStringAsync("/dumps/all.nt");

        Assert.Contains("Body W", before);
        Assert.Contains("Body E", before);
        Assert.Contains("Body A", stream);
        Assert.DoesNotMatch("Body [WE]|(?i)secret", stream + changes + dump);
        Assert.All(
            (string[])[$"agent/{Key("W")}", $"record/{Key("W")}", $"agent/{Key("E")}", $"record/{Key("E")}"],
            document => Assert.Matches($@"/{document}> <\S+#type> <\S+#Delete>", stream)
        );
    }

    [Fact]
    public async Task An_erased_record_is_a_deleted_item_in_every_set()
    {
        await using var server = await TestServer.StartAsync(store =>
            store.Put(Record("A"), Record("E"), Record("Secret") with { Visibility = Visibility.Private })
        );
        Eraser.Erase(server.Store, Key("E"), "test", default);
        Eraser.Erase(server.Store, Key("Secret"), "test", default);

        foreach (
            var request in (string[])
                [
                    "ListIdentifiers",
                    "ListRecords&set=type:corporateBody",
                    $"GetRecord&identifier=oai:localhost:{Key("E")}",
                ]
        )
        {
            var answer = await server.Client.GetStringAsync($"/oai?metadataPrefix=oai_dc&verb={request}");
            Assert.Matches($@"status=""deleted"">\s*<identifier>oai:localhost:{Key("E")}<", answer);
            Assert.DoesNotContain(Key("Secret"), answer);
        }
    }

    [Theory]
    [InlineData("", "completeListSize=\"5\" cursor")]
    [InlineData("&set=type:corporateBody", "<resumptionToken cursor")]
    public async Task A_long_list_tells_its_size_only_if_an_index_knows_it(string set, string expected)
    {
        await using var server = await TestServer.StartAsync(
            store => store.Put("ABCDE".Select(id => Record($"{id}", To("Placeholder")))),
            new Limits { OaiHeadersPageSize = 2, OaiCountedItems = 3 }
        );

        Assert.Contains(
            expected,
            await server.Client.GetStringAsync($"/oai?verb=ListIdentifiers&metadataPrefix=oai_dc{set}")
        );
    }

    [Fact]
    public async Task Changes_and_sets_are_read_from_indexes_without_a_scan_or_a_sort()
    {
        await using var server = await TestServer.StartAsync(store => store.Put(Record("A", To("B"))));
        using var reader = server.Store.Read();

        foreach (
            var sql in Enum.GetValues<ChangedTable>()
                .Select(HarvestQueries.ChangesSql)
                .Append(HarvestQueries.InstitutionsSql)
        )
        {
            var plan = string.Join('\n', reader.Database.Query("EXPLAIN QUERY PLAN " + sql, row => row.Text(3)));
            Assert.Matches(@"SEARCH \w+ USING (COVERING )?INDEX", plan);
            Assert.DoesNotMatch("SCAN (?!listed|CONSTANT)|TEMP B-TREE", plan);
        }
    }

    [Theory]
    [InlineData("all.nt", "application/n-triples")]
    [InlineData("all.ttl", "text/turtle")]
    [InlineData("entailed.nt", "application/n-triples")]
    public async Task A_dump_is_served_under_its_own_media_type_with_or_without_gzip(string name, string mediaType)
    {
        await using var server = await TestServer.StartAsync(store => store.Put(Record("A", To("B"))));
        var file = await server.Client.GetByteArrayAsync($"/dumps/{name}.gz");

        using var packed = await SendAsync(server, HttpMethod.Get, $"/dumps/{name}", ("Accept-Encoding", "br, gzip"));
        using var plain = await SendAsync(server, HttpMethod.Get, $"/dumps/{name}", ("Accept-Encoding", "identity"));
        using var again = await SendAsync(
            server,
            HttpMethod.Get,
            $"/dumps/{name}",
            ("If-None-Match", plain.Headers.ETag.ToString())
        );

        Assert.Equal(["gzip"], packed.Content.Headers.ContentEncoding);
        Assert.Equal(file, await packed.Content.ReadAsByteArrayAsync());
        Assert.Equal(Gunzip(file), await plain.Content.ReadAsStringAsync());
        Assert.All([packed, plain], response =>
            Assert.Equal(mediaType, response.Content.Headers.ContentType.MediaType)
        );
        Assert.Equal(HttpStatusCode.NotModified, again.StatusCode);
    }

    [Fact]
    public async Task The_entailed_dump_holds_what_the_hierarchy_adds()
    {
        await using var server = await TestServer.StartAsync(store => store.Put(Record("A")));
        var isAgent = new Regex($@"/agent/{Key("A")}> <\S+#type> <\S+#Agent>");

        Assert.Matches(isAgent, await server.Client.GetStringAsync("/dumps/entailed.nt"));
        Assert.DoesNotMatch(isAgent, await server.Client.GetStringAsync("/dumps/all.nt"));
    }

    [Fact]
    public async Task A_mirror_follows_components_and_shared_concepts()
    {
        await using var server = await TestServer.StartAsync(limits: new Limits { ChangesPageSize = 2 });
        using var folder = new TempFolder();
        Dictionary<string, string> mirror = [];
        var next = "/changes";
        async Task<string> FollowAsync()
        {
            for (var more = true; more; )
            {
                var page = await server.GetJsonAsync(next);
                foreach (var change in page.GetProperty("changes").EnumerateArray())
                {
                    mirror[change.GetProperty("iri").GetString()] = change.GetProperty("triples").GetString();
                }

                next = page.GetProperty("next").GetString();
                more = page.GetProperty("more").GetBoolean();
            }

            var copy = string.Concat(mirror.Values);
            Assert.Equal(
                (await server.Client.GetStringAsync("/dumps/all.nt")).Split('\n').Order(),
                copy.Split('\n').Order()
            );
            return copy;
        }

        var aid = OData.ComponentTests.FindingAid;
        await server.RunAsync("import", folder.Write("aid.xml", aid));
        server.Store.Put(
            Record("A") with
            {
                Functions = [new Descriptor { Terms = [new DescriptorTerm { Text = "Coining" }] }],
            }
        );
        var before = await FollowAsync();
        var hidden = aid.Replace("<c><did><unitid>M/1/1", "<c audience=\"internal\"><did><unitid>M/1/1");
        await server.RunAsync("import", folder.Write("aid.xml", hidden.Replace("Letters", "Dispatches")));
        server.Store.Put(Record("A"));
        var after = await FollowAsync();

        Assert.All((string[])["Zinc", "Letters", "Coining", "/concept/"], word => Assert.Contains(word, before));
        Assert.DoesNotMatch("Zinc|Letters|Coining|/concept/", after);
        Assert.Contains("Dispatches", after);
    }

    [Fact]
    public async Task The_root_of_the_event_stream_gathers_old_entries_in_blocks()
    {
        await using var server = await TestServer.StartAsync();
        for (var i = 0; i < 102; i++)
        {
            server.Store.Put(Record($"R{i}"));
        }

        Assert.Equal(3, Regex.Count(await server.Client.GetStringAsync("/ldes"), "tree#node>"));
        Assert.Equal(2 * 102, Regex.Count(await WholeStreamAsync(server), "tree#member>"));
    }

    /// <summary>A page and all that it leads to, in N-Quads. All but the root must be marked as finished.</summary>
    private static async Task<string> WholeStreamAsync(TestServer server, string url = "/ldes")
    {
        using var response = await SendAsync(server, HttpMethod.Get, url, ("Accept", "application/n-quads"));
        var page = await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
        Assert.Equal(url == "/ldes" ? "no-store" : "no-store, immutable", $"{response.Headers.CacheControl}");
        List<string> pages = [page];
        foreach (Match link in Regex.Matches(page, @"tree#node> <(\S+)>"))
        {
            pages.Add(await WholeStreamAsync(server, link.Groups[1].Value));
        }

        return string.Concat(pages);
    }
}
