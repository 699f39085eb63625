using System.Runtime.CompilerServices;

namespace Isaar.Sparql.Index;

/// <summary>Walks the triples that match three ids, of which 0 matches any. Allocates nothing.</summary>
internal unsafe struct TripleCursor
{
    private readonly TripleSnapshot snapshot;
    private int order;
    private int second;
    private int third;
    private int last;
    private int first;
    private ulong* at;
    private ulong* end;
    private int addedAt;
    private int addedEnd;
    private bool hasRemovals;
    private ulong pair;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TripleCursor(TripleSnapshot snapshot, int subject, int predicate, int @object)
    {
        this.snapshot = snapshot;
        order = (subject, predicate, @object) switch
        {
            (0, _, not 0) => Orders.Ops,
            (0, not 0, 0) => Orders.Pso,
            _ => Orders.Spo,
        };
        (first, second, third) = new IdTriple(subject, predicate, @object).In(order);
        last = first == 0 ? snapshot.Terms.Count : first;
        if ((subject | predicate | @object) >= 0)
        {
            Seek();
        }
    }

    public readonly int Subject =>
        order switch
        {
            Orders.Spo => first,
            Orders.Pso => (int)(pair >> 32),
            _ => (int)pair,
        };

    public readonly int Predicate => order == Orders.Pso ? first : (int)(pair >> 32);

    public readonly int Object => order == Orders.Ops ? first : (int)pair;

    /// <summary>The number of matches, read from the bounds of the range where they give it. Call it on a new cursor.</summary>
    public long Count()
    {
        if (first == 0)
        {
            return snapshot.Count;
        }

        if (second == 0 && third != 0)
        {
            long count = 0;
            while (MoveNext())
            {
                count++;
            }

            return count;
        }

        var (from, to) = hasRemovals ? Bounds(snapshot.Removed[order]) : default;
        return end - at + addedEnd - addedAt - (to - from);
    }

    /// <summary>
    /// Moves a cursor over one predicate forward to a subject, and points another cursor of this graph at that subject's triples.
    /// False if the subject has changes, which only a new cursor would see.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TrySkipTo(int subject, int @object, ref TripleCursor matches)
    {
        if (snapshot.Changes > 0 && snapshot.Terms.MayBeTouched(Orders.Spo, subject))
        {
            return false;
        }

        var low = (ulong)(uint)subject << 32;
        at = IndexFile.Gallop(at, end, low);
        matches.at = @object == 0 ? at : IndexFile.Gallop(at, end, low | (uint)@object);
        matches.end = IndexFile.Gallop(matches.at, end, @object == 0 ? low + (1UL << 32) : low + (uint)@object + 1);
        matches.order = order;
        matches.first = first;
        matches.last = first;
        matches.second = subject;
        matches.third = 0;
        matches.addedAt = 0;
        matches.addedEnd = 0;
        matches.hasRemovals = false;
        return true;
    }

    /// <summary>The match at about this share of the range, for estimates. Call it on a new cursor.</summary>
    public bool MoveTo(double share)
    {
        at += (long)((end - at) * share);
        return MoveNext();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (at < end && !hasRemovals && third == 0)
        {
            pair = *at++;
            return true;
        }

        return (at < end || addedAt < addedEnd || first < last) && MoveSlowly();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MoveSlowly()
    {
        while (true)
        {
            while (at < end)
            {
                pair = *at++;
                if ((third == 0 || third == (int)pair) && !(hasRemovals && IsRemoved()))
                {
                    return true;
                }
            }

            while (addedAt < addedEnd)
            {
                var triple = snapshot.Added[order][addedAt++];
                pair = IndexFile.Pair(triple.Second, triple.Third);
                if (third == 0 || third == triple.Third)
                {
                    return true;
                }
            }

            if (first >= last)
            {
                return false;
            }

            first++;
            Seek();
        }
    }

    private readonly bool IsRemoved() =>
        snapshot.Terms.MayBeTouched(Orders.Spo, Subject)
        && snapshot.Removed[Orders.Spo].Contains(new(Subject, Predicate, Object));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Seek()
    {
        snapshot.Terms.File.Range(order, first, second, third, out at, out end);
        hasRemovals = false;
        if (snapshot.Changes > 0 && snapshot.Terms.MayBeTouched(order, first))
        {
            (addedAt, addedEnd) = Bounds(snapshot.Added[order]);
            var (from, to) = Bounds(snapshot.Removed[order]);
            hasRemovals = from < to;
        }
    }

    private readonly (int From, int To) Bounds(System.Collections.Immutable.ImmutableSortedSet<IdTriple> set)
    {
        var from = set.IndexOf(new(first, second, second == 0 ? 0 : third));
        var to = set.IndexOf(
            (second, third) switch
            {
                (0, _) => new(first + 1, 0, 0),
                (_, 0) => new(first, second + 1, 0),
                _ => new(first, second, third + 1),
            }
        );
        return (from < 0 ? ~from : from, to < 0 ? ~to : to);
    }
}
