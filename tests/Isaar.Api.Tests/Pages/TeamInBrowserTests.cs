using Isaar.Graph.Access;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Microsoft.Playwright;
using static Isaar.Tests.Build;
using static Microsoft.Playwright.Assertions;

namespace Isaar.Api.Tests.Pages;

/// <summary>An archive's team at work, each test on a store of its own.</summary>
[Collection(nameof(Browser))]
public sealed class TeamInBrowserTests(Browser browser)
{
    [SkippableFact]
    public async Task A_body_with_two_names_a_predecessor_and_a_fonds_is_published_from_one_screen_by_keyboard()
    {
        var trust = Record("HB_07") with
        {
            AuthorizedNames = [new() { Text = "Quayside Harbour Trust" }],
            Places = [new() { Terms = [new() { Text = "Marrowfen", Url = "https://example.org/marrowfen" }] }],
        };
        await using var server = await TestServer.StartAsync(store => store.Put(trust));
        var page = await SignInAsync(server, "/keep/edit", Role.Editor);
        await page.EvaluateAsync("window.loadedOnce = true");

        await TypeAsync(page, "[name='record.entityType']", "C");
        await TypeAsync(page, "[name='record.authorizedNames.0.text']", "Quayside Harbour");
        await Expect(page.Locator("#similar")).ToContainTextAsync("Quayside Harbour Trust");
        await page.Keyboard.TypeAsync(" Board");
        await TypeAsync(page, "[name='record.otherNames.0.text']", "QHB");
        await TypeAsync(page, "[value='add record.otherNames']", "\n");
        await Expect(page.Locator("[name='record.otherNames.1.text']")).ToBeFocusedAsync();
        await page.Keyboard.TypeAsync("The Board");
        await TypeAsync(page, "[name='record.datesOfExistence.0']", "1902-1968");
        await TypeAsync(page, "[name='record.history.0']", "It ran the *new* quays.");
        await Expect(page.Locator("option[value='marriage:unstated']")).ToBeDisabledAsync();
        await TypeAsync(page, "[name='record.relations.0.kind']", "Successor");
        await TypeAsync(page, "[name='record.relations.0.target.names.0']", "quays");
        await PickAsync(page, "Quayside Harbour Trust");
        await TypeAsync(page, "[name='record.resources.0.title']", "Harbour Board records");
        await TypeAsync(page, "summary:has-text('Description area')", "\n");
        await TypeAsync(page, "[value='add record.places']", "\n");
        await PickAsync(page, "Marrowfen");
        await Browser.AssertAccessibleAsync(page);
        Assert.True(await page.EvaluateAsync<bool>("window.loadedOnce"));
        await TypeAsync(page, "button:text-is('Publish')", "\n");

        await Expect(page.Locator("h1")).ToHaveTextAsync("Quayside Harbour Board");
        using var reader = server.Store.Read();
        var board = reader.Record(Key("HB_08"));
        Assert.Equal(["QHB", "The Board"], board.OtherNames.Select(name => name.Text));
        Assert.Equal(trust.Places, board.Places);
        Assert.Equal(new Mark(11, 3, MarkStyle.Emphasis), Assert.Single(board.History[0].Blocks[0].Marks));
        var succession = Assert.Single(reader.Edges());
        Assert.Equal(
            (Key("HB_07"), RelationCategory.Temporal, true),
            (succession.Source, succession.Category, succession.Directed)
        );
        Assert.Equal([ResourceNature.Creator], Assert.Single(reader.Links()).Natures);
    }

