using System.Text;
using Isaar.Graph.Dates;
using Isaar.Graph.Importing;
using Isaar.Graph.Linking;
using Isaar.Graph.Quality;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Xunit.Abstractions;
using static Isaar.Tests.Build;

namespace Isaar.Graph.Tests.Quality;

public sealed class DuplicateTests(ITestOutputHelper output)
{
    private const int PlantedCount = 200;
    private const string PlantedInstitution = "Another archive";

    [Theory]
    [InlineData("Étude notariale XL (Paris)|1600-1900", "Étude notariale XLI (Paris)|1600-1900", false)]
    [InlineData("Étude notariale C|1600-1900", "Etude notariale L|1600-1900", false)]
    [InlineData("2nd Infantry Division|1914-1918", "3rd Infantry Division|1914-1918", false)]
    [InlineData("2nd Infantry Division|1914-1918", "II Infantry Division|1914-1918", true)]
    [InlineData("Étude notariale XL (Paris)|1600-1900", "Etude notariale XL|", true)]
    [InlineData("Macquer, Jacques|1700-1760", "Jacques Macquer|", true)]
    [InlineData("Macquer, Jacques|1700-1760", "Macquer, J.|1700-1760", true)]
    [InlineData("Macquer, Jacques|1700-1760", "Macquer, J.|", false)]
    [InlineData("Macquer, Claude|1700-1760", "Macquer, C.|1700-1760", true)]
    [InlineData("Macquer, Jacques|1700-1760", "Maqcuer, Jacques|1701-1760", true)]
    [InlineData("Macquer, Jacques|1700-1760", "Macquer, Jacques|1700-1769", true)]
    [InlineData("Macquer, Jacques|1700-1760", "Macquer, Jacques|1730-1795", false)]
    [InlineData("Macquer, Jacques|1700-1760", "Macquer, Jacques|1760-1790", false)]
    [InlineData("Macquer, Jacques|1700-1760", "Macquer, Pierre|1700-1760", false)]
    public void Names_and_dates_are_weighed(string first, string second, bool suggested) =>
        Assert.Equal(suggested, Suggested(Agent("1", first), Agent("2", second)));

    [Fact]
    public void A_stated_relation_counts_against_a_pair() =>
        Assert.False(
            Suggested(
                Agent("1", "Water Board|1900-1950") with
                {
                    Relations = [To("2")],
                },
                Agent("2", "Water Board|1900-1950")
            )
        );

    [Theory]
    [InlineData("1850-1920", true)]
    [InlineData("1921-1990", false)]
    public void An_identifier_in_any_spelling_counts_for_a_pair_whose_dates_can_overlap(string dates, bool suggested)
    {
        var first = Agent("1", "Société des Ponts|1850-1920") with { Identifiers = [new("ISNI 0000 0001 9876 5432")] };
        var second = Agent("2", $"Bridge Builders|{dates}") with
        {
            SameAs = [new() { Url = "https://isni.org/isni/0000000198765432" }],
        };

        Assert.Equal(suggested, Suggested(first, second));
    }

    /// <summary>Every suggestion that is not a planted pair counts as wrong, although the corpus has real duplicates too.</summary>
    [SkippableFact]
    public void Duplicates_planted_in_the_corpus_are_found_with_few_wrong_suggestions()
    {
        using var folder = new TempFolder();
        using var store = Store.Open(folder.Path);
        new Importer(store, new()).Import([
            TestData.Shared("corpus/eac2010/anf-notaries"),
            TestData.Shared("corpus/eac2010/anf-rico-1.1"),
        ]);
        foreach (var seed in new[] { 1, 2, 3 })
        {
            var (planted, suggested) = store.DryRun(transaction =>
                (Plant(transaction, new(seed)), Duplicates.Find(transaction.Read(), new()))
            );

            var right = suggested.FindAll(pair =>
                planted.Contains((pair.First.Key, pair.Second.Key))
                || planted.Contains((pair.Second.Key, pair.First.Key))
            );
            var precision = (double)right.Count / suggested.Count;
            var recall = (double)right.Count / planted.Count;
            output.WriteLine(FormattableString.Invariant($"Seed {seed}: precision {precision:P1}, recall {recall:P1}"));
            Assert.InRange(precision, 0.9, 1);
            Assert.InRange(recall, 0.9, 1);
        }
    }

    private static HashSet<(string, string)> Plant(WriteTransaction transaction, Random random)
    {
        var reader = transaction.Read();
        var keys = reader.Nodes(NodeKind.Agent).Where(node => node.Described).Select(node => node.Key).ToArray();
        random.Shuffle(keys);
        var twins = keys.Take(PlantedCount).ToDictionary(key => key, key => Twin(reader.Record(key), random));
        transaction.Put(twins.Values);
        return [.. twins.Select(twin => (twin.Key, Keys.Of(twin.Value)))];
    }

    /// <summary>The entity as another archive might describe it, with one change to the name and one to the dates.</summary>
    private static AuthorityRecord Twin(AuthorityRecord record, Random random)
    {
        var name = record.DisplayName.Text;
        var bare = name.Split(" (")[0];
        var letters = Enumerable
            .Range(0, bare.Length - 1)
            .Where(at => char.IsLower(bare[at]) && char.IsLower(bare[at + 1]))
            .ToList();
        var at = letters[random.Next(letters.Count)];
        var parts = record.EntityType == EntityType.Person ? bare.Split(", ", 2) : [bare];
        string[] names =
        [
            name,
            bare,
            string.Concat(name.Normalize(NormalizationForm.FormD).Where(char.IsAscii)).ToUpperInvariant(),
            string.Join(' ', parts.Reverse()),
            name.Remove(at, 1),
            name.Remove(at, 1).Insert(at + 1, $"{name[at]}"),
            name.Remove(at, 1).Insert(at, "e"),
            parts is [var surname, var forename] ? $"{surname}, {forename[0]}." : bare,
        ];
        var period = record.DatesOfExistence.Select(date => date.Period).FirstOrDefault();
        string[] dates =
        [
            "",
            $"{period?.StartYear}-{period?.EndYear}",
            $"{period?.StartYear + 1}-{period?.EndYear}",
            $"{period?.StartYear}-",
        ];
        var date = random.Next(2) == 0 ? null : dates[random.Next(dates.Length)];
        var twin = Agent($"T{random.Next()}", $"{names[random.Next(names.Length)]}|{date}");
        return twin with
        {
            EntityType = record.EntityType,
            Institutions = [new(PlantedInstitution)],
            DatesOfExistence = date is null ? record.DatesOfExistence : twin.DatesOfExistence,
        };
    }

    private static AuthorityRecord Agent(string id, string nameAndDates)
    {
        var parts = nameAndDates.Split('|');
        return Record(id) with
        {
            EntityType = nameAndDates.Contains("Ma", StringComparison.Ordinal)
                ? EntityType.Person
                : EntityType.CorporateBody,
            AuthorizedNames = [new() { Text = parts[0] }],
            DatesOfExistence = parts[1] == "" ? [] : [DateReader.Read(parts[1])],
        };
    }

    private static bool Suggested(params AuthorityRecord[] records)
    {
        using var folder = new TempFolder();
        using var store = Store.Open(folder.Path);
        store.Put(records);
        using var reader = store.Read();
        return Duplicates.Find(reader, new()).Count > 0;
    }
}
