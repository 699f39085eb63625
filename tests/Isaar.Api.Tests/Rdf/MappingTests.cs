using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;
using Isaar.Sparql;
using static Isaar.Api.Tests.Rdf.Graphs;
using static Isaar.Tests.Build;

namespace Isaar.Api.Tests.Rdf;

public sealed class MappingTests
{
    private static readonly Mapping Mapping = new(new Iris(Base));

    [Theory]
    [InlineData("1801-1850", "birthDate 1801 gYear, deathDate 1850 gYear")]
    [InlineData("1801-03-04/1850-06", "birthDate 1801-03-04 date, deathDate 1850-06 gYearMonth")]
    [InlineData("1801~/1850", "birthDate 1801~ EDTF, deathDate 1850 gYear")]
    [InlineData("-0099/-0043", "birthDate -0099 gYear, deathDate -0043 gYear")]
    [InlineData("1950/..", "birthDate 1950 gYear")]
    [InlineData("{1801..1810,1820..1850}", "birthDate 1801 gYear, deathDate 1850 gYear")]
    [InlineData("1850", "date 1850 gYear")]
    [InlineData("in the old days", "")]
    public void A_date_has_an_XSD_type_only_where_it_is_exact(string text, string expected)
    {
        var triples = TriplesOf(store =>
            store.Put(Record("A") with { EntityType = EntityType.Person, DatesOfExistence = [DateReader.Read(text)] })
        );

        Assert.Equal(
            expected,
            string.Join(
                ", ",
                triples
                    .Where(triple =>
                        triple.Predicate.Value.StartsWith(Namespaces.Rico, StringComparison.Ordinal)
                        && triple.Object.Datatype is not null
                    )
                    .Select(triple =>
                        $"{Local(triple.Predicate.Value)} {triple.Object.Value} {Local(triple.Object.Datatype)}"
                    )
            )
        );
        Assert.Contains(triples, triple =>
            triple.Predicate == Mapping.Terms[Own.DateText] && triple.Object.Value == text
        );
    }

    [Theory]
    [InlineData(
        "hierarchical",
        "leadership",
        "person",
        "corporateBody",
        "LeadershipRelation hasOrHadSubordinate isOrWasLeaderOf"
    )]
    [InlineData("hierarchical", "leadership", null, "corporateBody", "AgentHierarchicalRelation hasOrHadSubordinate")]
    [InlineData(
        "temporal",
        "merger",
        "corporateBody",
        "corporateBody",
        "AgentTemporalRelation hasSuccessor wasMergedInto"
    )]
    [InlineData("family", "parenthood", "person", "person", "ChildRelation hasChild")]
    [InlineData(
        "associative",
        "membership",
        "corporateBody",
        "corporateBody",
        "AgentToAgentRelation isAgentAssociatedWithAgent"
    )]
    [InlineData("family", null, "person", "family", "MembershipRelation isOrWasMemberOf")]
    public void A_relation_has_the_finest_class_that_fits_its_ends(
        string category,
        string? kind,
        string? source,
        string target,
        string expected
    )
    {
        var edge = new Edge
        {
            Key = "e",
            Source = "a",
            Target = "b",
            Category = Spelling.Parse<RelationCategory>(category).Value,
            Kind = Spelling.Parse<RelationKind>(kind),
            Directed = kind is not null,
        };
        List<Triple> triples = [];
        Mapping.Relation(edge, Spelling.Parse<EntityType>(source), Spelling.Parse<EntityType>(target), triples);
        Mapping.Shortcuts(edge, Spelling.Parse<EntityType>(source), Spelling.Parse<EntityType>(target), triples);

        Assert.Equal(
            expected,
            string.Join(
                ' ',
                triples
                    .Where(triple => triple.Subject.Value == Base + "agent/a")
                    .Select(triple => Local(triple.Predicate.Value))
                    .Append(Local(triples.Single(triple => triple.Predicate == RdfTerms.Type).Object.Value))
                    .Order(StringComparer.Ordinal)
            )
        );
    }

