using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Tests.Formats.Interchange;
using Isaar.Graph.Tests.Importing;

namespace Isaar.Graph.Tests.Formats.Producers;

public sealed class ProducersRicoTests
{
    [Fact]
    public void Version_0_2_keeps_its_relations_links_and_identifiers()
    {
        using var desk = new Desk();
        var report = desk.Import(Cases.PathOf("rico-0.2.ttl"));

        var ministry = desk.Records().Single(record => record.RecordId == "NP_16");

        Assert.Equal(
            ["hasOrHadSubordinate Lock Inspectorate 1910/1949", "hasSuccessor Ministry of Waterways"],
            Cases.Relations(ministry)
        );
        Assert.Equal(2, desk.Ask(reader => reader.Edges().Count()));
        Assert.Equal([ResourceNature.Creator], desk.Ask(reader => reader.Links().Single().Natures));
        Assert.DoesNotContain(report.Findings, finding => finding.Severity != Severity.Info);
    }

    [Fact]
    public void A_date_of_version_0_2_may_be_a_node_with_two_ends() =>
        Assert.Equal(
            "1910 to 1949",
            Cases.Days(
                Samples
                    .Read(
                        """
                        @prefix rico: <https://www.ica.org/standards/RiC/ontology#> .
                        <https://archive.example/a> a rico:CorporateBody ; rico:name "A" ;
                          rico:isAssociatedWithDate [ a rico:DateRange ; rico:beginningDate "1910" ; rico:endDate "1949" ] .
                        """
                    )[0]
                    .Record.DatesOfExistence
            )
        );

    [Fact]
    public void A_comment_inside_a_literal_is_passed_over() =>
        Assert.Equal(
            "Opened in 1850 for mining engineers.",
            Assert.Single(Cases.Read("rdfxml-comment-in-literal.rdf").Records()).History[0].Text
        );

    [SkippableFact]
    public void The_whole_example_of_version_1_1_gives_its_hundred_agents_and_refuses_nothing()
    {
        using var desk = new Desk();

        var report = desk.Import(TestData.Shared("sets/anf-rico-1.1-whole.zip"));

        Assert.Equal((0, 100), (report.Refused, desk.Records().Count));
    }

    [SkippableFact]
    public void The_same_agents_have_the_same_relations_in_versions_0_2_and_1_1()
    {
        var earlier = Pairs(TestData.Shared("sets/strathclyde-rico-0.2.zip"));

        Assert.NotEmpty(earlier);
        Assert.Equal(Pairs(TestData.Shared("corpus/rico-data/strathclyde-1.1")), earlier);

        static List<string> Pairs(string path)
        {
            using var desk = new Desk();
            desk.Import(path);
            return desk.Ask(reader =>
                reader
                    .Edges()
                    .Select(edge =>
                        string.Join(
                            " | ",
                            new[] { edge.Source, edge.Target }.Select(key => reader.Node(key).Name).Order()
                        )
                    )
                    .Order()
                    .ToList()
            );
        }
    }
}
