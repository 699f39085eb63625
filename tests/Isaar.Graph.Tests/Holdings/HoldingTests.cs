using Isaar.Graph.Dates;
using Isaar.Graph.Records;
using Isaar.Graph.Tests.Importing;
using Isaar.Graph.Traversal;
using static Isaar.Graph.Tests.Holdings.Aids;
using static Isaar.Tests.Build;

namespace Isaar.Graph.Tests.Holdings;

public sealed class HoldingTests : IDisposable
{
    private readonly Desk desk = new();

    [Fact]
    public void A_period_gives_the_boxes_that_cover_it_and_the_undated_last()
    {
        var boxes =
            Part(Did("Loose papers", "W/9"))
            + Part(Did("First", "W/1", "1901-1904"))
            + Part(Did("Second", "W/2", "1905-1906"), Part(Did("A deed", "W/2", "1905")))
            + Part(Did("Third, 1905-1910", "W/3"))
            + Part(Did("Listed", "W/5", "1902, 1908-1909"))
            + Part(Did("Gaps", "W/4", "1901") + "<unitdate>1909</unitdate>");
        var series = Part(Did("Minutes", "W/1-9", "1901-1910"), boxes);
        desk.Import([Desk.EacFile("A"), Ead("W", Did("Water", "W", "1901-1910", "A"), series)]);

        var holding = Assert.Single(Ask("A", "1905").Items);
        Assert.Equal(
            ("W", "Test Archive", Certainty.Certain),
            (holding.ReferenceCode, holding.Holder, holding.Certainty)
        );
        Assert.Equal(
            ["W/2 Stated Certain", "W/3 Title Possible", "W/9  Possible"],
            holding.Parts.Items.Select(part => $"{part.Unit.ReferenceCode} {part.Dates?.Ground} {part.Certainty}")
        );
        Assert.Equal((0, 1), (Ask("A", "1950").Total, Ask("A", "1950").OfOtherDates));
    }

    [Fact]
    public void An_item_that_was_moved_does_not_hide_its_box()
    {
        var moved = Part(Did("A will", "SAFE/7", "1905"), attributes: "level='item'");
        var boxes = Part(Did("Box", "W/1", "1905"), moved);
        var files = Part(Did("File", "W/2", "1905"), Part(Did("Letter", "W/2/1", "1905"), attributes: "level='item'"));
        desk.Import([Desk.EacFile("A"), Ead("W", Did("Water", "W", "1905", "A"), boxes + files)]);

        Assert.Equal(
            ["W/1", "SAFE/7", "W/2/1"],
            Ask("A", "1905").Items[0].Parts.Items.Select(part => part.Unit.ReferenceCode)
        );
    }

    [Fact]
    public void The_creator_of_a_part_is_given_that_part()
    {
        var parts =
            Part(Did("Pumps", "W/1", "1901-1910", "B"), Part(Did("Valves", "W/1/1", "1905")))
            + Part(Did("Plans", "W/2", "1905"));
        desk.Import([Desk.EacFile("A"), Desk.EacFile("B"), Ead("W", Did("Water", "W", "1901-1950", "A"), parts)]);

        var holding = Assert.Single(Ask("B", "1905").Items);
        Assert.Equal(("Pumps", "W/1", "Test Archive"), (holding.Title, holding.ReferenceCode, holding.Holder));
        Assert.Equal("Valves", Assert.Single(holding.Parts.Items).Unit.Title);
        Assert.Empty(Ask("B", "1930").Items);
    }

    [Fact]
    public void Inferred_dates_rank_and_filter_but_are_never_certain()
    {
        desk.Store.Put(
            Record("office", To("early", date: Years(1710, 1740)), To("late", date: Years(1748, 1764))) with
            {
                DatesOfExistence = [],
                Resources =
                [
                    Created("Papers"),
                    Created("Registers of the early"),
                    Created("Registers of the late"),
                    Created("Minutes, 1935-1944"),
                    Created("Minutes, 1748-1764"),
                    Created("Accounts") with
                    {
                        ResourceDates = [Years(1700, 1900)],
                    },
                ],
            },
            Record("early") with
            {
                Resources = [Created("Registers of the early")],
            },
            Record("late") with
            {
                Resources = [Created("Registers of the late")],
            }
        );

        Assert.Equal(
            [
                "Accounts Stated Certain",
                "Minutes, 1748-1764 Title Possible",
                "Registers of the late Creators Possible",
                "Papers  Possible",
            ],
            Ask("office", "1750").Items.Select(each => $"{each.Title} {each.Dates?.Ground} {each.Certainty}")
        );
    }

