using System.Globalization;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Tests.Importing;

public sealed class UndoTests : IAsyncLifetime
{
    private ImportSite site;

    public async Task InitializeAsync() => site = await ImportSite.OpenAsync();

    public async Task DisposeAsync() => await site.DisposeAsync();

    [Fact]
    public async Task An_undo_removes_new_records_restores_changed_ones_and_keeps_later_edits()
    {
        await ImportAsync("1,Mint,");
        var number = await ImportAsync("1,Royal Mint,", "2,Treasury,", "3,Customs,");
        Assert.Equal(
            [site.Key("2"), site.Key("3")],
            site.Ask(reader => reader.CreatedBy(long.Parse(number, CultureInfo.InvariantCulture)))
        );
        await site.EditAsync("3", record => record with { History = [Prose.FromText("Edited.")] });

        Assert.Contains("1 removed, 1 restored, 1 kept", (await site.RunAsync("undo", "--dry-run")).Output);
        Assert.Equal(["Customs", "Royal Mint", "Treasury"], Names());

        var result = await site.RunAsync("undo", number);
        Assert.Contains("'Customs'", result.Output, StringComparison.Ordinal);
        Assert.Equal(["Customs", "Mint"], Names());
        Assert.Contains("(undone)", (await site.RunAsync("undo", "--list")).Output, StringComparison.Ordinal);
        Assert.Equal(0, (await site.RunAsync("verify")).ExitCode);
    }

    [Fact]
    public async Task A_corrected_file_brings_back_what_was_undone()
    {
        await ImportAsync("1,Mint,");
        await site.RunAsync("undo");
        Assert.Contains("already undone", (await site.RunAsync("undo")).Output, StringComparison.Ordinal);

        var result = await site.RunAsync("import", Sheet("1,Mint,"));

        Assert.StartsWith("1 created", result.Output, StringComparison.Ordinal);
        Assert.Equal(["Mint"], Names());
    }

    [Fact]
    public async Task Imports_are_undone_from_the_last_to_the_first_and_none_publishes()
    {
        var first = await ImportAsync("1,Mint,");
        var second = await ImportAsync("1,Royal Mint,yes");
        Assert.Contains($"later import {second}", (await site.RunAsync("undo", first)).Output);

        await site.RunAsync("undo", second);
        var agent = Assert.Single(site.Agents());
        Assert.Equal(("Mint", true), (agent.Name, agent.Private));

        await site.RunAsync("undo", first);
        Assert.Empty(Names());
    }

    [Fact]
    public async Task An_edit_that_an_import_overwrote_comes_back_and_is_guarded_again()
    {
        await ImportAsync("1,Mint,");
        await site.EditAsync("1", record => record with { AuthorizedNames = [new() { Text = "Old Mint" }] });
        await site.RunAsync("import", Sheet("1,Royal Mint,"), "--overwrite");

        await site.RunAsync("undo");

        Assert.Equal(1, (await site.RunAsync("import", Sheet("1,Royal Mint,"))).ExitCode);
        Assert.Equal(["Old Mint"], Names());
    }

    [Fact]
    public async Task An_unknown_number_is_refused()
    {
        var result = await site.RunAsync("undo", "99");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("no import with the number 99", result.Error, StringComparison.Ordinal);
    }

    private string Sheet(params string[] rows) =>
        site.File(
            "bodies.csv",
            "Type,Dates,Ref,Name,Private\n" + string.Concat(rows.Select(row => $"Body,1900-1950,{row}\n"))
        );

    private async Task<string> ImportAsync(params string[] rows) =>
        (await site.ReportAsync("import", Sheet(rows))).GetProperty("import").GetRawText();

    private List<string> Names() => [.. site.Agents().Select(agent => agent.Name).Order()];
}
