using System.Net;
using System.Text.RegularExpressions;
using Isaar.Api.Pages;
using Isaar.Api.Tests.Rdf;
using Isaar.Graph.Records;
using Isaar.Sparql;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Sparql;

public sealed class QueryFeatureTests
{
    [Fact]
    public void Search_finds_public_entities_best_first()
    {
        AuthorityRecord Named(string id, string name) => Record(id) with { AuthorizedNames = [new() { Text = name }] };
        using var answers = new Answers(store =>
            store.Put(
                Named("A", "Ministère de la Culture"),
                Named("B", "Culture"),
                Named("C", "Mint"),
                Named("D", "Secret culture") with
                {
                    Visibility = Visibility.Private,
                }
            )
        );

        Assert.Equal(
            ["Ministère de la Culture"],
            answers.Rows("SELECT ?n { ?a a rico:Agent ; rico:name ?n ; isaar:search 'ministere culture' }")
        );
        Assert.Equal(
            ["Culture"],
            answers.Rows(
                "SELECT ?n { (?a ?score) isaar:search 'culture' . ?a rico:name ?n } ORDER BY DESC(?score) LIMIT 1"
            )
        );
        Assert.Equal(["Mint"], answers.Rows("SELECT ?n { (?a ?score) isaar:search 'mint' ; rico:name ?n }"));
        Assert.Equal(
            ["culture 2", "mint 1"],
            answers.Rows(
                "SELECT ?q (COUNT(*) AS ?n) { ?a isaar:search ?q VALUES ?q { 'culture' 'mint' '' } } GROUP BY ?q"
            )
        );
        Assert.Equal(
            "sparql-property-call",
            Assert.Throws<QueryException>(() => answers.Rows("ASK { ?a isaar:search ?q }")).Cause.Code
        );
    }

    [Fact]
    public async Task Unknown_names_are_warned_of_in_a_header_and_on_the_page()
    {
        await using var server = await TestServer.StartAsync();
        var query = Uri.EscapeDataString(
            "SELECT * { ?a a rico:Persón ; <bif:contains> 'x' ; rico:birthDate ?b ; owl:sameAs ?c FILTER(<urn:near>(?a)) }"
        );
        using var response = await server.Client.GetAsync("/sparql?query=" + query);
        var page = WebUtility.HtmlDecode(await server.Client.GetStringAsync("/query?query=" + query));

        Assert.Equal(
            ["sparql-class-unknown", "sparql-function-unknown", "sparql-property-unknown"],
            response.Headers.GetValues("Isaar-Warning").Select(warning => warning.Split(':')[0]).Order()
        );
        Assert.Contains("The function <urn:near> is unknown", page, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_plan_has_estimated_and_real_rows()
    {
        await using var server = await TestServer.StartAsync(store => store.Put(Record("A"), Record("B"), Record("C")));
        var query = Uri.EscapeDataString("SELECT * { ?a rico:name ?x . ?b rico:name ?y }");
        var steps = (await server.GetJsonAsync("/sparql?explain=true&query=" + query))
            .GetProperty("plan")
            .GetProperty("steps");

        Assert.Equal(
            ["scan ?a rico:name ?x 3 3", "cross product ?b rico:name ?y 9 9"],
            steps
                .EnumerateArray()
                .Select(step =>
                    $"{step.GetProperty("operation")} {step.GetProperty("detail")} {step.GetProperty("estimatedRows")} {step.GetProperty("rows")}"
                )
        );
        Assert.Contains(
            "cross product",
            await server.Client.GetStringAsync("/query?explain=true&query=" + query),
            StringComparison.Ordinal
        );
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await server.Client.GetAsync("/sparql?infer=perhaps&query=" + query)).StatusCode
        );
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await server.Client.GetAsync("/query?asOf=whenever&query=" + query)).StatusCode
        );
    }

    [Fact]
    public async Task The_CSV_of_the_page_guards_formulas_and_that_of_the_endpoint_is_exact()
    {
        await using var server = await TestServer.StartAsync();
        var query = Uri.EscapeDataString("SELECT ('=1+1' AS ?text) (-5 AS ?number) {}");
        var page = await server.Client.GetStringAsync("/query?query=" + query);
        var link = WebUtility.HtmlDecode(Regex.Match(page, "download=\"results.csv\" href=\"([^\"]+)").Groups[1].Value);

        Assert.Equal("text,number\r\n'=1+1,-5\r\n", await server.Client.GetStringAsync(link));
        Assert.Equal(
            "text,number\r\n=1+1,-5\r\n",
            await server.Client.GetStringAsync("/sparql?format=csv&query=" + query)
        );
    }

    [Fact]
    public void Every_example_has_an_answer_in_the_demo()
    {
        using var answers = new Answers(Graphs.Demo);
        Assert.All(QueryExamples.All, example => Assert.NotEmpty(answers.Rows(example.Text)));
    }

    [Fact]
    public async Task The_terms_to_complete_tell_which_the_collection_uses()
    {
        await using var server = await TestServer.StartAsync(store => store.Put(Record("A")));
        var terms = await server.GetJsonAsync("/query/terms.json");
        HashSet<string> Listed(string name) =>
            [.. terms.GetProperty(name).EnumerateArray().Select(term => term.GetString())];

        Assert.Subset(
            Listed("used"),
            new HashSet<string> { "rico:Agent", "rico:isOrWasAgentNameOf", "isaar:search", "rdfs:label" }
        );
        Assert.Contains("rico:Person", Listed("unused"));
        Assert.Contains("rico", Listed("prefixes"));
    }
}
