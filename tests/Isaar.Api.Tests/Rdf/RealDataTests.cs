using Isaar.Graph.Rdf;
using Isaar.Sparql;
using static Isaar.Api.Tests.Rdf.Graphs;

namespace Isaar.Api.Tests.Rdf;

public sealed class RealDataTests
{
    private static readonly RdfTerms Terms = new(new Iris(Base));

    [SkippableTheory]
    [InlineData(
        "anf-notaries",
        "Person 1079, CorporateBody 41, Family 0, placeholders 67, hierarchical 0, temporal 39, family 16, associative 1230"
    )]
    [InlineData(
        "anf-rico-1.1",
        "Person 10, CorporateBody 89, Family 1, placeholders 523, hierarchical 499, temporal 88, family 2, associative 267"
    )]
    public void The_triples_give_the_known_counts(string corpus, string expected)
    {
        var triples = TriplesOf(Corpus(corpus));
        var values = triples.ToLookup(triple => (triple.Subject, triple.Predicate), triple => triple.Object);
        IEnumerable<Term> With(Own property, Term value) =>
            triples
                .Where(triple => triple.Predicate == Terms[property] && triple.Object == value)
                .Select(triple => triple.Subject);
        string Pair(Term relation) =>
            string.Join(
                ' ',
                new[] { Rico.RelationHasSource, Rico.RelationHasTarget, Rico.RelationConnects }
                    .SelectMany(end => values[(relation, RdfTerms.Of(end))])
                    .Select(end => end.Value)
            );

        string[] counts =
        [
            .. "Person CorporateBody Family"
                .Split(' ')
                .Select(type =>
                    $"{type} {With(Own.Described, Term.Boolean(true)).Count(agent => values[(agent, RdfTerms.Type)].Contains(RicoTerm(type)))}"
                ),
            $"placeholders {With(Own.Described, Term.Boolean(false)).Count()}",
            .. "hierarchical temporal family associative"
                .Split(' ')
                .Select(category =>
                    $"{category} {With(Own.Category, Term.Literal(category)).DistinctBy(Pair).Count()}"
                ),
        ];
        Assert.Equal(expected, string.Join(", ", counts));
        Assert.Equal(triples.Count, triples.Distinct().Count());
    }

    [SkippableFact]
    public void Names_dates_and_directions_agree_with_the_Archives_nationales()
    {
        var folder = TestData.Shared("corpus/rico-data/anf-rico-1.1");
        List<Triple> Theirs(string part) =>
            [
                .. Directory
                    .GetFiles(Path.Combine(folder, part))
                    .SelectMany(file => Parse(File.ReadAllText(file), "rdf")),
            ];
        var ours = TriplesOf(Corpus("anf-rico-1.1"));
        var theirs = Theirs("agents").Concat(Theirs("relations")).ToList();

        var (said, found) = (Facts(theirs), Facts(ours));

        Assert.True(said.Count > 600, $"Only {said.Count} facts were compared.");

        // They read leadership into ten associative links, and write "18th century" as its first day.
        var differing = said.Except(found)
            .ToLookup(fact => found.Contains(fact.Replace("is over", "is with", StringComparison.Ordinal)));
        Assert.Equal(10, differing[true].Count());
        Assert.Equal(["050218 beginningDate 1701", "050218 endDate 1900"], differing[false]);
    }

    // Both graphs name an agent by the six digits of its record identifier.
    private static HashSet<string> Facts(List<Triple> triples)
    {
        static string Id(Term agent) =>
            System.Text.RegularExpressions.Regex.Match(agent.Value, @"/agent/(?:fran-np-)?(\d{6})[^#]*$")
                is { Success: true } match
                ? match.Groups[1].Value
                : null;
        static string Spaced(string text) =>
            string.Join(' ', text.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));
        var values = triples.ToLookup(
            triple => (triple.Subject, triple.Predicate.Value.Split('#')[^1]),
            triple => triple.Object
        );

        // They write a year as its first or last day, even where the wording gives only the year.
        string Year(Term subject, string property) =>
            string.Concat(values[(subject, property)].Select(date => date.Value[..4]));
        HashSet<string> facts = [];
        foreach (var subject in triples.Select(triple => triple.Subject).Distinct())
        {
            if (Id(subject) is { } id && values[(subject, "isOrWasDescribedBy")].Any())
            {
                facts.UnionWith(values[(subject, "label")].Select(label => $"{id} label {Spaced(label.Value)}"));
                facts.UnionWith(
                    values[(subject, "hasOrHadAgentName")]
                        .SelectMany(name => values[(name, "textualValue")])
                        .Select(name => $"{id} name {Spaced(name.Value)}")
                );
                facts.UnionWith(
                    "beginningDate endDate birthDate deathDate"
                        .Split(' ')
                        .Where(end => Year(subject, end) != "")
                        .Select(end => $"{id} {end} {Year(subject, end)}")
                );
            }
            else if (values[(subject, "relationConnects")].Select(Id).ToList() is [{ } one, { } other])
            {
                facts.UnionWith(
                    new[] { $"{one} {other}", $"{other} {one}" }.Select(pair =>
                        $"{pair} is with {Year(subject, "beginningDate")}-{Year(subject, "endDate")}"
                    )
                );
            }
            else if (
                values[(subject, "relationHasSource")].Select(Id).FirstOrDefault() is { } source
                && values[(subject, "relationHasTarget")].Select(Id).FirstOrDefault() is { } target
                && values[(subject, "type")].Select(type => type.Value.Split('#')[^1]).FirstOrDefault()
                    is var type
                        and not ("MembershipRelation" or "LeadershipRelation")
            )
            {
                facts.Add(
                    $"{source} {target} {(type == "AgentTemporalRelation" ? "precedes" : "is over")} {Year(subject, "beginningDate")}-{Year(subject, "endDate")}"
                );
            }
        }

        return facts;
    }
}
