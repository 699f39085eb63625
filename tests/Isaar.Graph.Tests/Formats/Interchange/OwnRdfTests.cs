using Isaar.Graph.Demo;
using Isaar.Graph.Importing;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Tests.Importing;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql.Writers;

namespace Isaar.Graph.Tests.Formats.Interchange;

/// <summary>A dump of one store, imported into another.</summary>
public class OwnRdfTests
{
    [Theory]
    [InlineData(RdfFormat.NTriples)]
    [InlineData(RdfFormat.Turtle)]
    [InlineData(RdfFormat.JsonLd)]
    [InlineData(RdfFormat.RdfXml)]
    internal void EverySyntaxGivesTheSameGraph(RdfFormat format)
    {
        using var desk = new Desk();
        new Importer(desk.Store, new()).Import(DemoRecords.All);
        desk.Import([Samples.Ead2002, Samples.Table, Samples.MarcXml(Samples.MarcFields)]);

        AssertComesBack(desk, format);
    }

    [SkippableFact]
    public void The_worked_examples_come_back()
    {
        using var desk = new Desk();
        new Importer(desk.Store, new(), new() { Publish = true }).Import(WorkedExamples.Records());

        AssertComesBack(desk, RdfFormat.NTriples);
    }

    private static void AssertComesBack(Desk desk, RdfFormat format)
    {
        using (var reader = desk.Store.Read(includePrivate: true))
        using (var file = File.Create(desk.Folder["dump"]))
        {
            var graph = new RdfView(reader);
            RdfWriter.Write(file, format, graph.All(), graph.Iris.Prefixes, CancellationToken.None);
        }

        using var other = new Desk();
        var created = other.Import(desk.Folder["dump"]).Created;

        Assert.Equal(Facts(desk), Facts(other));
        Assert.Equal((0, 0, created, 0), Desk.Counts(other.Import(desk.Folder["dump"])));
    }

    private static List<string> Facts(Desk desk) =>
        desk.Ask(reader =>
            Enum.GetValues<NodeKind>()
                .SelectMany(reader.Nodes)
                .Select(node =>
                    $"{node.Key} {node.Name} {node.Described} {node.EntityType} {node.Dates} {node.Period?.StartYear} {node.Period?.EndYear}"
                )
                .Concat(
                    reader
                        .Edges()
                        .Select(edge =>
                            $"{edge.Key} {edge.Kind} {edge.Date?.Edtf} {string.Concat(edge.Statements.Select(said => said.Description?.Text).Distinct().Order())}"
                        )
                )
                .Concat(reader.Links().Select(link => $"{link.Key} {link.Natures}"))
                .Concat(
                    desk.Records()
                        .Select(record =>
                            $"{record.RecordId} {RecordJson.Write(record.AllNames.Select(name => $"{name.Text} {name.Language} {name.Type}").ToList())} {record.OtherNames.Count} "
                            + $"{string.Concat(record.DatesOfExistence.Select(date => date.Edtf))} {record.Places.Count} {record.Mandates.Count} {record.Status} {string.Concat(record.History.Select(prose => prose.Text).Order())}"
                        )
                )
                .Order(StringComparer.Ordinal)
                .ToList()
        );
}
