using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using Isaar.Sparql.Expressions;
using Isaar.Sparql.Index;

namespace Isaar.Sparql.Evaluation;

/// <summary>
/// ORDER BY. The keys are the first of the columns. If only <paramref name="keep"/> rows are wanted, it holds about
/// twice as many, and drops at once any row that comes after the last of the best.
/// </summary>
internal sealed class Ordering(Run run, Operator input, int[] columns, bool[] descending, long keep) : Operator
{
    private readonly RowTable rows = new(run, columns.Length);
    private readonly List<Entry> entries = [];
    private int at;

    /// <summary>The order of ORDER BY, MIN and MAX, which is total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Compare(Run run, int a, int b)
    {
        var order = a == b ? 0 : Rank(run, a).CompareTo(Rank(run, b));
        return order != 0 ? order : CompareExactly(run, a, b);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Open()
    {
        rows.Clear();
        entries.Clear();
        at = 0;
        var values = new int[columns.Length];
        var free = new Stack<int>();
        Entry? worst = null;
        for (input.Open(); input.Next(); )
        {
            TableJoin.Gather(run.Row, columns, values);
            if (free.Count == 0)
            {
                run.Charge(48);
                free.Push(rows.Count);
                rows.Add(values);
            }

            values.CopyTo(rows[free.Peek()]);
            var entry = new Entry(Rank(run, values[0]), free.Peek());
            if (worst is { } bound && Compare(entry, bound) >= 0)
            {
                continue;
            }

            free.Pop();
            entries.Add(entry);
            if (keep > 0 && (entries.Count - 64) / 2 > keep)
            {
                Sort();
                entries[(int)keep..].ForEach(dropped => free.Push(dropped.Row));
                CollectionsMarshal.SetCount(entries, (int)keep);
                worst = entries[^1];
            }
        }

        Sort();
    }

    public override bool Next()
    {
        var more = at < entries.Count;
        for (var i = 0; i < columns.Length; i++)
        {
            run.Row[columns[i]] = more ? rows[entries[at].Row][i] : 0;
        }

        at++;
        return more;
    }

    // The kind of term and eight bytes of its value: most comparisons need no more.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static UInt128 Rank(Run run, int id)
    {
        if (id == 0)
        {
            return 0;
        }

        if (run.TryInteger(id, out var integer))
        {
            return Rank(ValueKind.Integer, integer);
        }

        var key = run.Key(id);
        if (key[0] == TermKey.Typed && run.Value(id) is { Kind: not ValueKind.Other } value)
        {
            return Rank(value.IsNumber ? ValueKind.Integer : value.Kind, value.Approximate);
        }

        var text = TermKey.Value(key);
        ulong start = 0;
        for (var i = 0; i < 8; i++)
        {
            start = (start << 8) | (i < text.Length ? text[i] : 0UL);
        }

        return new(
            (ulong)(
                key[0] switch
                {
                    TermKey.Blank => ValueKind.Blank,
                    TermKey.Iri => ValueKind.Iri,
                    TermKey.Typed => ValueKind.Other,
                    _ => ValueKind.String,
                }
            ),
            start
        );
    }

    private static UInt128 Rank(ValueKind kind, double number)
    {
        var bits = BitConverter.DoubleToInt64Bits(number == 0 ? 0 : number);
        return new((ulong)kind, (ulong)(bits < 0 ? ~bits : bits | long.MinValue));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CompareExactly(Run run, int a, int b)
    {
        if (a == b)
        {
            return 0;
        }

        var x = run.Key(a);
        var y = run.Key(b);
        var order = x[0] == TermKey.Typed ? run.Value(a).Exact.CompareTo(run.Value(b).Exact) : 0;
        order = order != 0 ? order : TermKey.Value(x).SequenceCompareTo(TermKey.Value(y));
        return order != 0 ? order : x.SequenceCompareTo(y);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Compare(Entry a, Entry b)
    {
        run.Tick();
        var order = a.Rank.CompareTo(b.Rank);
        order = order != 0 ? order : CompareExactly(run, rows[a.Row][0], rows[b.Row][0]);
        var key = 0;
        while (order == 0 && ++key < descending.Length)
        {
            order = Compare(run, rows[a.Row][key], rows[b.Row][key]);
        }

        // Equal keys get a fixed order too, so that pages taken with OFFSET neither repeat nor miss a row.
        if (order == 0)
        {
            return rows[a.Row].SequenceCompareTo(rows[b.Row]);
        }

        return descending[key] ? -order : order;
    }

    private void Sort()
    {
        try
        {
            entries.Sort(Compare);
        }
        catch (InvalidOperationException e) when (e.InnerException is { } cause)
        {
            ExceptionDispatchInfo.Throw(cause);
        }
    }

    private readonly record struct Entry(UInt128 Rank, int Row);
}

internal sealed class Deduplication(Run run, Operator input, int[] columns) : Operator
{
    private readonly RowTable seen = new(run, columns.Length);
    private readonly int[] values = new int[columns.Length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Open()
    {
        seen.Clear();
        input.Open();
    }

    public override bool Next()
    {
        while (input.Next())
        {
            TableJoin.Gather(run.Row, columns, values);
            if (seen.AddNew(values))
            {
                return true;
            }
        }

        return false;
    }
}

/// <summary>OFFSET and LIMIT. It stops its input half way, so its caller restores the row.</summary>
internal sealed class Slice(Operator input, long offset, long limit) : Operator
{
    private long passed;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Open()
    {
        passed = 0;
        input.Open();
    }

    public override bool Next()
    {
        while (passed - offset < limit && input.Next())
        {
            if (passed++ >= offset)
            {
                return true;
            }
        }

        return false;
    }
}
