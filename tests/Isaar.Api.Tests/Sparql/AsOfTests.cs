using Isaar.Graph;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Sparql;

public sealed class AsOfTests
{
    private static readonly string[] Wordings =
    [
        "1800-1810",
        "1805-1830",
        "1815",
        "c. 1820-1840",
        "1825/..",
        "before 1812",
        "{1800..1805,1830..1840}",
        "18XX",
    ];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void The_graph_of_a_date_has_exactly_the_relations_that_the_traversals_find(int seed)
    {
        var random = new Random(seed);
        using var answers = new Answers(store =>
            store.Put(Enumerable.Range(0, 8).Select(i => RandomRecord(i, random)).ToList())
        );
        using var reader = answers.Store.Read();
        var view = new RdfView(reader);
        var all = view.All().ToHashSet();
        HashSet<int> sizes = [];
        foreach (var date in new[] { "1750", "1802", "1811-06-01", "1820", "1808/1826", "1835", "1950" })
        {
            var steps = Traversed(reader, DayRange.Read(date));
            foreach (var (suffix, least) in new[] { ("", Certainty.Possible), ("/certain", Certainty.Certain) })
            {
                var holding = steps.Where(step => step.Certainty >= least).Select(step => step.Key).ToHashSet();
                var expected = all.Except(TriplesOf(view, _ => true)).Union(TriplesOf(view, holding.Contains));
                var found = answers.Runner.Run(
                    $"CONSTRUCT {{ ?s ?p ?o }} {{ GRAPH <asOf/{date}{suffix}> {{ ?s ?p ?o }} }}",
                    new(),
                    execution => execution.Triples().ToList(),
                    default
                );
                Assert.Equal(Rdf.Graphs.Sorted(expected), Rdf.Graphs.Sorted(found));
                sizes.Add(holding.Count);
            }

            foreach (var root in reader.Nodes(NodeKind.Agent))
            {
                var chart = new Traverser(reader, new()).Hierarchy(
                    root,
                    new() { AsOf = DayRange.Read(date), Direction = TraversalDirection.Out }
                );
                var below = answers.Rows(
                    $"SELECT ?b {{ <agent/{root.Key}> rico:hasOrHadSubordinate* ?b }}",
                    new() { AsOf = date }
                );
                Assert.Equal(chart.Nodes.Select(reached => reached.Node.Key).Order(StringComparer.Ordinal), below);
            }
        }

        Assert.True(sizes.Count > 5);
    }

    [Theory]
    [InlineData("SELECT ?n FROM <asOf/1805-06-01> { BELOW }", "Body B")]
    [InlineData("SELECT ?n FROM <asOf/1805> FROM <asOf/1855> { BELOW }", "Body B, Body C")]
    [InlineData("SELECT ?n FROM <sparql#graph> { BELOW }", "Body B, Body C")]
    [InlineData("SELECT ?n { GRAPH <asOf/1855> { BELOW } MINUS { GRAPH <asOf/1805> { BELOW } } }", "Body C")]
    [InlineData(
        "SELECT ?g ?n { GRAPH ?g { BELOW } VALUES ?g { <asOf/1805> <asOf/1855> } }",
        "1805 Body B, 1855 Body C"
    )]
    [InlineData("SELECT ?g ?n FROM NAMED <asOf/1805> { GRAPH ?g { BELOW } }", "1805 Body B")]
    [InlineData("SELECT ?g { GRAPH ?g { BELOW } }", "")]
    [InlineData("SELECT (COUNT(*) AS ?n) FROM <asOf/1805> { ?a rico:relationHasSource ?b }", "1")]
    public void Each_way_to_name_a_date_works(string query, string rows)
    {
        Relation Above(string id, int from) =>
            To(id, RelationCategory.Hierarchical, Direction.Outgoing, Years(from, from + 10));
        using var answers = new Answers(store => store.Put(Record("A", Above("B", 1800), Above("C", 1850))));

        var text = query.Replace("BELOW", "?a rico:hasOrHadSubordinate ?b . ?b rico:name ?n", StringComparison.Ordinal);
        Assert.Equal(rows, string.Join(", ", answers.Rows(text)));
    }

    [Fact]
    public void A_changed_date_of_existence_shows_in_the_next_query()
    {
        const string Query = "SELECT ?n FROM <asOf/1855> { ?a rico:hasOrHadSubordinate/rico:name ?n }";
        var superior = Record("A", To("B", RelationCategory.Hierarchical, Direction.Outgoing));
        using var answers = new Answers(store =>
            store.Put(superior, Record("B") with { DatesOfExistence = [Years(1850, 1860)] })
        );
        Assert.Equal(["Body B"], answers.Rows(Query));

        answers.Store.Put(Record("B") with { DatesOfExistence = [Years(1800, 1810)] });

        Assert.Empty(answers.Rows(Query));
    }

    [Fact]
    public void A_date_that_cannot_be_read_is_refused()
    {
        using var answers = new Answers(_ => { });
        var refusal = Assert.Throws<IsaarException>(() => answers.Rows("ASK { GRAPH <asOf/whenever> { ?s ?p ?o } }"));
        Assert.Equal("as-of-unreadable", refusal.Detail.Code);
    }

    private static List<(string Key, Certainty? Certainty)> Traversed(StoreReader reader, DayRange period)
    {
        var traverser = new Traverser(reader, new());
        var options = new TraversalOptions { AsOf = period };
        var relations = reader.Nodes(NodeKind.Agent).SelectMany(agent => traverser.Network(agent, options).Edges);
        var links = reader.Nodes(NodeKind.Resource).SelectMany(resource => traverser.Creators(resource, options).Edges);
        List<(string, Certainty?)> steps = [];
        foreach (var (edge, certainty) in relations.Concat(links))
        {
            steps.Add((edge.Key, certainty));
        }

        return steps;
    }

    private static List<Triple> TriplesOf(RdfView view, Func<string, bool> chosen)
    {
        EntityType? Type(string key) => view.Reader.Node(key).EntityType;
        List<Triple> triples = [];
        foreach (var edge in view.Reader.Edges().Where(edge => chosen(edge.Key)))
        {
            view.Mapping.Write(edge, Type(edge.Source), Type(edge.Target), triples);
        }

        foreach (var link in view.Reader.Links().Where(link => chosen(link.Key)))
        {
            view.Mapping.Write(link, Type(link.Agent), triples);
        }

        return triples;
    }

    private static AuthorityRecord RandomRecord(int number, Random random)
    {
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        ValueList<ArchivalDate> Dates() => random.Next(4) == 0 ? [] : [DateReader.Read(Any(Wordings))];
        Relation Relation() =>
            To($"R{random.Next(9)}", Any(Enum.GetValues<RelationCategory>()), Any(Enum.GetValues<Direction>())) with
            {
                Dates = Dates(),
            };
        return Record($"R{number}", Relation(), Relation(), Relation(), Relation()) with
        {
            EntityType = Any(EntityType.CorporateBody, EntityType.Person),
            DatesOfExistence = Dates(),
            Resources =
            [
                new()
                {
                    Title = "Papers",
                    Identifiers = [Any("F1", "F2")],
                    Natures = [ResourceNature.Creator],
                    Dates = Dates(),
                },
            ],
        };
    }
}
