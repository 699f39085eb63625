using System.Reflection;
using System.Text.RegularExpressions;
using Isaar.Graph.Common;

namespace Isaar.Api.Tests.Manual;

/// <summary>The manual names every setting and nothing that is not there, and its links lead somewhere.</summary>
public sealed class ReferenceTests
{
    private const string Variable = @"\b((?:ISAAR|OTEL)_[A-Z0-9_]*[A-Z0-9])\b";
    private const string Flag = @"(?<![\w-])(--[a-z][a-z0-9-]*)";
    private static readonly string Manual = string.Join('\n', Page.All.Select(page => page.Text));
    private static readonly List<string> Product = Sources("src");

    [Fact]
    public void Every_variable_is_documented() =>
        Assert.Empty(Variables(Product).Except(Find(Manual, @"\b([A-Z][A-Z0-9_]+)\b")));

    [Fact]
    public void Every_documented_variable_is_read() =>
        Assert.Empty(
            Find(Manual, Variable)
                .Where(name => name.StartsWith("ISAAR_", StringComparison.Ordinal))
                .Except(Variables([.. Product, .. Sources("tests/Support"), .. Sources("bench")]))
        );

    [Fact]
    public void Every_flag_is_documented() => Assert.Empty(Flags().Except(Find(Manual, Flag)));

    [Fact]
    public void Every_flag_of_a_command_in_the_text_exists() =>
        Assert.Empty(
            Page.All.SelectMany(page => page.CodeSpans.Concat(page.Blocks.SelectMany(block => block.Text.Split('\n'))))
                .Where(code => code.StartsWith("isaar ", StringComparison.Ordinal))
                .SelectMany(code => Find(code.Split(" | ")[0], Flag))
                .Except([.. Flags(), "--help", "--version"])
        );

    [Fact]
    public void The_scan_finds_each_kind_of_setting() =>
        Assert.Empty(
            new[] { "ISAAR_DATA", "ISAAR_PAGE_SIZE", "ISAAR_NEO4J_USER", "OTEL_SDK_DISABLED", "--dry-run" }.Except([
                .. Variables(Product),
                .. Flags(),
            ])
        );

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading() =>
        Assert.Empty(
            from page in Page.All
            from link in page.Links
            where
                !Path.Exists(TestData.InRepository(link.Path))
                || (link.Anchor is not null && !new Page(link.Path).Anchors.Contains(link.Anchor))
            select $"{page.Path} links to {link.Path}#{link.Anchor}"
        );

    [Fact]
    public void The_README_lists_every_page()
    {
        var table = string.Join('\n', new Page("README.md").Text.Split('\n').Where(line => line.StartsWith('|')));

        Assert.Empty(Page.All.Select(page => page.Path).Except(["README.md", .. Find(table, @"\((docs/[^)#]+)")]));
    }

    private static IEnumerable<string> Flags() =>
        Product.SelectMany(source => Find(source, $@"\bnew\b[^(\n]*\(""{Flag}"""));

    // A name is written whole, or a helper joins a prefix to what its callers give it, or it is that of a limit.
    private static IEnumerable<string> Variables(List<string> sources) =>
        sources
            .SelectMany(source =>
                Find(source, Variable)
                    .Concat(Find(source, @"GetEnvironmentVariable\(""(\w+)""\)"))
                    .Concat(
                        from prefix in Find(source, @"""(ISAAR_\w*)"" \+")
                        from name in Find(source, @"Variable\(""(\w+)""\)")
                        select prefix + name
                    )
            )
            .Concat(
                typeof(Limits)
                    .GetProperties(BindingFlags.Public | BindingFlags.Instance)
                    .Select(limit => Limits.VariableOf(limit.Name))
            );

    private static IEnumerable<string> Find(string text, string pattern) =>
        Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);

    private static List<string> Sources(string folder) =>
        [
            .. Directory
                .GetFiles(TestData.InRepository(folder), "*.cs", SearchOption.AllDirectories)
                .Where(file =>
                    !Path.GetRelativePath(TestData.Repository, file).Split(Path.DirectorySeparatorChar).Contains("obj")
                )
                .Select(File.ReadAllText),
        ];
}
