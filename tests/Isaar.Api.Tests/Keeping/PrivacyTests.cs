using System.Text.RegularExpressions;
using Isaar.Api.Http;
using Isaar.Api.Pages;
using Isaar.Api.Reconciliation;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Keeping;

/// <summary>
/// Walks every route. While the record is public, each route must give it away, or want a token, or be listed as
/// <see cref="Mute"/>. So a new route fails here until the walk knows what to ask it.
/// </summary>
public sealed class PrivacyTests
{
    // In the record's name, history and resource, and in what a public record says of it. No request holds it.
    private const string Secret = "barquux";

    private static readonly string A = Key("A"),
        B = Key("B"),
        P = Key("P");

    /// <summary>Routes that say nothing of any one record. They are searched for the secret all the same.</summary>
    private static readonly Regex Mute = new(
        @"^(GET|POST) /(health|robots\.txt|sitemap\.xml|context\.jsonld|(ontology|shapes|\.well-known/void)(\.\w+)?|dumps/.*\.sha256|.*\.xsd"
            + @"|assets/\{name\}|openapi/\{documentName\}\.json|api/dates|reconcile/(properties|suggest/(type|property))|sign-in|query|missing"
            + @"|query/terms\.json|ldes|forbidden|logo|api/resources/\{key\}/parts)$",
        RegexOptions.IgnoreCase
    );

    private static readonly string[] Dereferenced =
    [
        "/agent/{key}{extension}",
        "/record/{key}{extension}",
        "/relation/{key}{extension}",
        "/resource/{key}{extension}",
    ];

