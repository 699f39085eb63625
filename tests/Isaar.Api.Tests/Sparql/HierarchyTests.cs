using Isaar.Api.Tests.Rdf;
using Isaar.Graph.Common;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;
using Isaar.Sparql.Evaluation;
using Isaar.Sparql.Index;
using Isaar.Sparql.Syntax;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Sparql;

public sealed class HierarchyTests
{
    [SkippableFact]
    public void The_table_has_exactly_the_facts_of_the_ontology()
    {
        static bool IsRico(Term term) => term.Value.StartsWith(Namespaces.Rico, StringComparison.Ordinal);
        var ontology = Graphs
            .Parse(File.ReadAllText(TestData.Shared("specs/rico/RiC-O_1-1.rdf")), "rdf")
            .FindAll(triple => IsRico(triple.Subject));
        IEnumerable<Term> Typed(params string[] types) =>
            ontology
                .Where(triple =>
                    triple.Predicate == RdfTerms.Type && types.Contains(triple.Object.Value.Split('#')[^1])
                )
                .Select(triple => triple.Subject);
        var stated = ontology.Where(triple => Hierarchy.IsSchemaProperty(triple.Predicate) && IsRico(triple.Object));
        var symmetric = Typed("SymmetricProperty")
            .Select(property => new Triple(property, Hierarchy.InverseOf, property));

        Assert.Equal(stated.Union(symmetric).Sorted(), RicoHierarchy.Stated.Sorted());
        Assert.True(RicoHierarchy.Terms.SetEquals(Typed("Class", "ObjectProperty", "DatatypeProperty")));
    }

    [Theory]
    [InlineData("?x a rico:Agent", 3, 1)]
    [InlineData("?x a ?type FILTER(?type = rico:Agent)", 1, 1)]
    [InlineData("?x (a|rico:type) rico:Group", 2, 0)]
    [InlineData("?x rico:thingIsSourceOfRelation ?relation", 2, 0)]
    [InlineData("?x rico:isAgentAssociatedWithAgent ?other", 4, 0)]
    [InlineData("?x rico:isAgentAssociatedWithAgent+ ?other", 9, 0)]
    [InlineData("?x rico:relationHasSource|rico:relationHasTarget|rico:relationConnects ?end", 4, 4)]
    [InlineData("?x a/rdfs:subClassOf* rico:Agent", 3, 1)]
    [InlineData("rico:CorporateBody rdfs:subClassOf ?x", 3, 0)]
    [InlineData("rico:hasChild owl:inverseOf rico:isChildOf ; rdfs:subPropertyOf rico:isRelatedTo", 1, 0)]
    [InlineData("?x rico:name 'Body A' ; rico:hasOrHadAgentName/rdfs:label 'Body A'", 1, 1)]
    public void A_named_term_matches_what_is_under_it_once(string pattern, int inferred, int asserted)
    {
        Relation Above(string id) => To(id, RelationCategory.Hierarchical, Direction.Outgoing);
        using var answers = new Answers(store => store.Put(Record("A", Above("B")), Record("B", Above("Unknown"))));

        Assert.Equal(inferred, answers.Rows($"SELECT * {{ {pattern} }}").Count);
        Assert.Equal(asserted, answers.Rows($"SELECT * {{ {pattern} }}", new() { Infer = false }).Count);
    }

    [Fact]
    public void Both_dumps_under_plain_evaluation_give_the_same_answers_for_every_term()
    {
        using var answers = new Answers(store =>
        {
            Graphs.Demo(store);
            store.Put(Filled.Record());
            store.Write([SharedNodeTests.Aid(1)]);
        });
        using var graph = answers.Triples.Read();
        List<Triple> both = [.. graph.View.All(), .. graph.View.Entailed()];
        using var folder = new TempFolder();
        using var builder = new TripleIndexBuilder(folder["index"]);
        builder.Add(both);
        using var index = builder.Complete("both");
        using var snapshot = index.Snapshot();
        var limits = new Limits().ForQueries();
        var patterns = RicoHierarchy
            .Terms.Select(term => char.IsUpper(term.Value[Namespaces.Rico.Length]) ? $"?s a {term}" : $"?s {term} ?o")
            .Concat([
                "?s rdfs:subClassOf ?o",
                "?s rdfs:subPropertyOf+ ?o",
                "?s owl:inverseOf ?o",
                "?s rico:precedesInTime+ ?o",
                "?s a rico:Group ; ^rico:isOrWasPartOf/rico:name ?o",
            ]);

        var answered = 0;
        foreach (var query in patterns.Select(pattern => $"SELECT * {{ {pattern} }}"))
        {
            using var plain = new Execution(
                Parser.Parse(query, limits, graph.View.Iris.Prefixes),
                new(snapshot),
                limits,
                TimeProvider.System
            );
            var expected = Answers.Sorted(plain);
            Assert.True(expected.SequenceEqual(answers.Rows(query)), query);
            answered += expected.Count > 0 ? 1 : 0;
        }

        Assert.InRange(answered, 150, 500);
        Assert.Equal(both.Count, snapshot.Count);
    }

    [Fact]
    public void A_page_about_an_entity_is_not_the_entity()
    {
        ValueList<Citation> links =
        [
            new() { Url = "https://fr.wikipedia.org/wiki/Mint" },
            new() { Url = "https://viaf.org/viaf/1" },
        ];
        using var answers = new Answers(store => store.Put(Record("A") with { SameAs = links }));

        Assert.Equal(["1 Mint"], answers.Rows("SELECT ?same ?page { ?a owl:sameAs ?same ; rdfs:seeAlso ?page }"));
    }

    [Fact]
    public void The_descriptions_of_one_entity_are_the_same_while_both_are_public()
    {
        AuthorityRecord Described(string id) =>
            Record(id) with
            {
                Institutions = [new("Archive " + id)],
                Identifiers = [new("https://viaf.org/viaf/12345")],
            };
        const string query = "SELECT ?x ?y { ?a owl:sameAs ?b ; rico:name ?x . ?b rico:name ?y }";
        using var answers = new Answers(store =>
            new Graph.Importing.Importer(store, new()).Import([Described("A"), Described("B")])
        );
        Assert.Equal(["Body A Body B", "Body B Body A"], answers.Rows(query));

        answers.Store.Put(Described("B") with { Visibility = Visibility.Private });
        Assert.Equal(["1"], answers.Rows("SELECT (COUNT(*) AS ?n) { ?a owl:sameAs ?b }"));
        Assert.Null(TripleCheck.Compare(answers.Store, default));
    }
}
