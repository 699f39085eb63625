using System.Runtime.CompilerServices;
using Isaar.Sparql.Expressions;
using Isaar.Sparql.Index;

namespace Isaar.Sparql.Evaluation;

/// <summary>Walks the subjects and objects of one named property, each pair once, whatever they follow from.</summary>
internal abstract class PairCursor
{
    public int Subject { get; protected set; }

    public int Object { get; protected set; }

    /// <summary>An id of 0 matches any.</summary>
    public abstract void Open(int subject, int @object);

    public abstract bool MoveNext();
}

/// <summary>Asserted triples that answer a pattern.</summary>
/// <param name="Class">For a pattern that names a class, the asserted object that stands in for it; otherwise 0.</param>
internal readonly record struct TripleSource(int Predicate, bool Inverted = false, int Class = 0)
{
    /// <summary>The subject and object to look up in the index.</summary>
    public (int Subject, int Object) Stored(int subject, int @object)
    {
        if (Class != 0)
        {
            return (subject, Class);
        }

        return Inverted ? (@object, subject) : (subject, @object);
    }
}

/// <summary>Reads its sources in turn. It drops a pair that an earlier source has, which needs no memory.</summary>
internal sealed class AssertedPairs(Run run, TripleSource[] sources) : PairCursor
{
    private TripleCursor cursor;
    private (int Subject, int Object) wanted;
    private int at;

    public override void Open(int subject, int @object)
    {
        wanted = (subject, @object);
        at = 0;
        cursor = Match(sources[0], subject, @object);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool MoveNext()
    {
        while (true)
        {
            var source = sources[at];
            while (cursor.MoveNext())
            {
                run.Tick();
                var end = source.Inverted ? cursor.Subject : cursor.Object;
                Subject = source.Inverted ? cursor.Object : cursor.Subject;
                Object = source.Class == 0 ? end : wanted.Object;
                if (run.Keeps(cursor) && !WasGiven())
                {
                    return true;
                }
            }

            if (at == sources.Length - 1)
            {
                return false;
            }

            at++;
            cursor = Match(sources[at], wanted.Subject, wanted.Object);
        }
    }

    private TripleCursor Match(TripleSource source, int subject, int @object)
    {
        var stored = source.Stored(subject, @object);
        return run.Match(stored.Subject, source.Predicate, stored.Object);
    }

    private bool WasGiven()
    {
        for (var i = 0; i < at; i++)
        {
            var earlier = Match(sources[i], Subject, Object);
            if (earlier.MoveNext() && run.Keeps(earlier))
            {
                return true;
            }
        }

        return false;
    }
}

/// <summary>The hierarchy's own triples of one property, which are in no index.</summary>
internal sealed class SchemaFacts(List<(int Subject, int Object)> pairs)
{
    private readonly ILookup<int, (int, int)> bySubject = pairs.ToLookup(pair => pair.Subject);
    private readonly ILookup<int, (int, int)> byObject = pairs.ToLookup(pair => pair.Object);

    public int Count => pairs.Count;

    public IEnumerable<(int Subject, int Object)> Match(int subject, int @object)
    {
        if (subject == 0)
        {
            return @object == 0 ? pairs : byObject[@object];
        }

        return @object == 0 ? bySubject[subject] : bySubject[subject].Where(pair => pair.Item2 == @object);
    }
}

internal sealed class SchemaPairs(Run run, SchemaFacts facts) : PairCursor
{
    private IEnumerator<(int Subject, int Object)>? matches;

    public override void Open(int subject, int @object) => matches = facts.Match(subject, @object).GetEnumerator();

    public override bool MoveNext()
    {
        run.Tick();
        if (!matches!.MoveNext())
        {
            return false;
        }

        (Subject, Object) = matches.Current;
        return true;
    }
}

/// <summary>A triple pattern whose property or class has more to it than its own asserted triples.</summary>
internal sealed class PairScan(Run run, Syntax.TriplePattern pattern, PairCursor pairs) : Operator
{
    private readonly (int Column, int Id) subject = run.Place(pattern.Places[0]);
    private readonly (int Column, int Id) @object = run.Place(pattern.Places[2]);
    private readonly Binder binder = new(
        run,
        [run.Place(pattern.Places[0]).Column, run.Place(pattern.Places[2]).Column]
    );

    public override void Open()
    {
        binder.Forget();
        pairs.Open(run.Current(subject), run.Current(@object));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Next()
    {
        binder.Undo();
        while (pairs.MoveNext())
        {
            if (binder.TryBind([pairs.Subject, pairs.Object]))
            {
                return true;
            }
        }

        return false;
    }
}
