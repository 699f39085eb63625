using System.Text.RegularExpressions;
using Isaar.Graph.Dates;

namespace Isaar.Graph.Tests.Dates;

/// <summary>A reading accounts for every word and digit of its wording, or there is none.</summary>
public sealed class EveryWordCountsTests
{
    private static readonly string Folder = TestData.InRepository("tests/Isaar.Graph.Tests/Dates");

    private static readonly string[][] Cases = Rows(Path.Combine(Folder, "misread-dates.txt"));

    private static readonly List<(string Text, string Language)> Readable =
    [
        .. Directory
            .GetFiles(Folder, "*.tsv")
            .SelectMany(Rows)
            .Concat(Cases)
            .Where(row => row[2] != "")
            .Select(row => (row[0], row[1])),
    ];

    // Each word is replaced by one that means something else in the same place.
    private static readonly Dictionary<string, string> Opposites = """
        before=after after=before avant=après après=avant antes=después ante=post post=ante vor=nach seit=bis earlier=later
        later=earlier born=died birth=death Birth=Death Death=Birth Born=Died Dissolved=Founded est=d bap=d b=d d=b né=mort
        Décès=Naissance gest=geb anterior=posterior BC=AD BCE=CE early=late Early=Late late=early Late=Early Mid=Late fine=inizio
        fin=début début=fin Anfang=Ende principios=finales finales=principios prima=seconda seconda=prima primi=fine May=June
        February=March January=February December=November mai=juin marzo=aprile März=April Oct=Nov by=after später=früher
        circa=before vers=avant um=vor hacia=hasta present=unknown
        """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(pair =>
        pair.Split('=')
    ).ToDictionary(pair => pair[0], pair => pair[1]);

    public static TheoryData<string, string, string, string> Table
    {
        get
        {
            TheoryData<string, string, string, string> table = [];
            Array.ForEach(Cases, row => table.Add(row[0], row[1], $"{row[2]} {row[3]}", row[4]));
            return table;
        }
    }

    [Theory]
    [MemberData(nameof(Table), DisableDiscoveryEnumeration = true)]
    public void A_wording_that_is_easy_to_misread_has_its_bounds(
        string text,
        string language,
        string bounds,
        string flag
    )
    {
        var date = DateReader.Read(text, language);

        Assert.Equal(bounds, $"{DateWriter.Bounds(date).Earliest} {DateWriter.Bounds(date).Latest}");
        Assert.Equal(flag, DateWriter.Flags(date).FirstOrDefault(each => each == flag, ""));
        Assert.Equal(date, DateWriter.Parts(date, edtfAllowed: true).Read(language));
        Assert.Equal(date, DateWriter.Parts(date, edtfAllowed: false).Read(language));
    }

    [Fact]
    public void Changing_a_digit_changes_the_reading()
    {
        // These digits say nothing about the bounds: a time of day, the number of a standard, a year that is corrected,
        // the bulk of a period, and figures that the wording itself calls insignificant. Nor does a list keep its inner days.
        var idle = new Regex(@"[T ]\d\d:.*|ISO 8601|\d+ \[i\.e\.|\(bulk.*|\d\dS2");
        var changes =
            from row in Readable
            where !DateReader.Read(row.Text, row.Language).Flags.HasFlag(DateFlags.List)
            let ignored = idle.Match(row.Text)
            from digit in Regex.Matches(row.Text, "[0-9]")
            where digit.Index < ignored.Index || digit.Index >= ignored.Index + ignored.Length
            from step in new[] { 1, 7 }
            select (row, Replace(row.Text, digit, $"{(digit.Value[0] - '0' + step) % 10}"));

        AssertAllChange([.. changes], atLeast: 5000);
    }

    [Fact]
    public void Changing_a_meaningful_word_changes_the_reading()
    {
        // A vague part of a year keeps the whole year, whichever part it is.
        var changes =
            from row in Readable
            where row.Text != "Dalla fine del 1913"
            from word in Regex.Matches(row.Text, @"\p{L}+")
            where Opposites.ContainsKey(word.Value)
            select (row, Replace(row.Text, word, Opposites[word.Value]));

        AssertAllChange([.. changes], atLeast: 80);
    }

    [Theory]
    [InlineData("efter {0}")]
    [InlineData("Efter {0}")]
    [InlineData("{0} (efter)")]
    [InlineData("Efter: {0}")]
    [InlineData("{0} [efter]")]
    public void An_unknown_word_label_or_bracket_makes_any_date_unreadable(string pattern) =>
        Assert.DoesNotContain(Readable.Where(row => !row.Text.StartsWith("Torino", StringComparison.Ordinal)), row =>
            DateReader.Read(pattern.Replace("{0}", row.Text), row.Language).Period is not null
        );

    private static void AssertAllChange(List<((string Text, string Language) Row, string Changed)> changes, int atLeast)
    {
        var unchanged = changes
            .Where(change =>
                Meaning(change.Row.Text, change.Row.Language) == Meaning(change.Changed, change.Row.Language)
            )
            .Select(change => $"{change.Row.Text} = {change.Changed}");

        Assert.InRange(changes.Count, atLeast, int.MaxValue);
        Assert.False(unchanged.Any(), string.Join(" | ", unchanged.Take(40)));
    }

    private static ArchivalDate Meaning(string text, string language) =>
        DateReader.Read(text, language) with
        {
            Text = "",
        };

    private static string Replace(string text, Match part, string with) =>
        text[..part.Index] + with + text[(part.Index + part.Length)..];

    private static string[][] Rows(string file) => [.. File.ReadLines(file).Skip(1).Select(line => line.Split('\t'))];
}
