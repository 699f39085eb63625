using Deque.AxeCore.Playwright;
using Isaar.Graph.Demo;
using Isaar.Graph.Importing;
using Isaar.Graph.Linking;
using Microsoft.Playwright;

namespace Isaar.Api.Tests.Pages;

/// <summary>The system's Chromium on the demo, started when a test first needs it.</summary>
[CollectionDefinition(nameof(Browser))]
public sealed class Browser : IAsyncLifetime, ICollectionFixture<Browser>
{
    private IPlaywright playwright;
    private IBrowser chromium;

    internal TestServer Server { get; private set; }

    public static string Key(string recordId) => Keys.Of(DemoRecords.All.Single(record => record.RecordId == recordId));

    public static async Task AssertAccessibleAsync(IPage page)
    {
        var faults = (await page.RunAxe())
            .Violations.Where(fault => fault.Impact is "serious" or "critical")
            .Select(fault => $"{fault.Id}: {fault.Nodes[0].Html}")
            .ToList();
        Assert.True(faults.Count == 0, $"{page.Url}\n{string.Join('\n', faults)}");
    }

    /// <summary>Presses Tab until the element has the focus, which fails if the keyboard cannot reach it.</summary>
    public static async Task TabToAsync(IPage page, ILocator target)
    {
        await page.WaitForLoadStateAsync();
        await using var element = await target.First.ElementHandleAsync();
        for (
            var presses = 0;
            !await element.EvaluateAsync<bool>("element => element === document.activeElement");
            presses++
        )
        {
            Assert.True(presses < 150, $"Tab does not reach {target}.");
            await page.Keyboard.PressAsync("Tab");
        }

        Assert.NotEqual(
            "none",
            await element.EvaluateAsync<string>("element => getComputedStyle(element).outlineStyle")
        );
    }

    public async Task<IPage> OpenAsync(string path, bool scripts = true, bool dark = false)
    {
        var program = TestData.Tool("chromium");
        playwright ??= await Playwright.CreateAsync();
        chromium ??= await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program });

        // One page at a time: pages left open would each keep a process.
        await Task.WhenAll(chromium.Contexts.Select(context => context.CloseAsync()));
        var page = await chromium.NewPageAsync(
            new()
            {
                BaseURL = Server.Url,
                JavaScriptEnabled = scripts,
                Locale = "en",
                ColorScheme = dark ? ColorScheme.Dark : ColorScheme.Light,
            }
        );
        await page.GotoAsync(path);
        return page;
    }

    public async Task InitializeAsync() =>
        Server = await TestServer.StartAsync(store => new Importer(store, new()).Import(DemoRecords.All));

    public async Task DisposeAsync()
    {
        await (chromium?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
        await Server.DisposeAsync();
    }
}
