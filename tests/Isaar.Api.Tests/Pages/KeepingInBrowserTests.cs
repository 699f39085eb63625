using System.Text;
using Isaar.Api.Editing;
using Isaar.Graph.Access;
using Isaar.Graph.Common;
using Isaar.Graph.Editing;
using Isaar.Graph.Records;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Isaar.Api.Tests.Pages;

[Collection(nameof(Browser))]
public sealed class KeepingInBrowserTests(Browser browser)
{
    [SkippableFact]
    public async Task An_editor_adds_a_dated_relation_and_nothing_else_changes()
    {
        var before = Record("ala");
        var page = await SignInAsync($"/keep/edit/{Browser.Key("ala")}");

        await page.ClickAsync("button[value='add record.relations']");
        await page.SelectOptionAsync(
            "[name='record.relations.1.kind']",
            new SelectOptionValue { Label = "Partner of …" }
        );
        await page.FillAsync("[name='record.relations.1.target.names.0']", "UNES");
        await page.ClickAsync("[role=option]:has-text('UNESCO')");
        await page.FillAsync("[name='record.relations.1.dates.0']", "c. 1980s");
        await Expect(page.Locator("output", new() { HasText = "1980-01-01 – 1989-12-31, approximate" }))
            .ToBeVisibleAsync();
        await Browser.AssertAccessibleAsync(page);
        await Press(page, "Publish");

        await Expect(page.Locator("#relations dd", new() { HasText = "Partner of UNESCO, c. 1980s" }))
            .ToBeVisibleAsync();
        var after = Record("ala");
        Assert.Equal(before, after with { Relations = [after.Relations[0]], MaintenanceEvents = [] });
        await page.GetByRole(AriaRole.Link, new() { Name = "Versions" }).ClickAsync();
        await Expect(page.Locator("ins", new() { HasText = "Partner of UNESCO, c. 1980s" })).ToBeVisibleAsync();
    }

    [SkippableFact]
    public async Task A_refusal_and_a_conflict_keep_what_was_typed()
    {
        var key = Browser.Key("estado");
        var page = await SignInAsync($"/keep/edit/{key}");
        await page.FillAsync("[name='record.history.0']", "Typed with care.");
        await page.FillAsync("[name='record.datesOfExistence.0']", "");
        await Press(page, "Publish");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("5.2.1");

        new RecordEditor(browser.Server.Store, new("other")).Replace(
            key,
            1,
            Record("estado") with
            {
                StatusText = "Changed meanwhile",
            }
        );
        await page.FillAsync("[name='record.datesOfExistence.0']", "1526-1834");
        await Press(page, "Publish");
        await Expect(page.Locator("ins", new() { HasText = "Changed meanwhile" })).ToBeVisibleAsync();
        await Press(page, "Publish");
        await page.GetByRole(AriaRole.Link, new() { Name = "Versions" }).ClickAsync();

        await Expect(page.Locator("td:has(ins)", new() { HasText = "Typed with care." })).ToBeVisibleAsync();
        await Browser.AssertAccessibleAsync(page);
    }

