using Isaar.Sparql.Expressions;
using Isaar.Sparql.Index;

namespace Isaar.Sparql.Evaluation;

/// <summary>
/// A hash join with rows that do not depend on the current one: VALUES, a subquery or the right side of MINUS.
/// <paramref name="keys"/> are the positions that both sides always bind.
/// </summary>
internal sealed class TableJoin(Run run, int[] columns, int[] keys, Action<RowTable> fill) : Operator
{
    private readonly Binder binder = new(run, columns);
    private readonly RowTable rows = new(run, columns.Length);
    private readonly RowTable distinctKeys = new(run, keys.Length);
    private readonly List<int> firstOfKey = [];
    private readonly int[] key = new int[keys.Length];
    private int[]? nextOfRow;
    private FilteredGraph? filledFrom;
    private int at;

    /// <summary>Fills a table with a pattern's solutions, found without the current row.</summary>
    public static Action<RowTable> Solutions(Run run, Operator pattern, int[] columns) =>
        rows =>
        {
            var saved = run.Row.ToArray();
            var substituted = run.Substituted;
            var values = new int[columns.Length];
            Array.Clear(run.Row);
            run.Substituted = new int[saved.Length];
            for (pattern.Open(); pattern.Next(); )
            {
                Gather(run.Row, columns, values);
                rows.Add(values);
            }

            saved.CopyTo(run.Row, 0);
            run.Substituted = substituted;
        };

    public static void Gather(ReadOnlySpan<int> row, int[] columns, int[] values)
    {
        for (var i = 0; i < columns.Length; i++)
        {
            values[i] = row[columns[i]];
        }
    }

    public override void Open()
    {
        if (nextOfRow is null || !ReferenceEquals(filledFrom, run.Graph))
        {
            Build();
        }

        binder.Forget();
        for (var i = 0; i < keys.Length; i++)
        {
            key[i] = run.Row[columns[keys[i]]];
        }

        at = distinctKeys.Find(key) is >= 0 and var found ? firstOfKey[found] : -1;
    }

    public override bool Next()
    {
        binder.Undo();
        while (at >= 0)
        {
            var values = rows[at];
            at = nextOfRow![at];
            if (binder.TryBind(values))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The test of MINUS: whether a row agrees with the current one and shares a variable with it.</summary>
    public bool Overlaps()
    {
        for (Open(); at >= 0; at = nextOfRow![at])
        {
            if (binder.TryBind(rows[at]))
            {
                binder.Undo();
                for (var i = 0; i < columns.Length; i++)
                {
                    if (rows[at][i] != 0 && run.Row[columns[i]] != 0)
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }

    private void Build()
    {
        filledFrom = run.Graph;
        rows.Clear();
        distinctKeys.Clear();
        firstOfKey.Clear();
        fill(rows);
        run.Charge(12L * rows.Count);
        nextOfRow = new int[rows.Count];
        for (var row = rows.Count - 1; row >= 0; row--)
        {
            Gather(rows[row], keys, key);
            var number = distinctKeys.Intern(key);
            if (number == firstOfKey.Count)
            {
                firstOfKey.Add(-1);
            }

            nextOfRow[row] = firstOfKey[number];
            firstOfKey[number] = row;
        }
    }
}
