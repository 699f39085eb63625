using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;
using Isaar.Graph.Tests.Formats.Interchange;
using Isaar.Graph.Tests.Importing;
using Isaar.Graph.Traversal;

namespace Isaar.Graph.Tests.Formats.Producers;

public sealed class ProducersDatesTests
{
    [Theory]
    [InlineData("decade-end.xml", 0, "1921 to 196X")]
    [InlineData("dateset-open-last.xml", 0, "1790 to open")]
    [InlineData("eac-birth-only.xml", 0, "1930 to unknown")]
    [InlineData("eac-uu-date.xml", 0, "unknown to 1987")]
    [InlineData("eac-unknown-open.xml", 0, "1970 to open")]
    [InlineData("eac2-era-bce.xml", 0, "-0169 to -0109")]
    [InlineData("eac2-era-bce-single.xml", 0, "-0249 to -0249")]
    [InlineData("ape-open.xml", 0, "1931 to open")]
    [InlineData("ead-era-bce.xml", 0, "-0299 to -0299")]
    [InlineData("french-century.xml", 0, "1701-01-01 to 1900-12-31")]
    [InlineData("marc-or-dates.xml", 0, "[1489..1490] to 1548")]
    [InlineData("marc-or-dates.xml", 1, "open to [1792..]")]
    [InlineData("marc-or-dates.xml", 2, "1880 to [1946..]")]
    [InlineData("marc-gnd-dates.xml", 0, "-0519 to -0439")]
    [InlineData("marc-gnd-dates.xml", 1, "1850-05 to 1920-04-12")]
    [InlineData("marc-gnd-dates.xml", 2, "1850-05 to 1920")]
    [InlineData("marc-gnd-dates.xml", 3, "19XX~ to 20XX")]
    [InlineData("gnd-relations-and-exact-dates.xml", 0, "1741-02-03 to 1810-11-17")]
    [InlineData("record-inside-set-component.xml", 0, "1880 to 1950")]
    [InlineData("archivesspace-agent.json", 0, "1931 to 1975")]
    public void Dates_have_their_bounds_without_a_warning(string file, int index, string days)
    {
        var read = Cases.Read(file);

        Assert.Equal(days, Cases.Days(read[index].Record?.DatesOfExistence ?? read[index].FindingAid.Dates));
        Assert.Empty(read.Messages(Severity.Warning));
    }

    [Theory]
    [InlineData("eac2-calendar-hijri.xml", "date-unreadable", "unread")]
    [InlineData("ead-date-unreadable.xml", "date-unreadable", "unread")]
    [InlineData("ead-date-conflict.xml", "date-forms-disagree", "1962 to 1991")]
    public void A_date_that_is_in_doubt_gives_a_warning(string file, string code, string days)
    {
        var read = Cases.Read(file)[0];

        Assert.Equal(days, Cases.Days(read.Record?.DatesOfExistence ?? read.FindingAid.Dates));
        Assert.Contains(read.Findings, finding => finding.Code == code && finding.Severity == Severity.Warning);
    }

    [Theory]
    [InlineData("C02", "dateset-open-last.xml")]
    [InlineData("FI4", "eac-birth-only.xml", "eac-choir.xml")]
    public void A_relation_is_possible_after_a_start_that_has_no_end(string id, params string[] files)
    {
        using var desk = new Desk();
        desk.Import([.. files.Select(file => File.ReadAllText(Cases.PathOf(file)))]);

        var edges = desk.Ask(reader =>
        {
            var root = reader.Nodes(Isaar.Graph.Linking.NodeKind.Agent).Single(node => node.RecordId == id);
            return new Traverser(reader, new Limits()).Network(root, new() { AsOf = DayRange.Read("1960") }).Edges;
        });

        Assert.Equal(Certainty.Possible, Assert.Single(edges).Certainty);
    }

