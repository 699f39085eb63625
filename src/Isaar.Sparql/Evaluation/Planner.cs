using Isaar.Sparql.Expressions;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>
/// Turns the algebra into operators. Optimised, it orders joins, tests each filter as soon as it can, and passes
/// values into nested patterns wherever that cannot change their meaning. Otherwise it follows the query as written.
/// This part plans selections and single patterns.
/// </summary>
internal sealed partial class Planner
{
    private readonly Run run;
    private readonly PlanTrace trace;
    private readonly Entailment entailment;
    private readonly RowEstimator estimator;
    private readonly QueryReview review;
    private readonly List<ServiceJoin> services = [];

    public Planner(Run run, PlanTrace trace)
    {
        this.run = run;
        this.trace = trace;
        entailment = new(run);
        estimator = new(run, entailment);
        review = new(run);
    }

    public Operator Plan(Selection selection) => trace.Step("select", null, null, () => PlanSelection(selection));

    private static int[] KeysOf(int[] columns, Pattern table, Bindings known) =>
        [
            .. Enumerable
                .Range(0, columns.Length)
                .Where(i => table.Certain.Contains(columns[i]) && known.Certain.Contains(columns[i])),
        ];

    private Operator PlanSelection(Selection selection)
    {
        var joinsValuesFirst = selection.Values is not null && !selection.IsGrouped && selection.Having.Count == 0;
        var where = joinsValuesFirst ? new Group([selection.Values!, selection.Where], []) : selection.Where;
        var solutions = Plan(where, Bindings.None);
        var known = new Bindings(
            [],
            [
                .. selection.Where.Possible,
                .. selection.Values?.Columns ?? [],
                .. selection.GroupBy.Concat(selection.Computed).Select(bind => bind.Column),
            ]
        );
        List<Operator> steps =
        [
            selection.IsGrouped
                ? trace.Step("group", null, null, () => new Grouping(run, solutions, selection, CompilerFor(known)))
                : solutions,
            .. selection.Having.Select(condition => Filter(condition, known, null)),
        ];
        if (selection.Values is not null && !joinsValuesFirst)
        {
            steps.Add(trace.Step("values", selection.Values, null, () => Plan(selection.Values, known)));
        }

        List<Bind> computed =
        [
            .. selection.Computed,
            .. selection.OrderBy.Select(order => order.Key).Where(key => key.Expression is not Variable),
        ];
        if (computed.Count > 0)
        {
            steps.Add(Extend(computed, known, null));
        }

        return Modify(Sequence.Of(run, steps), selection);
    }

    /// <summary>Adds DISTINCT, ORDER BY, OFFSET and LIMIT.</summary>
    private Operator Modify(Operator plan, Selection selection)
    {
        var query = run.Query;
        var described = query
            .Template.SelectMany(triple => triple.Certain)
            .Concat(query.Described.SelectMany(place => place.Variables));
        int[] output = [.. selection.Projection, .. selection == query.Selection ? described.Distinct() : []];
        int[] keys = [.. selection.OrderBy.Select(order => order.Key.Column)];
        Operator Distinct(Operator input) =>
            trace.Step("distinct", null, null, () => new Deduplication(run, input, output));
        var distinctFirst = selection.Distinct && run.Optimise && keys.All(output.Contains);
        plan = distinctFirst ? Distinct(plan) : plan;
        if (keys.Length > 0)
        {
            var keep =
                run.Optimise && distinctFirst == selection.Distinct
                    ? long.CreateSaturating((Int128)selection.Offset + selection.Limit)
                    : long.MaxValue;
            bool[] descending = [.. selection.OrderBy.Select(order => order.Descending)];
            var ordering = new Ordering(run, plan, [.. keys, .. output.Except(keys)], descending, keep);
            plan = trace.Step("order", null, null, () => ordering);
        }

        plan = selection.Distinct && !distinctFirst ? Distinct(plan) : plan;
        return selection is { Offset: 0, Limit: long.MaxValue }
            ? plan
            : trace.Step("limit", null, null, () => new Slice(plan, selection.Offset, selection.Limit));
    }

