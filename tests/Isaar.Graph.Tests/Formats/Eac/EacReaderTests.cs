using System.Text;
using Isaar.Graph.Formats;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Records;
using static Isaar.Graph.Tests.Importing.Desk;

namespace Isaar.Graph.Tests.Formats.Eac;

public sealed class EacReaderTests
{
    /// <summary>An invented record with every element.</summary>
    public const string Full = """
        <eac-cpf xmlns="urn:isbn:1-931666-33-4" xmlns:xlink="http://www.w3.org/1999/xlink">
          <control>
            <recordId>MILL 1/a</recordId><otherRecordId localType="former">17</otherRecordId>
            <maintenanceStatus>revised</maintenanceStatus>
            <maintenanceAgency><agencyCode>XX 1</agencyCode><agencyName>Test Archive</agencyName><descriptiveNote><p>Checked yearly.</p></descriptiveNote></maintenanceAgency>
            <languageDeclaration><language languageCode="fre">français</language><script scriptCode="Latn"/></languageDeclaration>
            <conventionDeclaration><abbreviation>HR</abbreviation><citation>House rules</citation></conventionDeclaration>
            <localControl localType="niveau_de_detail"><term>Moyenne</term></localControl>
            <maintenanceHistory><maintenanceEvent><eventType>created</eventType><eventDateTime>03/04/2001</eventDateTime><agentType>machine</agentType><agent>A script</agent></maintenanceEvent></maintenanceHistory>
            <sources><source xlink:href="https://example.org/deeds"><sourceEntry>The deeds</sourceEntry></source></sources>
          </control>
          <cpfDescription>
            <identity>
              <entityId localType="register">42</entityId><entityType>CorporateBody</entityType>
              <nameEntryParallel>
                <nameEntry xml:lang="eng"><part>The Mill</part></nameEntry><nameEntry xml:lang="fre"><part>Le Moulin</part><preferredForm>HR</preferredForm></nameEntry>
                <authorizedForm>HR</authorizedForm>
              </nameEntryParallel>
              <nameEntry><part localType="name">Moulin</part><part>(Rivetown)</part><authorizedForm>RDA</authorizedForm></nameEntry>
              <nameEntry><part>Old Mill</part><useDates><date>1790</date></useDates></nameEntry>
            </identity>
            <description>
              <existDates><dateRange><fromDate standardDate="1790-01-01">vers 1790</fromDate><toDate standardDate="1901"/></dateRange></existDates>
              <places><place><placeRole>Seat</placeRole><placeEntry latitude="1.5" longitude="2">Rivetown</placeEntry><address><addressLine>1 Weir Lane</addressLine></address></place></places>
              <legalStatus><term>Partnership</term></legalStatus>
              <functions><function><term>Milling</term><placeEntry>The valley</placeEntry></function><p>Also sawing.</p></functions>
              <occupation><term>Miller</term></occupation>
              <mandate><citation xlink:href="https://example.org/charter">The charter</citation></mandate>
              <localDescription localType="colour"><term>Red</term></localDescription>
              <structureOrGenealogy><outline><level><item>Office</item><level><item>Till</item></level></level></outline></structureOrGenealogy>
              <generalContext>Bare text<br/>and more</generalContext>
              <biogHist>
                <abstract>A mill.</abstract>
                <p>It <span style="font-style:italic">burned </span>
                   <h:b>twice</h:b>.</p>
                <chronList><chronItem><date>1850</date><placeEntry>Rivetown</placeEntry><event>Fire</event></chronItem></chronList>
              </biogHist>
            </description>
            <relations>
              <cpfRelation cpfRelationType="hierarchical-parent" xlink:href="B"><relationEntry>The Bank</relationEntry><dateSet><date>1800</date><date>1820</date></dateSet></cpfRelation>
              <cpfRelation cpfRelationType="identity" xlink:href="https://example.org/mill"/>
              <resourceRelation resourceRelationType="creatorOf" xlink:href="F 1"><relationEntry localType="fonds">Ledgers</relationEntry></resourceRelation>
            </relations>
          </cpfDescription>
        </eac-cpf>
        """;

