using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Isaar.Api.Tests.Pages;

[Collection(nameof(Browser))]
public sealed class ReadingInBrowserTests(Browser browser)
{
    [SkippableFact]
    public async Task A_suggestion_is_chosen_by_keyboard()
    {
        var page = await browser.OpenAsync("/", dark: true);
        await page.FillAsync("[name=q]", "varnholm harbour bo");
        await Expect(page.GetByRole(AriaRole.Option).First).ToContainTextAsync("Varnholm Harbour Board");
        await Browser.AssertAccessibleAsync(page);

        await page.Keyboard.PressAsync("ArrowDown");
        await page.Keyboard.PressAsync("Enter");

        await Expect(page.Locator("dd", new() { HasText = "Split into Port of Varnholm Authority, 1952" }))
            .ToBeVisibleAsync();
        await Browser.AssertAccessibleAsync(page);
    }

    [SkippableFact]
    public async Task Search_provenance_and_queries_need_no_scripts()
    {
        var page = await browser.OpenAsync("/search?q=quillby", scripts: false);
        await page.Locator("aside").GetByRole(AriaRole.Link, new() { Name = "Family", Exact = true }).ClickAsync();
        await Expect(page.Locator(".results")).Not.ToContainTextAsync("Quillby, Maren");
        await page.GotoAsync($"/provenance/{Browser.Key("v-harbour")}");

        await Expect(page.Locator(".trail:has(+ table:has-text('Register of pilots'))"))
            .ToContainTextAsync("Took in Varnholm Pilots' Guild");
        await page.GotoAsync("/search?q=register");
        await page.Locator(".tabs").GetByRole(AriaRole.Link, new() { Name = "Resources" }).ClickAsync();
        await Expect(page.Locator(".results > li", new() { HasText = "Register of pilots" }))
            .ToContainTextAsync("Varnholm");
        await page.GotoAsync("/query");
        await page.GetByRole(AriaRole.Button, new() { Name = "Run" }).ClickAsync();
        await Expect(page.Locator("#answer tbody tr").First).ToContainTextAsync("Varnholm Harbour Board");
    }

    [SkippableFact]
    public async Task The_pages_fit_a_phone_and_pass_axe()
    {
        var page = await browser.OpenAsync("/", dark: true);
        await page.SetViewportSizeAsync(360, 740);
        foreach (
            var path in new[]
            {
                "/search?q=quillby",
                "/search?initial=v",
                "/concepts",
                "/query?explain=true&query=ASK+%7B%3Fs+%3Fp+%3Fo%7D",
                $"/agent/{Browser.Key("v-harbour")}?year=1900",
                $"/provenance/{Browser.Key("v-harbour")}",
                "/sign-in",
                "/nowhere",
            }
        )
        {
            await page.GotoAsync(path);

            await Browser.AssertAccessibleAsync(page);
            Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        }
    }

    [SkippableFact]
    public async Task The_explorer_works_by_keyboard()
    {
        var page = await browser.OpenAsync($"/explore/{Browser.Key("v-harbour")}/network?year=1889");
        await Use(page.GetByRole(AriaRole.Slider), "ArrowRight");
        await Expect(page.Locator("#table")).ToContainTextAsync("Board of Trade");
        await Use(page.GetByLabel("Temporal"), "Space");
        await Expect(page.Locator("#table")).Not.ToContainTextAsync("Took in");

        for (var i = 0; i < 4; i++)
        {
            await Use(page.GetByLabel("Zoom in"), "Enter");
        }

        var left = await page.EvaluateAsync<double>("document.getElementById('stage').scrollLeft");
        await Use(page.Locator("#stage"), "ArrowLeft");
        await Expect(page.Locator("#stage")).Not.ToHaveJSPropertyAsync("scrollLeft", left);

        await Use(page.GetByLabel("Expand Varnholm Board of Trade"), "Enter");
        await Expect(page.Locator("#table")).ToContainTextAsync("Town Council");
        await Use(page.GetByLabel("Collapse Varnholm Board of Trade"), "Enter");
        await Expect(page.GetByLabel("Expand Varnholm Board of Trade")).ToBeAttachedAsync();
        await Use(page.Locator($"[data-key='{Browser.Key("v-dredging")}'] a"), "Enter");
        await Expect(page.Locator("h1")).ToHaveTextAsync("Varnholm Dredging Office");

        async Task Use(ILocator control, string key)
        {
            await Browser.TabToAsync(page, control);
            await page.Keyboard.PressAsync(key);
        }
    }

    [SkippableFact]
    public async Task The_slider_changes_the_superior_and_moves_no_box()
    {
        var page = await browser.OpenAsync($"/explore/{Browser.Key("v-harbour")}/network?year=1880");
        var places = await Places();
        await Expect(page.Locator("#table")).ToContainTextAsync("Town Council");
        await Browser.AssertAccessibleAsync(page);

        await page.FillAsync("[type=range]", "1940");

        await Expect(page.Locator("#table")).ToContainTextAsync("Department of Transport");
        await Expect(page.Locator("#table")).Not.ToContainTextAsync("Town Council");
        Assert.Contains("year=1940", await page.EvaluateAsync<string>("location.search"), StringComparison.Ordinal);
        Assert.Equal(places, await Places());

        async Task<string> Places() =>
            await page.GetAttributeAsync($"[data-key='{Browser.Key("v-dredging")}']", "transform");
    }

    [SkippableFact]
    public async Task A_path_is_found_between_two_names()
    {
        var page = await browser.OpenAsync("/path");
        await page.FillAsync("[name=fromName]", "Lutz, Berta");
        await page.FillAsync("[name=toName]", "Feio");
        await page.Keyboard.PressAsync("Enter");

        await Expect(page.Locator("table").First).ToContainTextAsync("Worked for Museu Nacional");
        await Browser.AssertAccessibleAsync(page);
    }

    [SkippableFact]
    public async Task A_query_gives_linked_results_and_an_error_is_shown_at_its_place()
    {
        var page = await browser.OpenAsync("/query");
        await page.GetByRole(AriaRole.Button, new() { Name = "Run" }).ClickAsync();
        await Expect(page.Locator("#answer td a[href^='/agent/']").First).ToBeVisibleAsync();
        await Browser.AssertAccessibleAsync(page);

        await page.FillAsync("[name=query]", "SELECT * {\n?s ?p }");
        await page.Keyboard.PressAsync("Control+Enter");

        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("line 2, column 7");
        await Expect(page.Locator("#mistake mark")).ToHaveTextAsync("}");
        await Expect(page.Locator("[name=query]")).ToHaveJSPropertyAsync("selectionStart", 17);
    }

    [SkippableFact]
    public async Task Drawings_download_as_well_formed_svg()
    {
        foreach (
            var view in Api
                .Pages.ExploreModel.Views.Keys.Select(view =>
                    $"/explore/{Browser.Key(view == "family" ? "v-edvin" : "v-harbour")}/{view}"
                )
                .Append($"/provenance/{Browser.Key("v-harbour")}")
        )
        {
            var svg = await browser.Server.Client.GetStringAsync($"{view}?handler=svg");

            Assert.InRange(
                System.Xml.Linq.XDocument.Parse(svg).Descendants().Count(element => element.Name.LocalName == "a"),
                3,
                30
            );
        }
    }
}
