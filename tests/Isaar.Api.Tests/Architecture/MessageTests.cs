using System.Collections;
using System.Text.RegularExpressions;
using Isaar.Api.Pages.Site;
using Isaar.Graph.Common;
using Isaar.Graph.Importing;
using Isaar.Graph.Quality;
using Isaar.Graph.Storage;
using Isaar.Sparql;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Isaar.Api.Tests.Architecture;

public sealed class MessageTests
{
    private static readonly Dictionary<string, string> Library = MessageCatalog
        .Read(typeof(Message).Assembly)
        .Concat(MessageCatalog.Read(typeof(QueryMessage).Assembly))
        .ToDictionary();
    private static readonly Dictionary<string, string> Program = MessageCatalog
        .Read(typeof(Texts).Assembly)
        .ToDictionary();
    private static readonly Dictionary<string, string> English = Program
        .Concat(Library)
        .DistinctBy(pair => pair.Key)
        .ToDictionary();

    private static readonly List<LiteralExpressionSyntax> Literals =
    [
        .. SourceCode.Nodes.OfType<LiteralExpressionSyntax>(),
    ];

    [Fact]
    public void Every_message_has_a_wording_that_takes_its_arguments()
    {
        var faults = new List<string>();
        foreach (var literal in Literals)
        {
            var code = literal.Token.ValueText;
            if (
                literal.Parent?.Parent
                    is not ArgumentListSyntax { Parent: BaseObjectCreationExpressionSyntax creation } list
                || list.Arguments[0] != literal.Parent
            )
            {
                continue;
            }

            var isMessage = creation is ObjectCreationExpressionSyntax named
                ? named.Type.ToString() is "Message" or "QueryMessage"
                : code.Contains('-') && English.ContainsKey(code);
            if (
                isMessage
                && (!English.TryGetValue(code, out var wording) || Places(wording).Count != list.Arguments.Count - 1)
            )
            {
                faults.Add(code);
            }
        }

        Assert.Empty(faults);
    }

    [Fact]
    public void Every_wording_is_used() =>
        Assert.Empty(
            English
                .Keys.Where(code => !code.StartsWith("word-", StringComparison.Ordinal))
                .Except(Literals.Select(literal => literal.Token.ValueText))
        );

    [Fact]
    public void The_library_names_no_flag_or_command() =>
        Assert.DoesNotContain(Library, pair => Regex.IsMatch(pair.Value, "--[a-z]|`isaar "));

    [Fact]
    public void A_rewording_or_translation_has_the_arguments_of_its_message()
    {
        var translated = Texts
            .All.Skip(1)
            .SelectMany(texts => texts.Translations.Wordings.Cast<DictionaryEntry>())
            .Select(entry => KeyValuePair.Create((string)entry.Key, (string)entry.Value));

        var wrong = translated
            .Concat(Library)
            .Where(pair => English.ContainsKey(pair.Key) && !Places(pair.Value).SetEquals(Places(English[pair.Key])));

        Assert.Empty(wrong);
    }

    [Fact]
    public void Every_language_translates_the_same_messages_and_none_that_is_gone()
    {
        var codes = Texts
            .All.Skip(1)
            .Select(texts =>
                texts.Translations.Wordings.Cast<DictionaryEntry>().Select(entry => (string)entry.Key).Order().ToList()
            )
            .ToList();

        Assert.All(codes, language => Assert.Equal(codes[0], language));
        Assert.Empty(codes[0].Except(English.Keys));
    }

    [SkippableFact]
    public void All_that_is_found_in_real_files_is_translated()
    {
        using var folder = new TempFolder();
        using var store = Store.Open(folder.Path);
        var report = new Importer(store, new()).Import([TestData.Shared("corpus"), TestData.Shared("cases/reading")]);
        using var reader = store.Read(includePrivate: true);
        var messages = report
            .Findings.Select(finding => finding.Detail)
            .Concat(new Checker(reader, store.Time).CheckAll().Select(finding => finding.Detail))
            .Concat(Duplicates.Find(reader, new()).SelectMany(pair => pair.Grounds))
            .ToList();

        Assert.InRange(messages.Count, 1000, int.MaxValue);
        Assert.DoesNotContain(messages.SelectMany(Codes).Distinct(), code =>
            code != Message.QuotedCode && Texts.Of("ja").Translations.Wordings.GetString(code) is null
        );

        static IEnumerable<string> Codes(Message message) =>
            message.Arguments.OfType<Message>().SelectMany(Codes).Append(message.Code);
    }

    [Fact]
    public void A_message_inside_another_is_translated_too_and_a_value_is_not()
    {
        var spanish = Texts.Of("es");
        var relation = new Message("part-relation-between", new Message("word-family"), "<A>", "the same");
        Message[] counts =
        [
            new("part-counted", 2, new Message("part-marc-works")),
            new("part-counted", 1, new Message("part-marc-places")),
        ];

        Assert.Equal(
            "La relación familiar entre «&lt;A&gt;» y «the same» tiene direcciones opuestas en sus dos extremos.",
            spanish.Tell(new("relation-contradicted", relation)).ToString()
        );
        Assert.EndsWith(
            "(3): 2 de obras, 1 de lugares.",
            spanish.Tell(new("marc-records-skipped", 3, counts)).ToString(),
            StringComparison.Ordinal
        );
        Assert.Equal(
            "XML mal formado: <span lang=\"en\">Root element is missing.</span>",
            spanish.Tell(new("xml-malformed", Message.Quoted("Root element is missing."))).ToString()
        );
    }

    [Fact]
    public async Task Problems_and_findings_carry_their_codes()
    {
        await using var server = await TestServer.StartAsync();
        using var folder = new TempFolder();

        using var problem = await server.Client.GetAsync("/api/search?limit=many");
        var report = await server.RunAsync("import", folder.Write("empty.xml", ""), "--json");

        Assert.Contains(
            "\"code\":\"parameter-not-number\"",
            await problem.Content.ReadAsStringAsync(),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "\"code\":\"file-empty\",\"message\":\"The file is empty.\"",
            report.Output,
            StringComparison.Ordinal
        );
    }

    private static HashSet<string> Places(string wording) =>
        [.. Regex.Matches(wording.Replace("{{", ""), @"\{(\d+)[:}]").Select(match => match.Groups[1].Value)];
}
