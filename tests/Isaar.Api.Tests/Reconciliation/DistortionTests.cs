using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Xunit.Abstractions;

namespace Isaar.Api.Tests.Reconciliation;

/// <summary>Asks for the corpus's names as other people's spreadsheets would write them.</summary>
public class DistortionTests(ITestOutputHelper output)
{
    private static readonly string[] Forenames = ["Marie", "Joseph", "Baptiste", "Auguste", "Eustache", "Léon"];
    private readonly Random random = new(22);

    [SkippableFact]
    public async Task Of_a_thousand_distorted_names_nearly_all_find_their_record_first_and_none_matches_another()
    {
        string[] folders =
        [
            TestData.Shared("corpus/eac2010/anf-notaries"),
            TestData.Shared("corpus/eac2010/anf-rico-1.1"),
        ];
        await using var server = await TestServer.StartAsync();
        await server.RunAsync(["import", .. folders]);
        Node[] records;
        using (var reader = server.Store.Read())
        {
            records = [.. reader.Nodes(NodeKind.Agent).Where(node => node.Described)];
        }

        random.Shuffle(records);
        List<(string Kind, string Line, bool First, bool Match)> outcomes = [];
        foreach (var batch in records.Take(1000).Chunk(100))
        {
            var queries = batch.Select(Distort).ToList();
            var json = JsonSerializer.Serialize(
                queries
                    .Index()
                    .ToDictionary(each => $"q{each.Index}", each => new { query = each.Item.Text, limit = 1 })
            );
            using var form = new FormUrlEncodedContent([new("queries", json)]);
            using var response = await server.Client.PostAsync("/reconcile", form);
            var answers = JsonSerializer.Deserialize<JsonElement>(
                await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync()
            );
            foreach (var (i, record) in batch.Index())
            {
                var found = answers.GetProperty($"q{i}").GetProperty("result").EnumerateArray().ToList();
                var first = found.Exists(best => best.GetProperty("id").GetString() == record.Key);
                var line =
                    $"{queries[i].Text} | {record.Name} | {string.Concat(found.Select(best => best.GetProperty("name")))}";
                outcomes.Add(
                    (queries[i].Kind, line, first, found.Exists(best => best.GetProperty("match").GetBoolean()))
                );
            }
        }

        foreach (var kind in outcomes.GroupBy(outcome => outcome.Kind))
        {
            output.WriteLine(
                $"{kind.Key}: {kind.Count(each => each.First)} of {kind.Count()} first, {kind.Count(each => each.Match)} matched"
            );
        }

        outcomes.FindAll(outcome => !outcome.First).ForEach(outcome => output.WriteLine(outcome.Line));
        Assert.Equal(1000, outcomes.Count);
        Assert.Empty(outcomes.Where(outcome => outcome.Match && !outcome.First).Select(outcome => outcome.Line));
        Assert.InRange(outcomes.Count(outcome => outcome.First), 950, 1000);
    }

    private static string Unaccented(string text) =>
        Regex.Replace(text.Normalize(NormalizationForm.FormD), @"\p{Mn}", "");

    private (string Kind, string Text) Distort(Node record)
    {
        var bare = Regex.Replace(record.Name, @"\s*\([^()]*\)", "");
        if (record.EntityType != EntityType.Person || bare.Split(", ", 2) is not [var surname, var forenames])
        {
            return random.Next(4) switch
            {
                0 => ("body in capitals", Unaccented(bare).ToUpperInvariant()),
                1 => ("body with a slip", WithSlip(bare)),
                2 => ("body with further words", $"archives de {bare}, Paris"),
                _ => ("body without its first part", bare.Split(". ", 2)[^1]),
            };
        }

        var initials = string.Join(
            ' ',
            forenames.Split(' ', '-').Where(word => word.Length > 0).Select(word => $"{word[0]}.")
        );
        return random.Next(8) switch
        {
            0 => ("title", $"{Pick("Me", "Maître", "M.", "Monsieur", "Dr")} {forenames} {surname}"),
            1 => ("role", $"{forenames} {surname}{Pick(", notaire", " (notaire)", ", notaire à Paris", ", écuyer")}"),
            2 => ("further forename", $"{forenames} {Pick(Forenames)} {surname}"),
            3 => ("first forename only", $"{forenames.Split(' ')[0]} {surname}"),
            4 => ("initials", Pick($"{initials} {surname}", $"{surname}, {initials}")),
            5 => ("slip", $"{forenames} {WithSlip(surname)}"),
            6 => ("capitals", Unaccented($"{surname.ToUpperInvariant()} {forenames}").Replace('-', ' ')),
            _ => ("title, slip and role", $"Me {WithSlip($"{forenames} {surname}")}, notaire"),
        };
    }

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string WithSlip(string text)
    {
        var places = Regex.Matches(text, @"(?<=\p{L})\p{Ll}(?=\p{Ll})");
        if (places.Count == 0)
        {
            return text;
        }

        var at = places[random.Next(places.Count)].Index;
        return random.Next(4) switch
        {
            0 => text.Remove(at, 1),
            1 => text.Insert(at, $"{text[at]}"),
            2 => text.Remove(at, 1).Insert(at, Pick("a", "e", "i", "o", "u", "n")),
            _ => text.Remove(at, 2).Insert(at, $"{text[at + 1]}{text[at]}"),
        };
    }
}
