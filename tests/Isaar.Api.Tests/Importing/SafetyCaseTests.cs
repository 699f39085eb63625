using System.IO.Compression;
using Isaar.Api.Tests.Neo4j;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage.Neo4j;

namespace Isaar.Api.Tests.Importing;

public sealed class SafetyCaseTests : IAsyncLifetime
{
    private ImportSite site;

    public async Task InitializeAsync() => site = await ImportSite.OpenAsync();

    public async Task DisposeAsync() => await site.DisposeAsync();

    [Theory]
    [InlineData("private-renamed", "Maidname", "Body HO1")]
    [InlineData("namesakes", "Holzwurk", "County Asylum")]
    public async Task A_citation_of_a_private_person_stays_hidden(string files, string name, string citing)
    {
        await site.ImportCaseAsync($"{files}-1.json");
        await site.ImportCaseAsync($"{files}-2.json");
        var before = await site.PublicTextAsync();
        await site.RunAsync("reindex");

        using var neo4j = new StandIn();
        using var folder = new TempFolder();
        Transfer.Push(site.Store, neo4j.Address, new(), default);
        using var replica = Neo4jReplica.Open(folder.Path, neo4j.Address, new());
        using var moved = replica.Read();
        Assert.Equal(citing, Assert.Single(moved.Nodes(NodeKind.Agent)).Name);

        var shown = before + await site.PublicTextAsync();
        Assert.Contains(citing, shown, StringComparison.Ordinal);
        Assert.DoesNotContain(name, shown, StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain("patient", shown, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public async Task A_record_keeps_its_key_and_its_privacy_when_its_institution_is_renamed()
    {
        await site.ImportCaseAsync("renamed-1.xml");
        var key = site.Key("R1");
        await site.EditAsync("R1", record => record with { Visibility = Visibility.Private });

        Assert.Equal(1, (await site.ImportCaseAsync("renamed-2.xml")).ExitCode);
        Assert.Equal(0, (await site.ImportCaseAsync("renamed-2.xml", "--overwrite")).ExitCode);

        var agent = Assert.Single(site.Agents());
        Assert.Equal((key, true, "County Archives"), (agent.Key, agent.Private, agent.Institution));
    }

    [Fact]
    public async Task A_source_that_says_nothing_of_visibility_keeps_it_until_it_is_published()
    {
        await site.ImportCaseAsync("private-then-no-column-1.csv");

        var silent = await site.ImportCaseAsync("private-then-no-column-2.csv");
        Assert.Contains("stays private", silent.Output, StringComparison.Ordinal);
        Assert.True(Assert.Single(site.Agents()).Private);

        var published = await site.ReportAsync("import", ImportSite.Case("private-then-no-column-2.csv"), "--publish");
        Assert.Equal(1, published.GetProperty("madePublic").GetInt32());
        Assert.False(Assert.Single(site.Agents()).Private);
    }

    [Fact]
    public async Task A_source_that_says_public_publishes()
    {
        await site.ImportCaseAsync("private-then-no-column-1.csv");
        var text = await File.ReadAllTextAsync(ImportSite.Case("private-then-no-column-1.csv"));

        var result = await site.RunAsync("import", site.File("public.csv", text.Replace("private", "public")));

        Assert.Contains("1 made public", result.Output, StringComparison.Ordinal);
        Assert.False(Assert.Single(site.Agents()).Private);
    }

    [Fact]
    public async Task The_case_of_a_json_property_does_not_matter()
    {
        await site.ImportCaseAsync("visibility-capital.json");

        Assert.True(Assert.Single(site.Agents()).Private);
    }

    [Fact]
    public async Task Another_entity_under_the_same_identifier_needs_an_institution_or_leave_to_overwrite()
    {
        await site.ImportCaseAsync("collide-a.csv");

        var refused = await site.ImportCaseAsync("collide-b.csv");
        Assert.Equal(1, refused.ExitCode);
        Assert.Contains("--institution", refused.Output, StringComparison.Ordinal);
        Assert.Equal("Harbour Board", Assert.Single(site.Agents()).Name);

        await site.ImportCaseAsync("collide-b.csv", "--institution", "Town Museum");
        Assert.Equal([null, "Town Museum"], site.Agents().Select(agent => agent.Institution).Order());

        await site.ImportCaseAsync("collide-b.csv", "--overwrite");
        Assert.All(site.Agents(), agent => Assert.Equal("Smith, Mary", agent.Name));
    }

    [Fact]
    public async Task Naming_the_institution_of_a_file_that_was_imported_without_one_makes_no_second_record()
    {
        await site.ImportCaseAsync("collide-a.csv");
        var key = site.Key("17");

        await site.ImportCaseAsync("collide-a.csv", "--institution", "Town Museum");
        await site.ImportCaseAsync("collide-a.csv", "--institution", "Town Museum");

        var agent = Assert.Single(site.Agents());
        Assert.Equal((key, "Town Museum", 2), (agent.Key, agent.Institution, agent.Version));
    }

    [Fact]
    public async Task An_incomplete_record_can_be_withdrawn()
    {
        await site.ImportCaseAsync("no-dates.csv");

        await site.EditAsync("ND2", record => record with { Visibility = Visibility.Private });

        Assert.True(Assert.Single(site.Agents()).Private);
    }

    [Fact]
    public async Task An_erased_record_comes_back_only_when_that_is_asked_for()
    {
        await site.ImportCaseAsync("namesakes-1.json");
        await site.RunAsync("erase", site.Key("H1"), "--yes");

        var unasked = await site.ImportCaseAsync("namesakes-1.json");
        Assert.Contains("0 created, 0 updated, 1 unchanged, 1 refused", unasked.Output, StringComparison.Ordinal);
        Assert.Empty(site.Record("HOSP").Relations);

        await site.ImportCaseAsync("namesakes-1.json", "--restore-erased");
        var again = await site.ImportCaseAsync("namesakes-1.json");
        Assert.Contains("2 unchanged", again.Output, StringComparison.Ordinal);
        Assert.Single(site.Record("HOSP").Relations);
    }

    [Fact]
    public async Task A_wrong_word_in_json_is_answered_with_the_allowed_words()
    {
        var result = await site.ImportCaseAsync("json-bad-enum.json");

        Assert.Contains(
            "\"person.\" is not one of the words allowed here: corporateBody, person, family",
            result.Output
        );
        Assert.DoesNotContain("Isaar.Graph", result.Output, StringComparison.Ordinal);
        Assert.Equal("J2", Assert.Single(site.Agents()).RecordId);
    }

    [SkippableFact]
    public async Task A_gzip_file_past_the_size_limit_is_refused_under_a_small_heap()
    {
        using var folder = new TempFolder();
        using var member = new MemoryStream();
        using (var packing = new GZipStream(member, CompressionLevel.Fastest, leaveOpen: true))
        {
            packing.Write(new byte[8 << 20]);
        }

        // The members of a gzip file unpack one after another, here to 640 MB.
        var file = folder.Write(
            "large.xml.gz",
            [.. Enumerable.Repeat(member.ToArray(), 80).SelectMany(bytes => bytes)]
        );
        var program = Path.Combine(AppContext.BaseDirectory, "Isaar.Api.dll");
        string[] command = ["DOTNET_GCHeapHardLimit=0x20000000", "dotnet", program, "import", file];

        var result = await Processes.RunAsync(TestData.Tool("env"), [.. command, "--data", folder["data"]]);

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("larger than 512 MB", result.Output, StringComparison.Ordinal);
    }
}
