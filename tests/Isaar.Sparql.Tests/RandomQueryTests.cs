using Isaar.Sparql.Index;

namespace Isaar.Sparql.Tests;

public sealed class RandomQueryTests
{
    [Fact]
    public void The_optimised_plan_gives_the_rows_of_the_plain_one()
    {
        var answered = 0;
        for (var seed = 0; seed < 20; seed++)
        {
            var maker = new QueryMaker(seed);
            var triples = maker.Triples(50);
            using var graphs = new Graphs(triples);
            graphs.Index.Apply(triples.Take(seed % 3 * 5), maker.Triples(seed % 3 * 5), "changed");
            for (var i = 0; i < 100; i++)
            {
                var query = maker.Query();
                var (plain, optimised) = (graphs.Ask(query, optimise: false), graphs.Ask(query));
                Assert.True(
                    plain.Order(StringComparer.Ordinal).SequenceEqual(optimised.Order(StringComparer.Ordinal)),
                    $"Seed {seed}: {plain.Count} and {optimised.Count} rows for {query}"
                );
                answered += plain.Count > 0 ? 1 : 0;
            }
        }

        Assert.InRange(answered, 700, 2000);
    }

    [Fact]
    public void Reordering_and_hash_joins_change_no_answer()
    {
        var hashed = 0;
        for (var seed = 0; seed < 10; seed++)
        {
            var maker = new QueryMaker(seed);
            using var graphs = new Graphs([
                .. maker.Triples(20),
                new(Graphs.Node(1), Graphs.Node("p"), Term.Typed("1.0", Xsd.Decimal)),
                new(Graphs.Node(2), Graphs.Node("q"), Term.Literal("ab")),
            ]);
            for (var i = 0; i < 200; i++)
            {
                var query = maker.QueryWithEqualities();
                AssertSameRows(graphs.Ask(query, optimise: false), graphs.Ask(query), query);
                hashed += graphs.Explain(query).Exists(step => step is { Operation: "hash join", Rows: > 0 }) ? 1 : 0;
            }
        }

        Assert.InRange(hashed, 100, 2000);
    }

    [Fact]
    public void A_hierarchy_gives_the_answers_of_its_consequences_written_out()
    {
        var (p, q, r) = (Graphs.Node("p"), Graphs.Node("q"), Graphs.Node("r"));
        Triple[][] schemas =
        [
            [new(p, Hierarchy.SubPropertyOf, q), new(q, Hierarchy.InverseOf, r)],
            [new(r, Hierarchy.SubPropertyOf, q), new(q, Hierarchy.InverseOf, q)],
        ];
        for (var seed = 0; seed < 10; seed++)
        {
            var maker = new QueryMaker(seed);
            var hierarchy = new Hierarchy(schemas[seed % 2], []);
            var triples = maker.Triples(25).FindAll(triple => triple.Object.Kind == TermKind.Iri);
            using var inferring = new Graphs(triples) { Extend = dataset => dataset with { Hierarchy = hierarchy } };
            using var written = new Graphs(triples.SelectMany(hierarchy.Consequences));

            // A variable or a negated property gives the asserted triples alone.
            var queries = Enumerable
                .Range(0, 120)
                .Select(_ => maker.Query())
                .Where(query => !query.Contains("?p") && !query.Contains("!:p"));
            foreach (var query in queries)
            {
                AssertSameRows(written.Ask(query), inferring.Ask(query), query);
            }
        }
    }

    [Fact]
    public void A_mangled_query_is_answered_or_refused_with_a_reason()
    {
        var (maker, random) = (new QueryMaker(1), new Random(1));
        using var graphs = new Graphs(maker.Triples(20));
        string[] pieces =
        [
            "(",
            ")",
            "{",
            "}",
            "\"",
            "'''",
            "\\",
            "\\u12",
            "<",
            "?",
            "_:b",
            "[",
            "^^",
            "@",
            "1e999",
            "-",
            "*",
            "\0",
            "\uD800",
            " COUNT(*) ",
            " ?a ",
            "#",
        ];
        var refused = 0;
        for (var i = 0; i < 4000; i++)
        {
            var query = maker.Query();
            var at = random.Next(query.Length);
            query =
                i % 4 == 0
                    ? query[..at]
                    : query
                        .Remove(at, Math.Min(random.Next(4), query.Length - at))
                        .Insert(at, i % 4 == 1 ? "" : pieces[random.Next(pieces.Length)]);
            var failure = Record.Exception(() => graphs.Ask(query));
            Assert.True(failure is null or QueryException { Failure: QueryFailure.Syntax }, $"{query}\n{failure}");
            refused += failure is null ? 0 : 1;
        }

        Assert.InRange(refused, 1000, 3900);
    }

