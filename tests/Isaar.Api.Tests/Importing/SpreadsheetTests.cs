using Isaar.Graph.Formats.Tables;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Api.Tests.Importing;

public sealed class SpreadsheetTests : IAsyncLifetime
{
    private const string Rows = """
        B1,Works Office,Corporate body,1850,1901,,
        B2,Harbour Board,Corporate body,1901,1950,B3,Works Office
        B3,Ministry of Transport,Corporate body,1880,,,
        """;

    private ImportSite site;

    public async Task InitializeAsync() => site = await ImportSite.OpenAsync();

    public async Task DisposeAsync() => await site.DisposeAsync();

    [Theory]
    [InlineData("Ref,Name,Type,Start date,End date,Parent body,Predecessor")]
    [InlineData("ID,Official name,Kind,Founded (YYYY),Dissolved,Parent ID,Predecessor 1")]
    [InlineData("Referencia,Nombre,Tipo,Fecha de inicio,Fecha de fin,Entidad superior,Predecesor")]
    [InlineData("Código,Nome,Tipo,Data de início,Data de fim,Órgão superior,Antecessor")]
    [InlineData("Codice,Denominazione,Tipologia,Data inizio,Data fine,Ente superiore,Predecessore")]
    [InlineData("識別子,名称,種別,設立年,廃止年,上位組織,前身")]
    [InlineData("Identifiant,Nom,Type,Date de début,Date de fin,Tutelle,Prédécesseur")]
    [InlineData("Kennung,Name,Typ,Beginn,Ende,Übergeordnete Stelle,Vorgänger")]
    public async Task An_ordinary_sheet_loses_nothing(string header)
    {
        var report = await site.ReportAsync("import", site.File("bodies.csv", $"{header}\n{Rows}"));

        Assert.Equal(0, report.GetProperty("lostColumns").GetArrayLength());
        AssertBodies();
    }

