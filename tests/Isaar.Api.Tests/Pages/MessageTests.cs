using System.Net;
using System.Text.RegularExpressions;
using Isaar.Api.Pages.Site;
using Isaar.Graph.Importing;
using Isaar.Graph.Quality;
using Isaar.Graph.Storage;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Isaar.Api.Tests.Pages;

public sealed class MessageTests
{
    // No page shows what these say.
    private static readonly string[] OtherFiles =
    [
        "Demo/", "Library/", "Writers/", "Writer.cs", "Export.cs", "Exporter.cs", "Limits.cs", "Access/Tokens.cs", "Ties.cs", "ImportReport.cs", "Backups.cs", "Transfer.cs",
        "Database.cs", "Inserts.cs", "StoreReader.cs", "Vocabulary.cs", "Question.cs", "Window.cs", "Conditions.cs",
    ];

    private static readonly string[] OtherMessages =
    [
        // The pages have their own words for these.
        "Too many sign-ins", "The token is unknown", "Line {}, column",

        // Text that goes into a record.
        "A resource link was changed", "A relation was changed", "A merge was undone", "A record was made", "Merged with", "Merged into", "Restored version", "Another way to cite",

        // Said when the program starts, or to the command.
        "There is no file or folder", "{} holds an embedded", "This folder is a", "A shared transaction", "Neo4j holds a store", "The store in {} has format", "The base URI",
    ];

    private static readonly List<(string File, string Text)> Literals =
    [
        .. from file in new[] { "src/Isaar.Graph", "src/Isaar.Sparql" }.SelectMany(folder => Directory.GetFiles(TestData.InRepository(folder), "*.cs", SearchOption.AllDirectories))
            .Concat(new[] { "src/Isaar.Api/Keeping/Uploads.cs", "src/Isaar.Api/Pages/Keep/FormDraft.cs" }.Select(TestData.InRepository)).Select(file => file.Replace('\\', '/'))
           where !file.Contains("/obj/", StringComparison.Ordinal)
           from node in CSharpSyntaxTree.ParseText(File.ReadAllText(file)).GetRoot().DescendantNodes()
           let text = node is InterpolatedStringExpressionSyntax parts
               ? string.Concat(parts.Contents.Select(part => (part as InterpolatedStringTextSyntax)?.TextToken.ValueText ?? "{}"))
               : (node as LiteralExpressionSyntax)?.Token.Value as string
           where text is not null
           select (file, text),
    ];

    [Fact]
    public void Every_sentence_that_a_page_can_show_is_translated()
    {
        var sentences = Literals.Where(literal => !literal.File.Contains("/Isaar.Api/", StringComparison.Ordinal) && !OtherFiles.Any(other => literal.File.Contains(other, StringComparison.Ordinal)))
            .Select(literal => literal.Text).Where(text => IsSentence(text) && !OtherMessages.Any(other => text.StartsWith(other, StringComparison.Ordinal))).ToList();

        Assert.InRange(sentences.Count, 150, 1000);
        AssertNone(sentences.Except(Messages.All.Select(Skeleton)));
    }

    [Fact]
    public void Every_translated_sentence_is_still_said() =>
        AssertNone(Messages.All.Select(Skeleton).Where(IsSentence).Except(Literals.Select(literal => literal.Text)));

    [Fact]
    public void Every_message_is_recognised_and_keeps_its_values_in_every_language() => Assert.All(Messages.All, entry =>
    {
        static string Filled(string wording) => Messages.Hole().Replace(wording, hole => $"<{hole.Value[1]}&>");
        Assert.Equal(Texts.All.Count, entry.Wordings.Length);
        foreach (var (texts, wording) in Texts.All.Zip(entry.Wordings))
        {
            var told = WebUtility.HtmlDecode(Regex.Replace(texts.Tell(Filled(entry.Wordings[0])).ToString(), "</?span[^>]*>", ""));
            Assert.Equal(Filled(wording), told);
            Assert.Equal(Enumerable.Range(0, entry.Kinds.Length), Messages.Hole().Matches(wording).Select(hole => hole.Value[1] - '0').Distinct().Order());
        }
    });

    [Theory]
    [InlineData("The family relation between '<A>' and 'the same' has opposite directions at its two ends.", "La relación familiar entre «&lt;A&gt;» y «the same» tiene direcciones opuestas en sus dos extremos.")]
    [InlineData("The file is empty. (And 1,200 more like this.)", "El archivo está vacío. (Y otros casos iguales: 1,200.)")]
    [InlineData("Skipped 3 MARC record(s) that describe no person, family or corporate body: 2 for works, 1 for places.", "Registros MARC omitidos por no describir una persona, familia o institución (3): 2 de obras, 1 de lugares.")]
    [InlineData("Not well-formed XML: Root element is missing.", "XML mal formado: <span lang=\"en\">Root element is missing.</span>")]
    public void A_message_inside_another_is_told_too_and_a_value_is_not(string message, string told) => Assert.Equal(told, Texts.Of("es").Tell(message).ToString());

    [SkippableFact]
    public void All_that_is_found_in_real_files_is_translated()
    {
        using var folder = new TempFolder();
        using var store = Store.Open(folder.Path);
        var report = new Importer(store, new()).Import([TestData.Shared("corpus")]);
        using var reader = store.Read(includePrivate: true);
        var messages = report.Findings.Select(finding => finding.Message).Concat(new Checker(reader, store.Time).CheckAll().Select(finding => finding.Message))
            .Concat(Duplicates.Find(reader, new()).SelectMany(pair => pair.Reasons)).ToList();

        // What stays English is a parser's own complaint, or the name of an element, field or format.
        var english = messages.Where(message => !message.StartsWith("Not well-formed XML", StringComparison.Ordinal))
            .SelectMany(message => Regex.Matches(Texts.Of("ja").Tell(message).ToString(), "lang=\"en\">([^<]* [a-z]{2,} [^<]*)").Select(match => match.Groups[1].Value));
        Assert.InRange(messages.Count, 1000, int.MaxValue);
        AssertNone(english.Distinct());
    }

    private static void AssertNone(IEnumerable<string> messages) => Assert.All(messages, Assert.Fail);

    private static string Skeleton(Messages.Entry entry) => string.Join("{}", entry.Fixed);

    private static bool IsSentence(string text) => Regex.IsMatch(text, "[a-z] [a-z{]|[a-z] [A-Z]{3}") && Regex.IsMatch(text, @"\.$|^[A-Z][^|]*[.:] \{\}$");
}
