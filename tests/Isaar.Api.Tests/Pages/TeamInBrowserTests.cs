using System.Text.RegularExpressions;
using Isaar.Api.Pages.Site;
using Isaar.Api.Tests.Neo4j;
using Isaar.Graph.Access;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Storage.Neo4j;
using Microsoft.Playwright;
using static Isaar.Tests.Build;
using static Microsoft.Playwright.Assertions;

namespace Isaar.Api.Tests.Pages;

/// <summary>An archive's team at work, each test on a store of its own.</summary>
[Collection(nameof(Browser))]
public sealed class TeamInBrowserTests(Browser browser)
{
    public static TheoryData<string> Languages => [.. Texts.All.Select(texts => texts.Code)];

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
        await ArriveAsync(page, Regex.Escape(address));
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
        await ArriveAsync(page, Regex.Escape(address));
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

    [SkippableTheory]
    [MemberData(nameof(Languages))]
    public async Task The_team_works_by_keyboard_through_Neo4j_in_each_language(string language)
    {
        var texts = Texts.Of(language);
        using var neo4j = new StandIn();
        await using var server = await TestServer.StartAsync(open: path =>
            Neo4jReplica.Open(path, neo4j.Address, new())
        );
        Task PressAsync(IPage on, string text) =>
            TypeAsync(on, $"main button:text-is(\"{texts[text]}\") >> nth=-1", "\n");
        string OnAnotherNode()
        {
            using var folder = new TempFolder();
            using var node = Neo4jReplica.Open(folder.Path, neo4j.Address, new());
            using var reader = node.Read();
            var names = reader.Nodes(Graph.Linking.NodeKind.Agent).Select(agent => agent.Name).Order();
            return $"{string.Join(", ", names)}; {reader.Edges().Count()} edges; {reader.Links().Count()} links";
        }

        var page = await SignInAsync(server, $"/keep/edit?lang={language}", Role.Contributor);
        await ChooseAsync(page, "[name='record.entityType']", "corporateBody");
        await TypeAsync(page, "[name='record.authorizedNames.0.text']", "Quay Board");
        await TypeAsync(page, "[name='record.otherNames.0.text']", "QB");
        await TypeAsync(page, "[name='record.datesOfExistence.0']", "1902-1968");
        await ChooseAsync(page, "[name='record.relations.0.kind']", "succession:incoming");
        await TypeAsync(page, "[name='record.relations.0.target.names.0']", "Quay Trust");
        await TypeAsync(page, "[name='record.resources.0.title']", "Quay Board records");
        await PressAsync(page, "form.saveDraft");
        await Expect(page.Locator("main")).ToContainTextAsync(texts["draft.notice"]);
        Assert.Equal("; 0 edges; 0 links", OnAnotherNode());

        page = await SignInAsync(server, $"/keep/drafts?lang={language}", Role.Editor);
        await TypeAsync(page, "a:text-is('Quay Board')", "\n");
        await PressAsync(page, "form.publish");
        await ArriveAsync(page, "/agent/[^/]+");
        Assert.Equal("Quay Board, Quay Trust; 1 edges; 1 links", OnAnotherNode());

        await page.GotoAsync($"{server.Url}/keep/upload");
        var sheet = "Ref,Name,Type,Start date,Vorg.\nH1,Pilots,Corporate body,1968,Quay Board\n"u8.ToArray();
        await page.SetInputFilesAsync(
            "[name=file]",
            new FilePayload
            {
                Name = "bodies.csv",
                MimeType = "text/csv",
                Buffer = sheet,
            }
        );
        await PressAsync(page, "Rehearse");
        await ChooseAsync(page, ".lost select", "predecessor");
        await TypeAsync(page, "[name=mappingName]", "Bodies\n");
        await Expect(page.GetByRole(AriaRole.Alert)).ToHaveCountAsync(0);
        await PressAsync(page, "Import");
        await Expect(page.Locator(".created a")).ToHaveCountAsync(1);
        Assert.Equal("Pilots, Quay Board, Quay Trust; 2 edges; 1 links", OnAnotherNode());

        await TypeAsync(page, $"a:text-is(\"{texts["upload.listOrUndo"]}\")", "\n");
        await PressAsync(page, "upload.undo");
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync(texts["upload.undoReport", 1, 0, 0]);
        Assert.Equal("Quay Board, Quay Trust; 1 edges; 1 links", OnAnotherNode());
    }

    // The arrow keys choose in any script, which typing a label does not.
    private static async Task ChooseAsync(IPage page, string selector, string value)
    {
        var list = page.Locator(selector);
        await TypeAsync(page, selector, "");
        var left = await list.Locator("option").CountAsync();
        while (left-- > 0 && await list.InputValueAsync() != value)
        {
            await page.Keyboard.PressAsync("ArrowDown");
        }

        await Expect(list).ToHaveValueAsync(value);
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

    // WaitForURLAsync can miss the load event of a page that loads just then, so the page itself is asked.
    private static async Task ArriveAsync(IPage page, string endOfAddress)
    {
        await Expect(page).ToHaveURLAsync(new Regex(endOfAddress + "$"), new() { Timeout = 30_000 });
        await page.EvaluateAsync(
            "new Promise(done => document.readyState === 'complete' ? done() : addEventListener('load', () => done()))"
        );
    }

    private async Task<IPage> SignInAsync(TestServer server, string path, Role role)
    {
        var page = await browser.OpenAsync($"{server.Url}/sign-in?back={Uri.EscapeDataString(path)}");
        await page.FillAsync("[name=token]", new Tokens(server.Store).Create(Guid.NewGuid().ToString("N"), role));
        await page.ClickAsync("main button");
        await ArriveAsync(page, Regex.Escape(server.Url + path));
        return page;
    }
}