    private static readonly string[] Queries =
    [
        "SELECT * {?s ?p ?o}",
        "CONSTRUCT WHERE {?s ?p ?o}",
        $"DESCRIBE <http://localhost:5080/agent/{P}>",
        "SELECT * {?s rico:hasSuccessor*/rdfs:label ?o}",
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_private_record_is_absent_from_every_route(bool oncePublic)
    {
        var cites = To("P", RelationCategory.Hierarchical, Direction.Outgoing) with
        {
            Target = new() { Identifiers = ["P"], Names = ["Alias " + Secret] },
            Description = Prose.FromText("Note " + Secret),
        };
        var hidden = Record(
            "P",
            To("B", RelationCategory.Temporal, Direction.Outgoing),
            new Relation { Target = new() { Names = ["A friend whose key leaves out the word " + Secret] } }
        ) with
        {
            AuthorizedNames = [new() { Text = "Zanzi" + Secret }],
            OtherNames = [new() { Text = "Zanzi" }],
            History = [Prose.FromText("History " + Secret)],
            SameAs = [new() { Url = "https://example.org/same" }],
            Occupations = [new() { Terms = [new() { Text = "A trade whose key leaves out the word " + Secret }] }],
            Resources =
            [
                new() { Title = "Papers whose key leaves out the word " + Secret, Natures = [ResourceNature.Creator] },
            ],
            Visibility = oncePublic ? Visibility.Public : Visibility.Private,
        };
        await using var desk = await Desk.OpenAsync([]);
        await desk.OkAsync(
            "POST",
            "/api/imports",
            $$"""{"isaar":1,"records":{{RecordJson.Write(new[] { Record("A", cites), Record("B"), Record("C") with { SameAs = hidden.SameAs }, hidden })}}}"""
        );
        var plan = Plan(desk, ConceptOf(hidden));
        if (oncePublic)
        {
            // This also fills every cache.
            var routes = (await Walk.RunAsync(desk.Server, plan)).GroupBy(heard => heard.Ask.Route).ToList();
            var uncovered = routes.Where(route =>
                !route.All(heard => heard.Shut) && Mute.IsMatch(route.Key) == route.Any(GivesAway)
            );
            Assert.True(
                !uncovered.Any(),
                $"Teach the walk to get the record out of these, or list them as mute if and only if they cannot: {string.Join(", ", uncovered.Select(route => route.Key))}"
            );
            await desk.OkAsync("PUT", Desk.Url("P"), hidden with { Visibility = Visibility.Private });
        }

        // What was never public has no tombstone either, so not even its key is told.
        var answers = await Walk.RunAsync(desk.Server, plan);
        Assert.Empty(
            answers
                .Where(heard => oncePublic ? Tells(heard) : GivesAway(heard))
                .Select(heard => (heard.Ask, heard.Accept))
        );
        Assert.DoesNotContain(P, (await desk.PublicAsync("/sitemaps/1.xml")).Text, StringComparison.Ordinal);
        Assert.Equal("3", (await desk.PublicAsync("/odata/Agents/$count")).Text);
        Assert.Equal(
            "0",
            (await desk.PublicAsync("/odata/Agents/$count?$filter=outgoing/any() or incoming/any()")).Text
        );
        Assert.False(
            (bool)
                (
                    await desk.PublicAsync(
                        $"/sparql?query=ASK {{?s ?p ?o FILTER(CONTAINS(STR(?s), '{P}') || CONTAINS(STR(?o), '{P}'))}}"
                    )
                ).Json["boolean"]
        );
        Assert.Contains(Secret, (await desk.OkAsync("GET", Desk.Url("P"))).Text, StringComparison.Ordinal);
    }

    private static bool Tells(Heard heard) => heard.Text.Contains(Secret, StringComparison.OrdinalIgnoreCase);

    private static bool GivesAway(Heard heard) =>
        Tells(heard)
        || (heard.Text.Contains(P, StringComparison.Ordinal) && !$"{heard.Ask}".Contains(P, StringComparison.Ordinal));

    private static string Form(string name, string value) => $"{name}={Uri.EscapeDataString(value)}";

    /// <summary>The questions most likely to bring the record out, for routes that need one.</summary>
    private static string[] Questions(string route) =>
        route.ToLowerInvariant() switch
        {
            "/" or "/index" or "/api/search" => ["", "q=Zanzi", "q=Body"],
            "/search" => ["", "q=Zanzi", "q=Zanzi&handler=Suggest"],
            "/api/path" => [$"from={A}&to={B}"],
            "/path" => [$"from={A}&to={B}", $"from={A}&to={B}&handler=Svg", $"from={A}&toName=Zanzi"],
            "/explore/{key}/{view=network}" => ["", "handler=Svg", $"expand={P}"],
            "/keep/edit/{key?}" => ["", "change=add+otherNames"],
            "/api/records" => ["", "recordId=P"],
            "/api/merges/preview" => [$"survivor={A}&duplicate={P}"],
            "/api/agents/{key}/changes" => ["from=1600&to=2100", "from=1600&to=2100&format=csv"],
            "/concepts" or "/api/concepts" => ["", "kind=occupation"],
            "/sparql" or "/query/results.csv" => ["", .. Queries.Select(query => Form("query", query))],
            "/reconcile" =>
            [
                "",
                Form("queries", """{"q":{"query":"Zanzi"}}"""),
                Form("queries", """{"q":{"properties":[{"pid":"recordId","v":"P"}]}}"""),
                Form(
                    "extend",
                    $$"""{"ids":["{{P}}","{{A}}","{{B}}"],"properties":[{{string.Join(',', AgentProperties.All.Select(property => $$"""{"id":"{{property.Id}}"}"""))}}]}"""
                ),
            ],
            "/reconcile/preview" or "/reconcile/flyout/entity" => [$"id={P}", $"id={A}"],
            "/reconcile/suggest/entity" => ["prefix=Zanzi"],
            "/oai" =>
            [
                "verb=Identify",
                "verb=ListSets",
                "verb=ListIdentifiers&metadataPrefix=oai_dc",
                .. from format in new[] { "oai_dc", "eac2010", "eac2", "rico" }
                from verb in new[]
                {
                    "ListRecords",
                    $"GetRecord&identifier=oai:localhost:{P}",
                    $"GetRecord&identifier=oai:localhost:{A}",
                }
                select $"verb={verb}&metadataPrefix={format}",
            ],
            var traversal when traversal.StartsWith("/api/agents/", StringComparison.Ordinal) =>
            [
                "depth=3",
                "format=graphml",
                "format=gexf",
                "format=csv",
            ],
            _ => [""],
        };

    // A private record has no concepts, so the key is learnt from a store in which it is public.
    private static string ConceptOf(AuthorityRecord record)
    {
        using var folder = new TempFolder();
        using var store = Store.Open(folder.Path);
        store.Put(record with { Visibility = Visibility.Public });
        using var reader = store.Read();
        return reader.Concepts().Single().Key;
    }

    private static List<Ask> Plan(Desk desk, string concept)
    {
        using var reader = desk.Server.Store.Read(includePrivate: true);
        var link = reader.Links().Single();
        string[] Values(string route, string parameter) =>
            parameter switch
            {
                "key" when route.StartsWith("/relation", StringComparison.Ordinal) =>
                [
                    .. reader.Edges().Select(edge => edge.Key),
                    link.Key,
                ],
                "key" when route.Contains("/resource", StringComparison.Ordinal) => [link.Resource],
                "key" when route.Contains("/concept", StringComparison.Ordinal) => [concept],
                "path" when route.StartsWith("/odata", StringComparison.Ordinal) =>
                [
                    "Agents?$expand=outgoing($expand=target),incoming($expand=source),resourceLinks",
                    "Agents?$search=Zanzi",
                    $"Agents('{P}')",
                    $"Agents('{A}')/outgoing",
                    $"Agents('{A}')/network(depth=3)",
                    $"Agents('{A}')/path(to='{B}')",
                    "Relations?$expand=source,target",
                    "Resources",
                    "ResourceLinks?$expand=agent,resource",
                    "$batch",
                ],
                "view" => [.. ExploreModel.Views.Keys],
                "number" or "other" or "page" => ["1"],
                "extension" => ["", .. Representation.Offers(eac: true).Select(form => form.Extension)],
                "documentName" => ["v1"],
                "first" or "survivor" => [A],
                "second" or "duplicate" or "id" => [P],
                _ => [P, A, B],
            };
        return
        [
            .. Walk.Plan(desk.Server, Dereferenced, Values, Questions),
            .. Queries.Select(query => new Ask(
                "POST /sparql directly",
                "POST",
                "/sparql",
                query,
                "application/sparql-query"
            )),
        ];
    }
}
