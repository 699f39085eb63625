using System.Collections.Concurrent;

namespace Isaar.Sparql.Index;

/// <summary>A property, read from subject to object or the other way.</summary>
internal readonly record struct DirectedProperty(Term Property, bool Inverted = false);

/// <summary>The subclasses, subproperties and inverses of a vocabulary, and what follows from them. Safe for any number of threads.</summary>
internal sealed class Hierarchy
{
    public static readonly Term Type = Term.Iri(RdfSyntax.Type);
    public static readonly Term SubClassOf = Term.Iri("http://www.w3.org/2000/01/rdf-schema#subClassOf");
    public static readonly Term SubPropertyOf = Term.Iri("http://www.w3.org/2000/01/rdf-schema#subPropertyOf");
    public static readonly Term InverseOf = Term.Iri("http://www.w3.org/2002/07/owl#inverseOf");

    private readonly Triple[] stated;
    private readonly HashSet<Term> bothWays;
    private readonly ILookup<Term, Term> parents;
    private readonly ILookup<Term, Term> children;
    private readonly ILookup<Term, Term> inverses;
    private readonly ConcurrentDictionary<Term, DirectedProperty[]> below = [];
    private readonly ConcurrentDictionary<Term, DirectedProperty[]> above = [];
    private readonly ConcurrentDictionary<Term, Triple[]> closures = [];

    /// <param name="facts">Triples of the three properties above. A symmetric property is its own inverse.</param>
    /// <param name="assertedBothWays">Properties whose inverse triple the graph always holds too, which spares reading them backwards.</param>
    public Hierarchy(IEnumerable<Triple> facts, IEnumerable<Term> assertedBothWays)
    {
        stated = [.. facts];
        bothWays = [.. assertedBothWays];
        var narrower = stated.Where(fact => fact.Predicate != InverseOf).ToList();
        parents = narrower.ToLookup(fact => fact.Subject, fact => fact.Object);
        children = narrower.ToLookup(fact => fact.Object, fact => fact.Subject);
        inverses = stated
            .Where(fact => fact.Predicate == InverseOf)
            .SelectMany(fact => new[] { (fact.Subject, fact.Object), (fact.Object, fact.Subject) })
            .Distinct()
            .ToLookup(pair => pair.Item1, pair => pair.Item2);
    }

    public static bool IsSchemaProperty(Term property) =>
        property == SubClassOf || property == SubPropertyOf || property == InverseOf;

    /// <summary>The class and all its subclasses.</summary>
    public IEnumerable<Term> ClassesUnder(Term type) => Reach(type, children, below).Select(each => each.Property);

    /// <summary>The asserted triples that a pattern with this property must read, the property's own first.</summary>
    public IEnumerable<DirectedProperty> PropertiesUnder(Term property) =>
        Reach(property, children, below).Where(each => !(each.Inverted && bothWays.Contains(each.Property)));

    /// <summary>Whether the first is a subproperty of the second, at any distance.</summary>
    public bool IsNarrower(Term property, Term other) =>
        property != other && Reach(property, parents, above).Contains(new(other));

    /// <summary>All triples of one of the three schema properties: transitive for the first two, and both ways for inverses.</summary>
    public IReadOnlyList<Triple> Facts(Term schemaProperty) => closures.GetOrAdd(schemaProperty, Close);

    /// <summary>What follows from one asserted triple, itself included.</summary>
    public IEnumerable<Triple> Consequences(Triple triple)
    {
        if (triple.Predicate == Type)
        {
            return Reach(triple.Object, parents, above).Select(type => triple with { Object = type.Property });
        }

        return Reach(triple.Predicate, parents, above)
            .Select(each =>
                each.Inverted
                    ? new Triple(triple.Object, each.Property, triple.Subject)
                    : new Triple(triple.Subject, each.Property, triple.Object)
            );
    }

    private Triple[] Close(Term schemaProperty)
    {
        if (schemaProperty == InverseOf)
        {
            return
            [
                .. from property in inverses
                from inverse in property
                where inverse != property.Key
                select new Triple(property.Key, InverseOf, inverse),
            ];
        }

        IEnumerable<Term> Ancestors(Term term) => parents[term].SelectMany(parent => Ancestors(parent).Prepend(parent));
        var terms = stated.Where(fact => fact.Predicate == schemaProperty).Select(fact => fact.Subject).Distinct();
        return
        [
            .. from term in terms
            from ancestor in Ancestors(term).Distinct()
            select new Triple(term, schemaProperty, ancestor),
        ];
    }

    private DirectedProperty[] Reach(
        Term start,
        ILookup<Term, Term> steps,
        ConcurrentDictionary<Term, DirectedProperty[]> known
    )
    {
        // Queries may name anything, and only the vocabulary's own terms are worth remembering.
        if (!steps.Contains(start) && !inverses.Contains(start))
        {
            return [new(start)];
        }

        return known.TryGetValue(start, out var reached) ? reached : known.GetOrAdd(start, Search(start, steps));
    }

    private DirectedProperty[] Search(Term start, ILookup<Term, Term> steps)
    {
        List<DirectedProperty> reached = [new(start)];
        HashSet<DirectedProperty> seen = [.. reached];
        for (var i = 0; i < reached.Count; i++)
        {
            var (term, inverted) = reached[i];
            reached.AddRange(steps[term].Select(next => new DirectedProperty(next, inverted)).Where(seen.Add));
            reached.AddRange(inverses[term].Select(next => new DirectedProperty(next, !inverted)).Where(seen.Add));
        }

        return [.. reached];
    }
}
