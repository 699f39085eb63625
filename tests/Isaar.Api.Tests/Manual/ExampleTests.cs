using System.Text.Json;
using System.Text.RegularExpressions;

namespace Isaar.Api.Tests.Manual;

/// <summary>Runs what the manual shows. A block that cannot run has the comment <c>not run: REASON</c> on the line before it.</summary>
public sealed partial class ExampleTests
{
    private const string Tutorial = "docs/tutorial.md";

    public static TheoryData<string> PagesWithCommands =>
        [.. Page.All.Where(page => page.Path != Tutorial && Commands(page).Any()).Select(page => page.Path)];

    private static IEnumerable<Block> Blocks => Page.All.SelectMany(page => page.Blocks).Where(block => !block.Excused);

    [SkippableTheory]
    [MemberData(nameof(PagesWithCommands))]
    public async Task The_commands_of_a_page_run_in_order_and_find_something(string page)
    {
        await using var reader = await Reader.StartAsync();

        var result = await reader.RunAsync(Commands(new Page(page)));

        Assert.True(result.ExitCode == 0, $"The last block named here failed with {result.ExitCode}:\n{result.Error}");
        Assert.DoesNotMatch(NothingFound(), result.Output);
    }

    [SkippableFact]
    public async Task The_tutorial_gives_the_answers_that_it_promises()
    {
        await using var reader = await Reader.StartEmptyAsync();

        // The tutorial's data folder is the one that this test serves.
        var blocks = Commands(new Page(Tutorial))
            .Select(block => block with { Text = block.Text.Replace("export ISAAR_DATA=eldbury", "") });
        var result = await reader.RunAsync(blocks);

        Assert.True(result.ExitCode == 0, result.Error);
        Assert.All(["5 created", "EL/WC/1/1", "EL/WC/2", "Order a day ahead"], promised =>
            Assert.Contains(promised, result.Output)
        );
        Assert.DoesNotContain("EL/WC/1/2", result.Output);
        Assert.Equal(
            ["Eldbury Reservoir Office", "Eldbury Water Committee"],
            result.Output.TrimEnd().Split('\n')[^2..].Select(line => line.Trim()).Order()
        );
    }

    [SkippableTheory]
    [InlineData("curl http://localhost:5080/api/agents/nobody/network")]
    [InlineData("KEY=$(isaar no-such-command | cat)")]
    [InlineData("isaar serve --no-such-flag")]
    public async Task A_wrong_command_would_fail(string command)
    {
        await using var reader = await Reader.StartAsync();

        Assert.NotEqual(0, (await reader.RunAsync([new("here", "sh", command + "\ntrue", false)])).ExitCode);
    }

    [Fact]
    public void No_command_hides_in_a_block_that_is_not_run() =>
        Assert.Empty(
            Blocks
                .Where(block => block.Language != "sh" && Command().IsMatch(block.Text))
                .Select(block => $"{block.Place}: make it sh, or put <!-- not run: REASON --> before it")
        );

    [Fact]
    public async Task Every_SPARQL_query_finds_something_in_the_demo()
    {
        await using var reader = await Reader.StartAsync();

        await AllAsync(Blocks.Where(block => block.Language == "sparql"), async block =>
        {
            var answer = await reader.Server.Client.GetStringAsync("/sparql?query=" + Uri.EscapeDataString(block.Text));
            Assert.True(
                answer.Contains("\"value\"") || answer.Contains("\"boolean\":true") || answer.Contains("/agent/"),
                $"{block.Place} gives {answer}"
            );
        });
    }

    [Fact]
    public async Task Every_OData_path_in_the_text_is_answered()
    {
        await using var reader = await Reader.StartAsync();
        async Task<string> KeyAsync(string search) =>
            (await reader.Server.GetJsonAsync("/api/search?" + search))
                .GetProperty("results")[0]
                .GetProperty("id")
                .GetString();
        var (agent, resource) = (await KeyAsync("q=v-harbour"), await KeyAsync("kind=resource"));

        await AllAsync(Page.All.SelectMany(page => page.CodeSpans).Where(span => span.Contains("s('key')")), path =>
            reader.Server.GetJsonAsync(
                "/odata/" + path.Replace("Resources('key')", $"Resources('{resource}')").Replace("'key'", $"'{agent}'")
            )
        );
    }

    [Fact]
    public async Task Every_sample_of_records_imports()
    {
        await using var reader = await Reader.StartAsync();
        var samples = Blocks.Where(block =>
            block.Language == "csv"
            || (
                block.Language == "json"
                && JsonElement.Parse(block.Text) is { ValueKind: JsonValueKind.Object } json
                && json.TryGetProperty("isaar", out _)
            )
        );

        await AllAsync(samples, block =>
        {
            var report = reader.Import(block);
            Assert.True(
                report is { Created: > 0, Refused: 0 },
                $"{block.Place} gives {report.Summary()} {string.Join(", ", report.Findings)}"
            );
            return Task.CompletedTask;
        });
    }

    private static IEnumerable<Block> Commands(Page page) =>
        page.Blocks.Where(block => block is { Language: "sh", Excused: false });

    private static Task AllAsync<T>(IEnumerable<T> examples, Func<T, Task> check)
    {
        Assert.NotEmpty(examples);
        return Assert.AllAsync(examples, check);
    }

    // OAI-PMH, search, OData and the traversals say these with the status 200.
    [GeneratedRegex("""<error code=|\{"total":0,|"value":\[\]|"edges":\[\]""")]
    private static partial Regex NothingFound();

    [GeneratedRegex("^(isaar|curl) ", RegexOptions.Multiline)]
    private static partial Regex Command();
}
