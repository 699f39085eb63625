using Isaar.Graph;
using Isaar.Graph.Library;
using Isaar.Graph.Storage.Neo4j;
using Isaar.Graph.TripleIndexing;

namespace Isaar.Api.Tests.Library;

public sealed class LibraryTests : IDisposable
{
    private static readonly string Records = TestData.InRepository("examples/records.csv");
    private readonly TempFolder folder = new();
    private readonly AuthorityFile file;
    private readonly string board;

    public LibraryTests()
    {
        file = AuthorityFile.Open(folder["data"]);
        file.Import([Records]);
        board = file.Search("water board").Single().Key;
    }

    public void Dispose()
    {
        file.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task The_example_is_the_manuals_and_prints_what_it_says()
    {
        var blocks = new Manual.Page("docs/library.md").Blocks.ToList();

        var run = await Processes.RunAsync(
            "dotnet",
            Path.Combine(AppContext.BaseDirectory, "Isaar.Example.dll"),
            folder["example"],
            Records
        );

        Assert.Equal(
            File.ReadAllText(TestData.InRepository("examples/Isaar.Example/Program.cs")).Trim(),
            blocks.Single(block => block.Language == "csharp").Text
        );
        Assert.Equal(
            (0, blocks.Single(block => block.Language == "text").Text),
            (run.ExitCode, run.Output.ReplaceLineEndings("\n").Trim())
        );
    }

    [Fact]
    public void An_import_counts_records_and_says_what_it_refused()
    {
        var report = file.Import([Records, folder.Write("notes.xml", "<notes/>")]);

        Assert.Equal((0, 0, 3, 1), (report.Created, report.Updated, report.Unchanged, report.Refused));
        Assert.EndsWith("notes.xml", report.Findings.Single(finding => finding.Severity == "error").File);
    }

    [Fact]
    public void An_unfinished_record_stays_out_of_sight_until_it_is_published()
    {
        var draft = folder.Write(
            "draft.xml",
            """
            <eac-cpf xmlns="urn:isbn:1-931666-33-4"><control><recordId>D1</recordId><publicationStatus>inProcess</publicationStatus></control>
            <cpfDescription><identity><entityType>person</entityType><nameEntry><part>Unfinished</part></nameEntry></identity></cpfDescription></eac-cpf>
            """
        );
        (int, bool?) Seen() =>
            (file.Search("unfinished").Count, file.Query("ASK { ?record rico:identifier 'D1' }").Answer);

        Assert.Equal(1, file.Import([draft]).Created);
        Assert.Equal((0, false), Seen());
        file.Import([draft], publish: true);
        Assert.Equal((1, true), Seen());
    }

    [Fact]
    public void A_search_gives_agents_up_to_its_limit()
    {
        var found = file.Search("B1").Single();

        Assert.Equal(
            ("B1", "Water Board", "corporateBody", true, "1901-1950", 1901, 1950),
            (found.RecordId, found.Name, found.EntityType, found.Described, found.Dates, found.StartYear, found.EndYear)
        );
        Assert.Equal("http://localhost:5080/agent/" + board, found.Iri);
        Assert.Equal((2, 1), (file.Search("water").Count, file.Search("water", limit: 1).Count));
    }

    [Theory]
    [InlineData("1910", "B3 hierarchical B1 certain")]
    [InlineData("1920-06-01", "B3 hierarchical B1 possible")]
    [InlineData("1930", "")]
    [InlineData(null, "B1 temporal B2 |B3 hierarchical B1 ")]
    public void A_network_holds_the_relations_of_its_date(string? asOf, string expected)
    {
        var network = file.Network(board, asOf);

        Assert.Equal(
            expected,
            string.Join(
                '|',
                network
                    .Connections.Select(each =>
                        $"{each.Source.RecordId} {each.Category} {each.Target.RecordId} {each.Certainty}"
                    )
                    .Order()
            )
        );
        Assert.Equal((board, false), (network.Entities[0].Key, network.Truncated));
    }

    [Fact]
    public void A_network_reaches_as_deep_as_asked() =>
        Assert.Equal(
            [1, 2, 3],
            Enumerable
                .Range(0, 3)
                .Select(depth => file.Network(file.Search("ministry")[0].Key, depth: depth).Entities.Count)
        );

    [Fact]
    public void Queries_give_terms_and_triples()
    {
        var table = file.Query("SELECT ?text ?number ?none { BIND ('eau'@fr AS ?text) BIND (1 + 1 AS ?number) }");
        var graph = file.Query("CONSTRUCT WHERE { ?body rico:hasSuccessor ?next }");

        var row = Assert.Single(table.Rows);
        Assert.Equal(["text", "number", "none"], table.Variables);
        Assert.Equal(("literal", "eau", "fr"), (row["text"].Kind, row["text"].Value, row["text"].Language));
        Assert.Equal(
            ("2", "http://www.w3.org/2001/XMLSchema#integer", false),
            (row["number"].Value, row["number"].Datatype, row.ContainsKey("none"))
        );
        Assert.Equal(
            ("iri", "http://localhost:5080/agent/" + board),
            (graph.Rows.Single()["subject"].Kind, graph.Rows.Single()["subject"].Value)
        );
    }

    [Fact]
    public async Task The_command_and_the_library_share_a_folder_and_a_damaged_index_is_made_again()
    {
        await TestServer.IsaarAsync(
            "import",
            folder.Write("more.csv", "5.1.1,5.1.2,5.2.1,5.4.1\nCorporate body,Gas Board,1900,B4\n"),
            "--data",
            folder["data"]
        );
        File.WriteAllText(folder["data/" + TripleStore.FileName], "damaged");

        Assert.Equal(4, file.Query("SELECT * { ?record rico:describesOrDescribed ?body }").Rows.Count);
    }

    [Fact]
    public void Failures_name_their_cause()
    {
        static void Fails(string words, Func<object> call) =>
            Assert.Contains(words, Assert.ThrowsAny<IsaarException>(call).Message);
        Neo4jReplica.Mark(Directory.CreateDirectory(folder["cache"]).FullName);

        Fails("missing.xml", () => file.Import([folder["missing.xml"]]));
        Fails("'nobody'", () => file.Network("nobody"));
        Fails("'some day'", () => file.Network(board, "some day"));
        Fails("Line 1, column 8", () => file.Query("SELECT {"));
        Fails("Neo4j", () => AuthorityFile.Open(folder["cache"]));
        Fails("a-file", () => AuthorityFile.Open(folder.Write("a-file", "")));
        Assert.ThrowsAny<OperationCanceledException>(() => file.Query("ASK {}", new CancellationToken(canceled: true)));
        file.Dispose();
        Assert.Throws<ObjectDisposedException>(() => file.Search("water"));
    }
}
