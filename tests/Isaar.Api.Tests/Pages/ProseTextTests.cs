using Isaar.Api.Pages.Keep;
using Isaar.Graph.Dates;
using Isaar.Graph.Importing;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Api.Tests.Pages;

public sealed class ProseTextTests
{
    private const string Url = "https://example.org/act";

    private static readonly Block Marked = new()
    {
        Text = "Founded by the Harbour Act and named Portus.",
        Marks = [new(15, 11, MarkStyle.Link, Url), new(37, 6, MarkStyle.Emphasis)],
    };

    [Theory]
    [InlineData("It was founded in 1868 by the Harbour Act and later named Portus.", "Harbour Act", "Portus")]
    [InlineData("Founded by the Harbour and Docks Act and named Portus Magnus.", "Harbour and Docks Act", "Portus")]
    [InlineData("Founded by the Harbor Act and named Portvs.", "Harbor Act", "Portvs")]
    [InlineData("Founded by the Harbour Act.\n\nIt was named Portus.", "Harbour Act", "Portus")]
    [InlineData("A new first paragraph.\n- Founded by the Harbour Act and named Portus.", "Harbour Act", "Portus")]
    [InlineData("Founded by the Harbour Act.", "Harbour Act", "")]
    [InlineData("Nothing of that sentence remains here today", "", "")]
    public void Marks_follow_their_words(string typed, string linked, string stressed)
    {
        var blocks = Read(typed, Marked).Blocks;

        Assert.Equal(
            typed.Replace("\n\n", "\n").Replace("- ", ""),
            string.Join('\n', blocks.Select(block => block.Text))
        );
        Assert.Equal((linked, stressed), (Words(MarkStyle.Link, Url), Words(MarkStyle.Emphasis, null)));

        string Words(MarkStyle style, string url) =>
            blocks
                .SelectMany(block =>
                    block
                        .Marks.Where(mark => mark.Style == style && mark.Url == url)
                        .Select(mark => block.Text.Substring(mark.Start, mark.Length))
                )
                .SingleOrDefault("");
    }

    [Fact]
    public void Marks_follow_in_text_without_spaces() =>
        Assert.Equal(
            [new Mark(5, 3, MarkStyle.Strong)],
            Read("明治元年に港湾法で設立", new Block { Text = "港湾法で設立", Marks = [new(0, 3, MarkStyle.Strong)] })
                .Blocks[0]
                .Marks
        );

    [Fact]
    public void Edited_lines_keep_their_kind_level_dates_and_places()
    {
        Block heading = new() { Kind = BlockKind.Heading, Text = "Histroy" },
            item =
                new()
                {
                    Kind = BlockKind.ListItem,
                    Level = 1,
                    Text = "Dredging office",
                },
            dash = new() { Text = "- a paragraph" };
        var opened = new Block
        {
            Kind = BlockKind.Event,
            Text = "Quay opened",
            Dates = [DateReader.Read("1901")],
            Places = [new() { Text = "Varnholm", Url = Url }],
        };
        var closed = opened with { Text = "Dock closed", Dates = [DateReader.Read("1950")] };

        var prose = Read(
            "History\n- Dredging works\n- a paragraph still\n1901, Varnholm: North Quay opened\nc. 1951, Varnholm: Dock closed",
            heading,
            item,
            dash,
            opened,
            closed
        );

        Assert.Equal(
            [
                heading with
                {
                    Text = "History",
                },
                item with
                {
                    Text = "Dredging works",
                },
                dash with
                {
                    Text = "- a paragraph still",
                },
                opened with
                {
                    Text = "North Quay opened",
                },
                closed with
                {
                    Dates = [DateReader.Read("c. 1951", "en")],
                },
            ],
            prose.Blocks
        );
    }

    [Fact]
    public void Moved_lines_and_twins_stay_as_they_were()
    {
        Block plain = new() { Text = Marked.Text },
            other = new() { Kind = BlockKind.Abstract, Text = "Other" };

        Assert.Equal([other, Marked, plain], Read($"Other\n{Marked.Text}\n{Marked.Text}", Marked, plain, other).Blocks);
    }

    [SkippableFact]
    public void Real_records_lose_nothing_in_the_form_or_when_every_line_is_edited()
    {
        using var folder = new TempFolder();
        using var store = Store.Open(folder.Path);
        new Importer(store, new()).Import([TestData.Shared("corpus/eac2010/anf-rico-1.1")]);
        using var reader = store.Read(includePrivate: true);
        var records = reader
            .Nodes(NodeKind.Agent)
            .Where(node => node.Described)
            .ToList()
            .ConvertAll(node => reader.Record(node.Key));
        var texts = records
            .SelectMany(record => record.History.Concat(record.StructureOrGenealogy).Concat(record.GeneralContext))
            .ToList();

        Assert.All(records, record => Assert.Equal(record, FormValues.Of(record).ToRecord("fr")));
        Assert.Contains(texts, prose => prose.Blocks.Any(block => block.Marks.Count > 0));
        Assert.All(texts, prose =>
            Assert.Equal(
                prose.Blocks.Select(block => block with { Text = block.Text + " Ajout" }),
                ProseText
                    .Read(
                        string.Join(
                            '\n',
                            ProseText
                                .Of(prose)
                                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                                .Select(line => line + " Ajout")
                        ),
                        prose,
                        "fr"
                    )
                    .Blocks
            )
        );
    }

    private static Prose Read(string typed, params Block[] was) =>
        ProseText.Read(typed, new() { Blocks = [.. was] }, "en");
}
