using System.Net;
using System.Text.Json;
using Isaar.Graph.Records;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Search;

public sealed class SearchRouteTests
{
    [Fact]
    public async Task A_result_gives_its_reason_and_place_in_json_and_on_the_page_and_the_list_downloads()
    {
        await using var server = await TestServer.StartAsync(store =>
            store.Put(
                Record("a") with
                {
                    AuthorizedNames = [new() { Text = "=Orphanage" }],
                    OtherNames = [new() { Text = "St Vincent's Boys' Home" }],
                    Places = [new() { Terms = [new() { Text = "Marrowfen" }] }],
                }
            )
        );
        const string Query = "q=st+vincents+boys+home";

        var result = (await server.GetJsonAsync($"/api/search?{Query}")).GetProperty("results")[0];

        Assert.Equal("St Vincent's Boys' Home", result.GetProperty("matchedName").GetString());
        Assert.Equal("Marrowfen", result.GetProperty("place").GetString());
        Assert.Contains(
            "<mark>Vincent's</mark>",
            WebUtility.HtmlDecode(await server.Client.GetStringAsync($"/search?{Query}")),
            StringComparison.Ordinal
        );
        var csv = await server.Client.GetStringAsync($"/search?{Query}&handler=csv");
        Assert.Contains(",'=Orphanage,corporateBody,1700-2000,1700,2000,Marrowfen,a,", csv, StringComparison.Ordinal);
        Assert.Equal(csv, await server.Client.GetStringAsync($"/api/search?{Query}&format=csv"));
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await server.Client.GetAsync("/api/search?from=1900&to=1800")).StatusCode
        );
    }

    [Theory]
    [InlineData("relevance")]
    [InlineData("name")]
    public async Task Several_descriptions_of_one_entity_are_one_result(string sort)
    {
        Identifier isni = new("https://isni.org/isni/0000000198765432");
        await using var server = await TestServer.StartAsync(store =>
            store.Put(
                Record("ours") with
                {
                    AuthorizedNames = [new() { Text = "Bridge Builders of the Fen Ltd" }],
                    Identifiers = [isni],
                },
                Record("theirs") with
                {
                    AuthorizedNames = [new() { Text = "Bridge" }],
                    Identifiers = [isni],
                    Institutions = [new("Other Archive")],
                },
                Record("third") with
                {
                    AuthorizedNames = [new() { Text = "Bridge Wardens of the Northern Marshes" }],
                }
            )
        );

        var answer = await server.GetJsonAsync($"/api/search?q=bridge&sort={sort}");

        Assert.Equal(2, answer.GetProperty("total").GetInt32());
        Assert.Equal(["theirs", "third"], Values(answer, "recordId"));
        Assert.Equal(Key("ours"), answer.GetProperty("results")[0].GetProperty("otherDescriptions")[0].GetString());
        Assert.Equal(
            ["third"],
            Values(await server.GetJsonAsync($"/api/search?q=bridge&sort={sort}&offset=1&limit=1"), "recordId")
        );
        Assert.Equal(["ours"], Values(await server.GetJsonAsync("/api/search?q=builders"), "recordId"));
    }

    [Fact]
    public async Task Public_components_are_found_by_code_title_and_scope_and_follow_a_new_import()
    {
        await using var server = await TestServer.StartAsync();
        using var folder = new TempFolder();
        var file = Path.Combine(folder.Path, "aid.xml");
        await Import(
            Part("a", "MF/II/25", "Deeds of sale", "1675")
                + Part("b", "MF/II/255", "Wills", "1700")
                + Part("c", "MF/9", "Deeds in secret", "1675", "audience='internal'")
        );

        Assert.Equal(["MF/II/25"], await Found("mf+ii+25"));
        Assert.Equal(["MF/II/25"], await Found("deed"));
        Assert.Equal(["MF/II/255"], await Found("parchment&from=1690"));
        Assert.Contains(
            "<mark>Wills</mark>",
            await server.Client.GetStringAsync("/search?q=wills&kind=component"),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "kind=component",
            await server.Client.GetStringAsync("/search?q=wills"),
            StringComparison.Ordinal
        );

        await Import(Part("a", "MF/II/25", "Leases", "1675") + Part("d", "MF/3", "Maps", "1800"));

        Assert.Empty(await Found("deeds"));
        Assert.Empty(await Found("wills"));
        Assert.Equal(["MF/II/25", "MF/3"], await Found("parchment&sort=date"));
        Assert.Equal(0, (await server.RunAsync("verify")).ExitCode);

        async Task<IEnumerable<string>> Found(string query) =>
            Values(await server.GetJsonAsync($"/api/search?kind=component&q={query}"), "referenceCode");

        async Task Import(string parts)
        {
            await File.WriteAllTextAsync(
                file,
                $"<ead><eadheader><eadid>MF</eadid></eadheader><archdesc level='fonds'><did><unittitle>Minutes</unittitle></did><dsc>{parts}</dsc></archdesc></ead>"
            );
            Assert.Equal(0, (await server.RunAsync("import", file)).ExitCode);
        }

        static string Part(string id, string code, string title, string date, string audience = "") =>
            $"<c id='{id}' {audience}><did><unitid>{code}</unitid><unittitle>{title}</unittitle><unitdate>{date}</unitdate></did><scopecontent><p>On parchment.</p></scopecontent></c>";
    }

    [SkippableFact]
    public async Task Each_spelling_of_the_cases_finds_its_record_whatever_else_matches()
    {
        var cases = TestData.Shared("cases/finding");
        await using var server = await TestServer.StartAsync();
        await server.RunAsync("import", cases);
        (string Typed, string Id)[] searches =
        [
            ("Abbas", "N13"),
            ("Yeshua", "N6"),
            ("Mikhail", "N6"),
            ("Mueller", "N1"),
            ("Natalia Dmitriia", "N22"),
            ("UNRRA", "N19"),
            ("ODwyer", "N7"),
            ("St Omer", "N20"),
            ("Smith and Wick", "N8"),
            ("0000 0001 9876 5432", "D1"),
        ];

        foreach (var (typed, id) in searches)
        {
            var answer = await server.GetJsonAsync($"/api/search?q={typed}");
            Assert.Contains(Values(answer, "recordId").Zip(Values(answer, "match")), hit =>
                hit.First == id && hit.Second != "typo"
            );
        }
    }

    private static IEnumerable<string> Values(JsonElement answer, string name) =>
        answer.GetProperty("results").EnumerateArray().Select(result => result.GetProperty(name).GetString());
}
