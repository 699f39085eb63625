using Microsoft.Extensions.Time.Testing;

namespace Isaar.Sparql.Tests;

public sealed class QueryTests : IDisposable
{
    private const string Endless = "?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o . ?p ?q ?r";
    private readonly Graphs graphs = new([
        .. Enumerable.Range(0, 300).Select(i => new Triple(Graphs.Node(i), Graphs.Node("next"), Graphs.Node(i + 1))),
    ]);

    public void Dispose() => graphs.Dispose();

    [Theory]
    [InlineData("?x<3", "true")]
    [InlineData("?x-1*3", "-1")]
    [InlineData("TRUE", "true")]
    [InlineData("<http://Example.org:80/a/../b%7Ec>", "http://Example.org:80/a/../b%7Ec")]
    [InlineData("'-0044'^^xsd:gYear < '-0043-03-15'^^xsd:date", "true")]
    [InlineData("'1850-06'^^xsd:gYearMonth > '1850'^^xsd:gYear", "true")]
    [InlineData("'1850'^^xsd:gYear <= '1850-01-01'^^xsd:date", "true")]
    [InlineData("YEAR('-0043-03-15'^^xsd:date)", "-43")]
    [InlineData("xsd:gYear('1850-06-02'^^xsd:date)", "1850")]
    [InlineData("YEAR('1900-02-29'^^xsd:date)", "-")]
    [InlineData("1/0", "-")]
    [InlineData("ROUND(-2.5)", "-2")]
    [InlineData("SUBSTR('a😀bc', 2, 2)", "😀b")]
    [InlineData("REPLACE('abc', '(b)', '[$1]')", "a[b]c")]
    [InlineData("'1810-11-17'^^xsd:date - '1741-02-03'^^xsd:date", "P25488D")]
    [InlineData("'2000-01-01T00:00:00Z'^^xsd:dateTime - '2000-01-02T01:30:00+01:00'^^xsd:dateTime", "-P1DT30M")]
    [InlineData("'1850'^^xsd:gYear - '1801-06-30'^^xsd:date", "P49Y")]
    [InlineData("'1850-03'^^xsd:gYearMonth - '1801-06'^^xsd:gYearMonth", "P48Y9M")]
    [InlineData("'2000-02-29'^^xsd:date + 'P1Y'^^xsd:yearMonthDuration", "2001-02-28")]
    [InlineData("'0001-01-01'^^xsd:date - 'P367D'^^xsd:dayTimeDuration", "-0001-12-31")]
    [InlineData("'P1Y2M3DT4H'^^xsd:duration + '1999-12-30T22:00:00'^^xsd:dateTime", "2001-03-04T02:00:00")]
    [InlineData("'1801'^^xsd:gYear + 'P70Y'^^xsd:duration", "1871")]
    [InlineData("'P1Y'^^xsd:yearMonthDuration = 'P12M'^^xsd:duration", "true")]
    [InlineData("'P25600D'^^xsd:dayTimeDuration > 'P70Y'^^xsd:yearMonthDuration", "true")]
    [InlineData("'P30D'^^xsd:duration < 'P1M'^^xsd:duration", "-")]
    [InlineData("'P3D'^^xsd:dayTimeDuration / 'PT12H'^^xsd:dayTimeDuration", "6.0")]
    [InlineData("2 * xsd:dayTimeDuration('PT36H')", "P3D")]
    [InlineData("'P1D'^^xsd:duration * 1e300", "-")]
    [InlineData("'2000'^^xsd:gYear + 'P1D'^^xsd:yearMonthDuration", "-")]
    public void An_expression_has_its_value(string expression, string value) =>
        Assert.Equal([value], graphs.Ask($"SELECT ({expression} AS ?v) {{ VALUES ?x {{ 2 }} }}"));

    [Theory]
    [InlineData("SELECT (COUNT(*) AS ?n) { :0 :next+ ?x } HAVING (COUNT(*) > 1) (SAMPLE(DISTINCT 1) = 1)", "300")]
    [InlineData("SELECT ?s { ?s :next ?o } ORDER BY DESC(STRLEN(STR(?o))) DESC(?s) LIMIT 1 OFFSET 2", "http://e/298")]
    [InlineData(
        "SELECT (SUM(?n) AS ?all) (MAX(?n) AS ?most) { SELECT (COUNT(*) AS ?n) { ?s :next ?o } GROUP BY ?o }",
        "300 1"
    )]
    [InlineData("SELECT ?s { ?s :next ?o MINUS { ?x :next ?s } }", "http://e/0")]
    public void A_query_has_its_answer(string query, string row) => Assert.Equal([row], graphs.Ask(query));

