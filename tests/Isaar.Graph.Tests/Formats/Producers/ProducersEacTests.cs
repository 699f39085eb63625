using Isaar.Graph.Exporting;
using Isaar.Graph.Formats.Eac;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Tests.Formats.Interchange;
using Isaar.Graph.Tests.Importing;

namespace Isaar.Graph.Tests.Formats.Producers;

public sealed class ProducersEacTests
{
    [Fact]
    public void The_archive_that_a_typed_entry_names_is_a_holder_and_no_superior()
    {
        using var desk = new Desk();
        desk.Import(Cases.PathOf("ape-relation-entries.xml"));

        var superior = desk.Ask(reader => reader.Node(reader.Edges().Single().Source));
        var resource = Assert.Single(Cases.First("ape-relation-entries.xml").Resources);

        Assert.Equal(("Brannock Holdings", false), (superior.Name, superior.Described));
        Assert.Equal(
            ("Brannock Iron Works ledgers", "MRO.77", "Marrowfen Record Office", null),
            (resource.Title, resource.ReferenceCode, resource.Holder, resource.Type)
        );
    }

    [Theory]
    [InlineData("ape-name-parts.xml", "Quennell, Orla Petrovna, Dame")]
    [InlineData("eac-maiden.xml", "Reed, Ida | Marsh, Ida")]
    [InlineData("eac-unknown-open.xml", "Niemi, Ilo | DJ Ilo")]
    public void Typed_parts_of_a_name_are_put_in_order_and_given_once(string file, string names) =>
        Assert.Equal(names, string.Join(" | ", Cases.First(file).AllNames.Select(name => name.Text)));

    [Fact]
    public void A_record_inside_a_set_component_adds_to_the_one_around_it()
    {
        var record = Assert.Single(Cases.Read("record-inside-set-component.xml").Records());

        Assert.Equal("Supplied the town with water.", record.History[0].Text);
        Assert.Equal(["hasSuccessor Wirrabeck Water Authority"], Cases.Relations(record));
        Assert.Equal(("C22", "U-77"), (record.RecordId, record.OtherRecordIds[0].Value));
        Assert.Single(record.AllNames);
    }

    [Fact]
    public void A_record_inside_a_set_component_is_left_out_if_it_is_not_published()
    {
        var xml = File.ReadAllText(Cases.PathOf("record-inside-set-component.xml"))
            .Replace("U-77</recordId>", "U-77</recordId><publicationStatus>inProcess</publicationStatus>");

        Assert.Empty(Desk.Read(xml).Record.History);
    }

    [Fact]
    public void Stray_text_is_called_so() =>
        Assert.Contains("stray text", Assert.Single(Cases.Read("stray-text.xml").Messages(Severity.Info)));

    [Fact]
    public void A_finer_type_is_kept_on_the_record_and_where_it_is_cited()
    {
        var records = Cases.Read("series-as-entity.xml").Records();

        Assert.Equal("Archival Series", records[0].Relations[0].Target.FinerType);
        Assert.Equal((EntityType.Other, "Archival Series"), (records[1].EntityType, records[1].FinerType));
    }

    [Fact]
    public void An_identifier_inside_wrapped_EAD_joins_the_finding_aid()
    {
        using var desk = new Desk();
        desk.Import(Cases.PathOf("wrapped-unitid"));

        var resource = desk.Ask(reader => reader.Nodes(NodeKind.Resource).Single());
        var link = desk.Ask(reader => reader.Links().Single());

        Assert.True(resource.Described);
        Assert.Equal((resource.Key, ResourceNature.Creator), (link.Resource, link.Natures.Single()));
    }

    [Theory]
    [InlineData("ape-relation-entries.xml")]
    [InlineData("series-as-entity.xml")]
    [InlineData("dateset-open-last.xml")]
    [InlineData("eac2-era-bce.xml")]
    public void The_elements_of_an_export_carry_what_was_read(string file)
    {
        var record = Cases.First(file);
        foreach (var version in Enum.GetValues<EacVersion>())
        {
            var export = EacExporter.Export(record, "a", [], version);
            export
                .Nodes()
                .OfType<System.Xml.Linq.XProcessingInstruction>()
                .ToList()
                .ForEach(instruction => instruction.Remove());

            var back = Desk.Read(EacExporter.Bytes(export)).Single().Record;

            Assert.Equal(record.DatesOfExistence, back.DatesOfExistence);
            Assert.Equal(record.Relations, back.Relations);
            Assert.Equal(record.Resources, back.Resources);
        }
    }
}
