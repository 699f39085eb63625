using System.Runtime.CompilerServices;
using Isaar.Sparql.Expressions;
using Isaar.Sparql.Index;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>A triple pattern: one range of the index, chosen by what the row already binds.</summary>
internal sealed class Scan : Operator
{
    private const int RisingBeforeMerge = 4;
    private readonly Run run;
    private readonly int[] row;
    private readonly (int Column, int Id) subject;
    private readonly (int Column, int Id) predicate;
    private readonly (int Column, int Id) @object;
    private readonly bool repeats;
    private readonly bool mayMerge;
    private TripleCursor cursor;
    private TripleCursor wholePredicate;
    private long rising;
    private int lastSubject;
    private bool freeSubject;
    private bool freePredicate;
    private bool freeObject;

    public Scan(Run run, TriplePattern pattern)
    {
        this.run = run;
        row = run.Row;
        subject = run.Place(pattern.Places[0]);
        predicate = run.Place(pattern.Places[1]);
        @object = run.Place(pattern.Places[2]);
        repeats = pattern.Places.Count(place => place is Variable) > pattern.Certain.Count;
        mayMerge = run.Optimise && predicate.Id > 0 && subject.Id == 0 && run.Named.Count == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Open()
    {
        var s = subject.Id != 0 ? subject.Id : row[subject.Column];
        var p = predicate.Id != 0 ? predicate.Id : row[predicate.Column];
        var o = @object.Id != 0 ? @object.Id : row[@object.Column];
        freeSubject = s == 0;
        freePredicate = p == 0;
        freeObject = o == 0;

        // While subjects arrive in rising order, this is a merge join: it reads on in the predicate's range.
        rising = mayMerge && s > 0 && o >= 0 && s >= lastSubject ? rising + 1 : 0;
        lastSubject = s;
        if (rising == RisingBeforeMerge)
        {
            wholePredicate = run.Match(0, p, 0);
        }

        if (rising < RisingBeforeMerge || !wholePredicate.TrySkipTo(s, o, ref cursor))
        {
            cursor = run.Match(s, p, o);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Next()
    {
        while (cursor.MoveNext())
        {
            run.Tick();
            if (!run.Keeps(cursor))
            {
                continue;
            }

            Set(cursor.Subject, cursor.Predicate, cursor.Object);
            if (
                !repeats
                || (
                    (!freeSubject || row[subject.Column] == cursor.Subject)
                    && (!freePredicate || row[predicate.Column] == cursor.Predicate)
                )
            )
            {
                return true;
            }
        }

        Set(0, 0, 0);
        return false;
    }

    private bool MustReadEach => repeats || run.Graph.Keeps is not null;

    public override long Count() => MustReadEach ? base.Count() : cursor.Count();

    /// <summary>Counts a newly opened scan's matches by one variable, without filling the row. An id may be reported in several parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryTally(int column, Action<int, long> report)
    {
        var place = Array.IndexOf([subject.Column, predicate.Column, @object.Column], column);
        if (MustReadEach || place < 0)
        {
            return false;
        }

        var recent = new (int Id, long Count)[256];
        while (cursor.MoveNext())
        {
            run.Tick();
            var id = place switch
            {
                0 => cursor.Subject,
                1 => cursor.Predicate,
                _ => cursor.Object,
            };
            ref var entry = ref recent[((uint)id * 0x9E3779B1) >> 24];
            if (entry.Id != id && entry.Count > 0)
            {
                report(entry.Id, entry.Count);
                entry.Count = 0;
            }

            entry = (id, entry.Count + 1);
        }

        foreach (var (id, count) in recent.Where(entry => entry.Count > 0))
        {
            report(id, count);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(int s, int p, int o)
    {
        if (freeSubject)
        {
            row[subject.Column] = s;
        }

        if (freePredicate)
        {
            row[predicate.Column] = p;
        }

        if (freeObject)
        {
            row[@object.Column] = o;
        }
    }
}