    [Fact]
    public void The_undated_fonds_of_a_successor_may_hold_older_files()
    {
        desk.Store.Put(
            Record("old", To("new", RelationCategory.Temporal, Direction.Outgoing)) with
            {
                DatesOfExistence = [Years(1800, 1900)],
            },
            Record("new") with
            {
                DatesOfExistence = [Years(1900, 1950)],
                Resources = [Created("Fonds")],
            }
        );

        var holding = Assert.Single(Ask("old", "1850").Items);
        Assert.Equal((NodeRole.Successor, null), (holding.Reason.Way.Role, holding.Dates));
        Assert.Empty(Ask("new", "1850").Items);
    }

    [Fact]
    public void A_cited_resource_has_the_holder_and_code_that_its_record_gives()
    {
        var ledgers = Created("Ledgers") with { Holder = "Record Office", ReferenceCode = "MRO.77" };
        desk.Store.Put(Record("works") with { Resources = [ledgers] });

        var holding = Assert.Single(Ask("works").Items);
        Assert.Equal(("Record Office", "MRO.77"), (holding.Holder, holding.ReferenceCode));
    }

    [Fact]
    public void The_present_custodian_is_the_holder_where_none_is_stated()
    {
        var kept = Created("Ledgers") with { Natures = [ResourceNature.Custodian] };
        desk.Store.Put(
            Record("works") with
            {
                Resources = [Created("Ledgers")],
            },
            Record("former") with
            {
                DatesOfExistence = [],
                Resources = [kept with { Dates = [Years(1900, 1950)] }],
            },
            Record("archive") with
            {
                DatesOfExistence = [],
                Resources = [kept],
            }
        );

        Assert.Equal("Body archive", Assert.Single(Ask("works").Items).Holder);
    }

    [Fact]
    public void Archival_material_described_as_an_entity_is_a_holding()
    {
        static string Link(string id, string type) =>
            $"""
                <cpfRelation cpfRelationType="associative" xlink:href="{id}"><relationEntry localType="{type}">Body {id}</relationEntry>
                <descriptiveNote><p>Held by the State Library.</p></descriptiveNote></cpfRelation>
                """;
        var series = Desk.EacFile(
                "S",
                control: "<localControl localType='typeOfEntity'><term>Archival Series</term></localControl>",
                dates: "1900-1948"
            )
            .Replace("corporateBody", "concept", StringComparison.Ordinal);
        var links = Link("S", "") + Link("C", "Archival Collection") + Link("L", "Legislation");
        desk.Import([Desk.EacFile("home", relations: links), series]);

        Assert.Equal(
            [
                "Body S, Archival Series, Held by the State Library.",
                "Body C, Archival Collection, Held by the State Library.",
            ],
            Ask("home", "1920").Items.Select(each => $"{each.Title}, {each.Level}, {each.Reason.Note}")
        );
        Assert.Equal("Body C", Assert.Single(Ask("home", "1990").Items).Title);
    }

    [Fact]
    public void Private_parts_and_finding_aids_are_no_answer()
    {
        var secret = Part(Did("Secret", "W/1", "1905"), attributes: "audience='internal'");
        var draft = Ead("D", Did("Draft", "D", "1905", "A"))
            .Replace("<ead>", "<ead audience='internal'>", StringComparison.Ordinal);
        desk.Import([Desk.EacFile("A"), Ead("W", Did("Water", "W", "1905", "A"), secret), draft]);

        Assert.Empty(Assert.Single(Ask("A", "1905").Items).Parts.Items);
        using var reader = desk.Store.Read();
        Assert.Empty(reader.FindingAid(Ask("A").Items[0].Key).Components);
    }

    public void Dispose() => desk.Dispose();

    private static ResourceRelation Created(string title) =>
        new()
        {
            Title = title,
            Identifiers = [title],
            Natures = [ResourceNature.Creator],
        };

    private HoldingsPage Ask(string id, string asOf = null)
    {
        using var reader = desk.Store.Read();
        var question = new TraversalOptions { AsOf = asOf is null ? null : DayRange.Read(asOf) };
        return new Traverser(reader, new()).Holdings(reader.Node(Key(id)), question);
    }
}
