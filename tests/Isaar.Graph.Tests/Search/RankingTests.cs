using Isaar.Graph.Importing;
using Isaar.Graph.Records;
using Isaar.Graph.Search;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Tests.Search;

public sealed class RankingTests
{
    [Fact]
    public void Rare_and_common_words_in_any_order_rank_as_a_plain_reading_does_also_after_edits()
    {
        var random = new Random(7);
        string[] words =
        [
            "office",
            "council",
            "roads",
            "mines",
            .. Enumerable.Range(0, 60).Select(i => $"town{(char)('a' + (i % 20))}{new string('x', i / 20)}"),
        ];
        string Words(int count) =>
            string.Join(
                ' ',
                Enumerable.Range(0, count).Select(_ => words[random.Next(random.Next(4) == 0 ? words.Length : 4)])
            );
        AuthorityRecord Some(int id) =>
            Build.Record($"{id}") with
            {
                AuthorizedNames = [new() { Text = Words(3) }],
                OtherNames = [new() { Text = Words(2) }],
                History = [new() { Blocks = [new() { Text = Words(5) }] }],
            };
        var records = Enumerable.Range(0, 900).Select(Some).ToArray();
        using var folder = new TempFolder();
        using var store = Store.Open(folder.Path);
        store.Put(records);
        for (var id = 0; id < 60; id++)
        {
            records[id] = Some(id);
            store.Put(records[id]);
        }

        using var reader = store.Read();
        var met = new HashSet<SearchMatch>();
        for (var round = 0; round < 200; round++)
        {
            var text = Words(1 + (round % 8));
            var expected = records
                .Select(record => (record.RecordId, Match: Match(record, text.Split(' '))))
                .Where(hit => hit.Match is not null)
                .Order()
                .ToList();
            foreach (var kept in expected.Count > 0 ? [3, 2000] : Array.Empty<int>())
            {
                var found = new Searcher(reader, new() { FacetMatches = kept }).Search(new(text) { Limit = 1000 });
                Assert.Equal(expected.Count, found.Total - found.Near);
                Assert.Equal(
                    expected,
                    found.Hits.SkipLast(found.Near).Select(hit => (hit.Node.RecordId, (SearchMatch?)hit.Match)).Order()
                );
                Assert.Equal(found.Hits.OrderBy(hit => hit.Match), found.Hits);
                met.UnionWith(found.Hits.Select(hit => hit.Match));
            }
        }

        Assert.Equal(6, met.Count);
    }

    [Fact]
    public void A_prefix_finds_a_word_that_was_written_after_it_was_last_asked()
    {
        using var folder = new TempFolder();
        using var store = Store.Open(folder.Path);
        int Found(string name)
        {
            store.Put(Build.Record(name));
            using var reader = store.Read();
            return new Searcher(reader, new()).Search(new("harb")).Total;
        }

        Assert.Equal([1, 2], [Found("Harbour"), Found("Harbin")]);
    }

    [Fact]
    public void Edits_do_not_make_the_index_of_a_first_import_be_written_again()
    {
        using var folder = new TempFolder();
        using var store = Store.Open(folder.Path);
        new Importer(store, new()).Import(Enumerable.Range(0, 3000).Select(id => Build.Record($"{id}")));
        var imported = Largest();
        for (var edit = 0; edit < 1200; edit++)
        {
            store.Put(Build.Record($"{edit % 20}") with { StatusText = $"{edit}" });
            Assert.Equal(imported, Largest());
        }

        (long Segment, long Pages) Largest()
        {
            using var reader = store.Read();
            return reader.Database.First("SELECT segid, count(*) FROM search_idx GROUP BY 1 ORDER BY 2 DESC", row =>
                (row.Long(0), row.Long(1))
            );
        }
    }

    private static SearchMatch? Match(AuthorityRecord record, string[] asked)
    {
        var (shown, other, prose) = (
            record.AuthorizedNames[0].Text.Split(' '),
            record.OtherNames[0].Text.Split(' '),
            record.History[0].Text.Split(' ')
        );
        bool Start(string[] among) =>
            asked.All(word => among.Any(each => each.StartsWith(word, StringComparison.Ordinal)));
        (bool Holds, SearchMatch? Match)[] tiers =
        [
            (new[] { shown, other }.Any(name => name.Order().SequenceEqual(asked.Order())), SearchMatch.Exact),
            (asked.All(shown.Contains), SearchMatch.Name),
            (asked.All(shown.Concat(other).Contains), SearchMatch.OtherName),
            (Start([.. shown, .. other]), SearchMatch.Prefix),
            (Start([.. shown, .. other, .. prose]), SearchMatch.Prose),
        ];
        return tiers.FirstOrDefault(tier => tier.Holds).Match;
    }
}
