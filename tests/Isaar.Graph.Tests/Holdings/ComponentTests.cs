using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;
using Isaar.Graph.Tests.Importing;
using static Isaar.Graph.Tests.Holdings.Aids;

namespace Isaar.Graph.Tests.Holdings;

public sealed class ComponentTests : IDisposable
{
    private static readonly string Ledgers = Part(Did("Ledgers", "W/1", "1901-1910"));
    private static readonly string Letters = Part(Did("Letters", dates: "1905"));
    private static readonly string Plans = Part(Did("Plans", "W/3", "1920"), attributes: "id='p'");
    private readonly Desk desk = new();

    [Fact]
    public void A_component_has_the_essentials_and_inherits_creator_holder_and_access()
    {
        var pumps = Part(
            Did("Pumps", "W/1", "1901-1910", "B")
                + "<physdesc><extent>2 boxes</extent></physdesc><dao href='https://example.org/1.jpg'/>",
            "<accessrestrict><head>Access</head><p>Closed.</p><p audience='internal'>Ask Hal.</p></accessrestrict>"
                + "<scopecontent><p>Valves.</p><p>Pipes.</p></scopecontent>"
                + Part(Did("Valves") + "<container type='box'>3</container><container type='folder'>2</container>"),
            "level='series'"
        );
        var whole = Ead(
            "W",
            Did("Water", creator: "A"),
            pumps + Plans,
            "<accessrestrict><p>Open.</p></accessrestrict>"
        );
        desk.Import([whole, Desk.EacFile("A"), Desk.EacFile("B")]);

        using var reader = desk.Store.Read();
        Assert.Equal(
            [
                "1.1 Pumps W/1 Test Archive Closed. Body B",
                "2.1 Valves box 3, folder 2 Test Archive Closed. Body B",
                "1.2 Plans W/3 Test Archive Open. Body A",
            ],
            reader
                .Components()
                .Select(each =>
                    $"{each.Depth}.{each.Rank} {each.Title} {each.ReferenceCode} {each.Holder} {each.Access} "
                    + reader.Node(reader.CreatorsOf(each).Single()).Name
                )
        );
        var first = reader.Components().First();
        Assert.Equal(
            ("series", "2 boxes", "Valves. Pipes.", "https://example.org/1.jpg", 1910),
            (first.Level, first.Extent, first.Scope, first.DigitalCopies[0], first.Period.EndYear)
        );
        Assert.Equal(["Water", "Pumps"], reader.Ancestors(reader.Parts(first.Key).Single()).Select(each => each.Title));
    }

    [Fact]
    public void Internal_parts_are_private_with_all_that_lies_in_them()
    {
        var secret = Part(Did("Secret", creator: "S"), Part(Did("Inner")), "audience='internal'");
        desk.Import([Ead("W", Did("Water"), secret + Plans)]);

        using var reader = desk.Store.Read();
        var plans = Assert.Single(reader.Components());
        Assert.Equal((1, 1), (plans.Rank, reader.Unit(plans.Resource).PartCount));
        Assert.DoesNotContain(reader.Nodes(NodeKind.Agent), node => node.Name == "Body S");
        Assert.Equal(3, desk.Ask(all => all.CountComponents()));
        var aid = desk.Ask(all => all.FindingAid(plans.Resource));
        Assert.Equal(["Plans"], aid.WithoutInternalParts().Components.Select(each => each.Title));
    }

    [Fact]
    public void Keys_survive_reordering()
    {
        desk.Import([Ead("W", Did("Water"), Ledgers + Letters + Plans)]);
        var before = Keys();
        desk.Import([Ead("W", Did("Water"), Plans + Letters + Ledgers)]);

        Assert.Equal(before.AsEnumerable().Reverse(), Keys());
    }

    [Fact]
    public void A_new_import_changes_only_what_changed()
    {
        desk.Import([Ead("W", Did("Water"), Ledgers + Plans + Letters)]);
        var keys = Keys();
        var head = desk.Ask(reader => reader.Head);
        desk.Import([Ead("W", Did("Water"), Ledgers + Plans.Replace("Plans", "Maps", StringComparison.Ordinal))]);

        using var reader = desk.Store.Read();
        Assert.Equal([keys[1]], reader.ComponentsChangedAfter(head).Select(each => each.Key));
        Assert.Equal([keys[2]], reader.ComponentsRemovedAfter(head));
    }

    [Fact]
    public void A_withdrawal_is_remembered_through_a_reindex_until_the_part_is_public_again()
    {
        desk.Import([Ead("W", Did("Water"), Plans)]);
        var keys = Keys();
        desk.Import([
            Ead("W", Did("Water"), Plans.Replace("<c ", "<c audience='internal' ", StringComparison.Ordinal)),
        ]);
        desk.Store.Reindex();
        Assert.Equal(keys, desk.Ask(reader => reader.ComponentsRemovedAfter(0).ToList()));

        desk.Import([Ead("W", Did("Water"), Plans)]);
        Assert.Empty(desk.Ask(reader => reader.ComponentsRemovedAfter(0).ToList()));
    }

    [Theory]
    [InlineData(
        "Minutes du notaire Jacques MACQUER, 22 juin 1748 - 15 février 1764 (étude X)",
        "1748-06-22 1764-02-15"
    )]
    [InlineData("Minutes de Pierre I HUART, janvier 1606 - décembre 1642 (étude X)", "1606-01-01 1642-12-31")]
    [InlineData("Minutes, 1er juillet 1643 - 4 mars 1656", "1643-07-01 1656-03-04")]
    [InlineData("«Mélanges» (dossiers de clients) de l’étude X. MC/ET/X/1906 (1616-1841)", "1616-01-01 1841-12-31")]
    [InlineData("Lettres de Louis XIV 1661-1715", "1661-01-01 1715-12-31")]
    [InlineData("Council minutes 1901-1950 and other papers", "1901-01-01 1950-12-31")]
    [InlineData("Letters, 1901", "1901-01-01 1901-12-31")]
    [InlineData("Resolution 1325", "")]
    [InlineData("Files on the law of 9 December 1905 and its effects", "")]
    [InlineData("Minutes, boxes 1200-1350", "")]
    [InlineData("Deeds nos. 1701-1750", "")]
    [InlineData("MC/ET/I/1508 - MC/ET/I/1605", "")]
    [InlineData("Accession 1998/12", "")]
    public void A_title_gives_its_dates_and_leaves_other_numbers_alone(string title, string expected)
    {
        var days = DayRange.Of(Period.Hull(TitleDates.Of(title)));

        Assert.Equal(expected, days == DayRange.Always ? "" : $"{days.First} {days.Last}");
    }

    public void Dispose() => desk.Dispose();

    private List<string> Keys() =>
        desk.Ask(reader =>
            reader.Parts(reader.Nodes(NodeKind.Resource).Single().Key).Select(each => each.Key).ToList()
        );
}