    [Fact]
    public async Task A_mapping_reads_headings_that_are_not_known_and_can_be_saved()
    {
        var rows = Rows.ReplaceLineEndings(",home address\n");
        var sheet = site.File("bodies.csv", $"Nr,Naam,Soort,Van,Tot,Onder,Opvolger van,Adres\n{rows}");
        var mapping = site.File(
            "dutch.json",
            """
            {"Nr": "5.4.1", "Naam": "Name", "Soort": "5.1.1", "Van": "start", "Tot": "end", "Onder": "superior",
             "Opvolger van": "predecessor", "Adres": "ignore"}
            """
        );
        Assert.Contains("--mapping", (await site.RunAsync("import", sheet)).Output, StringComparison.Ordinal);
        Assert.Contains("in 8 column(s) would be lost", (await site.RunAsync("mapping", "preview", sheet)).Output);

        await site.RunAsync("mapping", "save", "dutch", mapping);
        var result = await site.RunAsync("import", sheet, "--mapping", "dutch");

        Assert.DoesNotContain("not imported", result.Output, StringComparison.Ordinal);
        AssertBodies();
        Assert.DoesNotContain("home address", await site.PublicTextAsync(), StringComparison.Ordinal);
        Assert.StartsWith("0 updated, 3 unchanged", (await site.RunAsync("reread")).Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""{"Ref": "shelf"}""", "'shelf', which is not one of: 5.4.1")]
    [InlineData("""{"Ref": 5}""", "cannot be read at line 1")]
    [InlineData("Ref,5.4.1\nName", "cannot be read at line 2")]
    public async Task A_faulty_mapping_imports_nothing(string mapping, string cause)
    {
        var sheet = ImportSite.Case("plain-headings.csv");

        var result = await site.RunAsync("import", sheet, "--mapping", site.File("mapping", mapping));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
        Assert.Empty(site.Agents());
    }

    [Fact]
    public async Task What_is_lost_stands_with_the_outcome()
    {
        var sheet = site.File("a.csv", "Ref,Name,Shelf\n1,Mint,A\n2,Treasury,B");

        var lines = (await site.RunAsync("import", sheet, "--dry-run")).Output.Split(Environment.NewLine);

        Assert.StartsWith("2 created", lines[0], StringComparison.Ordinal);
        Assert.Equal("2 value(s) not imported, in the column(s) 'Shelf'.", lines[2]);
        Assert.Contains("2 like this", Assert.Single(lines, line => line.Contains("warning 5.2.1")));
    }

    [Fact]
    public void Every_label_of_a_field_is_read_as_that_field() =>
        Assert.All(OrdinaryHeadings.All, each => Assert.Equal(each.Field, Headings.Of(each.Label)?.Element));

    [Fact]
    public async Task The_template_is_read_whole()
    {
        var template = (await site.RunAsync("mapping", "template", "--language", "de")).Output;

        await site.RunAsync(
            "import",
            site.File("a.csv", template + "7,Salzamt,Körperschaft,1700,1800,,,,,,,,Akten,ja")
        );

        var record = site.Record("7");
        Assert.Equal((Visibility.Private, "Akten"), (record.Visibility, record.Resources[0].Title));
    }

    [Theory]
    [InlineData("Surname,First name", "Lee,Ada")]
    [InlineData("Nom,Prénom", "Lee,Ada")]
    [InlineData("Apellidos,Nombre", "Lee,Ada")]
    [InlineData("Name,Surname", "\"Lee, Ada\",Lee")]
    public async Task A_name_may_stand_in_two_columns(string header, string row)
    {
        await site.RunAsync("import", site.File("a.csv", $"{header}\n{row}"));

        Assert.Equal("Lee, Ada", Assert.Single(site.Agents()).Name);
    }

    [Fact]
    public async Task Moving_a_column_changes_no_record()
    {
        await site.RunAsync("import", site.File("a.csv", "Name,Parent body,Successor\nMint,Treasury,Royal Mint"));

        var result = await site.RunAsync(
            "import",
            site.File("a.csv", "Successor,Parent body,Name\nRoyal Mint,Treasury,Mint")
        );

        Assert.StartsWith("0 created, 0 updated, 1 unchanged", result.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_standard_heading_beats_an_ordinary_one()
    {
        await site.RunAsync("import", site.File("a.csv", "ID,Name,Authority record identifier\n1,Mint,A7"));

        Assert.Equal("A7", Assert.Single(site.Agents()).RecordId);
    }

    [Theory]
    [InlineData("plain-headings.csv", "1", "corporateBody", 1911, 1912)]
    [InlineData("french-headings.csv", "7", "family", 1501, 1800)]
    [InlineData("by-year.csv", "B1", "corporateBody", 1961, 2009)]
    public async Task Identifier_type_and_both_dates_are_read(string file, string id, string type, int start, int end)
    {
        await site.ImportCaseAsync(file);

        var agent = Assert.Single(site.Agents());
        Assert.Equal((id, type), (agent.RecordId, agent.EntityType?.Spelled()));
        Assert.Equal((start, end), (agent.Period.StartYear, agent.Period.EndYear));
    }

    [Theory]
    [InlineData("bracketed-names.csv", "A4", "A3")]
    [InlineData("bracketed-names.csv", "A6", "A5")]
    [InlineData("handle.xml", "aa11", "bb22")]
    public async Task A_cited_identifier_finds_its_record(string file, string superior, string subordinate)
    {
        await site.ImportCaseAsync(file);

        Assert.Contains($"{superior} > {subordinate} (hierarchical)", Edges());
    }

    [Fact]
    public async Task A_relation_to_oneself_under_a_dated_name_gives_a_warning_and_no_twin()
    {
        var result = await site.ImportCaseAsync("self-relation.xml");

        Assert.Contains("points at the record itself", result.Output, StringComparison.Ordinal);
        Assert.Equal(1, site.Ask(reader => reader.Nodes(NodeKind.Agent).Count()));
    }

    [Theory]
    [InlineData("a.xml", "<mads xmlns='http://www.loc.gov/mads/v2'/>", "format is MADS")]
    [InlineData("a.ged", "0 HEAD\n1 SOUR x", "format is GEDCOM")]
    [InlineData("a.json", """{"leader": "00000nz", "fields": []}""", "format is MARC-in-JSON")]
    [InlineData("a.csv", "Ref,Name\n", "nothing was read")]
    public async Task An_import_that_reads_nothing_says_why_and_exits_with_one(string name, string text, string cause)
    {
        var result = await site.RunAsync("import", site.File(name, text));

        Assert.Equal(1, result.ExitCode);
        Assert.Contains(cause, result.Output, StringComparison.Ordinal);
    }

    private List<string> Edges() =>
        site.Ask(reader =>
            reader
                .Edges()
                .Select(edge =>
                    $"{reader.Node(edge.Source).RecordId} > {reader.Node(edge.Target).RecordId} ({edge.Category.Spelled()})"
                )
                .Order()
                .ToList()
        );

    private void AssertBodies()
    {
        var board = site.Agents().Single(agent => agent.RecordId == "B2");
        Assert.Equal(("Harbour Board", EntityType.CorporateBody), (board.Name, board.EntityType));
        Assert.Equal((1901, 1950), (board.Period.StartYear, board.Period.EndYear));
        Assert.Equal(["B1 > B2 (temporal)", "B3 > B2 (hierarchical)"], Edges());
    }
}
