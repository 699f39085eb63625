namespace Isaar.Sparql.Index;

/// <summary>
/// The graphs that a query sees, and what else their owner lets it use. Named graphs must derive from the default one by
/// <see cref="TripleSnapshot.With"/>, so that ids agree.
/// </summary>
internal sealed record Dataset(TripleSnapshot Default, IReadOnlyDictionary<string, TripleSnapshot>? Named = null)
{
    /// <summary>Gives the part of the default graph that a name stands for, or null. Views are found by name and never listed.</summary>
    public Func<string, IQueryBudget, FilteredGraph?>? Views { get; init; }

    /// <summary>Without one, patterns match the asserted triples alone.</summary>
    public Hierarchy? Hierarchy { get; init; }

    /// <summary>Whether a class or property belongs to the data's vocabulary. Any other that no triple uses gives a warning.</summary>
    public Func<Term, bool> Defines { get; init; } = _ => true;

    /// <summary>By IRI. The parser must have been given the same IRIs.</summary>
    public IReadOnlyDictionary<string, PropertyFunction>? Functions { get; init; }

    public IRemoteEndpoints? Remote { get; init; }
}

/// <summary>Whether a triple, given by its ids, belongs to a view.</summary>
internal delegate bool TripleFilter(int subject, int predicate, int @object);

/// <summary>The triples of a snapshot that pass a filter. Without a filter all pass; without a snapshot there are none.</summary>
internal sealed record FilteredGraph(TripleSnapshot? Snapshot, TripleFilter? Keeps = null);

/// <summary>A property whose subjects are computed from its object. Each row is a subject and its score.</summary>
internal delegate IEnumerable<(Term Subject, Term Score)> PropertyFunction(Term argument, IQueryBudget budget);

/// <summary>Lets work that is done for a query count against its limits. Both methods throw when one is passed.</summary>
internal interface IQueryBudget
{
    void Charge(long bytes);

    void CheckTime();
}

/// <summary>The endpoints that SERVICE may ask.</summary>
internal interface IRemoteEndpoints
{
    bool Lists(string endpoint);

    /// <summary>The solutions of a SELECT query. Any failure is a <see cref="QueryException"/> of <see cref="QueryFailure.Remote"/>.</summary>
    List<Dictionary<string, Term>> Ask(
        string endpoint,
        string query,
        TimeSpan patience,
        long mostBytes,
        CancellationToken cancellation
    );
}