    [SkippableFact]
    public async Task An_upload_is_rehearsed_then_imported_and_its_duplicate_merged_unmerged_and_dismissed_by_keyboard()
    {
        const string Invented = """
            <eac-cpf xmlns="urn:isbn:1-931666-33-4"><control><recordId>twin</recordId></control><cpfDescription><identity><entityType>corporateBody</entityType>
            <nameEntry><part>Varnholm Dredging Office</part></nameEntry></identity><description><existDates><date>1875-1971</date></existDates></description></cpfDescription></eac-cpf>
            """;
        const string Pair = "li:has-text('Dredging')";
        var page = await SignInAsync("/keep/upload");
        var chooser = await page.RunAndWaitForFileChooserAsync(() => Type(page, "[name=file]", " "));
        await chooser.SetFilesAsync(
            new FilePayload
            {
                Name = "twin.xml",
                MimeType = "text/xml",
                Buffer = Encoding.UTF8.GetBytes(Invented),
            }
        );
        await Type(page, "button:text-is('Rehearse')", "\n");
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("1 created");
        Assert.Equal(1, Namesakes());
        await Browser.AssertAccessibleAsync(page);
        await Type(page, "button:text-is('Import')", "\n");
        await Expect(page.Locator("h2")).ToHaveTextAsync("Imported twin.xml");
        Assert.Equal(2, Namesakes());

        await Type(page, "a:text-is('Quality')", "\n");
        await Type(page, "a:text-is('Names without a record')", "\n");
        await Expect(page.Locator(".results")).ToContainTextAsync("Citing records: 1");
        await Browser.AssertAccessibleAsync(page);
        await Type(page, "header a:text-is('Duplicates')", "\n");
        await Expect(page.Locator(Pair)).ToBeVisibleAsync();
        await Browser.AssertAccessibleAsync(page);
        await Type(page, $"{Pair} a:text-is('Review')", "\n");
        await Expect(page.Locator("h1")).ToHaveTextAsync("Merge");
        await Expect(page.Locator("p", new() { HasText = "Is merged into it" })).ToContainTextAsync("twin");
        await Browser.AssertAccessibleAsync(page);
        await Type(page, "button:text-is('Merge')", "\n");

        await Expect(page.Locator("h1")).ToHaveTextAsync("Varnholm Dredging Office");
        Assert.Equal(1, Namesakes());

        await Type(page, "a:text-is('Versions')", "\n");
        await Type(page, "[name=undo]", "\n");
        await Expect(page.Locator("[name=undo]")).ToHaveCountAsync(0);
        Assert.Equal(2, Namesakes());

        await Type(page, "header a:text-is('Duplicates')", "\n");
        await Type(page, $"{Pair} button", "\n");
        await Expect(page.Locator("main")).Not.ToContainTextAsync("Dredging");
        Assert.Equal(2, Namesakes());
        await Type(page, "[name=undo]", "\n");
        await Expect(page.Locator(Pair)).ToBeVisibleAsync();

        int Namesakes()
        {
            using var reader = browser.Server.Store.Read();
            return reader.Nodes(Graph.Linking.NodeKind.Agent).Count(node => node.Name == "Varnholm Dredging Office");
        }
    }

    [SkippableFact]
    public async Task An_upload_takes_an_encoding_waits_its_turn_and_reports_in_the_editors_language()
    {
        var page = await SignInAsync("/keep/upload");
        var release = new TaskCompletionSource<bool>();
        var others = Enumerable
            .Range(0, new Limits().UploadsAtOnce)
            .Select(_ => browser.Server.Services.GetRequiredService<Uploads>().InTurn(() => release.Task.Result))
            .ToList();
        try
        {
            await RehearseAsync();
            await Expect(page.Locator("main")).ToContainTextAsync("Ci sono troppe importazioni in corso.");
        }
        finally
        {
            release.SetResult(true);
            await Task.WhenAll(others);
        }

        await RehearseAsync();
        await Expect(page.Locator(".results")).ToContainTextAsync("La data «вчера» non è leggibile");
        await Press(page, "Importa");
        await Expect(page.Locator("h2")).ToHaveTextAsync("Importato r.csv");
        Assert.Contains(
            "Приказ",
            await browser.Server.Client.GetStringAsync("/odata/Agents?$filter=recordId eq 'prikaz'"),
            StringComparison.Ordinal
        );

        async Task RehearseAsync()
        {
            var table = CodePagesEncodingProvider
                .Instance.GetEncoding(1251)
                .GetBytes("5.1.1,5.1.2,5.2.1,5.4.1\ncorporate body,Приказ,вчера,prikaz\n");
            await page.GotoAsync("/keep/upload?lang=it");
            await page.SetInputFilesAsync(
                "[name=file]",
                new FilePayload
                {
                    Name = "r.csv",
                    MimeType = "text/csv",
                    Buffer = table,
                }
            );
            await page.ClickAsync(".options summary");
            await page.FillAsync("[name=encoding]", "windows-1251");
            await Press(page, "Prova");
        }
    }

    [SkippableFact]
    public async Task A_form_of_a_version_that_a_restore_undid_is_not_saved_unseen()
    {
        var page = await SignInAsync($"/keep/edit/{Browser.Key("unesco")}");
        await page.ClickAsync("summary:has-text('Control area')");
        await page.FillAsync("[name='record.statusText']", "From before the restore");
        await page.Locator("[name=version]").EvaluateAsync("field => field.value += 'r1'");

        await Press(page, "Publish");
        await Expect(page.Locator("del", new() { HasText = "From before the restore" })).ToBeVisibleAsync();
        Assert.Null(Record("unesco").StatusText);
        await Press(page, "Publish");

        await Expect(page.Locator("dd", new() { HasText = "From before the restore" })).ToBeVisibleAsync();
    }

