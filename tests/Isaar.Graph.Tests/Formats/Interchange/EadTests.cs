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

    [SkippableFact]
    public void Every_finding_aid_of_the_corpus_is_read()
    {
        var read = ReadCorpus("ead");

        Assert.Empty(read.Messages(Severity.Error));
        Assert.True(read.Count > 50);
        Assert.All(read, each => Assert.NotEmpty(each.FindingAid.Identifiers));
    }
}
