using System.Runtime.CompilerServices;
using Isaar.Sparql.Index;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Expressions;

/// <summary>
/// The state of one query: its budgets, and the row of ids that all operators fill and empty in turn.
/// An id is 0 if unbound, and negative for a term that only this query knows.
/// </summary>
internal sealed class Run : IQueryBudget
{
    private const int MostWarnings = 10;
    private readonly TripleSnapshot home;
    private readonly TermDictionary terms;
    private readonly int termCount;
    private readonly TimeProvider time;
    private readonly long started;
    private readonly Dictionary<int, (int, FilteredGraph)[]> graphsByName = [];
    private readonly List<byte[]> ownKeys = [];
    private readonly Dictionary<byte[], int>.AlternateLookup<ReadOnlySpan<byte>> ownIds = new Dictionary<byte[], int>(
        TermKeyComparer.Instance
    ).GetAlternateLookup<ReadOnlySpan<byte>>();

    private readonly Dictionary<string, Term> labelled = [];
    private (int Id, Value Value)[] values = new (int, Value)[8];
    private int[]? smallIntegers;
    private byte[] buffer = [];
    private long bytesHeld;
    private long blanks;
    private int ticks;
    private int decoded;

    public Run(
        Query query,
        Dataset dataset,
        QueryLimits limits,
        TimeProvider time,
        bool optimise,
        CancellationToken cancellation
    )
    {
        Query = query;
        Dataset = dataset;
        home = dataset.Default;
        Graph = new(home);
        terms = home.Terms;
        Limits = limits;
        Optimise = optimise;
        this.time = time;
        Cancellation = cancellation;
        started = time.GetTimestamp();
        Now = time.GetUtcNow();

        // Terms that a later write adds must stay unknown, or one term could get two ids.
        termCount = terms.Count;
        Row = new int[query.Names.Count];
        Substituted = new int[Row.Length];
    }

    public Query Query { get; }

    public Dataset Dataset { get; }

    public CancellationToken Cancellation { get; }

    public TimeSpan TimeLeft => Limits.Deadline - time.GetElapsedTime(started);

    public List<QueryMessage> Warnings { get; } = [];

    /// <summary>The two sides of the largest cross product in the plan, to be named if time runs out.</summary>
    public (string Pattern, string Before)? CrossProduct { get; set; }

    public QueryLimits Limits { get; }

    public bool Optimise { get; }

    public DateTimeOffset Now { get; }

    public int[] Row { get; }

    /// <summary>The row that the enclosing EXISTS tests: its values count as constants.</summary>
    public int[] Substituted { get; set; }

    /// <summary>The active graph.</summary>
    public FilteredGraph Graph { get; set; }

    /// <summary>The graphs that GRAPH lists for an unbound variable.</summary>
    public List<(int Name, FilteredGraph Graph)> Named { get; } = [];

    /// <summary>Matches in the active graph's snapshot. Only those that <see cref="Keeps"/> passes are in the graph.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TripleCursor Match(int subject, int predicate, int @object) =>
        new(Graph.Snapshot ?? home, Graph.Snapshot is null ? -1 : subject, predicate, @object);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Keeps(in TripleCursor match) =>
        Graph.Keeps is not { } keeps || keeps(match.Subject, match.Predicate, match.Object);

