using System.Buffers.Text;
using System.Text;
using System.Text.RegularExpressions;
using Isaar.Api.Tests.Keeping;
using Isaar.Graph.Common;

namespace Isaar.Api.Tests.Faults;

/// <summary>Damaged and outsized requests are answered or refused with a reason, and never with 500.</summary>
public sealed class RequestMutationTests(RequestMutationTests.Demo demo) : IClassFixture<RequestMutationTests.Demo>
{
    private static readonly Dictionary<string, (string Route, string[] Seeds)> Parsers = new()
    {
        ["dates"] = (
            "/api/dates?text=",
            [
                "c. 1850-1900?",
                "3 March 1901 - 12/04/1950",
                "XVIIIe siècle",
                "before 44 BC",
                "1984-06~/2004-XX",
                "[1667,1670..1672]",
                "1er vendémiaire an II",
                "early 1920s",
                "Y-17E7",
            ]
        ),
        ["asOf"] = (
            "/api/agents/KEY/network?asOf=",
            ["1800", "1794-01-01/1810-12", "c. 1850", "19th century", "../1900"]
        ),
        ["search"] = ("/api/search?q=", ["ministry of \"public works\" 1900", "O'Neill-Maré, Zoë*"]),
        ["filter"] = (
            "/odata/Agents?$filter=",
            [
                "entityType eq 'person' and startYear add 1 lt 1900 or not described",
                "incoming/any(r: r/category in ('temporal','family') and r/source/outgoing/$count gt 1)",
                "history/all(h: contains(tolower(h/text),'a'))",
                "substring(concat(name,'x'),1,2) ne null and round(endYear div 2.5) mod 7 eq length(trim(name))",
            ]
        ),
        ["expand"] = (
            "/odata/Agents?$top=2&$expand=",
            [
                "outgoing($select=category,dates;$filter=startYear gt 1;$expand=target($select=name);$top=2;$skip=1;$count=true;$orderby=dates desc),incoming",
                "*",
            ]
        ),
        ["orderby"] = (
            "/odata/Agents?$orderby=",
            ["name desc,startYear", "outgoing/$count desc,length(name) mul 2 asc"]
        ),
        ["select"] = (
            "/odata/Agents?$select=",
            ["name,places/terms/text,history/text,datesOfExistence/startYear", "*"]
        ),
        ["$search"] = ("/odata/Agents?$search=", ["(ministry OR \"public works\") AND NOT office"]),
        ["path"] = (
            "/odata/",
            [
                "Agents('KEY')/outgoing/$count",
                "Agents(id='KEY')/name/$value",
                "Agents('KEY')/network(asOf='1800',depth=2,categories='family,temporal')",
            ]
        ),
        ["sparql"] = (
            "/sparql?query=",
            [
                "PREFIX x: <http://example.org/> SELECT DISTINCT ?n (COUNT(DISTINCT ?b) AS ?c) (GROUP_CONCAT(?b; SEPARATOR='|') AS ?g) { ?a a rico:CorporateBody ; (rico:hasOrHadSubordinate|^rico:hasSuccessor)+ ?b ; rdfs:label ?n } GROUP BY ?n HAVING (SUM(1) > 0) ORDER BY DESC(?c) LIMIT 10 OFFSET 1",
                "SELECT * { VALUES (?x ?y) { (1 'a'@en) (2.5e0 UNDEF) ('1900'^^xsd:gYear <b>) } BIND (SUBSTR(STR(?x), 1, 2) AS ?s) BIND (ROUND(?x * 3 / 2 - 1) AS ?r) FILTER (?x IN (1, 2) || REGEX(REPLACE(?s, '(a)+', '$1', 'i'), '^\\\\d{1,2}') || YEAR(?x) > 1) }",
                "CONSTRUCT { ?a rdfs:label [ rdf:value (?n 1) ] } { { SELECT ?a { ?a a rico:Person } LIMIT 3 } OPTIONAL { ?a rdfs:label ?n } MINUS { ?a !rdf:type 1 } FILTER NOT EXISTS { ?a rico:hasSuccessor/rdfs:label? \"\"\"x\\u00e9\"\"\" } }",
                "ASK { { BIND (IF(xsd:dateTime('2001-02-03T04:05:06+01:00') < NOW(), STRLANG('a', 'en'), COALESCE(xsd:integer('7'), IRI('b'))) AS ?v) } UNION { BIND (STRDT(MD5('a'), xsd:decimal) AS ?v) } }",
                "DESCRIBE <agent/KEY>",
            ]
        ),
    };

    public static TheoryData<string> Kinds => [.. Parsers.Keys];

    public static TheoryData<string, string, string, string, int> Outsized =>
        new()
        {
            { "/sparql", "ASK { FILTER ", "(", "", 100_000 },
            { "/sparql", "ASK ", "{", "", 100_000 },
            { "/sparql", "ASK { ?s ", "(", "", 100_000 },
            { "/sparql", "ASK { ?s ?p ", "[ ?p ", "", 50_000 },
            { "/sparql", "ASK { FILTER (", "!", "1) }", 100_000 },
            { "/sparql", "ASK { } #", "x", "", 600_000 },
            { "/odata/Agents?$filter=", "", "(", "", 15_000 },
            { "/odata/Agents?$filter=", "", "not ", "described", 8_000 },
            { "/odata/Agents?$filter=", "1", " add 1", " eq 1", 5_000 },
            { "/odata/Agents?$search=", "", "NOT ", "a", 8_000 },
            { "/odata/Agents?$search=", "", "a ", "", 8_000 },
            { "/odata/Agents?$orderby=", "", "name,", "id", 8_000 },
            { "/api/search?q=", "", "a ", "", 8_000 },
        };

