using System.CommandLine;
using System.Xml.Linq;
using Isaar.Api.Commands;
using Isaar.Api.Harvesting;
using Isaar.Graph.Records;
using Microsoft.Extensions.Time.Testing;
using static Isaar.Api.Tests.Rdf.Graphs;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Harvesting;

public sealed class PublicationTests
{
    [Fact]
    public async Task What_serve_is_told_reaches_every_protocol_and_is_kept_until_emptied()
    {
        await using var server = await TestServer.StartAsync();
        await ServeAsync(
            server,
            "--title",
            "Mints & \"moneyers\"\n\uFFFF",
            "--publisher",
            "Test Archive",
            "--license",
            "https://example.org/licence",
            "--admin-email",
            "desk@example.org"
        );
        await ServeAsync(server);
        async Task<ILookup<string, string>> DescriptionAsync() =>
            Parse(await server.Client.GetStringAsync("/.well-known/void"), "ttl")
                .ToLookup(triple => triple.Predicate.Value.Split('#', '/')[^1], triple => triple.Object.Value);
        var (description, identity) = (await DescriptionAsync(), await OaiAsync(server, "verb=Identify"));

        const string Title = "Mints & \"moneyers\"";
        Assert.Contains(Title, description["title"]);
        Assert.Equal(["Test Archive"], description["name"]);
        Assert.Equal(["https://example.org/licence"], description["license"].Distinct());
        Assert.Equal([Title, "desk@example.org"], identity["repositoryName"].Concat(identity["adminEmail"]));
        Assert.Equal(Title, (await server.GetJsonAsync("/reconcile")).GetProperty("name").GetString());
        await ServeAsync(server, "--license", "");
        Assert.Empty((await DescriptionAsync())["license"]);
        Assert.Equal(["Test Archive"], (await DescriptionAsync())["name"]);
    }

    [Theory]
    [InlineData("--license", "CC0", "--license must")]
    [InlineData("--admin-email", "desk@localhost", "--admin-email must")]
    [InlineData("--base-uri", "example.org", "base URI must")]
    public async Task A_bad_option_is_named_and_none_is_stored(string option, string value, string cause)
    {
        await using var server = await TestServer.StartAsync();
        var result = await server.RunAsync("serve", "--title", "Mints", option, value);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(cause, result.Error);
        Assert.Equal(["Archival authority records"], (await OaiAsync(server, "verb=Identify"))["repositoryName"]);
    }

    [Fact]
    public async Task A_new_base_URI_moves_every_datestamp_and_the_same_one_moves_none()
    {
        var time = new FakeTimeProvider(new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero));
        await using var server = await TestServer.StartAsync(store => store.Put(Record("A"), Record("B")), time: time);
        server.Store.Restate(Key("B"), VersionState.Deleted);
        async Task<IEnumerable<string>> StampsAsync(string bounds) =>
            (await OaiAsync(server, "verb=ListIdentifiers&metadataPrefix=rico&" + bounds))["datestamp"];
        var rebase = new Command("serve") { PublicationOptions.BaseUri };
        void NextDayGive(string baseUri)
        {
            time.Advance(TimeSpan.FromDays(1));
            PublicationOptions.Store(rebase.Parse(["--base-uri", baseUri]), server.Store);
        }

        NextDayGive(Base);
        Assert.Empty(await StampsAsync("from=2020-01-02"));
        NextDayGive("http://localhost:5080/archives");
        NextDayGive("http://localhost:5080/archives/");
        Assert.Equal(["2020-01-03T00:00:00Z", "2020-01-03T00:00:00Z"], await StampsAsync("from=2020-01-03"));
        Assert.Empty(await StampsAsync("until=2020-01-02"));
        Assert.Empty(await StampsAsync("from=2020-01-04"));
    }

    // The port is the running server's, so the command stores its options and then stops.
    private static async Task ServeAsync(TestServer server, params string[] options) =>
        Assert.Contains("Cannot listen", (await server.RunAsync(["serve", "--urls", server.Url, .. options])).Error);

    private static async Task<ILookup<string, string>> OaiAsync(TestServer server, string query) =>
        XElement
            .Parse(await server.Client.GetStringAsync("/oai?" + query))
            .Descendants()
            .ToLookup(element => element.Name.LocalName, element => element.Value);
}