    [Fact]
    public void A_description_follows_fragments_and_no_other_links()
    {
        var (name, p) = (Graphs.Node("7#name"), Graphs.Node("p"));
        graphs.Index.Apply([], [new(Graphs.Node(7), p, name), new(name, p, Term.Literal("Seven"))], "");
        Assert.Equal(["<http://e/7#name> <http://e/p> \"Seven\" ."], graphs.Ask("DESCRIBE :7").Skip(2));
    }

    [Theory]
    [InlineData("SELECT *\n{ ?s ?p }", "Line 2, column 9")]
    [InlineData("INSERT DATA { :a :b :c }", "read-only")]
    [InlineData("ASK { SERVICE <http://127.0.0.1/> { } }", "SERVICE is refused")]
    [InlineData("ASK FROM <http://127.0.0.1/g> { }", "nothing is fetched")]
    [InlineData("SELECT * { " + Endless + " } ORDER BY ?a", "MB of memory")]
    [InlineData("SELECT (GROUP_CONCAT(?a) AS ?all) { " + Endless + " }", "MB of memory")]
    [InlineData(
        "ASK { FILTER(REGEX('aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!', '^(a+)+\\\\1$')) }",
        "regular expression took"
    )]
    public void A_refusal_names_its_cause(string query, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<QueryException>(() =>
                    graphs.Ask(
                        query,
                        limits: Graphs.Limits with
                        {
                            MemoryBytes = 1 << 20,
                            RegexTimeout = TimeSpan.FromMilliseconds(50),
                        }
                    )
                )
                .Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("SELECT (COUNT(*) AS ?count) { " + Endless + " }")]
    [InlineData("ASK { FILTER NOT EXISTS { " + Endless + " FILTER(RAND() > 2) } }")]
    [InlineData("SELECT * { " + Endless + " } ORDER BY ?a LIMIT 1")]
    public void Endless_work_stops_at_the_deadline_or_when_cancelled(string query)
    {
        var time = new FakeTimeProvider { AutoAdvanceAmount = TimeSpan.FromSeconds(0.1) };
        Assert.Equal(QueryFailure.Deadline, Assert.Throws<QueryException>(() => graphs.Ask(query, time: time)).Failure);
        using var leaving = new CancellationTokenSource(50);
        Assert.Throws<OperationCanceledException>(() => graphs.Ask(query, cancellation: leaving.Token));
    }

    [Fact]
    public void A_time_out_names_the_cross_product()
    {
        var time = new FakeTimeProvider { AutoAdvanceAmount = TimeSpan.FromSeconds(0.1) };
        var failure = Assert.Throws<QueryException>(() =>
            graphs.Ask(
                "ASK { ?a :next ?b . ?c :next ?d FILTER(STR(?a) > CONCAT(STR(?d), 'z', STR(?b)) && ?c = ?b + 1 || false) }",
                time: time,
                limits: Graphs.Limits with
                {
                    Deadline = TimeSpan.FromSeconds(10),
                }
            )
        );
        Assert.Equal("sparql-deadline-cross-product", failure.Cause.Code);
        Assert.Equal(["?a :next ?b", "?c :next ?d"], failure.Cause.Arguments.OfType<string>().Order());
    }

    [Theory]
    [InlineData("ASK ", "{")]
    [InlineData("ASK { FILTER", "(")]
    [InlineData("ASK { ?s ", "(")]
    [InlineData("ASK { ?s ?p ", "(")]
    [InlineData("ASK { ?s ?p ", "[ :p ")]
    [InlineData("ASK { ", "FILTER EXISTS {")]
    public void Deep_nesting_is_refused(string start, string opening) =>
        Assert.Equal(
            QueryFailure.TooLarge,
            Assert
                .Throws<QueryException>(() => graphs.Ask(start + string.Concat(Enumerable.Repeat(opening, 20_000))))
                .Failure
        );

    [Theory]
    [InlineData("FILTER(1", "+1", ")")]
    [InlineData("FILTER(false", "||true", ")")]
    [InlineData("FILTER(true||true", "-true", ")")]
    [InlineData("{}", " UNION {}", "")]
    [InlineData("", " OPTIONAL {}", "")]
    [InlineData(":0 :next", "|:next", " ?x")]
    public void A_long_chain_needs_no_stack(string start, string link, string end) =>
        Assert.Single(
            graphs.Ask($"SELECT * {{ {start}{string.Concat(Enumerable.Repeat(link, 20_000))}{end} }} LIMIT 1")
        );
}
