using System.Text.Json;
using Isaar.Api.Http;
using Isaar.Graph.Rdf;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;
using Isaar.Sparql.Index;

namespace Isaar.Api.Sparql;

/// <summary>The prefixed names that the query page offers to complete.</summary>
internal static class QueryTerms
{
    public static IResult Serve(TripleStore triples, CancellationToken cancellation)
    {
        using var graph = triples.Read(cancellation);
        var vocabulary = graph.View.Mapping.Terms;
        var iris = vocabulary.Iris;
        var hierarchy = RicoHierarchy.Instance;
        Term[] alwaysAnswered =
        [
            Hierarchy.SubClassOf,
            Hierarchy.SubPropertyOf,
            Hierarchy.InverseOf,
            Term.Iri(QueryDataset.SearchProperty(iris)),
        ];
        bool IsUsed(Term term) =>
            alwaysAnswered.Contains(term)
            || hierarchy.ClassesUnder(term).Any(type => graph.Triples.CountMatches(null, RdfTerms.Type, type) > 0)
            || hierarchy.PropertiesUnder(term).Any(each => graph.Triples.CountMatches(null, each.Property) > 0);
        string Prefixed(Term term)
        {
            var (prefix, space) = iris.Prefixes.First(each =>
                term.Value.StartsWith(each.Value, StringComparison.Ordinal)
            );
            return $"{prefix}:{term.Value[space.Length..]}";
        }

        var names = RicoHierarchy
            .Terms.Union(vocabulary.Descriptive)
            .Union(vocabulary.OwnTerms)
            .Union(alwaysAnswered)
            .ToLookup(IsUsed, Prefixed);
        var terms = new
        {
            Prefixes = iris.Prefixes.Keys,
            Used = names[true].Order(StringComparer.Ordinal),
            Unused = names[false].Order(StringComparer.Ordinal),
        };
        return Representation.Tagged(
            JsonSerializer.SerializeToUtf8Bytes(terms, JsonSerializerOptions.Web),
            "application/json"
        );
    }
}
