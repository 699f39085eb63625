using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Isaar.Api.Tests.Pages;

public sealed class ReadingInBrowserTests(Browser browser) : IClassFixture<Browser>
{
    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task RecordLeadsToItsSuccessor(bool dark)
    {
        var page = await browser.OpenAsync($"/agent/{Browser.Key("v-harbour")}", dark: dark);
        await Browser.AssertAccessibleAsync(page);

        await page.Locator("dd", new() { HasText = "Split into Port" }).GetByRole(AriaRole.Link).ClickAsync();

        await Expect(page.Locator("h1")).ToHaveTextAsync("Port of Varnholm Authority");
    }
}
