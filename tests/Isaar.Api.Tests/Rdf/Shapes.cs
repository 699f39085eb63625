using System.Globalization;
using Isaar.Graph.Rdf;
using Isaar.Sparql;

namespace Isaar.Api.Tests.Rdf;

/// <summary>Validates by the part of SHACL Core that our shapes use, and throws on any other part.</summary>
internal sealed class Shapes(List<Triple> shapes)
{
    private const string Shacl = "http://www.w3.org/ns/shacl#";
    private readonly ILookup<Term, Triple> about = shapes.ToLookup(triple => triple.Subject);
    private ILookup<(Term, Term), Term> data;

    public List<string> Faults(List<Triple> triples)
    {
        data = triples.ToLookup(triple => (triple.Subject, triple.Predicate), triple => triple.Object);
        IEnumerable<Term> Targets(Triple target) =>
            target.Predicate.Value switch
            {
                Shacl + "targetClass" => triples
                    .Where(triple => triple.Predicate == RdfTerms.Type && triple.Object == target.Object)
                    .Select(triple => triple.Subject),
                Shacl + "targetSubjectsOf" => triples
                    .Where(triple => triple.Predicate == target.Object)
                    .Select(triple => triple.Subject),
                Shacl + "targetObjectsOf" => triples
                    .Where(triple => triple.Predicate == target.Object)
                    .Select(triple => triple.Object),
                _ => [],
            };
        return
        [
            .. shapes
                .SelectMany(target => Targets(target).SelectMany(focus => Check(target.Subject, focus)))
                .Distinct(),
        ];
    }

    private IEnumerable<string> Check(Term shape, Term focus)
    {
        List<Term> values = Value(shape, "path") is { Kind: not TermKind.None } path
            ? [.. Follow(path, focus).Distinct()]
            : [focus];
        foreach (
            var (_, constraint, given) in about[shape]
                .Where(triple => triple.Predicate.Value.StartsWith(Shacl, StringComparison.Ordinal))
        )
        {
            var name = constraint.Value[Shacl.Length..];
            var holds = name switch
            {
                "path"
                or "message"
                or "severity"
                or "property"
                or "targetClass"
                or "targetSubjectsOf"
                or "targetObjectsOf" => true,
                "minCount" => values.Count >= Number(given),
                "maxCount" => values.Count <= Number(given),
                "hasValue" => values.Contains(given),
                "in" => values.TrueForAll(Items(given).Contains),
                "class" => values.TrueForAll(value => data[(value, RdfTerms.Type)].Contains(given)),
                "datatype" => values.TrueForAll(value =>
                    value is { Kind: TermKind.Literal, Language: null }
                    && (value.Datatype ?? Namespaces.Xsd + "string") == given.Value
                ),
                "nodeKind" => values.TrueForAll(value =>
                    value.Kind == Enum.Parse<TermKind>(given.Value[Shacl.Length..], ignoreCase: true)
                ),
                "node" => values.TrueForAll(value => !Check(given, value).Any()),
                "lessThanOrEquals" => values.TrueForAll(value =>
                    data[(focus, given)].All(other => Number(value) <= Number(other))
                ),
                _ => throw new NotSupportedException(name),
            };
            foreach (
                var fault in name == "property" ? Check(given, focus)
                : holds ? []
                : [$"{Value(shape, "message").Value ?? Value(shape, "path").Value} {name} {focus}"]
            )
            {
                yield return fault;
            }
        }
    }

    private static int Number(Term term) => int.Parse(term.Value, CultureInfo.InvariantCulture);

    private IEnumerable<Term> Follow(Term path, Term focus) =>
        path.Kind == TermKind.Iri ? data[(focus, path)]
        : Value(path, "alternativePath") is { Kind: not TermKind.None } choices
            ? Items(choices).SelectMany(choice => Follow(choice, focus))
        : Items(path)
            .Aggregate<Term, IEnumerable<Term>>([focus], (reached, step) =>
                reached.SelectMany(node => Follow(step, node))
            );

    private Term Value(Term subject, string name) =>
        about[subject]
            .FirstOrDefault(triple => triple.Predicate.Value.EndsWith("#" + name, StringComparison.Ordinal))
            .Object;

    private List<Term> Items(Term list) =>
        list.Kind == TermKind.Blank ? [Value(list, "first"), .. Items(Value(list, "rest"))] : [];
}
