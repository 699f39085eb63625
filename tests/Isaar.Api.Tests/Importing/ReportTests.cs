namespace Isaar.Api.Tests.Importing;

public sealed class ReportTests
{
    [Fact]
    public async Task The_json_report_has_every_place_of_a_warning_that_the_terminal_only_counts()
    {
        await using var site = await ImportSite.OpenAsync();
        var rows = Enumerable.Range(1, 300).Select(i => $"B{i},Régie {i},Corporate body\n");
        var sheet = site.File("régies.csv", "Ref,Name,Type\n" + string.Concat(rows));

        var report = await site.ReportAsync("import", sheet, "--dry-run");
        var printed = await site.RunAsync("import", sheet, "--dry-run", "--verbose");

        var undated = report
            .GetProperty("findings")
            .EnumerateArray()
            .Where(finding => finding.GetProperty("element").GetString() == "5.2.1");
        Assert.Equal(Enumerable.Range(2, 300), undated.Select(finding => finding.GetProperty("line").GetInt32()));
        Assert.Contains("(And 280 more like this.)", printed.Output);
    }
}
