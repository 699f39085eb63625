using System.Net;
using Isaar.Api.Tests.Rdf;
using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Sparql;

public sealed class SharedNodeTests
{
    [Theory]
    [InlineData("Notaire à Paris", "", "notaire a paris", "", "A", true)]
    [InlineData("Notary", "", "Notary", "", "B", false)]
    [InlineData("Notary", "d3nyui3o8w--11y7", "Notaire", "d3nyui3o8w--11y7", "B", true)]
    [InlineData(
        "Brest",
        "http://example.org/ark:/12148/cb152",
        "Brest (France)",
        "https://example.org/ark:/12148/cb152/",
        "B",
        true
    )]
    [InlineData("Teachers", "aat", "teachers", "AAT", "B", true)]
    [InlineData("Teachers", "aat", "Stationers", "aat", "A", false)]
    [InlineData("France", "ISO3166-1", "Spain", "ISO3166-1", "A", false)]
    [InlineData(
        "Teachers",
        "http://example.org/thesaurus/v2",
        "Stationers",
        "http://example.org/thesaurus/v2",
        "A",
        false
    )]
    [InlineData("Teachers", "local", "Teachers", "local", "B", false)]
    [InlineData("Teachers", "12", "Stationers", "12", "B", false)]
    public void Terms_are_one_concept_by_identifier_or_else_by_wording(
        string one,
        string oneSource,
        string other,
        string otherSource,
        string otherInstitution,
        bool same
    ) =>
        Assert.Equal(
            same,
            ConceptKeys.Of(ConceptKind.Function, new() { Text = one, Vocabulary = oneSource }, "A")
                == ConceptKeys.Of(
                    ConceptKind.Function,
                    new() { Text = other, Vocabulary = otherSource },
                    otherInstitution
                )
        );

    [Fact]
    public void A_street_and_its_parish_are_two_places_and_a_private_record_adds_nothing()
    {
        var address = new Descriptor
        {
            Terms = [new() { Text = "Saint-Denis", Type = "voie" }, new() { Text = "Saint-Denis", Type = "paroisse" }],
        };
        var hidden = new Descriptor
        {
            Terms =
            [
                new()
                {
                    Text = "SAINT-DENIS",
                    Type = "voie",
                    Latitude = "1",
                },
                new() { Text = "Hiding Place" },
            ],
        };
        using var answers = new Answers(store =>
            store.Put(
                Record("A") with
                {
                    Places = [address],
                },
                Record("B") with
                {
                    Places = [address],
                },
                Record("C") with
                {
                    Places = [hidden],
                    Visibility = Visibility.Private,
                }
            )
        );

        Assert.Equal(
            ["paroisse 2", "voie 2"],
            answers.Rows(
                "SELECT ?t (COUNT(*) AS ?n) { ?a rico:hasOrHadLocation ?p . ?p rdfs:label ?l ; rico:type ?t } GROUP BY ?p ?t"
            )
        );
        Assert.Equal(["8"], answers.Rows("SELECT (COUNT(*) AS ?n) { ?place a rico:Place ; ?p ?o }"));
    }

    [Fact]
    public async Task A_function_tells_who_performed_it_when()
    {
        AuthorityRecord Performer(string id, string wording, params Graph.Dates.ArchivalDate[] dates) =>
            Record(id) with
            {
                Functions = [new() { Terms = [new() { Text = wording }], Dates = [.. dates] }],
            };
        await using var server = await TestServer.StartAsync(store =>
            store.Put(
                Performer("A", "Coining", Years(1800, 1850)),
                Performer("B", "Coining", Years(1851, 1950)),
                Performer("C", "coining")
            )
        );
        var concept = (await server.GetJsonAsync("/api/concepts?kind=function&q=COIN"))
            .GetProperty("results")
            .EnumerateArray()
            .Single();
        var key = concept.GetProperty("id").GetString();
        var holders = (await server.GetJsonAsync($"/api/concepts/{key}/agents?asOf=1900"))
            .GetProperty("results")
            .EnumerateArray();
        var page = await server.Client.GetStringAsync($"/concept/{key}.html?year=1900");
        var query = Uri.EscapeDataString(
            "SELECT ?n { ?a rico:performsOrPerformed/rico:hasActivityType/rdfs:label 'Coining' ; rico:name ?n } ORDER BY ?n"
        );

        Assert.Equal("Coining 3", $"{concept.GetProperty("name")} {concept.GetProperty("agents")}");
        Assert.Equal(
            ["Body B certain", "Body C possible"],
            holders.Select(holder =>
                $"{holder.GetProperty("agent").GetProperty("name")} {holder.GetProperty("certainty")}"
            )
        );
        Assert.Contains("1851-1950", page, StringComparison.Ordinal);
        Assert.DoesNotContain("Body A", page, StringComparison.Ordinal);
        Assert.Contains(key, await server.Client.GetStringAsync("/concepts?kind=function"), StringComparison.Ordinal);
        Assert.Equal(
            "n\r\nBody B\r\nBody C\r\n",
            await server.Client.GetStringAsync($"/sparql?format=csv&asOf=1900&query={query}")
        );
        Assert.Contains(
            "skos:altLabel \"coining\"",
            await server.Client.GetStringAsync($"/concept/{key}"),
            StringComparison.Ordinal
        );

        server.Store.Put(Record("A"), Record("B"), Performer("C", "coining") with { Visibility = Visibility.Private });
        foreach (var address in new[] { $"/concept/{key}", $"/concept/{key}.html", $"/api/concepts/{key}/agents" })
        {
            Assert.Equal(HttpStatusCode.Gone, (await server.Client.GetAsync(address)).StatusCode);
        }

        Assert.Equal(HttpStatusCode.NotFound, (await server.Client.GetAsync("/concept/place-none")).StatusCode);
    }

