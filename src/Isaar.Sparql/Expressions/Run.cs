using System.Runtime.CompilerServices;
using Isaar.Sparql.Index;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Expressions;

/// <summary>
/// The state of one query: its budgets, and the row of ids that all operators fill and empty in turn.
/// An id is 0 if unbound, and negative for a term that only this query knows.
/// </summary>
internal sealed class Run
{
    private readonly TripleSnapshot home;
    private readonly TermDictionary terms;
    private readonly int termCount;
    private readonly TimeProvider time;
    private readonly long started;
    private readonly CancellationToken cancellation;
    private readonly List<byte[]> ownKeys = [];
    private readonly Dictionary<byte[], int>.AlternateLookup<ReadOnlySpan<byte>> ownIds = new Dictionary<byte[], int>(
        TermKeyComparer.Instance
    ).GetAlternateLookup<ReadOnlySpan<byte>>();

    private readonly Dictionary<string, Term> labelled = [];
    private (int Id, Value Value)[] values = new (int, Value)[8];
    private int[]? smallIntegers;
    private byte[] buffer = [];
    private long bytes;
    private long blanks;
    private int ticks;
    private int decoded;

    public Run(
        Query query,
        TripleSnapshot graph,
        QueryLimits limits,
        TimeProvider time,
        bool optimise,
        CancellationToken cancellation
    )
    {
        Query = query;
        Graph = graph;
        home = graph;
        terms = graph.Terms;
        Limits = limits;
        Optimise = optimise;
        this.time = time;
        this.cancellation = cancellation;
        started = time.GetTimestamp();
        Now = time.GetUtcNow();

        // Terms that a later write adds must stay unknown, or one term could get two ids.
        termCount = terms.Count;
        Row = new int[query.Names.Count];
        Substituted = new int[Row.Length];
    }

    public Query Query { get; }

    public QueryLimits Limits { get; }

    public bool Optimise { get; }

    public DateTimeOffset Now { get; }

    public int[] Row { get; }

    /// <summary>The row that the enclosing EXISTS tests: its values count as constants.</summary>
    public int[] Substituted { get; set; }

    /// <summary>The active graph; null is the empty one.</summary>
    public TripleSnapshot? Graph { get; set; }

    public List<(int Name, TripleSnapshot Graph)> Named { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TripleCursor Match(int subject, int predicate, int @object) =>
        new(Graph ?? home, Graph is null ? -1 : subject, predicate, @object);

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
        cancellation.ThrowIfCancellationRequested();
        if (time.GetElapsedTime(started) > Limits.Deadline)
        {
            throw new QueryException(
                QueryFailure.Deadline,
                new QueryMessage("sparql-deadline", Limits.Deadline.TotalSeconds)
            );
        }
    }

    /// <summary>Counts memory that is about to be taken, or with a negative count was given back.</summary>
    public void Charge(long count)
    {
        if ((bytes += count) > Limits.MemoryBytes)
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
            ref var id = ref (smallIntegers ??= new int[2048])[(int)value.Exact];
            return id != 0 ? id : id = Id(value.Term);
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
        if (ownIds.TryGetValue(key, out var id) || ((id = terms.Find(key)) != 0 && id <= termCount))
        {
            return id;
        }

        Charge(key.Length + 96);
        ownKeys.Add(key.ToArray());
        return ownIds.Dictionary[ownKeys[^1]] = -ownKeys.Count;
    }

    public int Id(Expression place) => place is Constant constant ? Id(constant.Term) : 0;

    public Term NewBlank() => Sparql.Term.Blank($"new{++blanks}");

    /// <summary>The same blank node for the same label, until <see cref="BeginSolution"/>.</summary>
    public Term BlankFor(string label) =>
        labelled.TryGetValue(label, out var blank) ? blank : labelled[label] = NewBlank();

    public void BeginSolution() => labelled.Clear();

    private QueryException OutOfMemory() =>
        new(QueryFailure.Memory, new QueryMessage("sparql-memory", Limits.MemoryBytes >> 20));
}
