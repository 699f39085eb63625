using Isaar.Graph.Records;
using Isaar.Graph.TripleIndexing;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Sparql;

public sealed class PlanTests
{
    private static readonly string[] Joins =
    [
        "?a a rico:Person . ?r a rico:RecordResource . ?t a rico:ActivityType . BIND(1 AS ?one) ?r rico:hasOrganicProvenance ?a . ?a rico:performsOrPerformed/rico:hasActivityType ?t",
        "?a rdfs:label ?x . ?n1 rico:textualValue ?y FILTER(STR(?y) = STR(?x))",
        "?a a rico:RecordResource; rdfs:label ?x FILTER NOT EXISTS {?b rico:title ?y FILTER(?b != ?a && STR(?y)=?x)}",
        "?a rdfs:label ?l . ?r a rico:RecordResource . OPTIONAL {?r rico:beginningDate ?d} ?r rico:hasOrganicProvenance ?a",
        "?a a rico:Person; rdfs:label ?x OPTIONAL {?b rico:textualValue ?y FILTER(STR(?y)=?x)}",
        "?a rico:identifier ?x . ?b rico:identifier ?y FILTER(sameTerm(?x,?y) && ?a != ?b)",
        "?a a rico:Person; rico:name ?x BIND(LCASE(?x) AS ?k) ?b a rico:AgentName; rdfs:label ?y BIND(LCASE(?y) AS ?m) FILTER(?k = ?m)",
        "?a a ?type; rico:name ?x . ?b a ?type; rdfs:label ?y FILTER(LCASE(STR(?x)) = LCASE(STR(?y)))",
    ];

    [Fact]
    public void Joins_across_optional_bind_and_filters_read_rows_in_proportion_to_the_data()
    {
        using var small = new Answers(store => store.Put(People(60)));
        using var large = new Answers(store => store.Put(People(240)));

        Assert.All(Joins, pattern =>
        {
            var query = $"SELECT (COUNT(*) AS ?count) {{ {pattern} }}";
            Assert.InRange((double)RowsRead(large, query) / RowsRead(small, query), 3, 4.5);
        });
        var product = "SELECT * { ?a rico:name ?x . ?b rico:name ?y FILTER(?x < ?y) }";
        Assert.InRange((double)RowsRead(large, product) / RowsRead(small, product), 12, 17);
    }

    [SkippableFact]
    public void On_the_French_sets_described_agents_are_found_and_no_case_is_a_cross_product()
    {
        var notaries = TestData.Shared("corpus/eac2010/anf-notaries");
        var ministry = TestData.Shared("corpus/eac2010/anf-rico-1.1");
        using var answers = new Answers(store =>
            new Graph.Importing.Importer(store, new()).Import([notaries, ministry])
        );
        var triples = long.Parse(answers.Rows("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }")[0], null);
        var cases = Directory.GetFiles(TestData.Shared("cases/sparql"), "plan-*.rq");

        Assert.Equal(
            1220,
            answers.Rows("SELECT ?a { ?a a rico:Agent ; isaar:described true ; rico:name ?name }").Count
        );
        Assert.Equal(74, answers.Rows("SELECT ?name { ?type a rico:ActivityType ; rdfs:label ?name }").Count);
        Assert.NotEmpty(cases);
        foreach (var query in cases.Select(File.ReadAllText))
        {
            // A thousand records give one code for their language, so an answer on equal identifiers is itself large.
            var matches = query.Contains("COUNT(*)", StringComparison.Ordinal)
                ? long.Parse(answers.Rows(query)[0], null)
                : 0;
            Assert.InRange(RowsRead(answers, query), 1000, (2 * triples) + (3 * matches));
        }
    }

    private static long RowsRead(Answers answers, string query) =>
        answers
            .Runner.Run(query, new() { Explain = true }, QueryPlan.Of, default)
            .Root.Flatten()
            .Sum(each => each.Step.Rows);

    private static IEnumerable<AuthorityRecord> People(int count) =>
        Enumerable
            .Range(0, count)
            .Select(i =>
                Record($"P{i}") with
                {
                    EntityType = EntityType.Person,
                    Functions = [new() { Terms = [new() { Text = $"Function {i}" }] }],
                    Resources = [new() { Title = $"Papers {i}", Natures = [ResourceNature.Creator] }],
                }
            );
}