    [Fact]
    public async Task A_component_is_in_its_tree_with_what_it_inherits()
    {
        var aid = Aid(1);
        await using var server = await TestServer.StartAsync(store => store.Write([aid]));
        var query = Uri.EscapeDataString(
            """
            SELECT ?title ?holder ?access ?creator {
              ?box rico:identifier "F/1/1" ; a rico:Record ; rico:title ?title ; isaar:holder ?holder ; rico:conditionsOfAccess ?access ;
                rico:isOrWasPartOf+/rico:hasOrganicProvenance/rico:name ?creator
            }
            """
        );
        var box = $"/resource/{ComponentTree.KeyOf(aid.Key, "box")}";

        Assert.EndsWith(
            "\r\nLedger,Record Office,Open,Body A\r\n",
            await server.Client.GetStringAsync("/sparql?format=csv&query=" + query),
            StringComparison.Ordinal
        );
        Assert.Contains("\"Ledger\"", await server.Client.GetStringAsync(box + ".ttl"), StringComparison.Ordinal);
        Assert.DoesNotContain(server.Store.Triples(), triple => triple.Object.Value == "Internal");
        server.Store.Write([
            aid with
            {
                Number = 2,
                FindingAid = aid.FindingAid with { Visibility = Visibility.Private },
            },
        ]);
        Assert.Equal(HttpStatusCode.Gone, (await server.Client.GetAsync(box + ".ttl")).StatusCode);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void After_any_writes_the_index_has_the_concepts_and_components_of_a_fresh_graph(int seed)
    {
        var random = new Random(seed);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        Visibility Seen() => Any(Visibility.Public, Visibility.Public, Visibility.Private);
        ValueList<Descriptor> Entries() =>
            [
                .. Enumerable
                    .Range(0, random.Next(3))
                    .Select(_ => new Descriptor { Terms = [new() { Text = Any("One", "one", "Two", "Three") }] }),
            ];
        using var answers = new Answers(_ => { });
        var versions = 0;
        for (var step = 0; step < 40; step++)
        {
            if (random.Next(3) == 0)
            {
                var aid = Aid(++versions);
                var parts = aid
                    .FindingAid.Components.Take(random.Next(4))
                    .Select(part => part with { Visibility = Seen() });
                answers.Store.Write([
                    aid with
                    {
                        FindingAid = aid.FindingAid with
                        {
                            Components = [.. parts],
                            Access = Any("Open", "Closed"),
                            Visibility = Seen(),
                        },
                    },
                ]);
            }
            else
            {
                answers.Store.Put(
                    Record(Any("A", "B", "C")) with
                    {
                        EntityType = Any(EntityType.Person, EntityType.CorporateBody),
                        Visibility = Seen(),
                        Places = Entries(),
                        LegalStatuses = Entries(),
                        Occupations = Entries(),
                    }
                );
            }

            using var indexed = answers.Triples.Snapshot();
            Assert.Equal(answers.Store.Triples().Sorted(), indexed.Match().Sorted());
        }

        var before = answers.Store.Triples().Sorted();
        answers.Store.Reindex();
        Assert.Equal(before, answers.Store.Triples().Sorted());
        Assert.Null(TripleCheck.Compare(answers.Store, default));
    }

    /// <summary>A fonds with a series by Body A, a box in that, and an internal part.</summary>
    internal static RecordVersion Aid(int number)
    {
        var aid = new FindingAid
        {
            Title = "Fonds",
            Identifiers = ["F"],
            Institution = new("Test Archive"),
            Holder = "Record Office",
            Access = "Open",
            Agents = [new(To("A").Target, ResourceNature.Creator) { CreatorOf = ["series"] }],
            Components =
            [
                new()
                {
                    Id = "series",
                    Depth = 1,
                    Title = "Accounts",
                    Dates = [Years(1800, 1850)],
                },
                new()
                {
                    Id = "box",
                    Depth = 2,
                    Title = "Ledger",
                    ReferenceCode = "F/1/1",
                    Level = "item",
                    DigitalCopies = ["https://example.org/1.jpg"],
                },
                new()
                {
                    Id = "internal",
                    Depth = 1,
                    Title = "Internal",
                    Visibility = Visibility.Private,
                },
            ],
        };
        return new()
        {
            Key = Keys.Of(aid),
            Number = number,
            FindingAid = aid,
        };
    }
}
