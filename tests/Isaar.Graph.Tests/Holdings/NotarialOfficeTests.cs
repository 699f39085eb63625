using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Isaar.Graph.Dates;
using Isaar.Graph.Storage;
using Isaar.Graph.Tests.Importing;
using Isaar.Graph.Traversal;

namespace Isaar.Graph.Tests.Holdings;

/// <summary>The first ten notarial offices of Paris, as the Archives nationales describe them.</summary>
public sealed class NotarialOfficeTests : IDisposable
{
    private const string OfficeII = "FRAN_NP_010129";
    private const string OfficeX = "FRAN_NP_010137";
    private static readonly string[] Offices = [.. Enumerable.Range(10128, 10).Select(number => $"FRAN_NP_0{number}")];
    private static readonly int[] Years = [1610, 1640, 1675, 1700, 1725, 1750, 1793, 1820, 1855, 1885];
    private readonly Desk desk = new();

    [SkippableFact]
    public void Without_finding_aids_the_titles_lead_to_the_notary_of_the_year()
    {
        desk.Import(TestData.Shared("corpus/eac2010/anf-notaries"));

        using var reader = desk.Store.Read();
        var holdings = Ask(reader, OfficeX, 1750);
        Assert.Equal(("FRAN_IR_041353", DateGround.Title), (holdings[0].RecordId, holdings[0].Dates.Ground));
        Assert.Single(holdings, each => each.Title.StartsWith("Minutes", StringComparison.Ordinal));
        Assert.All(holdings, each => Assert.Equal(Certainty.Possible, each.Certainty));
    }

    [SkippableFact]
    public void Every_office_gives_the_boxes_that_a_plain_reading_of_the_XML_gives()
    {
        var set = TestData.Shared("sets/anf-ten-offices-ead.zip");
        foreach (var office in Offices)
        {
            desk.Import(TestData.Shared($"corpus/eac2010/anf-notaries/{office}.xml"));
        }

        desk.Import(set);

        using var reader = desk.Store.Read();
        Assert.Equal(144_069, reader.CountComponents());
        var besnard = Ask(reader, OfficeII, 1675)[0];
        Assert.Equal(("FRAN_IR_041127", "Archives nationales de France"), (besnard.RecordId, besnard.Holder));
        Assert.Equal(
            ["MC/ET/II/255", "MC/ET/II/256", "MC/ET/II/257"],
            besnard.Parts.Items.Select(part => part.Unit.ReferenceCode)
        );

        var boxes = BoxesIn(set);
        var expected =
            from box in boxes
            from office in box.Offices.Intersect(Offices)
            from year in Years
            where box.Machine.Any(range => range.First <= year && year <= range.Last)
            select (Office: office, Year: year, box.Name);
        var found =
            from office in Offices
            from year in Years
            from holding in Ask(reader, office, year)
            from part in holding.Parts.Items
            select (Office: office, Year: year, Name: $"{holding.RecordId} {part.Unit.ReferenceCode}");
        var answers = found.ToList();
        Assert.True(expected.Count() > 1000);
        Assert.Empty(expected.Except(answers));

        // A few machine dates give only the end of what the wording says, as in "1724 - an III (22 septembre 1795)".
        var byName = boxes.ToLookup(box => box.Name);
        Assert.All(answers.Except(expected).Where(answer => byName.Contains(answer.Name)), answer =>
            Assert.Contains(byName[answer.Name], box =>
                box.Worded.Min() <= answer.Year && answer.Year <= box.Worded.Max()
            )
        );
    }

    public void Dispose() => desk.Dispose();

    private static IReadOnlyList<Holding> Ask(StoreReader reader, string office, int year) =>
        new Traverser(reader, new() { PartsOfHolding = 1000 })
            .Holdings(reader.NodesByRecordId(office).Single(), new() { AsOf = DayRange.Read($"{year}"), Depth = 0 })
            .Items;

    // A box is a component whose shelfmark for readers is not that of one around it.
    private static List<Box> BoxesIn(string zip)
    {
        List<Box> boxes = [];
        using var archive = ZipFile.OpenRead(zip);
        foreach (var entry in archive.Entries.Where(entry => entry.Name.EndsWith(".xml", StringComparison.Ordinal)))
        {
            using var file = entry.Open();
            var ead = XElement.Load(file);
            var aid = ead.Descendants("eadid").First().Value.Trim();
            var names = ead.Element("archdesc").Element("did").Elements("origination").Elements();
            var offices = names.Select(name => (string)name.Attribute("authfilenumber")).ToList();
            boxes.AddRange(
                from component in ead.Descendants("c")
                let code = ShelfmarkOf(component)
                where code is not null && !component.Ancestors("c").Any(above => ShelfmarkOf(above) == code)
                from date in component.Element("did").Elements("unitdate")
                let ranges = ((string)date.Attribute("normal") ?? "")
                    .Split(',')
                    .Select(YearsIn)
                    .Where(years => years.Count > 0)
                where ranges.Any()
                select new Box(
                    $"{aid} {code}",
                    offices,
                    [.. ranges.Select(years => (years[0], years[^1]))],
                    [.. YearsIn(date.Value), .. ranges.First()]
                )
            );
        }

        return boxes;
    }

    private static string ShelfmarkOf(XElement component) =>
        component
            .Element("did")
            .Elements("unitid")
            .FirstOrDefault(id => (string)id.Attribute("type") == "cote-de-consultation")
            ?.Value.Trim();

    private static List<int> YearsIn(string text) =>
        [.. Regex.Matches(text, "[0-9]{4}").Select(year => int.Parse(year.Value, CultureInfo.InvariantCulture))];

    private sealed record Box(string Name, List<string> Offices, List<(int First, int Last)> Machine, List<int> Worded);
}
