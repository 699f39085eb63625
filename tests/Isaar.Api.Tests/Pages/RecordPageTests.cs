using System.Net;
using System.Text.RegularExpressions;
using Isaar.Api.Pages.Site;
using Isaar.Graph;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Pages;

public sealed class RecordPageTests
{
    private static readonly AuthorityRecord[] Records =
    [
        Record(
            "office",
            To("second", date: Years(1760, 1790)) with
            {
                Role = "Notary",
                Description = Prose.FromText("He bought the office."),
            },
            To("first", date: Years(1740, 1759)),
            To("chamber", RelationCategory.Hierarchical, Direction.Incoming, Years(1700, 1791)),
            To("heir", RelationCategory.Temporal, Direction.Outgoing, DateReader.Read("2000/")),
            To("series")
        ) with
        {
            OtherNames = [new() { Text = "The Old Office" }],
            History = [Prose.FromText("It kept deeds.")],
        },
        Record("first") with
        {
            EntityType = EntityType.Person,
        },
        Record("second") with
        {
            EntityType = EntityType.Person,
        },
        Record("chamber"),
        Record("heir"),
        Record("series") with
        {
            EntityType = EntityType.Other,
            OtherEntityTypes = ["concept", "Archival Series"],
        },
        Record("bare"),
    ];

    [Fact]
    public async Task A_record_opens_with_its_answer_and_does_not_repeat_it()
    {
        await using var server = await ServeAsync();

        var html = await server.Client.GetStringAsync($"/agent/{Key("office")}?year=1750");

        var summary = Words(html, "<section id=\"summary\".*?</section>");
        Assert.StartsWith(
            "It kept deeds. Also known as The Old Office After it Body heir 2000 Under Body chamber 1700–1791 "
                + "People connected with it Body first 1740–1759 Body second 1760–1790 Where its records are",
            summary,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "All years Under Body chamber 1700–1791 People connected with it Body first 1740–1759 Archival",
            summary,
            StringComparison.Ordinal
        );
        Assert.EndsWith(
            "Body second , 1760-1790 Notary He bought the office. Archival Series Body series",
            Words(html, "<section id=\"relations\".*?</dl>"),
            StringComparison.Ordinal
        );
        Assert.DoesNotMatch("Type of entity|Authorized form|<dt>Dates of existence|<dt>History", html);
    }

    [Theory]
    [InlineData("office", "Record Network Organisation chart Lineage")]
    [InlineData("first", "Record Network Find a path")]
    [InlineData("bare", "Record")]
    public async Task Only_tabs_with_content_are_offered_and_each_keeps_the_year(string id, string tabs)
    {
        await using var server = await ServeAsync();

        var html = await server.Client.GetStringAsync($"/agent/{Key(id)}?year=1750");

        const string Views = "<nav id=\"views\".*?</nav>";
        var links = Regex.Matches(Regex.Match(html, Views, RegexOptions.Singleline).Value, "href=\"([^\"]+)");
        Assert.StartsWith(tabs, Words(html, Views), StringComparison.Ordinal);
        Assert.Equal(id == "bare", links.Count == 1);
        Assert.All(links, link => Assert.EndsWith("year=1750", link.Groups[1].Value, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Every_page_carries_the_archives_identity_and_one_search_box()
    {
        await using var server = await ServeAsync();
        var logo = "<svg xmlns='http://www.w3.org/2000/svg'/>"u8.ToArray();
        server.Store.Transact(transaction =>
        {
            SiteLogo.Save(transaction, logo);
            SiteIdentity.Save(
                transaction,
                new Dictionary<string, string>
                {
                    ["title"] = "Marrowfen Names",
                    ["introduction"] = "Who kept the fen.",
                    ["contact"] = "desk@example.org",
                    ["license"] = "https://creativecommons.org/licenses/by-sa/4.0/",
                }
            );
        });

        foreach (
            var path in new[]
            {
                "/",
                "/search",
                "/path",
                $"/agent/{Key("bare")}",
                $"/explore/{Key("office")}/hierarchy",
            }
        )
        {
            var html = await server.Client.GetStringAsync(path);
            Assert.Matches(
                "(?s)Marrowfen Names</title>.*<img src=\"/logo\\?v=.*mailto:desk@example.org.*CC BY-SA 4.0",
                html
            );
            Assert.Equal(1, Regex.Count(html, "role=\"search\""));
        }

        Assert.Contains("Who kept the fen.", await server.Client.GetStringAsync("/"), StringComparison.Ordinal);
        using var image = await server.Client.GetAsync("/logo");
        Assert.Equal(logo, await image.Content.ReadAsByteArrayAsync());
        Assert.EndsWith(
            "sandbox",
            image.Headers.GetValues("Content-Security-Policy").Single(),
            StringComparison.Ordinal
        );
        var refusal = Assert.Throws<IsaarException>(() =>
            server.Store.Transact(transaction => SiteLogo.Save(transaction, [1, 2, 3]))
        );
        Assert.Equal("site-logo-not-image", refusal.Detail.Code);
    }

    private static async Task<TestServer> ServeAsync()
    {
        var server = await TestServer.StartAsync(store => store.Put(Records));
        server.Client.DefaultRequestHeaders.Add("Accept", "text/html");
        return server;
    }

    /// <summary>The text of the first stretch of a page that fits a pattern.</summary>
    private static string Words(string html, string pattern)
    {
        var stretch = Regex.Match(html, pattern, RegexOptions.Singleline).Value;
        return WebUtility.HtmlDecode(Regex.Replace(stretch, "(\\s|<[^>]*>)+", " ").Trim());
    }
}