    [Theory]
    [MemberData(nameof(Kinds))]
    public Task Damaged_text_is_answered_or_refused(string kind)
    {
        var (route, seeds) = (
            Parsers[kind].Route.Replace("KEY", demo.Key, StringComparison.Ordinal),
            Array.ConvertAll(Parsers[kind].Seeds, seed => seed.Replace("KEY", demo.Key, StringComparison.Ordinal))
        );
        return TryAsync(route, seeds, kind == "sparql" ? 400 : 100, mutator => mutator.Words(seeds));
    }

    [Theory]
    [InlineData("/changes?limit=2", "\"cursor\":\"([^\"]+)", "/changes?limit=2&cursor=")]
    [InlineData(
        "/oai?verb=ListIdentifiers&metadataPrefix=oai_dc",
        "<resumptionToken[^>]*>([^<]+)",
        "/oai?verb=ListIdentifiers&resumptionToken="
    )]
    [InlineData(
        "/odata/Agents?$orderby=startYear,name",
        "skiptoken=([\\w-]+)",
        "/odata/Agents?$orderby=startYear,name&$skiptoken="
    )]
    public async Task A_damaged_cursor_is_followed_or_refused(string first, string pattern, string next)
    {
        var cursor = Regex.Match((await demo.Visitor.GetAsync(first)).Ok().Text, pattern).Groups[1].Value;
        await TryAsync(next, [cursor], 100, mutator => mutator.Words(cursor));
        await TryAsync(next, [cursor], 50, mutator =>
            Encoding.Latin1.GetString(mutator.Bytes(Encoding.Latin1.GetBytes(cursor)))
        );
        if (cursor.Split('.')[0] is { Length: > 10 } encoded)
        {
            var content = Encoding.UTF8.GetString(Base64Url.DecodeFromChars(encoded));
            await TryAsync(next, [cursor], 100, mutator =>
                Base64Url.EncodeToString(Encoding.UTF8.GetBytes(mutator.Words(content))) + cursor[encoded.Length..]
            );
        }
    }

    [Theory]
    [MemberData(nameof(Outsized))]
    public async Task Input_past_a_limit_is_refused_with_a_reason(
        string route,
        string start,
        string repeated,
        string end,
        int times
    )
    {
        var text = start + string.Concat(Enumerable.Repeat(repeated, times)) + end;

        var answer = await (
            route == "/sparql"
                ? demo.Visitor.PostAsync(route, new StringContent(text, Encoding.UTF8, "application/sparql-query"))
                : demo.Visitor.GetAsync(route + text)
        );

        Assert.True(answer is { Status: 400, Text.Length: > 0 }, Short(answer));
    }

    [Theory]
    [InlineData("PREFIX a:", ",a:b")]
    [InlineData("BASE", ",<b>")]
    public Task A_long_prefix_used_many_times_is_refused_before_it_fills_the_memory(string declaration, string use) =>
        Input_past_a_limit_is_refused_with_a_reason(
            "/sparql",
            $"{declaration} <http://example.org/{new string('x', 100_000)}/> ASK {{ ?s a 1",
            use,
            "}",
            500
        );

    private static string Short(Answer answer) => $"{answer.Status} {answer.Text[..Math.Min(300, answer.Text.Length)]}";

    private async Task TryAsync(string route, string[] valid, int rounds, Func<Mutator, string> mutate)
    {
        Task<Answer> AskAsync(string text) =>
            demo.Visitor.GetAsync(
                route
                    + (
                        route.EndsWith('/')
                            ? string.Join(
                                '/',
                                text.Replace("\0", "", StringComparison.Ordinal).Split('/').Select(Uri.EscapeDataString)
                            )
                            : Uri.EscapeDataString(text)
                    )
            );
        foreach (var text in valid)
        {
            Assert.DoesNotContain("<error", (await AskAsync(text)).Ok().Text);
        }

        var (mutator, failures) = (new Mutator(1), new List<string>());
        for (var round = Mutator.Rounds(rounds); round > 0; round--)
        {
            var text = mutate(mutator);
            if (
                await AskAsync(text) is var answer
                && answer is { Status: 500 or > 501 } or { Status: >= 400, Text.Length: 0 }
            )
            {
                failures.Add($"{Uri.EscapeDataString(text)}: {Short(answer)}");
            }
        }

        Assert.True(failures.Count == 0, string.Join('\n', failures.Take(8)));
    }

    public sealed class Demo : IAsyncLifetime
    {
        private TestServer server;

        internal Visitor Visitor { get; private set; }

        internal string Key { get; private set; }

        public async Task InitializeAsync()
        {
            server = await TestServer.StartAsync(Rdf.Graphs.Demo, new Limits { PageSize = 3, OaiHeadersPageSize = 3 });
            Visitor = new(server.Url);
            Key = (await server.GetJsonAsync("/odata/Agents?$orderby=outgoing/$count desc"))
                .GetProperty("value")[0]
                .GetProperty("id")
                .GetString();
        }

        public async Task DisposeAsync()
        {
            Visitor.Dispose();
            await server.DisposeAsync();
        }
    }
}
