using System.Text;
using Isaar.Graph.Access;
using Isaar.Graph.Editing;
using Isaar.Graph.Records;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Isaar.Api.Tests.Pages;

[Collection(nameof(Browser))]
public sealed class KeepingInBrowserTests(Browser browser)
{
    [SkippableFact]
    public async Task AnEditorAddsADatedRelationAndNothingElseChanges()
    {
        var before = Record("ala");
        var page = await SignInAsync($"/keep/edit/{Browser.Key("ala")}");

        await page.ClickAsync("button[value='add record.relations']");
        await page.SelectOptionAsync("[name='record.relations.1.kind']", new SelectOptionValue { Label = "Partner of …" });
        await page.FillAsync("[name='record.relations.1.target.names.0']", "UNES");
        await page.ClickAsync("[role=option]:has-text('UNESCO')");
        await page.FillAsync("[name='record.relations.1.dates.0']", "c. 1980s");
        await Expect(page.Locator("output", new() { HasText = "1980-01-01 – 1989-12-31, approximate" })).ToBeVisibleAsync();
        await Browser.AssertAccessibleAsync(page);
        await Press(page, "Save");

        await Expect(page.Locator("#relations dd", new() { HasText = "Partner of UNESCO, c. 1980s" })).ToBeVisibleAsync();
        var after = Record("ala");
        Assert.Equal(before, after with { Relations = [after.Relations[0]], MaintenanceEvents = [] });
        await page.GetByRole(AriaRole.Link, new() { Name = "Versions" }).ClickAsync();
        await Expect(page.Locator("ins", new() { HasText = "Partner of UNESCO, c. 1980s" })).ToBeVisibleAsync();
    }

    [SkippableFact]
    public async Task ARefusalAndAConflictKeepWhatWasTyped()
    {
        var key = Browser.Key("estado");
        var page = await SignInAsync($"/keep/edit/{key}");
        await page.FillAsync("[name='record.history.0']", "Typed with care.");
        await page.FillAsync("[name='record.datesOfExistence.0']", "");
        await Press(page, "Save");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("5.2.1");

        new RecordEditor(browser.Server.Store, new("other")).Replace(key, 1, Record("estado") with { StatusText = "Changed meanwhile" });
        await page.FillAsync("[name='record.datesOfExistence.0']", "1526-1834");
        await Press(page, "Save");
        await Expect(page.Locator("ins", new() { HasText = "Changed meanwhile" })).ToBeVisibleAsync();
        await Press(page, "Save");
        await page.GetByRole(AriaRole.Link, new() { Name = "Versions" }).ClickAsync();

        await Expect(page.Locator("td:has(ins)", new() { HasText = "Typed with care." })).ToBeVisibleAsync();
        await Browser.AssertAccessibleAsync(page);
    }

    [SkippableFact]
    public async Task AnUploadIsRehearsedThenImportedAndItsDuplicateMergedUnmergedAndDismissed()
    {
        const string Invented = """
            <eac-cpf xmlns="urn:isbn:1-931666-33-4"><control><recordId>twin</recordId></control><cpfDescription><identity><entityType>corporateBody</entityType>
            <nameEntry><part>Varnholm Dredging Office</part></nameEntry></identity><description><existDates><date>1875-1971</date></existDates></description></cpfDescription></eac-cpf>
            """;
        var page = await SignInAsync("/keep/upload");
        await page.SetInputFilesAsync("[name=file]", new FilePayload { Name = "twin.xml", MimeType = "text/xml", Buffer = Encoding.UTF8.GetBytes(Invented) });
        await Press(page, "Rehearse");
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("1 created");
        Assert.Equal(1, Namesakes());
        await Browser.AssertAccessibleAsync(page);
        await Press(page, "Import");
        await Expect(page.Locator("h2")).ToHaveTextAsync("Imported twin.xml");
        Assert.Equal(2, Namesakes());

        await page.GotoAsync("/keep/quality");
        await Expect(page.Locator(".results")).ToContainTextAsync("Related entity without a record");
        await Browser.AssertAccessibleAsync(page);
        await page.GotoAsync("/keep/duplicates");
        await Browser.AssertAccessibleAsync(page);
        await page.Locator("li", new() { HasText = "Dredging" }).GetByRole(AriaRole.Link, new() { Name = "Review" }).ClickAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync("Merge");
        await Browser.AssertAccessibleAsync(page);
        await Press(page, "Merge");

        await Expect(page.Locator("h1")).ToHaveTextAsync("Varnholm Dredging Office");
        Assert.Equal(1, Namesakes());

        await page.GetByRole(AriaRole.Link, new() { Name = "Versions" }).ClickAsync();
        await Press(page, "Undo the merge: Varnholm Dredging Office");
        await Expect(page.Locator("[name=undo]")).ToHaveCountAsync(0);
        Assert.Equal(2, Namesakes());

        await page.GotoAsync("/keep/duplicates");
        await page.Locator("li", new() { HasText = "Dredging" }).GetByRole(AriaRole.Button, new() { Name = "Not the same" }).ClickAsync();
        await Expect(page.Locator("main")).Not.ToContainTextAsync("Dredging");
        Assert.Equal(2, Namesakes());

        int Namesakes()
        {
            using var reader = browser.Server.Store.Read();
            return reader.Nodes(Graph.Linking.NodeKind.Agent).Count(node => node.Name == "Varnholm Dredging Office");
        }
    }