    private Compiler CompilerFor(Bindings known) => new(run, pattern =>
        {
            var search = new Probe(run, Plan(pattern, known), substitute: true);
            return () => search.Any();
        });

    private Operator Filter(Expression condition, Bindings known, double? estimate) =>
        trace.Step("filter", condition, estimate, () => new Check(CompilerFor(known).Filter(condition)));

    private Operator Extend(List<Bind> binds, Bindings known, double? estimate) =>
        trace.Step("bind", binds[0], estimate, () =>
            new Extension(run, [.. binds.Select(bind => (bind.Column, CompilerFor(known).Id(bind.Expression)))])
        );

    private Operator Plan(Pattern pattern, Bindings known)
    {
        run.CheckTime();
        run.Charge(256 + (16L * pattern.Mentioned.Count));
        review.CheckTerms(pattern);
        return pattern switch
        {
            TriplePattern triple when entailment.CursorFor(triple) is { } pairs => new PairScan(run, triple, pairs),
            TriplePattern triple => new Scan(run, triple),
            PathPattern path => new PathScan(run, entailment, path),
            PropertyCall call => new FunctionJoin(run, call),
            Union union => new Concatenation([
                .. union.Branches.Select(branch => trace.Step("branch", null, null, () => Plan(branch, known))),
            ]),
            Optional optional => new LeftJoin(PlanGroup(optional.Body, known, filtersSeeOutside: true)),
            Minus minus => PlanMinus(minus.Body, known),
            GraphPattern graph => PlanGraph(graph, known),
            Service service => PlanService(service, known),
            Values values => new TableJoin(run, values.Columns, KeysOf(values.Columns, values, known), rows =>
                values.Rows.ForEach(row => rows.Add(Array.ConvertAll(row, term => run.Id(term))))
            ),
            Subquery { Selection: var selection, Columns: var columns } => new TableJoin(
                run,
                columns,
                KeysOf(columns, pattern, known),
                TableJoin.Solutions(run, Plan(selection), [.. selection.Projection])
            ),
            _ => PlanGroup((Group)pattern, known, filtersSeeOutside: false),
        };
    }

    private GraphSwitch PlanGraph(GraphPattern graph, Bindings known)
    {
        var inside = known with
        {
            Certain = [.. known.Certain, .. graph.Name.Variables],
            Possible = [.. known.Possible, .. graph.Name.Variables],
        };
        return new(run, graph.Name, Plan(graph.Body, inside));
    }

    private ServiceJoin PlanService(Service service, Bindings known)
    {
        var endpoint = Entailment.Named(service.Endpoint).Value;
        if (endpoint is null || run.Dataset.Remote?.Lists(endpoint) != true)
        {
            var refusal = new QueryMessage("sparql-service-unlisted", new QueryText(run.Query).Of(service.Endpoint));
            if (!service.Silent)
            {
                throw new QueryException(QueryFailure.Refused, refusal);
            }

            run.Warn(new QueryMessage("sparql-service-ignored", refusal));
            endpoint = null;
        }

        int[] keys = [.. service.Columns.Where(service.Body.Certain.Contains).Where(known.Possible.Contains)];
        services.Add(new(run, service, endpoint, keys));
        return services[^1];
    }

    private Check PlanMinus(Group body, Bindings known)
    {
        int[] shared = [.. body.Possible.Where(known.Possible.Contains)];
        var keys = KeysOf(shared, body, known);
        if (run.Optimise && keys.Length > 0 && keys.Length == shared.Length)
        {
            var probe = new Probe(run, Plan(body, known), substitute: false);
            return new(() => !probe.Any());
        }

        var table = new TableJoin(run, shared, keys, TableJoin.Solutions(run, Plan(body, Bindings.None), shared));
        return new(() => !table.Overlaps());
    }
}
