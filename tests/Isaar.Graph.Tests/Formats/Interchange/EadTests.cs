using Isaar.Graph.Records;
using static Isaar.Graph.Tests.Formats.Interchange.Samples;

namespace Isaar.Graph.Tests.Formats.Interchange;

public class EadTests
{
    [Fact]
    public void Ead2002_gives_its_top_level()
    {
        var read = Read(Ead2002);
        var aid = read[0].FindingAid;

        Assert.Equal(
            ("Water papers", "fonds", "1901/1950", "Test Archive"),
            (aid.Title, aid.Level, aid.Dates[0].Edtf, aid.Institution.Name)
        );
        Assert.Equal(["W1", "https://example.org/water", "WB/1"], aid.Identifiers.AsEnumerable());
        Assert.Equal(
            ["Creator Water Board", "Custodian Test Archive", "Subject Maré, Zoë"],
            aid.Agents.Select(mention => $"{mention.Nature} {mention.Agent.Names[0]}")
        );
        Assert.Contains(read.Messages(Severity.Info), message =>
            message.Contains("access points", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Ead3_has_parts_structured_dates_and_a_status()
    {
        var aid = Read(
            """
            <ead xmlns="http://ead3.archivists.org/schema/"><control><recordid>W2</recordid><publicationstatus value="inprocess"/></control>
            <archdesc level="otherlevel" otherlevel="accession"><did><unittitle>Letters</unittitle>
            <unitdatestructured><daterange><fromdate standarddate="1900"/><todate standarddate="1910"/></daterange></unitdatestructured>
            <origination><persname identifier="T3"><part>Maré</part><part>Zoë</part></persname></origination></did></archdesc></ead>
            """
        )[0].FindingAid;

        Assert.Equal(("accession", "1900/1910", Visibility.Private), (aid.Level, aid.Dates[0].Edtf, aid.Visibility));
        Assert.Equal(
            new RelatedEntity
            {
                Names = ["Maré, Zoë"],
                Identifiers = ["T3"],
                EntityType = EntityType.Person,
            },
            aid.Agents[0].Agent
        );
    }

    [Fact]
    public void Names_in_components_are_linked_or_reported()
    {
        var read = Read(
            Ead2002.Replace(
                "</archdesc>",
                """
                <dsc><c01><did><origination>Pump Office</origination><origination><corpname authfilenumber="T2">WB</corpname></origination></did>
                <c02><controlaccess><persname authfilenumber="P1">Known, Kim</persname><persname>Index, Ida</persname></controlaccess></c02>
                <c02 audience="internal"><did><origination>Hidden, Hal</origination></did></c02></c01></dsc></archdesc>
                """,
                StringComparison.Ordinal
            )
        );

        Assert.Equal(
            ["Pump Office Other creator of a part", "Known, Kim Subject subject of a part"],
            read[0].FindingAid.Agents.Skip(3).Select(each => $"{each.Agent.Names[0]} {each.Nature} {each.NatureText}")
        );
        Assert.Contains(read.Messages(Severity.Info), message =>
            message.EndsWith("not linked: Index, Ida.", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("""<unitdate era="bce">300</unitdate>""", -299, "")]
    [InlineData("""<unitdate normal="1962/1991">1962-1997</unitdate>""", 1962, "date-forms-disagree")]
    [InlineData("""<unitdate normal="9120/1760">912, copie - 1760</unitdate>""", int.MinValue, "date-unreadable")]
    public void Dates_are_read_and_doubted_as_in_EAC_at_every_level(string date, int year, string warning)
    {
        var did = $"<did><unittitle>Papers</unittitle>{date}</did>";
        var read = Read($"<ead><archdesc>{did}<dsc><c>{did}</c></dsc></archdesc></ead>")[0];

        Assert.Equal(year, read.FindingAid.Dates[0].Period?.StartYear ?? int.MinValue);
        Assert.Equal(read.FindingAid.Dates, read.FindingAid.Components[0].Dates);
        Assert.Equal(
            warning,
            string.Concat(
                read.Findings.Where(each => each.Severity == Severity.Warning)
                    .Select(each => each.Detail.Code)
                    .Distinct()
            )
        );
    }

    [Fact]
    public void An_untitled_finding_aid_goes_by_its_identifier()
    {
        var read = Read(
            "<ead><eadheader><eadid>XX/5</eadid></eadheader><archdesc><did><unittitle/></did></archdesc></ead>"
        );

        Assert.Equal("XX/5", read[0].FindingAid.Title);
        Assert.Contains("has no title", Assert.Single(read.Messages(Severity.Warning)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        """<origination label="Creator"><persname role="col">A</persname></origination>""",
        "Creator collector"
    )]
    [InlineData("""<origination><persname role="fmo">A</persname></origination>""", "Owner former owner")]
    [InlineData("""<origination label="source"><persname role="dnr">A</persname></origination>""", "Other donor")]
    [InlineData("""<origination label="source"><persname>A</persname></origination>""", "Other source")]
    [InlineData("""</did><controlaccess><persname role="070">A</persname></controlaccess><did>""", "Author author")]
    [InlineData(
        """</did><controlaccess><persname role="390">A</persname></controlaccess><did>""",
        "Owner former owner"
    )]
    [InlineData("""</did><controlaccess><persname role="egr">A</persname></controlaccess><did>""", "Other engraver")]
    public void Roles_are_given_in_words(string name, string expected)
    {
        var aid = Read($"<ead><archdesc><did><unittitle>Papers</unittitle>{name}</did></archdesc></ead>")[0].FindingAid;

        Assert.Equal(expected, $"{aid.Agents[0].Nature} {aid.Agents[0].NatureText}");
    }

    [SkippableFact]
    public void Every_finding_aid_of_the_corpus_is_read()
    {
        var read = ReadCorpus("ead");

        Assert.Empty(read.Messages(Severity.Error));
        Assert.True(read.Count > 50);
        Assert.All(read, each => Assert.NotEmpty(each.FindingAid.Identifiers));
    }
}
