using System.Collections.Immutable;

namespace Isaar.Sparql.Index;

/// <summary>A graph that never changes: an index file and the changes since. It keeps the file mapped until it is disposed.</summary>
internal sealed class TripleSnapshot : IDisposable
{
    private static readonly ImmutableSortedSet<IdTriple>[] Nothing =
    [
        [],
        [],
        [],
    ];
    private int disposed;

    /// <summary>Takes over the caller's reference to the file.</summary>
    internal TripleSnapshot(IndexFile file)
        : this(new(file), Nothing, Nothing, file.Stamp) => file.Release();

    private TripleSnapshot(
        TermDictionary terms,
        ImmutableSortedSet<IdTriple>[] removed,
        ImmutableSortedSet<IdTriple>[] added,
        string stamp
    )
    {
        terms.File.Retain();
        Terms = terms;
        Removed = removed;
        Added = added;
        Stamp = stamp;
        Changes = removed[0].Count + added[0].Count;
    }

    public string Stamp { get; }

    public long Count => Terms.File.Triples - Removed[0].Count + Added[0].Count;

    /// <summary>How many triples differ from the file.</summary>
    public int Changes { get; }

    internal TermDictionary Terms { get; }

    internal ImmutableSortedSet<IdTriple>[] Removed { get; }

    internal ImmutableSortedSet<IdTriple>[] Added { get; }

    /// <summary>Another handle on the same graph, to be disposed on its own.</summary>
    public TripleSnapshot Share()
    {
        ObjectDisposedException.ThrowIf(disposed != 0, this);
        return new(Terms, Removed, Added, Stamp);
    }

    /// <summary>The triples that match; null matches any term. Without any term, all triples, grouped by subject.</summary>
    public IEnumerable<Triple> Match(Term? subject = null, Term? predicate = null, Term? @object = null)
    {
        using var alive = Share();
        var recent = new (int Id, Term Term)[subject is null ? 1024 : 16];
        Term Decode(int id)
        {
            ref var entry = ref recent[id & (recent.Length - 1)];
            if (entry.Id != id)
            {
                entry = (id, TermKey.Decode(Terms.Key(id)));
            }

            return entry.Term;
        }

        for (var cursor = Cursor(subject, predicate, @object); cursor.MoveNext(); )
        {
            yield return new(
                subject ?? Decode(cursor.Subject),
                predicate ?? Decode(cursor.Predicate),
                @object ?? Decode(cursor.Object)
            );
        }
    }

    public long CountMatches(Term? subject = null, Term? predicate = null, Term? @object = null)
    {
        using var alive = Share();
        return Cursor(subject, predicate, @object).Count();
    }

    /// <summary>A new graph: this one without the removed triples, and then with the added ones.</summary>
    public TripleSnapshot With(IEnumerable<Triple> removed, IEnumerable<Triple> added, string stamp)
    {
        using var alive = Share();
        var minus = Array.ConvertAll(Removed, set => set.ToBuilder());
        var plus = Array.ConvertAll(Added, set => set.ToBuilder());
        byte[] buffer = [];
        int Id(Term term) => Terms.Intern(TermKey.Encode(term, ref buffer));
        foreach (var (triples, adding) in new[] { (removed, false), (added, true) })
        {
            foreach (var triple in triples)
            {
                var ids = new IdTriple(Id(triple.Subject), Id(triple.Predicate), Id(triple.Object));
                var inFile = IsInFile(ids);
                for (var order = 0; order < Orders.Count; order++)
                {
                    var set = (inFile ? minus : plus)[order];
                    _ = inFile == adding ? set.Remove(ids.In(order)) : set.Add(ids.In(order));
                    Terms.Touch(order, ids.In(order).First);
                }
            }
        }

        return new(
            Terms,
            Array.ConvertAll(minus, set => set.ToImmutable()),
            Array.ConvertAll(plus, set => set.ToImmutable()),
            stamp
        );
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref disposed, 1) == 0)
        {
            Terms.File.Release();
        }
    }

    private unsafe bool IsInFile(IdTriple ids)
    {
        Terms.File.Range(Orders.Spo, ids.First, ids.Second, ids.Third, out var from, out var to);
        return from < to;
    }

    private TripleCursor Cursor(Term? subject, Term? predicate, Term? @object)
    {
        byte[] buffer = [];
        int Known(Term term) => Terms.Find(TermKey.Encode(term, ref buffer)) is not 0 and var id ? id : -1;
        int Id(Term? term) => term is { } given ? Known(given) : 0;
        return new(this, Id(subject), Id(predicate), Id(@object));
    }
}