    [SkippableFact]
    public async Task A_contributors_draft_and_later_changes_reach_the_public_only_through_an_editor()
    {
        await using var server = await TestServer.StartAsync();
        async Task<string> PublicAsync() => await server.Client.GetStringAsync("/odata/Agents");
        var page = await SignInAsync(server, "/keep/edit", Role.Contributor);
        await Expect(page.Locator("button:text-is('Publish')")).ToHaveCountAsync(0);
        await TypeAsync(page, "[name='record.authorizedNames.0.text']", "Orrin, Edda\n");
        await Expect(page.Locator("main")).ToContainTextAsync("This is a draft.");
        var address = new Uri(page.Url).AbsolutePath;
        Assert.DoesNotContain("Orrin", await PublicAsync(), StringComparison.Ordinal);

        page = await SignInAsync(server, "/keep/drafts?lang=de", Role.Editor);
        await TypeAsync(page, "a:text-is('Orrin, Edda')", "\n");
        await page.ClickAsync("button:text-is('Veröffentlichen')");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("5.2.1");
        await page.SelectOptionAsync("[name='record.entityType']", "person");
        await page.FillAsync("[name='record.datesOfExistence.0']", "1880-1950");
        await page.ClickAsync("button:text-is('Veröffentlichen')");
        await page.WaitForURLAsync($"**{address}");
        Assert.Contains("Orrin, Edda", await PublicAsync(), StringComparison.Ordinal);

        page = await SignInAsync(server, address.Replace("/agent", "/keep/edit") + "?area=5.1", Role.Contributor);
        await page.FillAsync("[name='record.authorizedNames.0.text']", "Orrin, Edda Maria");
        await page.ClickAsync(".actions button:text-is('Save draft')");
        await Expect(page.Locator("main")).ToContainTextAsync("are saved as a draft");
        Assert.DoesNotContain("Maria", await PublicAsync(), StringComparison.Ordinal);

        page = await SignInAsync(server, address, Role.Editor);
        await page.ClickAsync("a:text-is('Review and publish')");
        await Expect(page.Locator("ins")).ToContainTextAsync("Maria");
        await page.ClickAsync("button:text-is('Publish')");
        await Expect(page.Locator("h1 + .lede").First).ToContainTextAsync("1880");
        await page.WaitForURLAsync($"**{address}");
        Assert.Contains("Orrin, Edda Maria", await PublicAsync(), StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task A_finding_on_a_record_leads_to_its_field_and_can_be_accepted()
    {
        Relation[] relations = [To("1"), To("2"), To("3"), To("B", date: Years(1600, 1650))];
        await using var server = await TestServer.StartAsync(store => store.Put(Record("A", relations), Record("B")));
        var page = await SignInAsync(server, $"/agent/{Key("B")}", Role.Editor);
        await Browser.AssertAccessibleAsync(page);

        await page.ClickAsync("#findings a");
        await Expect(page.Locator("[name='record.relations.3.dates.0']")).ToBeFocusedAsync();

        await page.GoBackAsync();
        await TypeAsync(page, "#findings summary", "\n");
        await TypeAsync(page, "#findings [name=reason]", "So says the charter\n");
        await Expect(page.Locator("#findings")).ToHaveCountAsync(0);
        await page.GotoAsync(server.Url + "/keep/quality?accepted=true");
        await Expect(page.Locator(".results")).ToContainTextAsync("So says the charter");
    }

    [SkippableFact]
    public async Task An_admin_makes_a_token_names_the_site_and_sees_changes_by_person()
    {
        await using var server = await TestServer.StartAsync();
        new Graph.Editing.RecordEditor(server.Store, new("Ines")).Create(Record("A"));
        new Graph.Editing.RecordEditor(server.Store, new("Jo")).Create(Record("B"));
        var page = await SignInAsync(server, "/keep/admin", Role.Admin);

        await page.FillAsync("input[name=name]:not([type=hidden])", "Reading room");
        await page.ClickAsync("button:text-is('Make a token')");
        var token = await page.Locator("[role=status] code").TextContentAsync();
        Assert.Equal(Role.Reader, new Tokens(server.Store).Find(token).Role);
        await Browser.AssertAccessibleAsync(page);
        await page.ClickAsync("[aria-label='Revoke: Reading room']");
        await TypeAsync(page, "#site-title", "Marrowfen Names\n");
        await Expect(page.Locator(".brand")).ToHaveTextAsync("Marrowfen Names");
        Assert.Null(new Tokens(server.Store).Find(token));

        await page.ClickAsync("a:text-is('Ines')");
        await Expect(page.Locator(".faceted .results a")).ToHaveTextAsync(["Body A"]);
        await page.ClickAsync("[name=revoke]");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("your own access");
    }

    [SkippableFact]
    public async Task An_ordinary_sheet_is_mapped_imported_and_undone_by_keyboard()
    {
        const string Sheet = """
            Ref,Name,Type,Start date,End date,Vorg.
            H1,Harbour Trust,Corporate body,1850,1902,
            H2,Harbour Board,Corporate body,1902,1968,Harbour Trust
            H3,Pilots Office,Corporate body,1880,1930,
            """;
        await using var server = await TestServer.StartAsync();
        var page = await SignInAsync(server, "/keep/upload", Role.Editor);
        async Task UploadAsync()
        {
            var bytes = System.Text.Encoding.UTF8.GetBytes(Sheet);
            await page.SetInputFilesAsync(
                "[name=file]",
                new FilePayload
                {
                    Name = "bodies.csv",
                    MimeType = "text/csv",
                    Buffer = bytes,
                }
            );
            await TypeAsync(page, "button:text-is('Rehearse')", "\n");
        }

        var template = await page.APIRequest.GetAsync(server.Url + "/keep/upload?handler=template");
        Assert.Contains("Predecessor", await template.TextAsync(), StringComparison.Ordinal);
        await UploadAsync();
        await Expect(page.Locator(".sheet")).ToContainTextAsync("Pilots Office");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Vorg. (1)");
        await Browser.AssertAccessibleAsync(page);
        await TypeAsync(page, ".lost select", "Predec");
        await TypeAsync(page, "[name=mappingName]", "Bodies\n");
        await Expect(page.GetByRole(AriaRole.Alert)).ToHaveCountAsync(0);
        await TypeAsync(page, "button:text-is('Import')", "\n");

        await Expect(page.Locator(".created a")).ToHaveCountAsync(3);
        using (var reader = server.Store.Read())
        {
            var succession = Assert.Single(reader.Edges());
            Assert.Equal(
                (RelationCategory.Temporal, "Harbour Trust"),
                (succession.Category, reader.Node(succession.Source).Name)
            );
            var pilots = reader.NodesByRecordId("H3").Single().Key;
            new Graph.Editing.RecordEditor(server.Store, new("Jo")).Replace(
                pilots,
                1,
                reader.Record(pilots) with
                {
                    StatusText = "Checked",
                }
            );
        }

        await TypeAsync(page, "a:has-text('undo this import')", "\n");
        await TypeAsync(page, "button:text-is('Undo the whole import')", "\n");
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("2 removed, 0 put back, 1 kept");
        Assert.Equal("1", await server.Client.GetStringAsync("/odata/Agents/$count"));

        await page.GotoAsync(server.Url + "/keep/upload");
        await UploadAsync();
        await Expect(page.Locator("[name=field]").Last).ToHaveValueAsync("predecessor");
    }

    private static async Task TypeAsync(IPage page, string selector, string keys)
    {
        await Expect(page.Locator(selector)).ToBeAttachedAsync();
        await Browser.TabToAsync(page, page.Locator(selector));
        await page.Keyboard.TypeAsync(keys);
    }

    private static async Task PickAsync(IPage page, string first)
    {
        await Expect(page.Locator("main [role=listbox] li").First).ToContainTextAsync(first);
        await page.Keyboard.PressAsync("ArrowDown");
        await page.Keyboard.PressAsync("Enter");
    }

    private async Task<IPage> SignInAsync(TestServer server, string path, Role role)
    {
        var page = await browser.OpenAsync($"{server.Url}/sign-in?back={Uri.EscapeDataString(path)}");
        await page.FillAsync("[name=token]", new Tokens(server.Store).Create(Guid.NewGuid().ToString("N"), role));
        await page.ClickAsync("main button");
        await page.WaitForURLAsync(server.Url + path);
        return page;
    }
}
