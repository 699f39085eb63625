using System.Net;
using System.Security.Cryptography;
using System.Xml.Linq;
using Isaar.Api.Tests.Rdf;
using Isaar.Graph.Common;
using Isaar.Graph.Records;
using static Isaar.Api.Tests.Harvesting.LinkedDataTests;
using static Isaar.Api.Tests.Rdf.Graphs;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Harvesting;

public sealed class DumpTests
{
    private const string Dump = "/dumps/all.nt.gz";

    [Fact]
    public async Task A_dump_is_made_once_for_a_state_and_can_be_checked_and_resumed()
    {
        await using var server = await TestServer.StartAsync();
        Assert.Equal("", Gunzip(await server.Client.GetByteArrayAsync(Dump)).Trim());
        Assert.Equal(0x1f, (await server.Client.GetByteArrayAsync(Dump))[0]);
        server.Store.Put(Record("A", To("B")));
        using var whole = await server.Client.GetAsync(Dump);
        var bytes = await whole.Content.ReadAsByteArrayAsync();
        var file = Assert.Single(new DirectoryInfo(Path.Combine(server.Store.Folder, "dumps")).GetFiles());
        var made = file.LastWriteTimeUtc;

        Assert.Equal("1", whole.Headers.GetValues("Isaar-Position").Single());
        Assert.Equal(
            $"{Convert.ToHexStringLower(SHA256.HashData(bytes))}  all.nt.gz\n",
            await server.Client.GetStringAsync(Dump + ".sha256")
        );
        Assert.Equal(
            bytes[100..],
            await (
                await SendAsync(server, HttpMethod.Get, Dump, ("Range", "bytes=100-"))
            ).Content.ReadAsByteArrayAsync()
        );
        Assert.Equal(
            HttpStatusCode.NotModified,
            (await SendAsync(server, HttpMethod.Get, Dump, ("If-None-Match", whole.Headers.ETag.Tag))).StatusCode
        );
        Assert.Equal(made, File.GetLastWriteTimeUtc(file.FullName));
        server.Store.Put(Record("B"));
        Assert.Equal(
            HttpStatusCode.OK,
            (await SendAsync(server, HttpMethod.Get, Dump, ("If-None-Match", whole.Headers.ETag.Tag))).StatusCode
        );
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 3)]
    [InlineData(3, 7)]
    [InlineData(4, 500)]
    public async Task A_dump_plus_changes_equals_a_fresh_dump(int seed, int pageSize)
    {
        var random = new Random(seed);
        var history = new RandomHistory(random);
        await using var server = await TestServer.StartAsync(history.Write, new Limits { ChangesPageSize = pageSize });
        static string[] Lines(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        using var first = await server.Client.GetAsync(Dump);
        var copy = Lines(Gunzip(await first.Content.ReadAsByteArrayAsync())).ToList();
        var next = "/changes?since=" + first.Headers.GetValues("Isaar-Position").Single();
        for (var round = 0; round < 14; round++)
        {
            history.Write(server.Store);
            if (round == 9)
            {
                server.Store.Reindex();
            }

            for (var (more, writes) = (true, 2); more; )
            {
                var page = await server.GetJsonAsync(next);
                foreach (var change in page.GetProperty("changes").EnumerateArray())
                {
                    var iri = change.GetProperty("iri").GetString();
                    copy.RemoveAll(line =>
                        line.StartsWith($"<{iri}>", StringComparison.Ordinal)
                        || line.StartsWith($"<{iri}#", StringComparison.Ordinal)
                    );
                    copy.AddRange(Lines(change.GetProperty("triples").GetString()));
                }

                (next, more) = (page.GetProperty("next").GetString(), page.GetProperty("more").GetBoolean());
                if (more && random.Next(4) == 0 && writes-- > 0)
                {
                    history.Write(server.Store);
                }
            }

            Assert.Equal(
                Lines(Gunzip(await server.Client.GetByteArrayAsync(Dump))).Order(StringComparer.Ordinal),
                copy.Order(StringComparer.Ordinal)
            );
        }
    }

    [Fact]
    public async Task The_feed_shows_nothing_withdrawn_and_refuses_a_cursor_that_it_cannot_honour()
    {
        await using var server = await TestServer.StartAsync(store => store.Put(Record("A", To("B")), Record("B")));
        server.Store.Put(
            Record("B") with
            {
                Visibility = Visibility.Private,
            },
            Record("Secret") with
            {
                Visibility = Visibility.Private,
            }
        );
        var page = await server.GetJsonAsync("/changes");

        Assert.Contains("Body A", page.ToString());
        Assert.DoesNotContain("Body B", page.ToString());
        Assert.DoesNotContain("secret", page.ToString(), StringComparison.OrdinalIgnoreCase);
        Assert.Equal(HttpStatusCode.BadRequest, (await server.Client.GetAsync("/changes?cursor=yesterday")).StatusCode);
        Assert.Contains(
            "limit must",
            await (await server.Client.GetAsync("/changes?limit=many")).Content.ReadAsStringAsync()
        );
        Assert.Equal(HttpStatusCode.Gone, (await server.Client.GetAsync("/changes?since=99")).StatusCode);
        server.Store.SetBaseUri("https://example.org/");
        Assert.Equal(
            HttpStatusCode.Gone,
            (await server.Client.GetAsync(page.GetProperty("next").GetString())).StatusCode
        );
    }

    [Fact]
    public async Task VoID_and_sitemaps_describe_the_public_graph()
    {
        await using var server = await TestServer.StartAsync(
            store =>
                store.Put(
                    Record("A"),
                    Record("B"),
                    Record("C"),
                    Record("Secret") with
                    {
                        Visibility = Visibility.Private,
                    }
                ),
            new Limits { SitemapSize = 2 }
        );
        var description = Parse(await server.Client.GetStringAsync("/.well-known/void"), "ttl")
            .ToLookup(triple => triple.Predicate.Value.Split('#', '/')[^1], triple => triple.Object.Value);
        async Task<List<string>> AddressesAsync(string path) =>
            [
                .. XDocument
                    .Parse(await server.Client.GetStringAsync(path))
                    .Descendants()
                    .Where(element => element.Name.LocalName == "loc")
                    .Select(element => element.Value[Base.Length..]),
            ];

        Assert.Equal($"{server.Store.Triples().Count}", description["triples"].Single());
        var pages = await Task.WhenAll((await AddressesAsync("/sitemap.xml")).Select(AddressesAsync));
        Assert.Equal(
            ["", "agent/" + Key("A"), "agent/" + Key("B"), "agent/" + Key("C")],
            pages.SelectMany(page => page).Order()
        );
    }
}
