using System.Net;
using System.Xml.Linq;
using Isaar.Api.Tests.Rdf;
using Isaar.Graph.Records;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Harvesting;

public sealed class WithdrawalTests
{
    [Fact]
    public async Task A_withdrawn_record_leaves_its_IRIs_and_the_time_and_nothing_else()
    {
        var record = Record("W") with
        {
            EntityType = EntityType.Family,
            Institutions = [new("Clinic")],
            AuthorizedNames = [new() { Text = "Zanzi" }],
        };
        await using var server = await TestServer.StartAsync(store => store.Put(record));
        var key = server.Store.Put(record with { Visibility = Visibility.Private }).Versions[0].Key;
        async Task<string> ToldAsync() =>
            string.Concat(
                (await server.GetJsonAsync("/changes")).GetProperty("changes"),
                XElement.Parse(await server.Client.GetStringAsync("/oai?verb=ListRecords&metadataPrefix=eac2")).LastNode
            );
        var told = await ToldAsync();

        var header = XElement
            .Parse(
                await server.Client.GetStringAsync(
                    $"/oai?verb=GetRecord&metadataPrefix=rico&identifier=oai:localhost:{key}"
                )
            )
            .Elements()
            .Last()
            .Elements()
            .Single();
        Assert.Equal(
            ["header", "identifier", "datestamp"],
            header.Descendants().Select(element => element.Name.LocalName)
        );
        Assert.Equal(
            [$"{Graphs.Base}agent/{key} delete", $"{Graphs.Base}record/{key} delete"],
            (await server.GetJsonAsync("/changes"))
                .GetProperty("changes")
                .EnumerateArray()
                .Select(change =>
                    $"{change.GetProperty("iri")} {change.GetProperty("action")}{change.GetProperty("triples")}"
                )
        );
        Assert.DoesNotMatch("(?i)zanzi|clinic|family", told);
        Assert.DoesNotMatch("(?i)clinic", await server.Client.GetStringAsync("/oai?verb=ListSets"));
        server.Store.Put(record with { Visibility = Visibility.Private, EntityType = EntityType.Person });
        Assert.Equal(told, await ToldAsync());
        Assert.Contains(
            "noRecordsMatch",
            await server.Client.GetStringAsync("/oai?verb=ListIdentifiers&metadataPrefix=rico&set=type:person")
        );
    }

    [Fact]
    public async Task A_record_that_was_never_public_appears_nowhere_whatever_is_done_to_it()
    {
        string[] routes =
        [
            "/changes",
            "/sitemaps/1.xml",
            "/.well-known/void",
            .. "oai_dc eac2 eac2010 rico".Split(' ').Select(prefix => "/oai?verb=ListRecords&metadataPrefix=" + prefix),
        ];
        var checks = 0;
        for (var seed = 0; seed < 6; seed++)
        {
            var history = new RandomHistory(new Random(seed));
            await using var server = await TestServer.StartAsync();
            HashSet<string> oncePublic = [];
            for (var write = 0; write < 10; write++)
            {
                history.Write(server.Store);
                oncePublic.UnionWith(history.Final.Where(version => !version.IsPrivate).Select(version => version.Key));
                var told =
                    string.Concat(await Task.WhenAll(routes.Select(server.Client.GetStringAsync)))
                    + Graphs.Gunzip(await server.Client.GetByteArrayAsync("/dumps/all.nt.gz"));
                foreach (var key in history.Final.Select(version => version.Key).Except(oncePublic))
                {
                    Assert.DoesNotContain(key, told);
                    foreach (var kind in new[] { "agent", "record", "resource" })
                    {
                        Assert.Equal(
                            HttpStatusCode.NotFound,
                            (await server.Client.GetAsync($"/{kind}/{key}")).StatusCode
                        );
                    }

                    checks++;
                }
            }
        }

        Assert.True(checks > 30, $"{checks}");
    }
}
