using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Search;
using Isaar.Graph.Storage;
using static Isaar.Tests.Build;

namespace Isaar.Graph.Tests.Search;

public sealed class SearchTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Store store;

    public SearchTests()
    {
        store = Store.Open(folder.Path);
        store.Put(
            Named("A_1", "Lefèvre, Éloïse") with
            {
                EntityType = EntityType.Person,
                Places = [new Descriptor { Terms = [new DescriptorTerm { Text = "Orléans" }] }],
            },
            Named("A_2", "Étude Lefèvre et associés") with
            {
                OtherNames = [new Name { Text = "Bureau du quai" }],
                DatesOfExistence = [Years(1810, 1820)],
            },
            Named("A_3", "Harbour Board") with
            {
                History = [Prose.FromText("Founded by Lefèvre on the old quay.")],
                Relations = [To("secret")],
            },
            Named("A_4", "国立公文書館") with
            {
                OtherNames = [new Name { Text = "コクリツ" }],
            },
            Record("secret") with
            {
                Visibility = Visibility.Private,
            }
        );
    }

    [Theory]
    [InlineData("eloise LEFEVRE", "A_1:Exact")]
    [InlineData("lefevre", "A_1:Name A_2:Name A_3:Prose")]
    [InlineData("quai bureau", "A_2:OtherName")]
    [InlineData("a_3", "A_3:Exact")]
    [InlineData("harb bo", "A_3:Prefix")]
    [InlineData("harbuor", "A_3:Typo")]
    [InlineData("arbour board", "A_3:Typo")]
    [InlineData("jarbour", "A_3:Typo")]
    [InlineData("harrbour", "A_3:Typo")]
    [InlineData("hrabuor", "")]
    [InlineData("公文書", "A_4:Name")]
    [InlineData("文公", "")]
    [InlineData("こくりつ", "A_4:Exact")]
    [InlineData("\"old quay\"", "A_3:Prose")]
    [InlineData("\"quay old\"", "")]
    [InlineData("secret", "")]
    [InlineData("*) ' \"", "")]
    public void Finds_and_ranks(string text, string expected) => Assert.Equal(expected, Found(new SearchQuery(text)));

    [Theory]
    [InlineData(3)]
    [InlineData(20)]
    public void A_prefix_finds_every_completion(int words)
    {
        store.Put(
            Enumerable
                .Range(0, words)
                .Select(i => Named($"P{i}", $"Zed{new string('d', i)} office"))
                .Append(Named("Q", "Zee office"))
        );
        using var reader = store.Read();
        Assert.Equal(words, new Searcher(reader, new()).Search(new SearchQuery("off zed")).Total);
    }

    [Fact]
    public void Follows_edits_and_reindexing()
    {
        store.Put(
            Named("A_3", "Dock Trust"),
            Record("secret"),
            Named("A_1", "Lefèvre") with
            {
                Visibility = Visibility.Private,
            }
        );
        store.Restate(Key("A_2"), VersionState.Deleted);
        string[] texts = ["harbour", "lefevre", "dock", "secret"];
        string[] expected = ["", "", "A_3:Name", "secret:Exact"];
        Assert.Equal(expected, texts.Select(text => Found(new SearchQuery(text))));
        store.Reindex();
        Assert.Equal(expected, texts.Select(text => Found(new SearchQuery(text))));
    }

    [Fact]
    public void Counts_filters_and_pages()
    {
        using var reader = store.Read();
        var result = new Searcher(reader, new Limits()).Search(
            new SearchQuery("lefevre")
            {
                WithFacets = true,
                Offset = 1,
                Limit = 1,
            }
        );
        Assert.Equal((3, "A_2"), (result.Total, Assert.Single(result.Hits).Node.RecordId));
        Assert.Equal([new("corporateBody", 2), new("person", 1)], result.Facets[Facet.Type]);
        Assert.Equal(new FacetCount("1800/1899", 3), result.Facets[Facet.Period][0]);
        Assert.Equal(
            "A_1:Name",
            Found(new SearchQuery("") { Filters = [(Facet.Place, "orleans"), (Facet.Period, "1700/1799")] })
        );
    }

    [Theory]
    [InlineData("lefev", 3)]
    [InlineData("old quay", 1)]
    [InlineData("harbuor", 1)]
    [InlineData("'", 0)]
    public void Gives_a_subquery_of_node_ids(string text, int count)
    {
        using var reader = store.Read();
        Assert.Equal(
            count,
            reader.Database.First(
                $"SELECT count(*) FROM public_node WHERE id IN ({SqlGateway.NodeIdsMatching(new Searcher(reader, new Limits()).ConditionFor(text))})",
                row => row.Int(0)
            )
        );
    }

    public void Dispose()
    {
        store.Dispose();
        folder.Dispose();
    }

    private static AuthorityRecord Named(string id, string name) =>
        Record(id) with
        {
            AuthorizedNames = [new Name { Text = name }],
        };

    private string Found(SearchQuery query)
    {
        using var reader = store.Read();
        return string.Join(
            ' ',
            new Searcher(reader, new Limits()).Search(query).Hits.Select(hit => $"{hit.Node.RecordId}:{hit.Match}")
        );
    }
}