    [Fact]
    public void Every_text_of_a_record_reaches_its_triples()
    {
        var record = Filled.Record();
        var texts = TriplesOf(store => store.Put(record)).Select(triple => triple.Object.Value).ToList();

        var lost = System
            .Text.RegularExpressions.Regex.Matches(RecordJson.Write(record), @"\[[A-Za-z.]+\]")
            .Select(match => match.Value)
            .Distinct()
            .ToList();
        Assert.True(lost.Count > 100);
        lost.RemoveAll(text => texts.Exists(value => value.Contains(text, StringComparison.Ordinal)));
        Assert.True(lost.Count == 0, string.Join('\n', lost));
    }

    [Fact]
    public void The_ontology_defines_exactly_the_terms_that_are_written()
    {
        var defined = OntologyFiles
            .Triples("isaar.ttl", Mapping.Iris)
            .Select(triple => triple.Subject.Value)
            .Where(iri => iri.Contains('#'))
            .Distinct();
        var written = Enum.GetValues<Own>()
            .Select(term => Mapping.Terms[term])
            .Concat(Enum.GetValues<OwnClass>().Select(term => Mapping.Terms[term]));

        Assert.Equal(written.Select(term => term.Value).Order(), defined.Order());
    }

    [SkippableFact]
    public void Every_term_exists_in_RiC_O_and_fits_its_domain_and_range()
    {
        var own = OntologyFiles.Triples("isaar.ttl", Mapping.Iris);
        var ontology = new Ontology([
            .. Parse(File.ReadAllText(TestData.Shared("specs/rico/RiC-O_1-1.rdf")), "rdf"),
            .. own,
        ]);
        var named = Mapping
            .Terms.Descriptive.Concat(RdfTerms.Shortcuts)
            .Concat(Enum.GetValues<RicoClass>().Select(RdfTerms.Of))
            .Concat(own.Concat(OntologyFiles.Triples("shapes.ttl", Mapping.Iris)).Select(triple => triple.Object));

        Assert.All(named.Where(term => term.Value.StartsWith(Namespaces.Rico, StringComparison.Ordinal)), term =>
            Assert.True(ontology.Defines(term), term.Value)
        );
        Assert.Empty(
            ontology.Misfits([
                .. TriplesOf(Demo),
                .. TriplesOf(Corpus("anf-rico-1.1")),
                .. TriplesOf(store => store.Put(Filled.Record())),
                .. EveryRelation(),
            ])
        );

        var body = Term.Iri(Base + "agent/a");
        Assert.NotEmpty(
            ontology.Misfits([
                new(body, RdfTerms.Type, RicoTerm("CorporateBody")),
                new(body, RicoTerm("birthDate"), Term.Literal("1800")),
            ])
        );
    }

    private static string Local(string iri) => iri[(iri.LastIndexOfAny(['#', '/']) + 1)..];

    private static List<Triple> EveryRelation()
    {
        EntityType?[] types = [null, .. Enum.GetValues<EntityType>()];
        RelationKind?[] kinds = [null, .. Enum.GetValues<RelationKind>()];
        List<Triple> triples = [];
        Mapping.Resource(
            new Node
            {
                Key = "fonds",
                Kind = NodeKind.Resource,
                Name = "Fonds",
            },
            null,
            triples
        );
        foreach (var source in types)
        {
            Mapping.Agent(
                new Node
                {
                    Key = $"a{source}",
                    Kind = NodeKind.Agent,
                    Name = "A",
                    EntityType = source,
                },
                null,
                triples
            );
            foreach (var nature in Enum.GetValues<ResourceNature>())
            {
                var link = new ResourceLink
                {
                    Key = $"l{triples.Count}",
                    Agent = $"a{source}",
                    Resource = "fonds",
                    Natures = [nature],
                };
                Mapping.Relation(link, source, triples);
                Mapping.Shortcuts(link, source, triples);
            }

            foreach (
                var (target, kind, category, directed) in from target in types
                from kind in kinds
                from category in Enum.GetValues<RelationCategory>()
                from way in Enumerable.Range(0, 2)
                select (target, kind, category, way == 0)
            )
            {
                var edge = new Edge
                {
                    Key = $"e{triples.Count}",
                    Source = $"a{source}",
                    Target = $"a{target}",
                    Category = category,
                    Kind = kind,
                    Directed = directed,
                };
                Mapping.Relation(edge, source, target, triples);
                Mapping.Shortcuts(edge, source, target, triples);
            }
        }

        return triples;
    }
}
