using Isaar.Graph.Common;
using Isaar.Graph.Storage;
using Isaar.Graph.TripleIndexing;
using Isaar.Sparql;
using Isaar.Sparql.Evaluation;

namespace Isaar.Api.Tests.Sparql;

/// <summary>A scratch store that answers queries without a server.</summary>
internal sealed class Answers : IDisposable
{
    private readonly TempFolder folder = new();

    public Answers(Action<Store> fill, Limits limits = null, RemoteEndpoints remote = null)
    {
        Store = Store.Open(folder.Path);
        fill(Store);
        Triples = new(Store);
        Runner = new(Triples, limits ?? new(), TimeProvider.System) { Remote = remote };
    }

    public Store Store { get; }

    public TripleStore Triples { get; }

    public QueryRunner Runner { get; }

    /// <summary>Each row as its values, with an IRI cut to its last part.</summary>
    public static List<string> Sorted(Execution execution) =>
        [.. execution.AsTable().Rows.Select(row => string.Join(' ', row.Select(Short))).Order(StringComparer.Ordinal)];

    public List<string> Rows(string query, QueryOptions options = null) =>
        Runner.Run(query, options ?? new(), Sorted, default);

    public void Dispose()
    {
        Triples.Dispose();
        Store.Dispose();
        folder.Dispose();
    }

    private static string Short(Term term) => term.Kind == TermKind.Iri ? term.Value.Split('/')[^1] : term.Value ?? "-";
}
