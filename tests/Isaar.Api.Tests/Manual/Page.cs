using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Isaar.Api.Tests.Manual;

/// <param name="Excused">A comment <c>not run: REASON</c> stands before it.</param>
internal sealed record Block(string Place, string Language, string Text, bool Excused);

/// <summary>A page of the manual, by its path in the checkout.</summary>
internal sealed partial class Page(string path)
{
    private static readonly MarkdownPipeline GitHub = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();
    private readonly MarkdownDocument document = Markdown.Parse(File.ReadAllText(TestData.InRepository(path)), GitHub);

    public static IReadOnlyList<Page> All { get; } =
    [
        new("README.md"),
        .. Directory
            .GetFiles(TestData.InRepository("docs"), "*.md")
            .Order()
            .Select(file => new Page("docs/" + System.IO.Path.GetFileName(file))),
    ];

    public string Path => path;

    public string Text => File.ReadAllText(TestData.InRepository(path));

    public IEnumerable<Block> Blocks =>
        document
            .Descendants<FencedCodeBlock>()
            .Select(block => new Block(
                $"{path}:{block.Line + 1}",
                block.Info,
                block.Lines.ToString(),
                block.Parent.ElementAtOrDefault(block.Parent.IndexOf(block) - 1) is HtmlBlock comment
                    && Excuse().IsMatch(comment.Lines.ToString())
            ));

    public IEnumerable<string> CodeSpans => document.Descendants<CodeInline>().Select(code => code.Content);

    public IEnumerable<string> Anchors =>
        document.Descendants<HeadingBlock>().Select(heading => heading.GetAttributes().Id);

    /// <summary>Links and images within the checkout, each as a path from its root.</summary>
    public IEnumerable<(string Path, string Anchor)> Links =>
        document
            .Descendants<LinkInline>()
            .Where(link => !link.Url.Contains(':'))
            .Select(link => link.Url.Split('#'))
            .Select(parts => (parts[0] == "" ? path : Resolve(parts[0]), parts.ElementAtOrDefault(1)));

    private string Resolve(string relative) =>
        System
            .IO.Path.GetRelativePath(
                TestData.Repository,
                System.IO.Path.Combine(TestData.InRepository(path), "..", relative)
            )
            .Replace('\\', '/');

    [GeneratedRegex(@"^\s*<!-- not run: \S.* -->\s*$")]
    private static partial Regex Excuse();
}
