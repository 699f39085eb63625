using System.Text.RegularExpressions;
using Isaar.Sparql.Expressions;
using Isaar.Sparql.Index;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>One evaluation of a query, which works only as its results are read. The dataset must outlive it.</summary>
internal sealed class Execution : IDisposable
{
    private readonly Run run;
    private readonly TripleSnapshot? merged;
    private Operator? plan;

    public Execution(
        Query query,
        Dataset dataset,
        QueryLimits limits,
        TimeProvider time,
        bool optimise = true,
        CancellationToken cancellation = default
    )
    {
        run = new(query, dataset.Default, limits, time, optimise, cancellation);
        TripleSnapshot Graph(string name) =>
            dataset.Named?.GetValueOrDefault(name)
            ?? throw new QueryException(QueryFailure.Refused, new QueryMessage("sparql-graph-unknown", name));
        var chosen = query.From.Count + query.FromNamed.Count > 0;
        run.Named.AddRange(
            (chosen ? query.FromNamed.Distinct() : dataset.Named?.Keys ?? []).Select(name =>
                (run.Id(Term.Iri(name)), Graph(name))
            )
        );
        if (chosen)
        {
            List<TripleSnapshot> graphs = [.. query.From.Distinct().Select(Graph)];
            merged =
                graphs.Count > 1 ? graphs[0].With([], graphs.Skip(1).SelectMany(graph => graph.Match()), "") : null;
            run.Graph = merged ?? graphs.FirstOrDefault();
        }

        Variables = [.. query.Selection.Projection.Select(column => query.Names[column]!)];
    }

    public Query Query => run.Query;

    public string[] Variables { get; }

    /// <summary>Moves to the next solution. For ASK, the first call gives the answer.</summary>
    public bool Next()
    {
        try
        {
            if (plan is null)
            {
                plan = new Planner(run).Plan(Query.Selection);
                plan.Open();
            }

            return plan.Next();
        }
        catch (RegexMatchTimeoutException)
        {
            throw new QueryException(
                QueryFailure.Deadline,
                new QueryMessage("sparql-regex-too-slow", run.Limits.RegexTimeout.TotalMilliseconds)
            );
        }
    }

    /// <summary>The stored form of a variable's value in the current solution; empty if it is unbound.</summary>
    public ReadOnlySpan<byte> Key(int variable) =>
        run.Row[Query.Selection.Projection[variable]] is not 0 and var id ? run.Key(id) : default;

    /// <summary>The graph that a CONSTRUCT or DESCRIBE gives.</summary>
    public IEnumerable<Triple> Triples() => Query.Form == QueryForm.Construct ? Construct() : Describe();

    /// <summary>The remaining solutions, with the default term for an unbound variable.</summary>
    public IEnumerable<Term[]> Solutions()
    {
        while (Next())
        {
            yield return
            [
                .. Variables.Select(
                    (_, column) => Key(column) is { IsEmpty: false } key ? TermKey.Decode(key) : default
                ),
            ];
        }
    }

    public void Dispose() => merged?.Dispose();

    private IEnumerable<Triple> Construct()
    {
        var seen = new RowTable(run, 3);
        var blanks = new Dictionary<int, int>();
        var template = Query
            .Template.Select(triple =>
                triple.Places.Select(place => (Id: run.Id(place), Column: place.Variables.FirstOrDefault())).ToArray()
            )
            .ToList();
        int Fill((int Id, int Column) place) =>
            place.Id != 0 ? place.Id
            : Query.Names[place.Column] is not null ? run.Row[place.Column]
            : blanks.TryGetValue(place.Column, out var blank) ? blank
            : blanks[place.Column] = run.Id(run.NewBlank());
        for (; Next(); blanks.Clear())
        {
            foreach (var places in template)
            {
                run.Tick();
                var s = Fill(places[0]);
                var p = Fill(places[1]);
                var o = Fill(places[2]);
                if (
                    s != 0
                    && p != 0
                    && o != 0
                    && run.Key(s)[0] is TermKey.Iri or TermKey.Blank
                    && run.Key(p)[0] == TermKey.Iri
                    && seen.AddNew([s, p, o])
                )
                {
                    yield return new(run.Value(s).Term, run.Value(p).Term, run.Term(o));
                }
            }
        }
    }

    // A description takes in the parts that have no document of their own: blank nodes, and fragments of the subject's IRI.
    private IEnumerable<Triple> Describe()
    {
        var subjects = new RowTable(run, 1);
        foreach (var constant in Query.Described.OfType<Constant>())
        {
            subjects.Intern([run.Id(constant.Term)]);
        }

        var columns = Query.Described.SelectMany(place => place.Variables).ToList();
        while (columns.Count > 0 && Next())
        {
            columns.ForEach(column => subjects.Intern([run.Row[column]]));
        }

        for (var i = 0; i < subjects.Count; i++)
        {
            if (run.Term(subjects[i][0]) is not { Kind: not TermKind.None } subject)
            {
                continue;
            }

            var fragments = subject.Value.Split('#')[0] + "#";
            for (var cursor = run.Match(subjects[i][0], 0, 0); cursor.MoveNext(); run.Tick())
            {
                var value = run.Term(cursor.Object);
                if (
                    value.Kind == TermKind.Blank
                    || (value.Kind == TermKind.Iri && value.Value.StartsWith(fragments, StringComparison.Ordinal))
                )
                {
                    subjects.Intern([cursor.Object]);
                }

                yield return new(subject, run.Value(cursor.Predicate).Term, value);
            }
        }
    }
}
