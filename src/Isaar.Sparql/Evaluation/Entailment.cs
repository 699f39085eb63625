using Isaar.Sparql.Expressions;
using Isaar.Sparql.Index;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>Tells, in one query's ids, which triples answer a pattern that names a class or a property.</summary>
internal sealed class Entailment(Run run)
{
    private readonly Hierarchy? hierarchy = run.Dataset.Hierarchy;
    private readonly Dictionary<(Term Property, Term Class), TripleSource[]> sources = [];
    private readonly Dictionary<Term, SchemaFacts> facts = [];

    /// <summary>The term in a place, or the default term for a variable.</summary>
    public static Term Named(Expression place) => place is Constant constant ? constant.Term : default;

    /// <summary>Null where a plain scan of the index gives all.</summary>
    public PairCursor? CursorFor(TriplePattern pattern)
    {
        if (pattern.Places[1] is not Constant(var property))
        {
            return null;
        }

        var value = Named(pattern.Places[2]);
        var plain = FactsOf(property) is null && SourcesOf(property, value).Length == 1;
        return plain ? null : Cursor(property, value);
    }

    /// <param name="value">The object, if the query names it.</param>
    public PairCursor Cursor(Term property, Term value = default) =>
        FactsOf(property) is { } table
            ? new SchemaPairs(run, table)
            : new AssertedPairs(run, SourcesOf(property, value));

    /// <summary>Null unless the hierarchy itself answers for the property.</summary>
    public SchemaFacts? FactsOf(Term property)
    {
        if (hierarchy is null || !Hierarchy.IsSchemaProperty(property))
        {
            return null;
        }

        if (!facts.TryGetValue(property, out var table))
        {
            table = new([.. hierarchy.Facts(property).Select(fact => (run.Id(fact.Subject), run.Id(fact.Object)))]);
            facts[property] = table;
        }

        return table;
    }

    /// <summary>The pattern's own triples and those below it, the largest first, so that most pairs need no test for repeats.</summary>
    public TripleSource[] SourcesOf(Term property, Term value)
    {
        var type = property == Hierarchy.Type ? value : default;
        if (!sources.TryGetValue((property, type), out var found))
        {
            var all = Candidates(property, type).ToList();
            var used = all.Skip(1).Where(source => source is { Predicate: > 0, Class: >= 0 }).Prepend(all[0]);
            found = [.. used.OrderByDescending(source => run.Match(0, source.Predicate, source.Class).Count())];
            sources[(property, type)] = found;
        }

        return found;
    }

    /// <summary>The branches of an alternative, without those that a broader one includes, so that no answer comes twice.</summary>
    public IEnumerable<PropertyPath> WithoutNarrower(PropertyPath[] branches)
    {
        if (hierarchy is null)
        {
            return branches;
        }

        var named = branches.Where(branch => branch.Operator == 'p').Select(branch => branch.Predicate).ToHashSet();
        var broad = named.Where(property => hierarchy.PropertiesUnder(property).Skip(1).Any()).ToList();
        named.RemoveWhere(property => !broad.Exists(other => hierarchy.IsNarrower(property, other)));
        return branches.Where(branch => branch.Operator != 'p' || !named.Contains(branch.Predicate));
    }

    private IEnumerable<TripleSource> Candidates(Term property, Term type)
    {
        if (hierarchy is null)
        {
            return [new(run.Id(property))];
        }

        return type.Kind == TermKind.Iri
            ? hierarchy.ClassesUnder(type).Select(each => new TripleSource(run.Id(property), Class: run.Id(each)))
            : hierarchy
                .PropertiesUnder(property)
                .Select(each => new TripleSource(run.Id(each.Property), each.Inverted));
    }
}
