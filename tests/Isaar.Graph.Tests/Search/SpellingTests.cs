using System.Globalization;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;
using Isaar.Graph.Search;
using Isaar.Graph.Storage;
using static Isaar.Tests.Build;

namespace Isaar.Graph.Tests.Search;

public sealed class SpellingTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Store store;

    public SpellingTests() => store = Store.Open(folder.Path);

    [Theory]
    [InlineData("St Vincent's Boys' Home", "st vincents boys home", "Exact")]
    [InlineData("St Vincents Boys Home", "Saint Vincent’s Boys’ Home", "Exact")]
    [InlineData("St. Vincent's Boys' Home", "vincents home", "Name")]
    [InlineData("ʿAbbās, Nur", "Abbas", "Name")]
    [InlineData("Yeshuʿa ben Mikhāʾīl", "Yeshua Mikha'il", "Name")]
    [InlineData("Dmitrii︠a︡, Natalʹi︠a︡", "Natalia Dmitriia", "Exact")]
    [InlineData("Müller, Jörg", "Mueller", "Name")]
    [InlineData("Müller, Jörg", "Joerg Muller", "Name")]
    [InlineData("Mueller-Luedenscheidt, Karl", "Müller-Lüdenscheidt", "Name")]
    [InlineData("U.N.R.R.A.", "UNRRA", "Exact")]
    [InlineData("UNRRA", "U.N.R.R.A.", "Exact")]
    [InlineData("O’Dwyer, Niamh", "ODwyer", "Name")]
    [InlineData("O’Dwyer, Niamh", "Dwyer", "Name")]
    [InlineData("ODwyer, Niamh", "O'Dwyer", "Name")]
    [InlineData("Saint-Omer, Luc", "St Omer", "Name")]
    [InlineData("Smith & Wick Ltd", "Smith and Wick", "Name")]
    [InlineData("Smith and Wick", "Smith & Wick", "Exact")]
    [InlineData("Smith&Wick", "\"smith & wick\"", "Exact")]
    public void A_name_is_found_as_people_type_it(string name, string typed, string match)
    {
        Put(name, "Abbas, Tom", "Mueller, Karl");

        Assert.Equal(match, Search(new(typed)).Hits.Single(hit => hit.Node.Name == name).Match.ToString());
    }

    [Theory]
    [InlineData("Relevance")]
    [InlineData("Name")]
    public void Near_matches_follow_the_others_in_any_order(string order)
    {
        Put("Moeller, Al", "Müller, Bo", "Mueller, Karl Friedrich");

        var found = Search(new("mueller") { Order = Enum.Parse<SearchOrder>(order) });

        Assert.Equal(["Mueller, Karl Friedrich", "Müller, Bo", "Moeller, Al"], found.Hits.Select(hit => hit.Node.Name));
        Assert.Equal((3, 1, SearchMatch.Typo), (found.Total, found.Near, found.Hits[^1].Match));
    }

    [Theory]
    [InlineData("", "Abel|de Vries|Étienne|Keep|Ñandú|Nunez|Der Turnverein|Zander")]
    [InlineData("de", "Abel|de Vries|Étienne|Keep|Ñandú|Nunez|Der Turnverein|Zander")]
    [InlineData("es", "Abel|de Vries|Étienne|Keep|Nunez|Ñandú|Der Turnverein|Zander")]
    public void Names_are_in_the_readers_order(string language, string expected)
    {
        Put("Zander", "Keep", "Étienne", "de Vries", "Abel", "Nunez", "Ñandú");
        store.Put(Record("T") with { AuthorizedNames = [new() { Text = "Der Turnverein", SortText = "Turnverein" }] });
        var query = new SearchQuery("")
        {
            Order = SearchOrder.Name,
            Culture = language == "" ? null : new CultureInfo(language),
        };

        Assert.Equal(expected, Names(query));
        Assert.Equal("Étienne", Names(query with { Initial = "E" }));
        Assert.Equal("Étienne|Keep", Names(query with { Offset = 2, Limit = 2 }));
        using var reader = store.Read();
        Assert.Equal("adekntz", string.Concat(new Searcher(reader, new()).Initials(Graph.Linking.NodeKind.Agent)));
    }

    [Fact]
    public void A_range_of_years_takes_open_ends_and_leaves_out_the_undated()
    {
        string[] dates = ["1900/1920", "1850/..", "1700/1750", "1600/"];
        store.Put(dates.Select(date => Named(date) with { DatesOfExistence = [DateReader.Read(date)] }));
        store.Put(Named("undated") with { DatesOfExistence = [] });
        var query = new SearchQuery("") { Order = SearchOrder.Date };

        Assert.Equal("1600/|1700/1750|1850/..|1900/1920|undated", Names(query));
        Assert.Equal("1850/..|1900/1920", Names(query with { Years = new(1920, 1990) }));
        Assert.Equal("1600/", Names(query with { Years = new(1650, 1660) }));
    }

    [Theory]
    [InlineData("https://isni.org/isni/0000000198765432")]
    [InlineData("0000 0001 9876 5432")]
    [InlineData("ISNI 0000000198765432")]
    public void An_identifier_is_found_in_any_spelling(string typed)
    {
        store.Put(
            Named("Spaced") with
            {
                Identifiers = [new("0000 0001 9876 5432", "ISNI")],
            },
            Named("Address") with
            {
                Identifiers = [new("https://isni.org/isni/0000000198765432")],
            },
            Named("Other")
        );

        Assert.Equal("Address|Spaced", Names(new(typed) { Order = SearchOrder.Name }));
        Assert.All(Search(new(typed)).Hits, hit => Assert.Equal(SearchMatch.Exact, hit.Match));
    }

    [Fact]
    public void A_hit_says_which_other_name_and_which_words_matched()
    {
        var filler = string.Concat(Enumerable.Repeat("It stood for long. ", 20));
        store.Put(
            Named("Harbour Board") with
            {
                OtherNames = [new() { Text = "Dock Trust" }, new() { Text = "Bureau d'Orléans" }],
                History = [Prose.FromText($"{filler}Pilots were licensed here. {filler}")],
            }
        );
        using var reader = store.Read();
        var found = Search(new("harbour orleans pilot"));

        var (otherName, snippet) = new MatchExplainer(reader, found).Explain(found.Hits[0]);

        Assert.Equal("Bureau d'Orléans", otherName.Text);
        Assert.Equal("Pilots", snippet.Marks.Select(mark => snippet.Text.Substring(mark.Start, mark.Length)).Single());
        Assert.InRange(snippet.Text.Length, 100, 220);
    }

    public void Dispose()
    {
        store.Dispose();
        folder.Dispose();
    }

    private static AuthorityRecord Named(string name) =>
        Record($"{Graph.Linking.Keys.Hash(name):x}") with
        {
            AuthorizedNames = [new() { Text = name }],
        };

    private void Put(params string[] names) => store.Put(names.Select(Named));

    private string Names(SearchQuery query) => string.Join('|', Search(query).Hits.Select(hit => hit.Node.Name));

    private SearchResult Search(SearchQuery query)
    {
        using var reader = store.Read();
        return new Searcher(reader, new()).Search(query);
    }
}
