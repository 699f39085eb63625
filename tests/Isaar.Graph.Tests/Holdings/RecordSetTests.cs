using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Tests.Importing;
using Isaar.Graph.Traversal;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;
using Isaar.Sparql.Writers;
using static Isaar.Graph.Tests.Holdings.Aids;

namespace Isaar.Graph.Tests.Holdings;

public sealed class RecordSetTests : IDisposable
{
    private const string Prefixes = """
        @prefix rico: <https://www.ica.org/standards/RiC/ontology#> .
        @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        @prefix : <https://archive.example/> .

        """;

    private readonly Desk desk = new();

    [Fact]
    public void Record_sets_become_a_tree_in_their_sequence()
    {
        desk.Import([
            Prefixes
                + """
                :board a rico:CorporateBody ; rdfs:label "Water Board" ; rico:history "Supplied the town." .
                :pumps a rico:CorporateBody ; rdfs:label "Pump Office" ; rico:history "Ran the pumps." .
                :fonds a rico:RecordSet ; rico:title "Water papers" ; rico:date "1901-1950" ; rico:hasOrganicProvenance :board ;
                  rico:hasOrHadHolder [ a rico:CorporateBody ; rdfs:label "Town Archive" ] ; rico:conditionsOfAccess "Open." ;
                  rico:directlyIncludes :second, :first ; rico:includesOrIncluded :letter .
                :second a rico:RecordSet ; rico:title "Plans" ; rico:date "1920" ; rico:identifier "W/2" ; rico:hasCreator :pumps .
                :first a rico:RecordSet ; rico:title "Minutes" ; rico:date "1901-1910" ; rico:directlyPrecedesInSequence :second ;
                  rico:hasOrHadInstantiation [ a rico:Instantiation ; rico:identifier "W/1" ; rico:instantiationExtent "2 boxes" ] .
                :letter a rico:Record ; rico:title "A letter" ; rico:isOrWasIncludedIn :first .
                """,
        ]);

        Assert.Equal(
            [
                "1 Minutes W/1  2 boxes Town Archive Open. 1901 Water Board",
                "2 A letter  item  Town Archive Open.  Water Board",
                "1 Plans W/2   Town Archive Open. 1920 Pump Office",
            ],
            Components(desk)
        );
        using var reader = desk.Store.Read();
        var pumps = reader.Nodes(NodeKind.Agent).Single(node => node.Name == "Pump Office");
        Assert.Equal("W/2", Assert.Single(new Traverser(reader, new()).Holdings(pumps, new()).Items).ReferenceCode);
        Assert.Single(reader.Nodes(NodeKind.Resource));
    }

    [Fact]
    public void Sets_that_include_each_other_lose_nothing()
    {
        desk.Import([
            Prefixes
                + """
                :a a rico:RecordSet ; rico:title "A" ; rico:directlyIncludes :b .
                :b a rico:RecordSet ; rico:title "B" ; rico:directlyIncludes :a .
                """,
        ]);

        Assert.Equal("A", desk.Ask(reader => reader.Nodes(NodeKind.Resource).Single().Name));
        Assert.Equal("B", desk.Ask(reader => reader.Components().Single().Title));
    }

    [Fact]
    public void Our_own_RDF_gives_the_components_back()
    {
        var pumps = Part(Did("Pumps", "W/1", "1901-1910", "B"), Part(Did("Valves", "W/1/1", "1905")), "level='series'");
        var whole = Ead(
            "W",
            Did("Water", "W", "1901-1950", "A"),
            pumps + Part(Did("Plans", "W/2")),
            "<accessrestrict>Open.</accessrestrict>"
        );
        desk.Import([Desk.EacFile("A"), Desk.EacFile("B"), whole]);
        using (var reader = desk.Store.Read())
        using (var file = File.Create(desk.Folder["dump.ttl"]))
        {
            var graph = new RdfView(reader);
            RdfWriter.Write(file, RdfFormat.Turtle, graph.All(), graph.Iris.Prefixes, CancellationToken.None);
        }

        using var other = new Desk();
        other.Import(desk.Folder["dump.ttl"]);

        Assert.Equal(Components(desk), Components(other));
    }

    public void Dispose() => desk.Dispose();

    private static List<string> Components(Desk of) =>
        of.Ask(reader =>
            reader
                .Components()
                .Select(each =>
                    $"{each.Depth} {each.Title} {each.ReferenceCode} {each.Level} {each.Extent} {each.Holder} {each.Access} "
                    + $"{each.Period?.StartYear} {reader.Node(reader.CreatorsOf(each).Single()).Name}"
                )
                .ToList()
        );
}
