using Isaar.Graph.Common;
using Isaar.Graph.Rdf;
using Isaar.Graph.Search;
using Isaar.Sparql;
using Isaar.Sparql.Expressions;
using Isaar.Sparql.Index;

namespace Isaar.Graph.TripleIndexing;

/// <summary>What the archive adds to the plain engine: RiC-O's hierarchy, the graphs as of a date, and text search.</summary>
internal sealed class QueryDataset(PublicGraph graph, TimingCache timings, Limits limits)
{
    /// <summary>The route by which the service description names the default graph.</summary>
    public const string DefaultGraph = "sparql#graph";

    // A hit holds its node until all are read.
    private const int BytesPerHit = 500;
    private static readonly string[] StandardNamespaces =
    [
        Namespaces.Rdf,
        Namespaces.Rdfs,
        Namespaces.Owl,
        Namespaces.Skos,
    ];

    public static string SearchProperty(Iris iris) => iris.Ontology + "search";

    public Dataset Create(bool infer, IRemoteEndpoints? remote) =>
        new(graph.Triples)
        {
            Hierarchy = infer ? RicoHierarchy.Instance : null,
            Views = View,
            Defines = Defines,
            Functions = new Dictionary<string, PropertyFunction> { [SearchProperty(graph.View.Iris)] = Search },
            Remote = remote,
        };

    private FilteredGraph? View(string name, IQueryBudget budget)
    {
        if (name == graph.View.Iris.Route(DefaultGraph))
        {
            return new(graph.Triples);
        }

        return AsOfFilter.Named(name, graph, timings, budget) is { } filter ? new(graph.Triples, filter) : null;
    }

    private bool Defines(Term term) =>
        RicoHierarchy.Terms.Contains(term)
        || graph.View.Mapping.Terms.OwnTerms.Contains(term)
        || StandardNamespaces.Any(space => term.Value.StartsWith(space, StringComparison.Ordinal));

    /// <summary>Scores fall from 1 in the order of the search's own results, with a sixth of the range for each way to match.</summary>
    private IEnumerable<(Term Subject, Term Score)> Search(Term words, IQueryBudget budget)
    {
        if (string.IsNullOrWhiteSpace(words.Value))
        {
            yield break;
        }

        var searcher = new Searcher(graph.View.Reader, limits);
        var query = new SearchQuery(words.Value) { Kind = null, Limit = limits.FacetMatches };
        var found = searcher.Search(query);
        budget.CheckTime();
        budget.Charge((long)BytesPerHit * found.Total);
        if (found.Total > found.Hits.Count)
        {
            found = searcher.Search(query with { Limit = found.Total });
        }

        var ways = Enum.GetValues<SearchMatch>().Length;
        foreach (var (rank, hit) in found.Hits.Index())
        {
            var score = (ways - (int)hit.Match - ((decimal)rank / found.Total)) / ways;
            yield return (Term.Iri(graph.View.Iris.Of(hit.Node)), Value.Decimal(Math.Round(score, 7)).Term);
        }

        budget.Charge((long)-BytesPerHit * found.Total);
    }
}
