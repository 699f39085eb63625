using System.ComponentModel;
using System.IO.Compression;
using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Isaar.Graph;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using PublicApiGenerator;

namespace Isaar.Api.Tests.Release;

/// <summary>What users build on. A change here is a change of contract, and must only ever add.</summary>
public sealed partial class ContractTests
{
    private const string Here = "tests/Isaar.Api.Tests/Release/";

    [Fact]
    public void The_manual_lists_every_limit()
    {
        var rows = typeof(Limits)
            .GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Select(limit =>
                FormattableString.Invariant(
                    $"| `{Limits.VariableOf(limit.Name)}` | {limit.GetValue(new Limits()):N0} | {limit.GetCustomAttribute<DescriptionAttribute>().Description} |\n"
                )
            );

        Snapshot.Match(
            "docs/limits.md",
            "# Limits\n\nSet a limit by its environment variable, to a whole number above 0.\n\n| Variable | Default | Meaning |\n|---|--:|---|\n"
                + string.Concat(rows)
        );
    }

    [Fact]
    public void The_manual_lists_every_message_code()
    {
        var rows = MessageCatalog
            .English.Where(message =>
                !message.Key.StartsWith("part-", StringComparison.Ordinal)
                && !message.Key.StartsWith("word-", StringComparison.Ordinal)
            )
            .OrderBy(message => message.Key, StringComparer.Ordinal)
            .Select(message =>
                $"| `{message.Key}` | {Regex.Replace(message.Value, @"\{\d[^}]*\}", "…").Replace("{{", "{").Replace("}}", "}").Replace("<", "&lt;").Replace("|", "\\|")} |\n"
            );

        Snapshot.Match(
            "docs/messages.md",
            "# Messages\n\nEvery finding and problem has a `code` in JSON, beside its English `message` or `detail`. Codes are stable; the wording may change.\n"
                + "Here … stands for a value, or for another message.\n\n| Code | Says |\n|---|---|\n"
                + string.Concat(rows)
        );
    }

    [Fact]
    public async Task The_manual_shows_the_help_of_every_command()
    {
        var page = new StringBuilder(
            "# Commands\n\nEvery command exits with 0 (done, perhaps with warnings), 1 (some input refused) or 2 (could not run).\n"
        );
        async Task AddAsync(params string[] command)
        {
            var help = (await TestServer.IsaarAsync([.. command, "--help"])).Output.ReplaceLineEndings("\n").Trim();
            page.Append("\n## ")
                .AppendJoin(' ', ["isaar", .. command])
                .Append("\n\n```text\n")
                .Append(help)
                .Append("\n```\n");
            foreach (Match sub in Subcommand().Matches(help.Split("\nCommands:").ElementAtOrDefault(1) ?? ""))
            {
                await AddAsync([.. command, sub.Groups[1].Value]);
            }
        }

        await AddAsync();

        Snapshot.Match("docs/commands.md", page.ToString());
    }

    [Fact]
    public async Task The_OData_model_is_as_promised()
    {
        await using var server = await TestServer.StartAsync();

        Snapshot.Match(
            Here + "metadata.xml",
            XDocument.Parse(await server.Client.GetStringAsync("/odata/$metadata")) + "\n"
        );
    }

    [Fact]
    public async Task The_OpenAPI_description_is_as_promised()
    {
        await using var server = await TestServer.StartAsync();

        var description = await server.Client.GetStringAsync("/openapi/v1.json");

        Snapshot.Match(
            Here + "openapi.json",
            description
                .Replace(server.Url + "/", Store.DefaultBaseUri)
                .Replace(server.Url, Store.DefaultBaseUri)
                .TrimEnd() + "\n"
        );
    }

    [Fact]
    public async Task Our_RDF_terms_are_as_promised()
    {
        await using var server = await TestServer.StartAsync();

        // Labels and comments may be reworded.
        var triples = (await server.Client.GetStringAsync("/ontology.nt"))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Where(triple => !triple.Contains('"'));

        Snapshot.Match(
            Here + "terms.nt",
            string.Concat(triples.Select(triple => triple + "\n").Order(StringComparer.Ordinal))
        );
    }

    [Fact]
    public void The_libraries_show_only_what_is_promised()
    {
        var options = new ApiGeneratorOptions { IncludeAssemblyAttributes = false };

        Snapshot.Match(
            Here + "library.txt",
            typeof(IsaarException).Assembly.GeneratePublicApi(options).TrimEnd() + "\n"
        );
        Assert.Empty(typeof(Isaar.Sparql.Term).Assembly.GetExportedTypes());
    }

    [Fact]
    public void A_store_in_format_1_opens_whole_and_keeps_its_keys()
    {
        using var folder = new TempFolder();
        using (
            var packed = new GZipStream(
                File.OpenRead(TestData.InRepository(Here + "format-1.db.gz")),
                CompressionMode.Decompress
            )
        )
        using (var file = File.Create(folder[Store.FileName]))
        {
            packed.CopyTo(file);
        }

        using var store = Store.Open(folder.Path);
        var stored = Keys(store);
        store.Reindex();

        Snapshot.Match(Here + "format-1.keys.txt", stored);
        Assert.Equal(stored, Keys(store));
        using var reader = store.Read(includePrivate: true);
        Assert.All(reader.Database.Query("SELECT body FROM version", row => row.Text(0)), body =>
            Assert.Equal(body, RecordJson.Write(RecordJson.Read<RecordVersion>(body)))
        );
    }

    private static string Keys(Store store)
    {
        using var reader = store.Read();
        return string.Join(
                '\n',
                reader
                    .Nodes(NodeKind.Agent)
                    .Concat(reader.Nodes(NodeKind.Resource))
                    .Select(node => node.Key)
                    .Concat(reader.Edges().Select(edge => edge.Key))
                    .Concat(reader.Links().Select(link => link.Key))
                    .Order(StringComparer.Ordinal)
            ) + "\n";
    }

    [GeneratedRegex(@"^  ([a-z][a-z0-9]*)\b", RegexOptions.Multiline)]
    private static partial Regex Subcommand();
}
