using Isaar.Graph.Common;
using Isaar.Graph.Rdf;
using Isaar.Sparql;
using Isaar.Sparql.Evaluation;
using Isaar.Sparql.Index;
using Isaar.Sparql.Syntax;

namespace Isaar.Graph.TripleIndexing;

/// <summary>The one way to answer a SPARQL query on the public graph.</summary>
internal sealed class QueryRunner(TripleStore triples, Limits limits, TimeProvider time)
{
    private readonly QueryLimits allowed = limits.ForQueries();

    /// <summary>Without them, SERVICE asks nobody.</summary>
    public RemoteEndpoints? Remote { get; init; }

    /// <summary>Gives the query's execution to <paramref name="read"/>, which must take all that it wants before it returns.</summary>
    public T Run<T>(string text, QueryOptions options, Func<Execution, T> read, CancellationToken cancellation) =>
        RunAsync(text, options, execution => Task.FromResult(read(execution)), () => true, cancellation)
            .GetAwaiter()
            .GetResult();

    /// <param name="mayRepeat">Whether <paramref name="read"/> can begin again, should the index turn out damaged.</param>
    public async Task<T> RunAsync<T>(
        string text,
        QueryOptions options,
        Func<Execution, Task<T>> read,
        Func<bool> mayRepeat,
        CancellationToken cancellation
    )
    {
        using var operation = new Operation("sparql");
        var query = Parse(text, options, triples.Iris);
        async Task<T> AnswerAsync()
        {
            using var graph = triples.Read(cancellation);
            var dataset = new QueryDataset(graph, triples.TimingsOf(graph.Triples), limits).Create(
                options.Infer,
                Remote
            );
            using var execution = new Execution(
                query,
                dataset,
                allowed,
                time,
                optimise: true,
                options.Explain,
                cancellation
            );
            var answer = await read(execution);
            operation.Done();
            return answer;
        }

        try
        {
            return await AnswerAsync();
        }
        catch (IndexDamagedException) when (mayRepeat())
        {
            // The next snapshot comes from a new index.
            return await AnswerAsync();
        }
    }

    private Query Parse(string text, QueryOptions options, Iris iris)
    {
        var query = Parser.Parse(text, allowed, iris.Prefixes, iris.Base, [QueryDataset.SearchProperty(iris)]);
        if (options.From.Count + options.FromNamed.Count > 0)
        {
            query = query with { From = options.From, FromNamed = options.FromNamed };
        }

        return options.AsOf is { } date ? query with { From = [AsOfFilter.NameOf(date, iris)] } : query;
    }
}

/// <summary>What a request may say beside the text of its query.</summary>
internal sealed record QueryOptions
{
    /// <summary>With <see cref="FromNamed"/>, these replace the query's own FROM clauses.</summary>
    public IReadOnlyList<string> From { get; init; } = [];

    public IReadOnlyList<string> FromNamed { get; init; } = [];

    /// <summary>A date or period in any wording, whose graph becomes the default one.</summary>
    public string? AsOf { get; init; }

    /// <summary>Whether patterns also match by RiC-O's hierarchy.</summary>
    public bool Infer { get; init; } = true;

    /// <summary>Whether the execution records its plan and counts the rows of each step.</summary>
    public bool Explain { get; init; }
}