    /// <summary>Whether the active graph has a match.</summary>
    public bool Has(int subject, int predicate, int @object)
    {
        for (var cursor = Match(subject, predicate, @object); cursor.MoveNext(); Tick())
        {
            if (Keeps(cursor))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The listed graph or the view of this name, or nothing.</summary>
    public (int Name, FilteredGraph Graph)[] GraphsNamed(int name)
    {
        if (!graphsByName.TryGetValue(name, out var found))
        {
            var graph = Named.Find(named => named.Name == name).Graph;
            if (graph is null && Term(name) is { Kind: TermKind.Iri } iri)
            {
                graph = Dataset.Views?.Invoke(iri.Value, this);
            }

            Charge(64);
            found = graph is null ? [] : [(name, graph)];
            graphsByName[name] = found;
        }

        return found;
    }

    /// <summary>A variable's column and 0, or -1 and a constant's id.</summary>
    public (int Column, int Id) Place(Expression place) =>
        (place is Variable variable ? variable.Column : -1, Id(place));

    /// <summary>The id that a place has in the current row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Current((int Column, int Id) place) => place.Id != 0 ? place.Id : Row[place.Column];

    public void Warn(QueryMessage warning)
    {
        if (Warnings.Count < MostWarnings && !Warnings.Exists(known => known.ToString() == warning.ToString()))
        {
            Warnings.Add(warning);
        }
    }

    /// <summary>Every loop that can be long calls this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Tick()
    {
        if ((++ticks & 255) == 0)
        {
            CheckTime();
        }
    }

    public void CheckTime()
    {
        Cancellation.ThrowIfCancellationRequested();
        if (TimeLeft >= TimeSpan.Zero)
        {
            return;
        }

        var seconds = Limits.Deadline.TotalSeconds;
        var cause = CrossProduct is var (pattern, before)
            ? new QueryMessage("sparql-deadline-cross-product", seconds, pattern, before)
            : new QueryMessage("sparql-deadline", seconds);
        throw new QueryException(QueryFailure.Deadline, cause);
    }

    /// <summary>Counts memory that is about to be taken, or with a negative count was given back.</summary>
    public void Charge(long bytes)
    {
        bytesHeld += bytes;
        if (bytesHeld > Limits.MemoryBytes)
        {
            throw OutOfMemory();
        }
    }

    /// <summary>Bounds a string that lives only while an expression is computed.</summary>
    public void CheckText(long length)
    {
        if (length > 10_000)
        {
            CheckTime();
            if (length > Limits.MemoryBytes / 64)
            {
                throw OutOfMemory();
            }
        }
    }

    public ReadOnlySpan<byte> Key(int id) => id > 0 ? terms.Key(id) : ownKeys[~id];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryInteger(int id, out long number) =>
        id > 0 ? terms.TryInteger(id, out number) : TermKey.TryInteger(Key(id), out number);

    public Term Term(int id) => id == 0 ? default : TermKey.Decode(Key(id));

    public Value Value(int id)
    {
        ref var entry = ref values[(int)(((uint)id * 0x9E3779B1) >> 20) & (values.Length - 1)];
        if (entry.Id == id)
        {
            return entry.Value;
        }

        var term = Term(id);
        var value = Expressions.Value.Of(term);
        if (term.Value is { Length: < 256 })
        {
            entry = (id, value);
        }

        if (++decoded == 256)
        {
            values = new (int, Value)[1024];
        }

        return value;
    }

    public int Id(in Value value)
    {
        if (value.IsComputed && value.Kind == ValueKind.Integer && value.Exact is >= 0 and < 2048)
        {
            smallIntegers ??= new int[2048];
            ref var id = ref smallIntegers[(int)value.Exact];
            id = id != 0 ? id : Id(value.Term);
            return id;
        }

        return Id(value.Term);
    }

    public int Id(in Term term)
    {
        if (term.Kind == TermKind.None)
        {
            return 0;
        }

        var key = TermKey.Encode(term, ref buffer);
        if (ownIds.TryGetValue(key, out var own))
        {
            return own;
        }

        if (terms.Find(key) is not 0 and var stored && stored <= termCount)
        {
            return stored;
        }

        Charge(key.Length + 96);
        ownKeys.Add(key.ToArray());
        ownIds.Dictionary[ownKeys[^1]] = -ownKeys.Count;
        return -ownKeys.Count;
    }

    public int Id(Expression place) => place is Constant constant ? Id(constant.Term) : 0;

    public Term NewBlank() => Sparql.Term.Blank($"new{++blanks}");

    /// <summary>The same blank node for the same label, until <see cref="BeginSolution"/>.</summary>
    public Term BlankFor(string label)
    {
        if (!labelled.TryGetValue(label, out var blank))
        {
            blank = NewBlank();
            labelled[label] = blank;
        }

        return blank;
    }

    public void BeginSolution() => labelled.Clear();

    private QueryException OutOfMemory() =>
        new(QueryFailure.Memory, new QueryMessage("sparql-memory", Limits.MemoryBytes >> 20));
}
