using System.Net;
using System.Text.RegularExpressions;
using Isaar.Api.Pages.Site;
using Isaar.Graph.Common;
using Isaar.Graph.Demo;
using Isaar.Graph.Importing;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Api.Tests.Pages;

public sealed class PageTests
{
    [Fact]
    public async Task A_form_sent_to_a_page_that_takes_none_is_refused()
    {
        await using var server = await TestServer.StartAsync(store => store.Put(Isaar.Tests.Build.Record("A")));
        using var browser = new HttpClient { BaseAddress = server.Client.BaseAddress };
        var token = Regex
            .Match(await browser.GetStringAsync("/sign-in"), "__RequestVerificationToken\"[^>]*value=\"([^\"]+)")
            .Groups[1]
            .Value;
        using var response = await browser.PostAsync(
            $"/explore/{Isaar.Tests.Build.Key("A")}",
            new FormUrlEncodedContent([new("__RequestVerificationToken", token)])
        );
        Assert.Equal(405, (int)response.StatusCode);
    }

    [Fact]
    public async Task Empty_home_says_how_to_import()
    {
        await using var server = await TestServer.StartAsync();

        Assert.Contains("isaar import", await Html(server, "/"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("sv, it;q=0.8", "", "Area delle relazioni", "Si divise in <a")]
    [InlineData("fr-CA", "", "Zone des relations", "écrits par un modèle")]
    [InlineData("de, it;q=0.8", "", "Wo die Unterlagen liegen", "Aufgeteilt in <a")]
    [InlineData("pt-BR", "", "Área de relacionamentos", "Dividiu-se em <a")]
    [InlineData("es", "?lang=ja", "関連エリア", "</a>に分割")]
    [InlineData("sv", "", "Relationships area", "Split into <a")]
    public async Task Record_is_told_in_the_visitors_language(
        string accepted,
        string query,
        string area,
        string sentence
    )
    {
        await using var server = await TestServer.StartAsync(store =>
            new Importer(store, new()).Import(DemoRecords.All)
        );
        server.Client.DefaultRequestHeaders.Add("Accept-Language", accepted);

        var html = await Html(
            server,
            $"/agent/{Keys.Of(DemoRecords.All.Single(record => record.RecordId == "v-harbour"))}{query}"
        );

        Assert.Contains(area, html, StringComparison.Ordinal);
        Assert.Contains(sentence, html, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Record_text_is_always_text()
    {
        const string Markup = "<img src=x>";
        var record = DemoRecords.All[0] with
        {
            AuthorizedNames = [new() { Text = Markup }],
            History =
            [
                new()
                {
                    Blocks =
                    [
                        new()
                        {
                            Text = Markup,
                            Marks = [new(0, 4, MarkStyle.Link, "javascript:void(0)"), new(2, 99, MarkStyle.Strong)],
                        },
                    ],
                },
            ],
        };
        await using var server = await TestServer.StartAsync(store => new Importer(store, new()).Import([record]));

        var html = await Html(server, $"/agent/{Keys.Of(record)}");

        Assert.Contains("&lt;img src=x&gt;", html, StringComparison.Ordinal);
        Assert.DoesNotMatch("<img|javascript:", html);
    }

    [Fact]
    public async Task Private_record_has_no_page()
    {
        var record = DemoRecords.All[0] with { Visibility = Visibility.Private };
        await using var server = await TestServer.StartAsync(store => new Importer(store, new()).Import([record]));

        Assert.DoesNotContain(
            "Peace Corps",
            await Html(server, $"/agent/{Keys.Of(record)}", HttpStatusCode.NotFound),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Long_lists_of_relations_are_paged()
    {
        await using var server = await TestServer.StartAsync(
            store => new Importer(store, new()).Import(DemoRecords.All),
            new Limits { RowsOnPage = 10 }
        );
        var url = $"/agent/{Keys.Of(DemoRecords.All.Single(record => record.RecordId == "v-harbour"))}";

        string[] pages = [await Html(server, url), await Html(server, url + "?p=2"), await Html(server, url + "?p=3")];

        var relations = pages
            .Select(html => Regex.Match(html, "<section id=\"relations\">.*?</dl>", RegexOptions.Singleline).Value)
            .ToList();
        Assert.Equal(10, Regex.Count(relations[0], "<dd>"));
        Assert.NotEqual(relations[0], relations[1]);
        Assert.Single(relations, html => html.Contains("Led by <a href=\"/agent/v-liv", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("/agent/nobody", HttpStatusCode.NotFound, "<p>Ningún registro tiene la clave «nobody»")]
    [InlineData("/no/such/page", HttpStatusCode.NotFound, "Ninguna página tiene esta dirección")]
    [InlineData(
        "/path?fromName=Lutz&toName=Feio&year=zzz",
        HttpStatusCode.BadRequest,
        "«zzz» no se puede leer como fecha"
    )]
    [InlineData("/search?q=uno+dos+tres", HttpStatusCode.BadRequest, "Una búsqueda puede tener 2 palabras")]
    [InlineData("/query?query=SELECT", HttpStatusCode.BadRequest, "en la línea 1, columna 7")]
    [InlineData("/query?query=ASK+%7B", HttpStatusCode.BadRequest, "pero aparece el final de la consulta.")]
    public async Task A_readers_mistake_is_explained_in_their_language(string url, HttpStatusCode status, string told)
    {
        await using var server = await TestServer.StartAsync(
            store => new Importer(store, new()).Import(DemoRecords.All),
            new Limits { SearchWords = 2 }
        );
        server.Client.DefaultRequestHeaders.Add("Accept-Language", "es");

        Assert.Contains(told, await Html(server, url, status), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_query_page_answers_every_example_and_every_form_and_cuts_long_answers()
    {
        await using var server = await TestServer.StartAsync(
            store => new Importer(store, new()).Import(DemoRecords.All),
            new Limits { QueryRowsOnPage = 2 }
        );
        Task<string> Ask(string query) => Html(server, "/query?query=" + Uri.EscapeDataString(query));

        foreach (
            var query in Api
                .Pages.QueryModel.Examples.Select(example => example.Text)
                .Append("CONSTRUCT WHERE { ?s rdfs:label ?o }")
        )
        {
            var html = await Ask(query);
            Assert.Contains("Results: 2+", WebUtility.HtmlDecode(html), StringComparison.Ordinal);
            Assert.NotEmpty(
                await server.Client.GetStringAsync(
                    WebUtility.HtmlDecode(Regex.Match(html, "href=\"(/sparql[^\"]+)").Groups[1].Value)
                )
            );
        }

        Assert.Contains("<td>true</td>", await Ask("ASK { ?s ?p ?o }"), StringComparison.Ordinal);
        Assert.Contains(
            "<td><code>javascript:x</code></td><td>&lt;b&gt;</td><td></td>",
            await Ask("SELECT ?a ?b ?c { VALUES (?a ?b) { (<javascript:x> '<b>') } }"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Every_word_of_the_pages_is_in_every_language()
    {
        var used = Directory
            .EnumerateFiles(TestData.InRepository("src/Isaar.Api/Pages"), "*.cs*", SearchOption.AllDirectories)
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), "\\b(?:T|[Tt]exts)\\[\"([^\"]+)\""))
            .Select(match => match.Groups[1].Value)
            .ToList();

        Assert.NotEmpty(used);
        Assert.All(Texts.All, texts => Assert.Empty(used.Concat(Texts.All[0].Keys).Except(texts.Keys)));
    }

    [Fact]
    public async Task Date_route_spells_bounds_and_flags()
    {
        await using var server = await TestServer.StartAsync();

        var reading = await server.GetJsonAsync("/api/dates?text=desde+c.+1850&lang=es");

        Assert.Equal(
            """{"text":"desde c. 1850","edtf":"1850~/..","earliest":"1850-01-01","latest":"..","flags":["approximate"]}""",
            reading.GetRawText()
        );
        Assert.Equal(HttpStatusCode.BadRequest, (await server.Client.GetAsync("/api/dates")).StatusCode);
    }

    private static async Task<string> Html(TestServer server, string url, HttpStatusCode status = HttpStatusCode.OK)
    {
        using var response = await server.Client.SendAsync(
            new(HttpMethod.Get, url) { Headers = { { "Accept", "text/html" } } }
        );
        Assert.Equal(status, response.StatusCode);
        Assert.StartsWith(
            "default-src 'none'",
            response.Headers.GetValues("Content-Security-Policy").Single(),
            StringComparison.Ordinal
        );
        return await response.Content.ReadAsStringAsync();
    }
}
