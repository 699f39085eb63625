using System.Text.Json;

namespace Isaar.Api.Tests;

public sealed class ImportCommandTests : IDisposable
{
    private const string Invented =
        """{"recordId": "A", "entityType": "person", "authorizedNames": [{"text": "Invented, Ann"}]}""";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_json_report_has_every_property_and_a_refusal_exits_with_one()
    {
        folder.Write("in/a.json", Invented);
        folder.Write("in/b.xml", "<eac-cpf>\n<control>");

        var result = await IsaarAsync("import", folder["in"], "--json");

        var report = JsonSerializer.Deserialize<JsonElement>(result.Output);
        Assert.Equal(1, result.ExitCode);
        Assert.StartsWith(
            """{"created":1,"updated":0,"unchanged":0,"refused":1,""",
            result.Output,
            StringComparison.Ordinal
        );
        Assert.Equal(
            ["code", "element", "file", "line", "message", "severity"],
            report.GetProperty("findings")[0].EnumerateObject().Select(property => property.Name).Order()
        );
    }

    [Fact]
    public async Task A_dry_run_makes_no_store()
    {
        var result = await IsaarAsync("import", folder.Write("a.json", Invented), "--dry-run");

        Assert.Equal(0, result.ExitCode);
        Assert.Contains("1 created", result.Output, StringComparison.Ordinal);
        Assert.False(Directory.Exists(folder["data"]));
    }

    [Theory]
    [InlineData("--language", "not a code", "not a language code")]
    [InlineData("--encoding", "morse", "not a known encoding")]
    [InlineData("--profile", "unknown", "--profile")]
    [InlineData("--dryrun", "--json", "no option --dryrun")]
    [InlineData("absent.xml", "--json", "no file or folder")]
    public async Task What_cannot_run_exits_with_two(string first, string second, string cause)
    {
        var result = await IsaarAsync("import", folder.Write("a.json", Invented), first, second);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("eac2")]
    [InlineData("eac2010")]
    [InlineData("json")]
    public async Task An_export_imports_as_unchanged(string format)
    {
        await IsaarAsync("import", folder.Write("a.json", Invented));

        Assert.Equal(0, (await IsaarAsync("export", "--format", format, "--out", folder["out"])).ExitCode);
        Assert.Contains(
            "0 created, 0 updated, 1 unchanged",
            (await IsaarAsync("import", folder["out"])).Output,
            StringComparison.Ordinal
        );
    }

    private Task<ProcessResult> IsaarAsync(params string[] arguments) =>
        TestServer.IsaarAsync([.. arguments, "--data", folder["data"]]);
}
