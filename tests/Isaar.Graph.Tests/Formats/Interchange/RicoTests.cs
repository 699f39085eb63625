using Isaar.Graph.Records;
using static Isaar.Graph.Tests.Formats.Interchange.Samples;

namespace Isaar.Graph.Tests.Formats.Interchange;

public class RicoTests
{
    [Fact]
    public void A_node_and_its_shortcut_are_one_relation_seen_from_both_ends()
    {
        var read = Read(Turtle);
        var records = read.Records();

        Assert.Equal(["T2", "https://example.org/b"], records.Select(record => record.RecordId));
        Assert.Equal(
            ("1950/1999", "WB", "Water papers"),
            (records[0].DatesOfExistence[0].Edtf, records[0].OtherNames[0].Text, records[0].Resources[0].Title)
        );
        Assert.Equal(
            [
                "Pump Office Hierarchical Outgoing 1960/1970",
                "Régie Temporal Incoming ",
                "Water Board (1950- Hierarchical Incoming 1960/1970",
            ],
            records
                .SelectMany(record => record.Relations)
                .Select(relation =>
                    $"{relation.Target.Names[0]} {relation.Category} {relation.Direction} {relation.Dates.ElementAtOrDefault(0)?.Edtf}"
                )
        );
        Assert.Contains(read.Messages(Severity.Info), message =>
            message.Contains("rico:width", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Xhtml_becomes_blocks() =>
        Assert.Equal(
            ["Paragraph An engineer & author.", "ListItem Pumps"],
            Read(RdfXml)[0].Record.History[0].Blocks.Select(block => $"{block.Kind} {block.Text}")
        );

    [Fact]
    public void Json_ld_is_read() => Assert.Equal("Maré, Zoë", Read(JsonLd)[0].Record.DisplayName.Text);

    [Fact]
    public void Nothing_outside_the_file_is_read()
    {
        using var folder = new TempFolder();
        var outside = new Uri(folder.Write("outside", """{"@context":{}}"""));

        Assert.Contains(
            "never fetched",
            Refusal(
                RdfXml
                    .Replace("]>", $"<!ENTITY x SYSTEM \"{outside}\">]>", StringComparison.Ordinal)
                    .Replace("Pumps", "&x;", StringComparison.Ordinal)
            )
        );
        Assert.Contains("never fetched", Refusal($$"""{"@context":"{{outside}}","@id":"https://example.org/z"}"""));
        Assert.Single(Read(RdfXml.Replace("RDF [", $"RDF SYSTEM \"{outside}\" [", StringComparison.Ordinal)).Records());
    }

    [Fact]
    public void Deep_nesting_and_growing_entities_are_refused()
    {
        var entities = string.Concat(Enumerable.Range(1, 30).Select(n => $"<!ENTITY e{n} \"&e{n - 1};&e{n - 1};\">"));

        Assert.Contains("nested", Refusal(Turtle + ":a :p " + string.Concat(Enumerable.Repeat("[ :p ", 50_000))));
        Assert.Contains("Not valid RDF", Refusal("{\"@id\":\"x:y\",\"x:p\":" + new string('[', 50_000)));
        Assert.Contains(
            "Entities",
            Refusal(
                RdfXml
                    .Replace("]>", $"<!ENTITY e0 \"x\">{entities}]>", StringComparison.Ordinal)
                    .Replace("Pumps", "&e30;", StringComparison.Ordinal)
            )
        );
    }

    [SkippableFact]
    public void The_files_of_an_import_make_one_graph()
    {
        var records = ReadCorpus("rico-data/anf-rico-1.1").Records();
        var ministry = records.Single(record => record.RecordId == "FRAN_NP_000005");

        Assert.Equal(100, records.Count(record => record.RecordId.StartsWith("FRAN_NP", StringComparison.Ordinal)));
        var part = Assert.Single(ministry.Relations, relation =>
            relation.Target.Identifiers[0].EndsWith("/005437", StringComparison.Ordinal)
        );
        Assert.Equal(
            (RelationKind.Subdivision, Direction.Outgoing, 2010),
            (part.Kind, part.Direction, part.Dates[0].Period.StartYear)
        );
        Assert.DoesNotContain("http", ministry.LegalStatuses[0].Terms[0].Text);
    }

    private static string Refusal(string text) => Assert.ThrowsAny<IsaarException>(() => Read(text)).Message;
}
