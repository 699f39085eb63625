using System.IO.Compression;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Isaar.Api.Tests.Pages;

/// <summary>Each job starts with a search and takes at most three clicks.</summary>
[Collection(nameof(Browser))]
public sealed class ResearcherJobTests(Browser browser)
{
    [SkippableFact]
    public async Task Who_held_office_X_in_1750_and_which_box_to_order()
    {
        using var folder = new TempFolder();
        var minutes = Path.Combine(folder.Path, "FRAN_IR_041353.xml");
        await using (var set = await ZipFile.OpenReadAsync(TestData.Shared("sets/anf-ten-offices-ead.zip")))
        {
            await set.GetEntry(Path.GetFileName(minutes)).ExtractToFileAsync(minutes);
        }

        const string Notaries = "corpus/eac2010/anf-notaries";
        await using var server = await ServeAsync(
            $"{Notaries}/FRAN_NP_010137.xml",
            $"{Notaries}/FRAN_NP_011032.xml",
            minutes
        );
        var page = await SearchAsync(server.Url, "etude X", scripts: false);

        await Link(page, "Étude notariale X (").ClickAsync();
        await page.GetByLabel("In the year").FillAsync("1750");
        await page.GetByRole(AriaRole.Button, new() { Name = "Show" }).ClickAsync();
        await Expect(page.Locator("#in-year li")).ToHaveTextAsync(["Macquer, Jacques 1748–1764"]);
        await Link(page, "What to order for 1750").ClickAsync();

        await Expect(page.Locator(".holder").First).ToContainTextAsync("Archives nationales");
        await Expect(page.Locator(".holding").First).ToContainTextAsync("MC/ET/X/");
    }

    [SkippableFact]
    public async Task What_changed_under_a_directorate_between_two_years()
    {
        await using var server = await ServeAsync("corpus/eac2010/anf-rico-1.1");
        var page = await SearchAsync(server.Url, "DAPA", scripts: true);

        await page.Locator(".results a").First.ClickAsync();
        await Browser.AssertAccessibleAsync(page);
        await Link(page, "Organisation chart").ClickAsync();
        await page.FillAsync("[name=year]", "1999");
        await page.GetByLabel("Compare with").FillAsync("2003");

        await Expect(page.Locator("#summary")).ToContainTextAsync("7 in 1999, 11 in 2003");
        await Expect(page.Locator(".tree > li > ul > li > .row .began")).ToHaveCountAsync(8);
        await Expect(page.Locator(".tree > li > ul > li > .row .ended")).ToHaveCountAsync(4);
        await Expect(page.Locator("#changes dt:has-text('Moved') + dd")).ToContainTextAsync("Monuments Historiques");
        await Expect(Link(page, "Network")).ToHaveAttributeAsync("href", new Regex("year=1999$"));
        await Browser.AssertAccessibleAsync(page);
        var csv = await server.Client.GetStringAsync(await Link(page, "Download (CSV)").GetAttributeAsync("href"));
        Assert.Equal(8, csv.Split("\r\n").Count(row => row.StartsWith("began,certain,", StringComparison.Ordinal)));
    }

    [SkippableFact]
    public async Task A_persons_parents_spouse_and_children()
    {
        var page = await SearchAsync(browser.Server.Url, "liv aldermoor", scripts: true);

        await page.Locator(".results a").First.ClickAsync();
        await Link(page, "Family tree").ClickAsync();

        await Expect(page.Locator("[data-meaning=parents]")).ToContainTextAsync("Aldermoor, Edvin");
        await Expect(page.Locator("[data-meaning=spouses]")).ToContainTextAsync("Thornvik, Oskar");
        await Expect(page.Locator("[data-meaning=children]")).ToContainTextAsync("Thornvik, Runa");
        await Browser.AssertAccessibleAsync(page);
    }

    [SkippableFact]
    public async Task A_phone_gets_lists_and_the_chart_folds_without_scripts()
    {
        var page = await browser.OpenAsync("/", scripts: false);
        await page.SetViewportSizeAsync(360, 740);
        (string Path, string List)[] views =
        [
            ($"{Browser.Key("v-edvin")}/family", ".relatives"),
            ($"{Browser.Key("v-harbour")}/network", "#table"),
            ($"{Browser.Key("v-harbour")}/hierarchy?year=1880&compare=1940", ".tree"),
        ];
        foreach (var (path, list) in views)
        {
            await page.GotoAsync("/explore/" + path);

            await Expect(page.Locator(list)).ToBeVisibleAsync();
            await Expect(page.Locator("svg:visible")).ToHaveCountAsync(0);
            Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        }

        await page.GotoAsync($"/explore/{Browser.Key("v-council")}/hierarchy");
        var branch = page.Locator(".tree details").First;
        var shown = await branch.Locator(".row").First.IsVisibleAsync();
        await branch.Locator("summary").First.ClickAsync();
        Assert.NotEqual(shown, await branch.Locator(".row").First.IsVisibleAsync());
    }

    [SkippableFact]
    public async Task Fit_fits_both_ways()
    {
        var page = await browser.OpenAsync("/");
        await page.SetViewportSizeAsync(1280, 400);
        await page.GotoAsync($"/explore/{Browser.Key("v-harbour")}/network");
        const string Overflow =
            "stage => Math.max(stage.scrollHeight - stage.clientHeight, stage.scrollWidth - stage.clientWidth)";
        Assert.True(await page.Locator("#stage").EvaluateAsync<int>(Overflow) > 50);

        await page.GetByRole(AriaRole.Button, new() { Name = "Fit" }).ClickAsync();

        Assert.Equal(0, await page.Locator("#stage").EvaluateAsync<int>(Overflow));
    }

    private static ILocator Link(IPage page, string name) => page.GetByRole(AriaRole.Link, new() { Name = name }).First;

    private static async Task<TestServer> ServeAsync(params string[] data)
    {
        string[] paths = [.. data.Select(TestData.Shared)];
        var server = await TestServer.StartAsync();
        await server.RunAsync(["import", .. paths]);
        return server;
    }

    private async Task<IPage> SearchAsync(string site, string words, bool scripts)
    {
        var page = await browser.OpenAsync(site, scripts);
        await page.FillAsync("[name=q]", words);
        await page.Keyboard.PressAsync("Enter");
        return page;
    }
}
