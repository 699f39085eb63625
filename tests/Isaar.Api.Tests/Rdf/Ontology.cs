using Isaar.Graph.Rdf;
using Isaar.Sparql;

namespace Isaar.Api.Tests.Rdf;

/// <summary>Enough of OWL to hold data against domains, ranges and the restrictions on relation classes.</summary>
internal sealed class Ontology(List<Triple> definitions)
{
    private readonly ILookup<(Term, string), Term> facts = definitions.ToLookup(
        triple => (triple.Subject, triple.Predicate.Value.Split('#')[^1]),
        triple => triple.Object
    );
    private readonly Dictionary<Term, HashSet<Term>> ancestors = [];

    public bool Defines(Term term) => facts.Contains((term, "type"));

    public List<string> Misfits(List<Triple> data)
    {
        var types = data.Where(triple => triple.Predicate == RdfTerms.Type)
            .Distinct()
            .ToLookup(triple => triple.Subject, triple => triple.Object);
        bool Fits(Term thing, Term type) =>
            thing.Kind == TermKind.Literal
                ? !Defines(type) || !type.Value.StartsWith(Namespaces.Rico, StringComparison.Ordinal)
                : !thing.Value.StartsWith(Graphs.Base, StringComparison.Ordinal)
                    || types[thing].Any(own => Above(own, "subClassOf").Overlaps(Members(type)));
        IEnumerable<Term> Restrictions(Triple triple) =>
            types[triple.Subject]
                .SelectMany(type => Above(type, "subClassOf"))
                .Where(type => facts[(type, "onProperty")].Contains(triple.Predicate))
                .SelectMany(type =>
                    facts[(type, "allValuesFrom")]
                        .Concat(facts[(type, "onClass")])
                        .Concat(facts[(type, "someValuesFrom")])
                );
        bool IsSound(Triple triple) =>
            Restrictions(triple).All(type => Fits(triple.Object, type))
            && Above(triple.Predicate, "subPropertyOf")
                .All(property =>
                    facts[(property, "domain")].All(type => Fits(triple.Subject, type))
                    && facts[(property, "range")].All(type => Fits(triple.Object, type))
                );
        string Describe(Triple triple) =>
            $"{types[triple.Subject].FirstOrDefault().Value} {triple.Predicate.Value} {types[triple.Object].FirstOrDefault().Value ?? triple.Object.Kind.ToString()}";
        return
        [
            .. data.Where(triple => Defines(triple.Predicate))
                .DistinctBy(Describe)
                .Where(triple => !IsSound(triple))
                .Select(Describe),
        ];
    }

    private IEnumerable<Term> Members(Term type) => facts[(type, "unionOf")].SelectMany(Items).Append(type);

    private IEnumerable<Term> Items(Term list) =>
        facts[(list, "first")].Concat(facts[(list, "rest")].SelectMany(Items));

    private HashSet<Term> Above(Term term, string relation) =>
        ancestors.TryGetValue(term, out var known)
            ? known
            : ancestors[term] = [term, .. facts[(term, relation)].SelectMany(parent => Above(parent, relation))];
}