    [SkippableFact]
    public async Task ARevokedTokenCannotSaveButKeepsTheForm()
    {
        var page = await SignInAsync($"/keep/edit/{Browser.Key("hacienda")}", "leaver");
        await page.FillAsync("[name='record.history.0']", "Too late.");
        new Tokens(browser.Server.Store).Revoke("leaver");

        await Press(page, "Save");

        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("no longer signed in");
        await Expect(page.Locator("[name='record.history.0']")).ToHaveValueAsync("Too late.");
        Assert.DoesNotContain("Too late", Record("hacienda").History[0].Text, StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task ARecordIsMadeDeletedAndRestoredByKeyboard()
    {
        var page = await SignInAsync("/keep/edit");
        await Type("[name='record.entityType']", "P");
        await Type("[name='record.authorizedNames.0.text']", "Keyes, Tabitha");
        await Type("[name='record.datesOfExistence.0']", "1901-1980");
        await Type("[value='add record.history']", "\n");
        await Expect(page.Locator("[name='record.history.0']")).ToBeFocusedAsync();
        await page.Keyboard.TypeAsync("Never touched a mouse.");
        await Type("[name='record.recordId']", "keyes\n");
        await Expect(page.Locator("dd", new() { HasText = "Never touched a mouse." })).ToBeVisibleAsync();
        var address = page.Url;

        await Type("a:text-is('Versions')", "\n");
        await Type("summary:text-is('Delete')", "\n");
        await Type("[name=reason]", "Made in error\n");
        await Expect(page.Locator(".results > li").First).ToContainTextAsync("Made in error, Deleted");
        Assert.Equal(System.Net.HttpStatusCode.Gone, (await browser.Server.Client.GetAsync(address)).StatusCode);

        await page.GotoAsync(address);
        await Type("a:text-is('Versions')", "\n");
        await Type("[name=restore]", "\n");
        await Expect(page.Locator(".results > li")).ToHaveCountAsync(3);
        Assert.Contains("Never touched a mouse.", await browser.Server.Client.GetStringAsync(address + ".ttl"), StringComparison.Ordinal);

        async Task Type(string selector, string keys)
        {
            await Expect(page.Locator(selector)).ToBeAttachedAsync();
            await Browser.TabToAsync(page, page.Locator(selector));
            await page.Keyboard.TypeAsync(keys);
        }
    }

    [SkippableFact]
    public async Task AFormWithoutItsAntiForgeryTokenIsNotSavedButGivenBack()
    {
        var page = await SignInAsync($"/keep/edit/{Browser.Key("v-lights")}");
        await page.FillAsync("[name='record.statusText']", "Left overnight");
        await page.Context.ClearCookiesAsync(new() { NameRegex = new("Antiforgery") });

        await Press(page, "Save");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("save it again");
        Assert.Null(Record("v-lights").StatusText);
        await Press(page, "Save");

        await Expect(page.Locator("dd", new() { HasText = "Left overnight" })).ToBeVisibleAsync();
        using var bare = new FormUrlEncodedContent([new("record.recordId", "bare")]);
        Assert.Equal(System.Net.HttpStatusCode.BadRequest, (await browser.Server.Client.PostAsync("/keep/edit", bare)).StatusCode);
    }

    [SkippableFact]
    public async Task APlaceholdersNewRecordTakesOverItsRelations()
    {
        var page = await SignInAsync("/keep/upload");
        await page.GotoAsync($"/agent/{Browser.Key("v-harbour")}");
        await page.Locator("#relations dd").GetByRole(AriaRole.Link, new() { Name = "Northern Steam Packet Company" }).ClickAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = "Write its record" }).ClickAsync();
        await page.SelectOptionAsync("[name='record.entityType']", "corporateBody");
        await page.FillAsync("[name='record.datesOfExistence.0']", "1870-1920");
        await page.FillAsync("[name='record.recordId']", "v-packet");
        await Press(page, "Save");

        await Expect(page.Locator("#relations dl")).ToContainTextAsync("Varnholm Harbour Board");
    }

    private static Task Press(IPage page, string button) => page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    private AuthorityRecord Record(string recordId)
    {
        using var reader = browser.Server.Store.Read();
        return reader.Record(Browser.Key(recordId));
    }

    private async Task<IPage> SignInAsync(string path, string name = null)
    {
        var page = await browser.OpenAsync(path);
        await page.FillAsync("[name=token]", new Tokens(browser.Server.Store).Create(name ?? Guid.NewGuid().ToString("N")));
        await Press(page, "Sign in");
        return page;
    }
}
