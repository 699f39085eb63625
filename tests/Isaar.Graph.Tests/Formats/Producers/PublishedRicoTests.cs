using Isaar.Graph.Records;
using Isaar.Graph.Tests.Formats.Interchange;
using Isaar.Graph.Tests.Importing;

namespace Isaar.Graph.Tests.Formats.Producers;

/// <summary>Ways of writing RiC-O that published data has, beside those of the standard's main example.</summary>
public sealed class PublishedRicoTests
{
    private const string Prefixes = """
        @prefix rico: <https://www.ica.org/standards/RiC/ontology#> .
        @prefix : <https://archive.example/> .

        """;

    [Theory]
    [InlineData(Prefixes + """<101> a rico:Person ; rico:name "NAME" .""")]
    [InlineData(
        """{"@context": {"@vocab": "https://www.ica.org/standards/RiC/ontology#"}, "@id": "101", "@type": "Person", "name": "NAME"}"""
    )]
    [InlineData(
        """
            <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://www.ica.org/standards/RiC/ontology#">
            <Person rdf:about="101"><name>NAME</name></Person></rdf:RDF>
            """
    )]
    public void Relative_addresses_are_read_with_a_warning_and_kept_apart_by_folder(string text)
    {
        using var desk = new Desk();
        desk.Folder.Write("in/a/metadata.rdf", text.Replace("NAME", "Ann"));
        desk.Folder.Write("in/b/metadata.rdf", text.Replace("NAME", "Bea"));

        var report = desk.Import(desk.Folder["in"]);

        Assert.Equal(["Ann", "Bea"], desk.Records().Select(record => record.DisplayName.Text).Order());
        Assert.Equal(2, report.Findings.Count(finding => finding.Code == "rdf-no-base"));
    }

    [Fact]
    public void A_resource_may_give_its_code_dates_and_extent_as_nodes()
    {
        var aid = Samples
            .Read(
                Prefixes
                    + """
                    :f a rico:RecordSet ; rico:title "Deeds" ; rico:hasOrHadIdentifier [ rico:normalizedValue "D/1" ] ;
                      rico:isAssociatedWithDate [ rico:normalizedDateValue "18900501" ; rico:type "from" ],
                        [ rico:normalizedDateValue "19001231" ; rico:type "to" ] ;
                      rico:hasExtent [ rico:quantity "3" ; rico:unitOfMeasurement "boxes" ] ; rico:includesOrIncluded :a, :b .
                    :a a rico:Record ; rico:title "Sale" ; rico:creationDate "1891" .
                    :b a rico:Record ; rico:title "Lease" ; rico:hasCreationDate [ rico:beginningDate "1892" ; rico:endDate "1893" ] .
                    """
            )[0]
            .FindingAid;

        Assert.Equal(
            ("D/1", "3 boxes", "1890-05-01 to 1900-12-31"),
            (aid.ReferenceCode, aid.Extent, Cases.Days(aid.Dates))
        );
        Assert.Equal(["1891 to 1891", "1892 to 1893"], aid.Components.Select(part => Cases.Days(part.Dates)));
    }

    [Fact]
    public void Earlier_versions_give_occupations_an_ISNI_and_sources_in_their_own_ways()
    {
        var record = Samples
            .Read(
                Prefixes
                    + """
                    :a a rico:Person ; rico:name "Roe, Ann" ; <http://isni.org/ontology#identifierValid> "0000000000000001" ;
                      rico:isOrWasDescribedBy [ <http://purl.org/dc/terms/source> "Parish register" ] ;
                      rico:agentIsTargetOfPerformanceRelation [ a rico:PerformanceRelation ;
                        rico:performanceRelationHasSource [ rico:hasActivityType :notary ] ] .
                    :notary a rico:OccupationType ; rico:name "notary" .
                    """
            )[0]
            .Record;

        Assert.Equal(("notary", 0), (record.Occupations[0].Terms[0].Text, record.Functions.Count));
        Assert.Equal(("ISNI", "Parish register"), (record.Identifiers[0].Scheme, record.Sources[0].Text));
    }

    [Fact]
    public void A_position_links_its_holder_to_its_group_and_a_nameless_agent_is_reported()
    {
        var read = Samples.Read(
            Prefixes
                + """
                :p a rico:Position ; rico:name "Speaker" ; rico:existsOrExistedIn :g .
                :a a rico:Person ; rico:hasOrHadName "Roe, Ann" ; rico:occupiesOrOccupied :p .
                :g a rico:CorporateBody ; rico:name "Assembly" ; rico:precedesInTime :h .
                :h a rico:CorporateBody ; rico:beginningDate "1950" .
                """
        );

        Assert.Equal(["associative Roe, Ann", "associative Assembly"], Cases.Relations(read[0].Record));
        Assert.Contains("hasSuccessor https://archive.example/h", read.Records().SelectMany(Cases.Relations));
        Assert.Contains("https://archive.example/h has no name", Assert.Single(read.Messages(Severity.Warning)));
    }
}