    [SkippableFact]
    public async Task A_revoked_token_cannot_save_but_keeps_the_form()
    {
        var page = await SignInAsync($"/keep/edit/{Browser.Key("hacienda")}", "leaver");
        await page.FillAsync("[name='record.history.0']", "Too late.");
        new Tokens(browser.Server.Store).Revoke("leaver");

        await Press(page, "Publish");

        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("no longer signed in");
        await Expect(page.Locator("[name='record.history.0']")).ToHaveValueAsync("Too late.");
        Assert.DoesNotContain("Too late", Record("hacienda").History[0].Text, StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task A_record_is_made_deleted_and_restored_by_keyboard()
    {
        var page = await SignInAsync("/keep/edit");
        await Type(page, "[name='record.entityType']", "P");
        await Type(page, "[name='record.authorizedNames.0.text']", "Keyes, Tabitha");
        await Type(page, "[name='record.datesOfExistence.0']", "1901-1980");
        await Type(page, "[name='record.history.0']", "Never touched a mouse.");
        await Type(page, "button:text-is('Publish')", "\n");
        await Expect(page.GetByText("Never touched a mouse.").First).ToBeVisibleAsync();
        var address = page.Url;

        await Type(page, "a:text-is('Versions')", "\n");
        await Type(page, "summary:text-is('Delete')", "\n");
        await Type(page, "[name=reason]", "Made in error\n");
        await Expect(page.Locator(".results > li").First).ToContainTextAsync("Made in error, Deleted");
        Assert.Equal(System.Net.HttpStatusCode.Gone, (await browser.Server.Client.GetAsync(address)).StatusCode);

        await page.GotoAsync(address);
        await Type(page, "a:text-is('Versions')", "\n");
        await Type(page, "[name=restore]", "\n");
        await Expect(page.Locator(".results > li")).ToHaveCountAsync(3);
        Assert.Contains(
            "Never touched a mouse.",
            await browser.Server.Client.GetStringAsync(address + ".ttl"),
            StringComparison.Ordinal
        );
    }

    [SkippableFact]
    public async Task A_form_without_its_anti_forgery_token_is_not_saved_but_given_back()
    {
        var page = await SignInAsync($"/keep/edit/{Browser.Key("v-lights")}");
        await page.ClickAsync("summary:has-text('Control area')");
        await page.FillAsync("[name='record.statusText']", "Left overnight");
        await page.Context.ClearCookiesAsync(new() { NameRegex = new("Antiforgery") });

        await Press(page, "Publish");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("save it again");
        Assert.Null(Record("v-lights").StatusText);
        await Press(page, "Publish");

        await Expect(page.Locator("dd", new() { HasText = "Left overnight" })).ToBeVisibleAsync();
        using var bare = new FormUrlEncodedContent([new("record.recordId", "bare")]);
        Assert.Equal(
            System.Net.HttpStatusCode.BadRequest,
            (await browser.Server.Client.PostAsync("/keep/edit", bare)).StatusCode
        );
    }

    [SkippableFact]
    public async Task A_placeholders_new_record_takes_over_its_relations()
    {
        var page = await SignInAsync("/keep/upload");
        await page.GotoAsync($"/agent/{Browser.Key("v-harbour")}");
        await page.Locator("#relations dd")
            .GetByRole(AriaRole.Link, new() { Name = "Northern Steam Packet Company" })
            .ClickAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = "Write its record" }).ClickAsync();
        await page.SelectOptionAsync("[name='record.entityType']", "corporateBody");
        await page.FillAsync("[name='record.datesOfExistence.0']", "1870-1920");
        await Press(page, "Publish");

        await Expect(page.Locator("#relations dl")).ToContainTextAsync("Varnholm Harbour Board");
    }

    private static Task Press(IPage page, string button) =>
        page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    private static async Task Type(IPage page, string selector, string keys)
    {
        await Expect(page.Locator(selector)).ToBeAttachedAsync();
        await Browser.TabToAsync(page, page.Locator(selector));
        await page.Keyboard.TypeAsync(keys);
    }

    private AuthorityRecord Record(string recordId)
    {
        using var reader = browser.Server.Store.Read();
        return reader.Record(Browser.Key(recordId));
    }

    private async Task<IPage> SignInAsync(string path, string name = null)
    {
        var page = await browser.OpenAsync(path);
        await page.FillAsync(
            "[name=token]",
            new Tokens(browser.Server.Store).Create(name ?? Guid.NewGuid().ToString("N"))
        );
        await Press(page, "Sign in");
        return page;
    }
}