    [Theory]
    [InlineData("corporateBody", "", "1959-")]
    [InlineData("corporateBody", "<toDate status='unknown'/>", "1959-?")]
    [InlineData("corporateBody", "<toDate>unknown</toDate>", "1959 - unknown")]
    [InlineData("person", "", "1959-?")]
    public void A_body_goes_on_unless_its_end_is_said_to_be_unknown(string type, string end, string shown)
    {
        var read = Existence(type, $"<dateRange><fromDate>1959</fromDate>{end}</dateRange>");

        Assert.Equal(shown, read.Record.DatesOfExistence[0].Text);
        Assert.Equal(shown == "1959-", read.Record.DatesOfExistence[0].End.Open);
    }

    [Theory]
    [InlineData("<date era='bce' standardDate='0250'/>", "-0249 to -0249")]
    [InlineData("<date era='bce' standardDate='-0250'>250</date>", "-0249 to -0249")]
    [InlineData("<date era='bce'>3rd century</date>", "[-0299..-0200] to [-0299..-0200]")]
    [InlineData(
        "<dateRange era='bc'><fromDate>63</fromDate><toDate era='ce'>AD 14</toDate></dateRange>",
        "-0062 to 0014"
    )]
    [InlineData("<date calendar='hijri' standardDate='1873'>1290</date>", "1873 to 1873")]
    [InlineData("<date calendar='hijri' standardDate='1290'>1290</date>", "unread")]
    [InlineData("<date calendar='julian'>1290</date>", "1290 to 1290")]
    [InlineData("<date localType='death'>1290</date>", "unknown to 1290")]
    [InlineData("<dateRange><fromDate>1840-1845</fromDate><toDate>1902</toDate></dateRange>", "[1840..1845] to 1902")]
    public void Attributes_change_what_a_date_means(string xml, string days) =>
        Assert.Equal(days, Cases.Days(Existence("person", xml).Record.DatesOfExistence));

    [Fact]
    public void A_machine_form_with_two_meanings_is_shown_as_it_was_given()
    {
        var read = Existence("person", "<date standardDate='04/02/1890'/>");

        Assert.Equal("04/02/1890", read.Record.DatesOfExistence[0].Text);
        Assert.Contains(read.Findings, finding => finding.Code == "date-ambiguous");
    }

    [Fact]
    public void An_end_that_cannot_be_read_gives_a_warning() =>
        Assert.Contains(
            Existence("person", "<dateRange><fromDate>1840</fromDate><toDate>efter 1900</toDate></dateRange>").Findings,
            finding => finding.Code == "date-end-unreadable"
        );

    [Theory]
    [InlineData("<date>fl. 1850</date>", true)]
    [InlineData("<dateRange><fromDate localType='http://terms.example/term#Active'>1850</fromDate></dateRange>", true)]
    [InlineData("<date>1850</date><descriptiveNote><p>Date du début de son activité.</p></descriptiveNote>", true)]
    [InlineData("<date>1850</date><descriptiveNote><p>Le jour exact n'est pas connu.</p></descriptiveNote>", false)]
    public void Dates_of_activity_are_told_from_those_of_life(string xml, bool ofActivity) =>
        Assert.Equal(ofActivity, Existence("person", xml).Record.IsDatedByActivity);

    [Fact]
    public void The_address_of_a_term_is_no_label() =>
        Assert.Equal(
            ("?-1987", null),
            Cases.First("eac-uu-date.xml").DatesOfExistence.Select(date => (date.Text, date.Label)).Single()
        );

    [SkippableFact]
    public void No_notary_whose_note_speaks_of_his_office_is_dated_by_his_life()
    {
        var noted = Samples
            .ReadCorpus("eac2010/anf-notaries")
            .Records()
            .Where(record => record.DatesNote is not null)
            .ToList();

        Assert.InRange(noted.Count, 1050, 1120);
        Assert.DoesNotContain(noted, record =>
            record.DatesNote.Text.Contains("notaire", StringComparison.Ordinal) && !record.IsDatedByActivity
        );
    }

    private static Isaar.Graph.Formats.ReadRecord Existence(string type, string dates) =>
        Desk.Read(
            $"<eac><cpfDescription><identity><entityType>{type}</entityType><nameEntry><part>A</part></nameEntry></identity>"
                + $"<description><existDates>{dates}</existDates></description></cpfDescription></eac>"
        );
}
