using System.Text.RegularExpressions;
using Isaar.Sparql.Expressions;
using Isaar.Sparql.Index;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>One evaluation of a query, which works only as its results are read. The dataset must outlive it.</summary>
internal sealed class Execution : IDisposable
{
    private readonly Run run;
    private readonly PlanTrace trace;
    private readonly Operator plan;
    private TripleSnapshot? merged;
    private bool opened;

    public Execution(
        Query query,
        Dataset dataset,
        QueryLimits limits,
        TimeProvider time,
        bool optimise = true,
        bool explain = false,
        CancellationToken cancellation = default
    )
    {
        run = new(query, dataset, limits, time, optimise, cancellation);
        trace = new(run, explain);
        Variables = [.. query.Selection.Projection.Select(column => query.Names[column]!)];
        try
        {
            ChooseGraphs();
            plan = new Planner(run, trace).Plan(query.Selection);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Query Query => run.Query;

    public string[] Variables { get; }

    /// <summary>What may make the answer differ from what was meant. Only a failing SILENT service adds to them later.</summary>
    public IReadOnlyList<QueryMessage> Warnings => run.Warnings;

    /// <summary>The plan with its rows so far; null unless it was to be explained.</summary>
    public PlanStep? Plan => trace.Root;

    /// <summary>Moves to the next solution. For ASK, the first call gives the answer.</summary>
    public bool Next()
    {
        try
        {
            if (!opened)
            {
                opened = true;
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

    /// <summary>The answer of any form of query, as columns and rows.</summary>
    public (string[] Columns, IEnumerable<Term[]> Rows) AsTable() =>
        Query.Form switch
        {
            QueryForm.Ask => (["boolean"], new[] { new[] { Term.Boolean(Next()) } }),
            QueryForm.Select => (Variables, Solutions()),
            _ => (
                ["subject", "predicate", "object"],
                Triples().Select(triple => new[] { triple.Subject, triple.Predicate, triple.Object })
            ),
        };

    /// <summary>Does all the work and keeps nothing of the answer, so that the plan has its real rows.</summary>
    public void RunToEnd()
    {
        if (Query.Form is QueryForm.Construct or QueryForm.Describe)
        {
            _ = Triples().LongCount();
            return;
        }

        while (Next() && Query.Form == QueryForm.Select)
        {
            run.Tick();
        }
    }

    public void Dispose() => merged?.Dispose();

    private void ChooseGraphs()
    {
        var chosen = Query.From.Count + Query.FromNamed.Count > 0;
        var named = chosen ? Query.FromNamed.Distinct() : run.Dataset.Named?.Keys ?? [];
        run.Named.AddRange(named.Select(name => (run.Id(Term.Iri(name)), Find(name))));
        if (chosen)
        {
            run.Graph = Merge([.. Query.From.Distinct().Select(Find)]);
        }
    }

    private FilteredGraph Find(string name)
    {
        if (run.Dataset.Named?.GetValueOrDefault(name) is { } snapshot)
        {
            return new(snapshot);
        }

        return run.Dataset.Views?.Invoke(name, run)
            ?? throw new QueryException(QueryFailure.Refused, new QueryMessage("sparql-graph-unknown", name));
    }

    private FilteredGraph Merge(List<FilteredGraph> graphs)
    {
        if (graphs.Count < 2)
        {
            return graphs.FirstOrDefault() ?? new(null);
        }

        // Views are parts of one snapshot, so their union needs no copy.
        if (graphs.TrueForAll(graph => graph.Snapshot == graphs[0].Snapshot))
        {
            return graphs[0] with
            {
                Keeps = (s, p, o) => graphs.Exists(graph => graph.Keeps?.Invoke(s, p, o) != false),
            };
        }

        merged = run.Dataset.Default.With(run.Dataset.Default.Match(), graphs.SelectMany(TriplesOf), "");
        return new(merged);
    }

    private IEnumerable<Triple> TriplesOf(FilteredGraph graph)
    {
        for (var cursor = new TripleCursor(graph.Snapshot!, 0, 0, 0); cursor.MoveNext(); run.Tick())
        {
            if (graph.Keeps?.Invoke(cursor.Subject, cursor.Predicate, cursor.Object) != false)
            {
                yield return new(run.Term(cursor.Subject), run.Term(cursor.Predicate), run.Term(cursor.Object));
            }
        }
    }

    private IEnumerable<Triple> Construct()
    {
        var seen = new RowTable(run, 3);
        var blanks = new Dictionary<int, int>();
        var template = Query
            .Template.Select(triple =>
                triple.Places.Select(place => (Id: run.Id(place), Column: place.Variables.FirstOrDefault())).ToArray()
            )
            .ToList();
        int Fill((int Id, int Column) place)
        {
            if (place.Id != 0 || Query.Names[place.Column] is not null)
            {
                return run.Current((place.Column, place.Id));
            }

            if (!blanks.TryGetValue(place.Column, out var blank))
            {
                blank = run.Id(run.NewBlank());
                blanks[place.Column] = blank;
            }

            return blank;
        }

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
                if (!run.Keeps(cursor))
                {
                    continue;
                }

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
