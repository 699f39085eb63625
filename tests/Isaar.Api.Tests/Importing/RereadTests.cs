using System.Text;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Tests.Importing;

/// <summary>Each test stores what an earlier reader made of a source, as a store of format 1 has it.</summary>
public sealed class RereadTests : IAsyncLifetime
{
    private const string Eac = """
        <eac-cpf xmlns="urn:isbn:1-931666-33-4" xmlns:xlink="http://www.w3.org/1999/xlink">
          <control><recordId>A</recordId><maintenanceAgency><agencyName>Test Archive</agencyName></maintenanceAgency></control>
          <cpfDescription>
            <identity><entityType>corporateBody</entityType><nameEntry><part>Mint</part></nameEntry></identity>
            <description><existDates><date>1850-1901</date></existDates></description>
            <relations><cpfRelation cpfRelationType="hierarchical-parent" xlink:href="B"><relationEntry>Treasury</relationEntry></cpfRelation></relations>
          </cpfDescription>
        </eac-cpf>
        """;

    private static readonly ArchivalDate Misread = Build.Years(185, 185) with { Text = "1850-1901" };

    private ImportSite site;

    public async Task InitializeAsync() => site = await ImportSite.OpenAsync();

    public async Task DisposeAsync() => await site.DisposeAsync();

