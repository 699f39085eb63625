using Isaar.Sparql.Expressions;
using Isaar.Sparql.Index;

namespace Isaar.Sparql.Evaluation;

/// <summary>
/// Joins a pattern that shares no variable with the row, by an equality in a filter. It gives the pattern's solutions
/// whose side of the equality has the hash of the row's side. The filter still follows, and decides.
/// </summary>
internal sealed class HashJoin(Run run, Operator pattern, int[] columns, Func<Value> filed, Func<Value> sought)
    : Operator
{
    // For a single row, reading the pattern through costs less than a table, and no memory.
    private const int OpeningsWithoutTable = 1;
    private readonly Binder binder = new(run, columns);
    private readonly RowTable rows = new(run, columns.Length);
    private readonly Dictionary<int, int> lastOfHash = [];
    private readonly List<int> previousOfRow = [];
    private FilteredGraph? filledFrom;
    private long openings;
    private int at;

    public override void Open()
    {
        openings++;
        if (openings <= OpeningsWithoutTable)
        {
            pattern.Open();
            return;
        }

        if (!ReferenceEquals(filledFrom, run.Graph))
        {
            Fill();
        }

        binder.Forget();
        at = sought().EqualityHash is { } hash ? lastOfHash.GetValueOrDefault(hash, -1) : -1;
    }

    public override bool Next()
    {
        if (openings <= OpeningsWithoutTable)
        {
            return pattern.Next();
        }

        binder.Undo();
        while (at >= 0)
        {
            var values = rows[at];
            at = previousOfRow[at];
            if (binder.TryBind(values))
            {
                return true;
            }
        }

        return false;
    }

    private void Fill()
    {
        const int bytesPerRow = 40;
        run.Charge(-(long)bytesPerRow * rows.Count);
        filledFrom = run.Graph;
        rows.Clear();
        lastOfHash.Clear();
        previousOfRow.Clear();
        var values = new int[columns.Length];
        for (pattern.Open(); pattern.Next(); )
        {
            if (filed().EqualityHash is { } hash)
            {
                run.Charge(bytesPerRow);
                previousOfRow.Add(lastOfHash.GetValueOrDefault(hash, -1));
                lastOfHash[hash] = rows.Count;
                TableJoin.Gather(run.Row, columns, values);
                rows.Add(values);
            }
        }
    }
}