    [Fact]
    public void Every_element_reaches_its_field()
    {
        var read = Read(Full);
        var record = read.Record;
        static string Terms(IEnumerable<Descriptor> entries) =>
            string.Join(
                '|',
                entries
                    .SelectMany(entry => entry.Terms.Select(term => term.Text).Append(entry.Note?.Text))
                    .OfType<string>()
            );

        Assert.Empty(read.Findings);
        Assert.Equal(EntityType.CorporateBody, record.EntityType);
        Assert.Equal(
            ["Le Moulin", "The Mill", "Moulin (Rivetown)", "Old Mill"],
            new[] { record.AuthorizedNames, record.ParallelNames, record.StandardizedNames, record.OtherNames }.Select(
                names => names.Single().Text
            )
        );
        Assert.Equal(("en", "1790"), (record.ParallelNames[0].Language, record.OtherNames[0].Dates.Single().Edtf));
        Assert.Equal(new Identifier("42", "register"), record.Identifiers.Single());
        Assert.Equal("1790~/1901", record.DatesOfExistence.Single().Edtf);
        Assert.Equal(
            ["Rivetown|1 Weir Lane", "Partnership", "Milling|Also sawing.", "Miller", "Red"],
            new[]
            {
                record.Places,
                record.LegalStatuses,
                record.Functions,
                record.Occupations,
                record.LocalDescriptions,
            }.Select(entries => Terms(entries))
        );
        Assert.Equal("https://example.org/charter", record.Mandates.Single().Citations.Single().Url);
        Assert.Equal([0, 1], record.StructureOrGenealogy.Single().Blocks.Select(block => block.Level));
        Assert.Equal("Bare text\nand more", record.GeneralContext.Single().Text);
        Assert.Equal("A mill.\nIt burned twice.\n1850, Rivetown: Fire", record.History.Single().Text);
        Assert.Equal(
            [new Mark(3, 6, MarkStyle.Emphasis), new Mark(10, 5, MarkStyle.Strong)],
            record.History[0].Blocks[1].Marks.ToList()
        );
        Assert.Equal(["1800", "1820"], record.Relations.Single().Dates.Select(date => date.Edtf));
        Assert.Equal("https://example.org/mill", record.SameAs.Single().Url);
        Assert.True(
            record.Resources
                is [{ Title: "Ledgers", Type: "fonds", Identifiers: ["F 1"], Natures: [ResourceNature.Creator] }]
        );
        Assert.True(
            record
                is {
                    RecordId: "MILL 1/a",
                    OtherRecordIds: [{ Value: "17" }],
                    Status: RecordStatus.Revised,
                    LevelOfDetail: LevelOfDetail.Partial
                }
        );
        Assert.True(
            record
                is {
                    Institutions: [{ Name: "Test Archive", Code: "XX 1" }],
                    Rules: [{ Abbreviation: "HR" }],
                    Languages: [{ Language: "fr", Script: "Latn" }]
                }
        );
        Assert.True(
            record
                is {
                    MaintenanceEvents: [{ Type: MaintenanceEventType.Created, Date.Edtf: "2001-04-03" }],
                    Sources: [{ Text: "The deeds" }],
                    MaintenanceNotes: [{ Text: "Checked yearly." }]
                }
        );
    }

    [Theory]
    [InlineData("hierarchical-parent", "", "Hierarchical  Incoming")]
    [InlineData("Temporal-Later", "", "Temporal  Outgoing")]
    [InlineData("hierarchical", "", "Hierarchical  Unstated")]
    [InlineData("hierarchical", "http://example.org/terms#isPartOf", "Hierarchical Subdivision Incoming")]
    [InlineData("hierarchical-parent", "hasParent", "Hierarchical  Incoming")]
    [InlineData("associative", "isLeaderOf", "Associative Leadership Outgoing")]
    [InlineData("associative", "isInferiorOf", "Associative Subordination Incoming")]
    [InlineData("", "isPrecededBy", "Temporal  Incoming")]
    [InlineData("", "rico:isChildOf", "Family Parenthood Incoming")]
    [InlineData("", "is the spouse of", "Family Marriage Unstated")]
    [InlineData("", "Nachfolger", "Temporal  Outgoing")]
    [InlineData("", "owes money to", "Associative  Unstated")]
    public void Type_and_arcrole_give_category_kind_and_direction(string type, string arcrole, string expected)
    {
        var older = Read(EacFile("A", relations: Link(type, "B", $"xlink:arcrole='{arcrole}'")));
        var newer = Read(
            EacFile(
                "A",
                relations: $"<relation><targetEntity valueURI='B'><part>Body B</part></targetEntity><relationType>{type}</relationType><relationType>{arcrole}</relationType></relation>"
            )
        );

        var relation = older.Record.Relations.Single();
        Assert.Equal(expected, $"{relation.Category} {relation.Kind} {relation.Direction}");
        Assert.Equal(relation, newer.Record.Relations.Single());
    }

