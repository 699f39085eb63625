using System.Runtime.CompilerServices;
using Isaar.Sparql.Expressions;

namespace Isaar.Sparql.Evaluation;

/// <summary>
/// A step of a plan. After <see cref="Open"/>, each <see cref="Next"/> extends the run's row to another solution;
/// when there is none left, the row is as it was. What runs for each row is compiled fully at once, because the
/// runtime's first, slow form of a method would otherwise serve a new process's first queries.
/// </summary>
internal abstract class Operator
{
    public abstract void Open();

    public abstract bool Next();

    /// <summary>Counts the solutions of a newly opened operator, which may not need to produce them.</summary>
    public virtual long Count()
    {
        long count = 0;
        while (Next())
        {
            count++;
        }

        return count;
    }
}

/// <summary>A join: each step runs once for each solution of the steps before it.</summary>
internal sealed class Sequence(Run run, Operator[] steps) : Operator
{
    private int level;

    public override void Open()
    {
        level = 0;
        steps[0].Open();
    }

    public override bool Next() => Advance(steps.Length - 1);

    public override long Count()
    {
        long count = 0;
        while (Advance(steps.Length - 2))
        {
            steps[^1].Open();
            count += steps[^1].Count();
        }

        return count;
    }

    public static Operator Of(Run run, List<Operator> steps) =>
        steps switch
        {
            [] => new Check(() => true),
            [var only] => only,
            _ => new Sequence(run, [.. steps]),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Advance(int last)
    {
        var at = level;
        while (at >= 0)
        {
            run.Tick();
            if (!steps[at].Next())
            {
                at--;
            }
            else if (at == last)
            {
                break;
            }
            else
            {
                steps[++at].Open();
            }
        }

        level = at;
        return at >= 0;
    }
}

/// <summary>Passes the row on if it meets a condition.</summary>
internal sealed class Check(Func<bool> condition) : Operator
{
    private bool fresh;

    public override void Open() => fresh = true;

    public override bool Next()
    {
        var first = fresh;
        fresh = false;
        return first && condition();
    }
}

/// <summary>Adjacent BINDs, or the expressions of a SELECT.</summary>
internal sealed class Extension(Run run, (int Column, Func<int> Value)[] bindings) : Operator
{
    private readonly int[] before = new int[bindings.Length];
    private bool applied;

    public override void Open() => applied = false;

    public override bool Next()
    {
        var row = run.Row;
        if (!applied)
        {
            run.BeginSolution();
            applied = true;
            var agrees = true;
            for (var i = 0; i < bindings.Length; i++)
            {
                var column = bindings[i].Column;
                var id = bindings[i].Value();
                before[i] = row[column];
                agrees &= before[i] == 0 || id == 0 || before[i] == id;
                row[column] = id != 0 ? id : before[i];
            }

            if (agrees)
            {
                return true;
            }
        }

        for (var i = bindings.Length - 1; i >= 0; i--)
        {
            row[bindings[i].Column] = before[i];
        }

        return false;
    }
}

internal sealed class Concatenation(Operator[] branches) : Operator
{
    private int at;

    public override void Open()
    {
        at = 0;
        branches[0].Open();
    }

    public override bool Next()
    {
        while (!branches[at].Next())
        {
            if (++at == branches.Length)
            {
                return false;
            }

            branches[at].Open();
        }

        return true;
    }
}

internal sealed class LeftJoin(Operator right) : Operator
{
    private bool matched;
    private bool done;

    public override void Open()
    {
        matched = false;
        done = false;
        right.Open();
    }

    public override bool Next()
    {
        if (done)
        {
            return false;
        }

        done = !right.Next();
        matched |= !done;
        return !done || !matched;
    }
}

/// <summary>Runs a pattern that must not see some of the row's values, and joins its solutions with them afterwards.</summary>
internal sealed class Isolation(Run run, int[] columns, Operator inner) : Operator
{
    private readonly int[] outside = new int[columns.Length];
    private readonly Binder binder = new(run, columns);

    public override void Open()
    {
        binder.Forget();
        for (var i = 0; i < columns.Length; i++)
        {
            outside[i] = run.Row[columns[i]];
            run.Row[columns[i]] = run.Substituted[columns[i]] == 0 ? 0 : outside[i];
        }

        inner.Open();
    }

    public override bool Next()
    {
        binder.Undo();
        while (inner.Next())
        {
            if (binder.TryBind(outside))
            {
                return true;
            }
        }

        for (var i = 0; i < columns.Length; i++)
        {
            run.Row[columns[i]] = outside[i];
        }

        return false;
    }
}

/// <summary>Merges values into the row where they agree with it, and takes them out again. A column of -1 is ignored.</summary>
internal sealed class Binder(Run run, int[] columns)
{
    private readonly int[] filled = new int[columns.Length];
    private int count;

    public void Forget() => count = 0;

    public void Undo()
    {
        while (count > 0)
        {
            run.Row[filled[--count]] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryBind(ReadOnlySpan<int> values)
    {
        run.Tick();
        var row = run.Row;
        for (var i = 0; i < columns.Length; i++)
        {
            if (columns[i] < 0 || values[i] == 0 || row[columns[i]] == values[i])
            {
                continue;
            }

            if (row[columns[i]] != 0)
            {
                Undo();
                return false;
            }

            filled[count++] = columns[i];
            row[columns[i]] = values[i];
        }

        return true;
    }
}

/// <summary>Asks whether a pattern has a solution, and leaves the row as it was.</summary>
internal sealed class Probe
{
    private readonly Run run;
    private readonly Operator pattern;
    private readonly bool substitute;
    private readonly int[] saved;

    public Probe(Run run, Operator pattern, bool substitute)
    {
        run.Charge(4L * run.Row.Length);
        this.run = run;
        this.pattern = pattern;
        this.substitute = substitute;
        saved = new int[run.Row.Length];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Any()
    {
        run.Row.AsSpan().CopyTo(saved);
        var outer = run.Substituted;
        run.Substituted = substitute ? saved : outer;
        pattern.Open();
        var found = pattern.Next();
        run.Substituted = outer;
        saved.AsSpan().CopyTo(run.Row);
        return found;
    }
}
