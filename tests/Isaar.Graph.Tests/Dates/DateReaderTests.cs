using System.Xml;
using System.Xml.Linq;
using Isaar.Graph.Dates;
using Xunit.Abstractions;

namespace Isaar.Graph.Tests.Dates;

public sealed class DateReaderTests(ITestOutputHelper output)
{
    private static readonly string[][] Rows =
    [
        .. Directory
            .GetFiles(TestData.InRepository("tests/Isaar.Graph.Tests/Dates"), "*.tsv")
            .Order(StringComparer.Ordinal)
            .SelectMany(file => File.ReadLines(file).Skip(1))
            .Select(line => line.Split('\t')),
    ];

    public static TheoryData<string, string, string> Table
    {
        get
        {
            TheoryData<string, string, string> table = [];
            Array.ForEach(Rows, row => table.Add(row[0], row[1], string.Join(' ', row[2..5])));
            return table;
        }
    }

    [Theory]
    [MemberData(nameof(Table), DisableDiscoveryEnumeration = true)]
    public void Reads_wording_and_writes_it_back(string text, string language, string expected)
    {
        var date = DateReader.Read(text, language);

        Assert.Equal(expected, Spell(date));
        Assert.Equal(date, DateWriter.Parts(date, edtfAllowed: true).Read(language));
        Assert.Equal(date, DateWriter.Parts(date, edtfAllowed: false).Read(language));
        Assert.True(date.Edtf is null || EdtfReader.Read(date.Edtf) is not null, date.Edtf);
    }

    [Theory]
    [InlineData("c. 1993", "1993-01-01", "1993~", null)]
    [InlineData("1993", "1993-12-31", "1993", null)]
    [InlineData("mai 1993", "1993-05-01", "1993-05", null)]
    [InlineData("vers 1993", "1993-05-12", "1993-05-12~", null)]
    [InlineData("XIXe siècle", "1801-01-01", "18XX", null)]
    [InlineData("avant 1900", "1900", "[..1899]", null)]
    [InlineData("04/05/1920", "1920-04-05", "1920-04-05", null)]
    [InlineData("Serment", "1750-02-03", "1750-02-03", null)]
    [InlineData("1850-1860", "1850-01-01 / 1860-12-31", "1850/1860", null)]
    [InlineData(null, "1850-00-00", "1850", null)]
    [InlineData(null, "185003", "1850-03", null)]
    [InlineData("1960s", "1960-12-31", "196X", null)]
    [InlineData("XVIIIe-XIXe siècles", "1701/1900", "1701/1900", null)]
    [InlineData("c. 1981 - present", "1981/2017", "1981~/..", null)]
    [InlineData("02/06/1943-03/06/1943", "1943-06-02/1943-06-03", "1943-06-02/1943-06-03", null)]
    [InlineData("1962-1997", "1962/1991", "1962/1991", "1962/1991")]
    [InlineData("26-28 mars 1580", "0026/1580-03-28", "1580-03-26/1580-03-28", "0026/1580-03-28")]
    [InlineData("1850", "1805", "1805", "1805")]
    [InlineData("1850", "1850-13-45", "1850", "1850-13-45")]
    public void Weighs_machine_form_against_wording(string? text, string standard, string edtf, string? kept)
    {
        var date = DateReader.Single(new(text, standard), "en");

        Assert.Equal((edtf, kept), (date.Edtf, date.MachineText));
        Assert.Equal(date, DateWriter.Parts(date, edtfAllowed: true).Read("en"));
    }

    [Theory]
    [InlineData(null, null, null, "1961/")]
    [InlineData(null, null, "ongoing", "1961/..")]
    [InlineData("à nos jours", null, null, "1961/..")]
    [InlineData(null, "9999", null, "1961/..")]
    [InlineData("2099", "2099-12-31", null, "1961/..")]
    [InlineData("3 mai 1970", "1970-05-03", null, "1961/1970-05-03")]
    [InlineData("1950", "1950", null, null)]
    public void Tells_open_ends_from_unknown_ones(string? text, string? standard, string? status, string? edtf)
    {
        var date = DateReader.Range(new("1961", "1961-01-01"), new(text, standard, Status: status), null);

        Assert.Equal(edtf, date.Edtf);
        Assert.Equal(date, DateWriter.Parts(date, edtfAllowed: false).Read(null));
    }

    [Fact]
    public void Mutated_wordings_are_read_or_flagged_but_never_reversed()
    {
        var random = new Random(7);
        for (var i = 0; i < 20_000; i++)
        {
            var (a, b) = (Rows[random.Next(Rows.Length)], Rows[random.Next(Rows.Length)][0]);
            var text =
                a[0][..random.Next(a[0].Length + 1)]
                + "\ud800 -/.?(X0"[random.Next(9)..][..random.Next(2)]
                + b[random.Next(b.Length)..];

            var date = DateReader.Read(text, a[1]);

            Assert.True(
                date.Flags == DateFlags.Invalid ? date.Period is null : !(date.Start.Earliest > date.End.Latest),
                text
            );
        }
    }

    [SkippableFact]
    public void Real_dates_are_read_and_written_back()
    {
        var elements = Directory
            .EnumerateFiles(TestData.Shared("corpus"), "*.xml", SearchOption.AllDirectories)
            .SelectMany(Elements)
            .ToList();
        var wordings = elements
            .Where(e => e.Name.LocalName is "date" or "fromDate" or "toDate" or "unitdate")
            .Select(e => e.Value.Trim())
            .Where(text => text.Any(char.IsDigit) && !text.Contains("Description", StringComparison.Ordinal))
            .Distinct()
            .ToList();
        var unread = wordings.Where(text => DateReader.Read(text).Period is null).ToList();
        var changed = elements
            .Where(e => e.Name.LocalName == "dateRange")
            .Select(e => (From: Parts(e, "fromDate"), To: Parts(e, "toDate")))
            .Distinct()
            .Select(range => DateReader.Range(range.From, range.To, null))
            .Where(date => DateWriter.Parts(date, edtfAllowed: true).Read(null) != date)
            .ToList();

        output.WriteLine($"{unread.Count} of {wordings.Count} unread: {string.Join(" | ", unread.Take(150))}");
        Assert.InRange(unread.Count, 0, wordings.Count / 50);
        Assert.Empty(changed);

        static DateParts? Parts(XElement range, string name) =>
            range.Element(range.Name.Namespace + name) is { } e
                ? new(
                    e.Value,
                    (string)e.Attribute("standardDate"),
                    (string)e.Attribute("notBefore"),
                    (string)e.Attribute("notAfter"),
                    (string)e.Attribute("certainty"),
                    (string)e.Attribute("status")
                )
                : null;
    }

    private static IEnumerable<XElement> Elements(string file)
    {
        try
        {
            using var reader = XmlReader.Create(file, new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
            return XDocument.Load(reader).Descendants();
        }
        catch (XmlException)
        {
            return [];
        }
    }

    private static string Spell(ArchivalDate date) =>
        $"{DateWriter.Bounds(date).Earliest} {DateWriter.Bounds(date).Latest} {string.Join(',', DateWriter.Flags(date))}";
}
