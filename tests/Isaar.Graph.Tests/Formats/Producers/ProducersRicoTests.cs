using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Tests.Formats.Interchange;
using Isaar.Graph.Tests.Importing;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql.Writers;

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
    public void A_place_that_our_own_RDF_shares_gives_each_agent_its_own_dates()
    {
        static string Seat(int year) => $"<place><placeEntry>Valbrune</placeEntry><date>{year}</date></place>";
        using var desk = new Desk();
        desk.Import([
            Desk.EacFile("A", description: Seat(1801) + Seat(1802)),
            Desk.EacFile("B", description: Seat(1900)),
        ]);
        using var dump = new MemoryStream();
        using (var reader = desk.Store.Read())
        {
            var graph = new RdfView(reader);
            RdfWriter.Write(dump, RdfFormat.Turtle, graph.All(), graph.Iris.Prefixes, CancellationToken.None);
        }

        var seats = Samples
            .Read(dump.ToArray())
            .Records()
            .SelectMany(
                record => record.Places,
                (record, place) => $"{record.RecordId} {place.Terms[0].Text} {place.Dates[0].Edtf}"
            );

        Assert.Equal(["A Valbrune 1801", "A Valbrune 1802", "B Valbrune 1900"], seats.Order());
    }

    [Fact]
    public void A_comment_inside_a_literal_is_passed_over() =>
        Assert.Equal(
            "Opened in 1850 for mining engineers.",
            Assert.Single(Cases.Read("rdfxml-comment-in-literal.rdf").Records()).History[0].Text
        );

    [Fact]
    public void Creators_without_an_address_are_one_placeholder_for_each_name()
    {
        using var desk = new Desk();
        var report = desk.Import(Cases.PathOf("rico-blank-creators.ttl"));

        var creator = desk.Ask(reader => reader.Nodes(NodeKind.Agent).Single());
        var links = desk.Ask(reader => reader.Links().Select(link => (link.Agent, link.Natures.Single())).ToList());

        Assert.Equal((0, false), (report.Refused, creator.Described));
        Assert.Equal([(creator.Key, ResourceNature.Creator), (creator.Key, ResourceNature.Creator)], links);
    }

    [Fact]
    public void Record_sets_and_records_come_in_as_a_tree_in_their_order()
    {
        var read = Samples.Read(
            """
            @prefix rico: <https://www.ica.org/standards/RiC/ontology#> .
            @prefix : <https://archive.example/> .
            :second a rico:RecordSet ; rico:title "Ledgers" ; rico:isOrWasIncludedIn :fonds ; rico:directlyFollowsInSequence :first .
            :letter a rico:Record ; rico:title "Letter" ; rico:isOrWasIncludedIn :fonds, :first ; rico:date "1911" ; rico:hasCreator :clerk ;
              rico:hasOrHadInstantiation [ rico:identifier "LI/1/1" ; rico:conditionsOfAccess "Closed" ] .
            :first a rico:RecordSet ; rico:title "Letters" .
            :fonds a rico:RecordSet ; rico:title "Lock papers" ; rico:directlyIncludes :first ; rico:hasOrHadHolder :office .
            :office a rico:CorporateBody ; rico:name "Record Office" .
            :clerk a rico:Person ; rico:name "Clerk" ; rico:birthDate "1880" .
            """
        );
        var aid = read.Single(each => each.FindingAid is not null);

        Assert.Equal(("Lock papers", "Record Office"), (aid.FindingAid.Title, aid.FindingAid.Holder));
        Assert.Equal(
            ["1 Letters   ", "2 Letter LI/1/1 Closed 1911", "1 Ledgers   "],
            aid.FindingAid.Components.Select(part =>
                $"{part.Depth} {part.Title} {part.ReferenceCode} {part.Access} {part.Dates.ElementAtOrDefault(0)?.Edtf}"
            )
        );
        Assert.Equal(
            ["https://archive.example/letter"],
            aid.FindingAid.Agents.SelectMany(mention => mention.CreatorOf)
        );
        Assert.Empty(Assert.Single(read.Records()).Resources);
        Assert.Equal(aid.FindingAid, Assert.Single(Samples.Read(aid.Source.Bytes)).FindingAid);
    }

    [SkippableFact]
    public void The_whole_example_of_version_1_1_gives_its_hundred_agents_and_refuses_nothing()
    {
        using var desk = new Desk();

        var report = desk.Import(TestData.Shared("sets/anf-rico-1.1-whole.zip"));

        var aids = desk.Ask(reader =>
            reader
                .Nodes(NodeKind.Resource)
                .Where(node => node.Described)
                .Select(node => reader.Latest(node.Key).FindingAid)
                .ToList()
        );
        var nameless = aids.SelectMany(aid => aid.Agents)
            .Where(mention => mention.Agent.Identifiers.Count == 0)
            .SelectMany(mention =>
                Enumerable.Repeat(
                    mention.Agent.Names[0],
                    mention.CreatorOf.Count + (mention.Nature == ResourceNature.Creator ? 1 : 0)
                )
            )
            .ToList();

        Assert.Equal((0, 100), (report.Refused, desk.Records().Count));
        Assert.Equal((17, 3011), (aids.Count, aids.Sum(aid => aid.Components.Count)));

        // The files state each of these links twice, for the resource and for its instantiation.
        Assert.Equal(
            (34, 16, 16),
            (nameless.Count, nameless.Distinct().Count(), nameless.Count(name => name.Contains("Aulenti")))
        );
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