    [Fact]
    public async Task A_reread_corrects_the_reading_and_keeps_the_privacy_and_the_profile_of_the_import()
    {
        await StoreMisreadAsync("--profile", "reversed");
        var directions = site.Record("A").Relations;

        Assert.StartsWith("1 updated", (await site.RunAsync("reread", "--dry-run")).Output, StringComparison.Ordinal);
        Assert.Equal(185, Assert.Single(site.Agents()).Period.EndYear);
        await site.RunAsync("reread");

        var agent = Assert.Single(site.Agents());
        Assert.Equal((1901, true, 3), (agent.Period.EndYear, agent.Private, agent.Version));
        Assert.Equal(directions, site.Record("A").Relations);
        Assert.StartsWith("0 updated, 1 unchanged", (await site.RunAsync("reread")).Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_edit_stays_while_the_source_and_the_typed_dates_are_read_again()
    {
        await StoreMisreadAsync();
        var typed = new Descriptor
        {
            Terms = [new() { Text = "Leeds" }],
            Dates = [Misread with { Text = "1860-1870" }],
        };
        Store(VersionOrigin.Edit, site.Record("A") with { Places = [typed] });

        await site.RunAsync("reread");

        var record = site.Record("A");
        Assert.Equal(
            (1901, 1870),
            (record.DatesOfExistence[0].Period.EndYear, record.Places[0].Dates[0].Period.EndYear)
        );
        Assert.Contains("1 unchanged, 0 refused", (await site.RunAsync("import", site.File("a.xml", Eac))).Output);
    }

    [Fact]
    public async Task An_edit_of_what_now_reads_differently_stands_and_is_reported()
    {
        await StoreMisreadAsync();
        Store(VersionOrigin.Edit, site.Record("A") with { DatesOfExistence = [DateReader.Read("1850-1905")] });

        var result = await site.RunAsync("reread");

        Assert.Contains("1 left untouched", result.Output, StringComparison.Ordinal);
        Assert.Contains("'datesOfExistence', which was edited here", result.Output, StringComparison.Ordinal);
        Assert.Equal(1905, Assert.Single(site.Agents()).Period.EndYear);
    }

    [Fact]
    public async Task A_row_gains_its_identifier_and_keeps_its_key()
    {
        const string Sheet = "Ref,Name,Type\r\nB1,Mint,Corporate body\r\n";
        var record = new AuthorityRecord { AuthorizedNames = [new() { Text = "Mint" }] };
        var source = new SourceDocument("a.csv", "text/csv", Encoding.UTF8.GetBytes(Sheet));
        site.Store.Write([
            new()
            {
                Key = Keys.Of(record),
                Number = 1,
                Record = record,
                Source = source,
            },
        ]);

        await site.RunAsync("reread");
        var again = await site.RunAsync("import", site.File("a.csv", Sheet));

        Assert.Equal(Keys.Of(record), site.Key("B1"));
        Assert.StartsWith("0 created, 0 updated, 1 unchanged", again.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_finding_aid_gains_its_components()
    {
        const string Ead = """
            <ead><eadheader><eadid>F1</eadid></eadheader><archdesc level="fonds"><did><unittitle>Mint records</unittitle></did>
            <dsc><c><did><unitid>F1/1</unitid><unittitle>Ledgers</unittitle></did></c></dsc></archdesc></ead>
            """;
        var aid = new FindingAid { Title = "Mint records", Identifiers = ["F1"] };
        var source = new SourceDocument("f1.xml", "application/xml", Encoding.UTF8.GetBytes(Ead));
        site.Store.Write([
            new()
            {
                Key = Keys.Of(aid),
                Number = 1,
                FindingAid = aid,
                Source = source,
            },
        ]);

        await site.RunAsync("reread");

        Assert.Equal("Ledgers", site.Ask(reader => reader.Components().Single()).Title);
    }

    [Fact]
    public async Task A_record_from_rdf_keeps_what_the_rest_of_its_graph_told()
    {
        const string Turtle = """
            @prefix rico: <https://www.ica.org/standards/RiC/ontology#> .
            @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
            <https://a.example/1> a rico:CorporateBody ; rdfs:label "Mint" ; rico:identifier "A" ;
              rico:beginningDate "1850" ; rico:endDate "1901" ; rico:isOrWasSubordinateTo <https://a.example/2> .
            <https://a.example/2> rdfs:label "Treasury" .
            """;
        await site.RunAsync("import", site.File("a.ttl", Turtle));
        var key = Assert.Single(site.Agents()).Key;
        var whole = site.Ask(reader => reader.Latest(key) with { Source = reader.Source(key, 1) });
        site.Store.Write([whole with { Number = 2, Record = whole.Record with { DatesOfExistence = [Misread] } }]);

        await site.RunAsync("reread");

        Assert.Equal(["Treasury"], whole.Record.Relations[0].Target.Names);
        Assert.Equal(whole.Record, site.Ask(reader => reader.Record(key)));
    }

    [Fact]
    public async Task A_record_from_rdf_gains_what_its_source_gives_and_the_rest_is_named()
    {
        const string Turtle = """
            @prefix rico: <https://www.ica.org/standards/RiC/ontology#> .
            @prefix : <https://a.example/> .
            :1 a rico:CorporateBody ; rico:name "Mint" ; rico:history "Struck coins." ; rico:hasSuccessor :3 ;
              rico:hasOrHadAgentName [ rico:textualValue "Moneyers" ] ; rico:hasBeginningDate :founded .
            :2 rico:hasOrHadSubordinate :1 .
            [] rico:describesOrDescribed :1 ; rico:hasOrHadLanguage :language4 .
            :language4 rico:name "English" .
            :founded rico:normalizedDateValue "1850" .
            """;
        await site.RunAsync("import", site.File("a.ttl", Turtle));
        var key = Assert.Single(site.Agents()).Key;
        var whole = site.Ask(reader => reader.Latest(key) with { Source = reader.Source(key, 1) });
        var misread = whole.Record with { History = [], OtherNames = [], Relations = [whole.Record.Relations[0]] };
        site.Store.Write([whole with { Number = 2, Record = misread }]);

        var report = await site.RunAsync("reread");

        Assert.Equal(2, whole.Record.Relations.Count);
        Assert.Equal(whole.Record, site.Ask(reader => reader.Record(key)));
        Assert.Contains("only in part: datesOfExistence, relations.", report.Output);
    }

    private async Task StoreMisreadAsync(params string[] flags)
    {
        await site.RunAsync(["import", site.File("a.xml", Eac), .. flags]);
        Store(
            VersionOrigin.Import,
            site.Record("A") with
            {
                DatesOfExistence = [Misread],
                Visibility = Visibility.Private,
            }
        );
    }

    private void Store(VersionOrigin origin, AuthorityRecord record)
    {
        var key = site.Key("A");
        site.Store.Write(reader =>
            [
                new()
                {
                    Key = key,
                    Number = reader.Latest(key).Number + 1,
                    Origin = origin,
                    Record = record,
                    Source = origin == VersionOrigin.Import ? reader.Source(key, 1) : null,
                },
            ]
        );
    }
}