    private static void AssertSameRows(List<string> expected, List<string> actual, string query) =>
        Assert.True(
            expected.Order(StringComparer.Ordinal).SequenceEqual(actual.Order(StringComparer.Ordinal)),
            $"{expected.Count} and {actual.Count} rows for {query}"
        );

    private sealed class QueryMaker(int seed)
    {
        private readonly Random random = new(seed);
        private int binds;

        public List<Triple> Triples(int count) =>
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(_ => new Triple(
                        Graphs.Node(random.Next(6)),
                        Graphs.Node(Pick("p", "q", "r")),
                        random.Next(6) switch
                        {
                            0 => Term.Integer(random.Next(3)),
                            1 => Term.Literal(Pick("Ab", "Éb"), Pick("en", "")),
                            _ => Graphs.Node(random.Next(6)),
                        }
                    )),
            ];

        public string Query()
        {
            binds = 0;
            return random.Next(7) switch
            {
                3 => $"SELECT ?a (COUNT(*) AS ?n) {Group(0)} GROUP BY ?a",
                0 => $"SELECT ?a (COUNT(*) AS ?n) (COUNT(DISTINCT ?b) AS ?m) (MAX(?c) AS ?x) {Group(2)} GROUP BY ?a",
                1 => $"SELECT (COUNT(*) AS ?n) (COUNT(?b) AS ?m) {Group(2)}",
                2 => $"SELECT {Pick("", "DISTINCT")} ?a ?b {Group(2)} ORDER BY DESC(?b) ?a LIMIT 3 OFFSET 1",
                _ => $"SELECT * {Group(2)}",
            };
        }

        /// <summary>Many variables, so that patterns often share none and only a filter joins them.</summary>
        public string QueryWithEqualities()
        {
            binds = 0;
            string Any() => Pick("?a", "?b", "?c", "?d", "?f", "?g", "?h");
            string Side() => Pick(Any(), Any(), $"STR({Any()})", $"LCASE(STR({Any()}))", "?e0");
            string Triple() => $"{Any()} {Pick(":p", ":q", ":r")} {Any()} .";
            string Equal() => Pick($"FILTER({Side()} = {Side()})", $"FILTER(sameTerm({Side()}, {Side()}))");
            string Inner() => $"{{ {Triple()} {Pick("", Equal(), Equal(), $"OPTIONAL {{ {Triple()} }} {Equal()}")} }}";
            string Part() =>
                random.Next(10) switch
                {
                    < 3 => Triple(),
                    < 5 => Equal(),
                    5 => $"BIND({Side()} AS ?e{binds++})",
                    6 or 7 => "OPTIONAL " + Inner(),
                    8 => Pick("FILTER NOT EXISTS ", "FILTER EXISTS ") + Inner(),
                    _ => Pick("MINUS ", "") + Inner(),
                };
            return $"SELECT * {{ {Triple()} {string.Join(' ', Enumerable.Range(0, random.Next(2, 6)).Select(_ => Part()))} }}";
        }

        private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

        private string Variable() => Pick("?a", "?b", "?c", "?d");

        private string Place() => random.Next(6) == 0 ? $":{random.Next(7)}" : Variable();

        private string Group(int depth) =>
            $"{{ {string.Join(' ', Enumerable.Range(0, random.Next(1, 4)).Select(_ => Element(depth)))} }}";

        private string Element(int depth) =>
            random.Next(depth == 0 ? 9 : 16) switch
            {
                < 5 => $"{Place()} {Pick(":p", ":q", ":r", ":p", "?p")} {Place()} .",
                5 => $"{Place()} {Pick(":p+", ":q*", ":p/^:q", "(:p|:r)?", "!:p", "(:p/:q)+")} {Place()} .",
                6 => $"FILTER({Condition()} {Pick("&&", "||")} {Pick("true", "false", Condition())})",
                7 => $"VALUES ({Variable()}) {{ (:1) ({Pick("UNDEF", ":2", "1", ":9")}) }}",
                8 => $"BIND(COALESCE({Variable()}, 1) AS ?e{binds++})",
                9 or 10 => $"OPTIONAL {Group(depth - 1)}",
                11 => $"MINUS {Group(depth - 1)}",
                12 => $"{Group(depth - 1)} UNION {Group(depth - 1)}",
                13 => $"FILTER {Pick("", "NOT")} EXISTS {Group(depth - 1)}",
                14 => $"{{ SELECT DISTINCT ?a ?c {Group(depth - 1)} }}",
                _ => Group(depth - 1),
            };

        private string Condition() =>
            Pick("", "!")
            + Pick(
                $"BOUND({Variable()})",
                $"({Variable()} != {Place()})",
                $"({Variable()}<2)",
                $"CONTAINS(LCASE({Variable()}), 'é')",
                $"(LANG({Variable()}) = '')",
                $"REGEX(STR({Variable()}), 'a|1', 'i')"
            );
    }
}