    [Fact]
    public void The_wording_of_every_kind_reads_back_as_that_kind()
    {
        foreach (var kind in Enum.GetValues<RelationKind>())
        {
            foreach (
                var direction in kind.IsSymmetric()
                    ? [Direction.Unstated]
                    : new[] { Direction.Outgoing, Direction.Incoming }
            )
            {
                var meaning = Vocabulary.Relation(Vocabulary.Wording(kind, direction));
                Assert.Equal(
                    (kind, direction),
                    (meaning.Kind ?? meaning.Category.DirectedKind().Value, meaning.Direction)
                );
            }
        }
    }

    [Theory]
    [InlineData("utf-8", "ISO-8859-1", "Société d’été", true)]
    [InlineData("windows-1252", "ISO-8859-1", "Société d’été", false)]
    [InlineData("windows-1252", "UTF-8", "Société d’été", false)]
    [InlineData("utf-8", "UTF-16", "Société d’été", false)]
    [InlineData("utf-16", "UTF-8", "Société d’été", true)]
    [InlineData("utf-16BE", "UTF-16", "Société d’été", false)]
    [InlineData("shift_jis", "Shift_JIS", "国立公文書館", false)]
    [InlineData("iso-2022-jp", "ISO-2022-JP", "国立公文書館", false)]
    public void The_bytes_count_for_more_than_the_declaration(string actual, string declared, string name, bool mark)
    {
        var encoding = TextDecoding.Named(actual);
        byte[] bytes =
        [
            .. mark ? encoding.GetPreamble() : [],
            .. encoding.GetBytes($"\r\n<?xml version='1.1' encoding='{declared}'?>{EacFile("A", name)}"),
        ];

        Assert.Equal(name, Read(bytes).Single().Record.DisplayName.Text);
    }

    [Fact]
    public void A_doctype_is_neither_fetched_nor_expanded()
    {
        using var folder = new TempFolder();
        var outside = new Uri(folder.Write("outside.txt", "outside text"));

        var read = Read(
            $"<!DOCTYPE eac-cpf SYSTEM '{outside}' [<!ENTITY a 'expanded'><!ENTITY b SYSTEM '{outside}'>]>{EacFile("A", "&a; &b; caf&eacute;")}"
        );

        Assert.Equal("&a; &b; café", read.Record.DisplayName.Text);
    }

    [Fact]
    public void Nesting_beyond_the_limit_is_refused()
    {
        var deep = string.Concat(Enumerable.Repeat("<p>", 50_000));

        Assert.Contains(
            "ISAAR_XML_DEPTH",
            Assert.Throws<InputException>(() => Read(EacFile("A", description: deep))).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_source_of_a_wrapped_record_holds_no_neighbour()
    {
        var reads = Read(
            Encoding.UTF8.GetBytes(
                $"<o:list xmlns:o='urn:o'><o:item>{EacFile("A", "Smith &amp; Sons")}</o:item>{EacFile("B", "Neighbour")}</o:list>"
            )
        );

        Assert.DoesNotContain("Neighbour", Encoding.UTF8.GetString(reads[0].Source.Bytes), StringComparison.Ordinal);
        Assert.Equal(reads[0].Record, Read(reads[0].Source.Bytes).Single().Record);
    }

    [Fact]
    public void What_is_marked_internal_is_not_published()
    {
        var part = Read(
            EacFile("A", description: "<biogHist><p>Open.</p><p audience='internal'>Closed.</p></biogHist>")
        );
        var whole = Read(EacFile("A").Replace("<eac-cpf ", "<eac-cpf audience='internal' ", StringComparison.Ordinal));

        Assert.Equal("Open.", part.Record.History.Single().Text);
        Assert.Contains("biogHist/p", part.Findings.Single().Message, StringComparison.Ordinal);
        Assert.Equal(Visibility.Private, whole.Record.Visibility);
    }

    [Fact]
    public void The_language_flag_serves_only_records_that_state_none()
    {
        var options = new ReadOptions { Language = "pt" };

        Assert.Equal(
            "1901-04-03",
            Read(EacFile("A", dates: "03/04/1901"), options).Record.DatesOfExistence.Single().Edtf
        );
        Assert.Equal("fr", Read(Full, options).Record.Languages.Single().Language);
    }

    [Theory]
    [InlineData("fre", "fr")]
    [InlineData("DEU", "de")]
    [InlineData("pt_br", "pt-BR")]
    [InlineData("Español", "es")]
    [InlineData("grc", "grc")]
    [InlineData("not a code", null)]
    public void Language_codes_become_tags(string code, string? tag) => Assert.Equal(tag, LanguageCodes.ToTag(code));
}
