using System.Xml.Linq;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Microsoft.Extensions.Time.Testing;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Harvesting;

public sealed class CitationTests
{
    private static readonly string GetRecord =
        "/oai?verb=GetRecord&metadataPrefix=eac2&identifier=oai:localhost:" + Key("A");

    [Fact]
    public async Task The_picked_key_of_a_record_that_was_merged_while_private_is_not_told()
    {
        var picked = new Relation
        {
            Target = new() { Key = Key("Secret"), Names = ["Body B"] },
        };
        await using var server = await TestServer.StartAsync(store =>
            store.Put(
                Record("A", picked),
                Record("B") with
                {
                    Visibility = Visibility.Private,
                },
                Record("Secret") with
                {
                    Visibility = Visibility.Private,
                }
            )
        );
        server.Store.Restate(Key("Secret"), VersionState.Merged, Key("B"));
        server.Store.Put(Record("B"));

        foreach (var route in new[] { GetRecord, $"/agent/{Key("A")}.xml", "/api/records/" + Key("A") })
        {
            var told = await server.Client.GetStringAsync(route);
            Assert.Contains("Body B", told);
            Assert.DoesNotContain(Key("Secret"), told);
        }
    }

    [Fact]
    public async Task A_datestamp_moves_when_a_cited_record_drops_the_name_that_it_is_cited_by()
    {
        var time = new FakeTimeProvider();
        await using var server = await TestServer.StartAsync(
            store =>
                store.Put(
                    Record("A", new Relation { Target = new() { Names = ["Mint"] } }),
                    Record("B") with
                    {
                        AuthorizedNames = [new() { Text = "Body B" }, new() { Text = "Mint" }],
                    }
                ),
            time: time
        );
        async Task<string[]> PartsAsync() =>
            [
                .. XElement
                    .Parse(await server.Client.GetStringAsync(GetRecord))
                    .Descendants()
                    .Where(part => part.Name.LocalName is "datestamp" or "metadata")
                    .Select(part => part.ToString()),
            ];
        var before = await PartsAsync();
        time.Advance(TimeSpan.FromDays(1));
        server.Store.Write(reader =>
            [
                new RecordVersion
                {
                    Key = Key("B"),
                    Number = 2,
                    Record = Record("B"),
                    Aliases = Claims.CarriedOver(reader.Latest(Key("B")), Record("B")),
                },
            ]
        );

        Assert.Empty(before.Intersect(await PartsAsync()));
    }
}
