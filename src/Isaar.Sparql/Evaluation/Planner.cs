using Isaar.Sparql.Expressions;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>
/// Turns the algebra into operators. Optimised, it orders joins, tests each filter as soon as it can, and passes
/// values into nested patterns wherever that cannot change their meaning. Otherwise it follows the query as written.
/// </summary>
internal sealed class Planner(Run run)
{
    private readonly JoinOrder joinOrder = new(run);

    public Operator Plan(Selection selection)
    {
        var joinsValuesFirst = selection.Values is not null && !selection.IsGrouped && selection.Having.Count == 0;
        var plan = Plan(
            joinsValuesFirst ? new Group([selection.Values!, selection.Where], []) : selection.Where,
            new([], [])
        );
        var known = new Known(
            [],
            [
                .. selection.Where.Possible,
                .. selection.Values?.Columns ?? [],
                .. selection.GroupBy.Concat(selection.Computed).Select(bind => bind.Column),
            ]
        );
        var compiler = CompilerFor(known);
        List<Operator> steps = [selection.IsGrouped ? new Grouping(run, plan, selection, compiler) : plan];
        steps.AddRange(selection.Having.Select(condition => new Check(compiler.Filter(condition))));
        if (selection.Values is not null && !joinsValuesFirst)
        {
            steps.Add(Plan(selection.Values, known));
        }

        List<Bind> computed =
        [
            .. selection.Computed,
            .. selection.OrderBy.Select(order => order.Key).Where(key => key.Expression is not Variable),
        ];
        if (computed.Count > 0)
        {
            steps.Add(Extend(computed, known));
        }

        plan = Sequence.Of(run, steps);
        int[] output =
        [
            .. selection.Projection,
            .. run
                .Query.Template.SelectMany(t => t.Certain)
                .Concat(run.Query.Described.SelectMany(d => d.Variables))
                .Where(_ => selection == run.Query.Selection)
                .Distinct(),
        ];
        int[] keys = [.. selection.OrderBy.Select(order => order.Key.Column)];
        var distinctFirst = selection.Distinct && run.Optimise && keys.All(output.Contains);
        plan = distinctFirst ? new Deduplication(run, plan, output) : plan;
        if (keys.Length > 0)
        {
            var keep =
                run.Optimise && distinctFirst == selection.Distinct
                    ? long.CreateSaturating((Int128)selection.Offset + selection.Limit)
                    : long.MaxValue;
            plan = new Ordering(
                run,
                plan,
                [.. keys, .. output.Except(keys)],
                [.. selection.OrderBy.Select(order => order.Descending)],
                keep
            );
        }

        plan = selection.Distinct && !distinctFirst ? new Deduplication(run, plan, output) : plan;
        return selection is { Offset: 0, Limit: long.MaxValue }
            ? plan
            : new Slice(plan, selection.Offset, selection.Limit);
    }

    private static IEnumerable<Expression> Conjuncts(Expression filter) =>
        filter is Call("&&", var parts) ? parts.SelectMany(Conjuncts) : [filter];

    private static int[] KeysOf(int[] columns, Pattern table, Known known) =>
        [
            .. Enumerable
                .Range(0, columns.Length)
                .Where(i => table.Certain.Contains(columns[i]) && known.Certain.Contains(columns[i])),
        ];

    /// <summary>The variables whose value from outside could change what the group's own parts do.</summary>
    private static HashSet<int> Sensitive(Group group, bool withFilters)
    {
        HashSet<int> certain = [],
            sensitive = [];
        foreach (var element in group.Elements)
        {
            sensitive.UnionWith(
                element is Optional or Minus or Bind ? element.Mentioned.Where(column => !certain.Contains(column)) : []
            );
            certain.UnionWith(element.Certain);
        }

        sensitive.UnionWith(
            withFilters
                ? group.Filters.SelectMany(filter => filter.Variables).Where(column => !certain.Contains(column))
                : []
        );
        return sensitive;
    }

    private Compiler CompilerFor(Known known) => new(run, pattern =>
        {
            var search = new Probe(run, Plan(pattern, known), substitute: true);
            return () => search.Any();
        });

    private Extension Extend(IEnumerable<Bind> binds, Known known) =>
        new(run, [.. binds.Select(bind => (bind.Column, CompilerFor(known).Id(bind.Expression)))]);

    private Operator Plan(Pattern pattern, Known known)
    {
        run.CheckTime();
        run.Charge(256 + (16L * pattern.Mentioned.Count));
        switch (pattern)
        {
            case TriplePattern triple:
                return new Scan(run, triple);
            case PathPattern path:
                return new PathScan(run, path);
            case Union union:
                return new Concatenation([.. union.Branches.Select(branch => Plan(branch, known))]);
            case Optional optional:
                return new LeftJoin(PlanGroup(optional.Body, known, filtersSeeOutside: true));
            case Minus { Body: var body }:
                return PlanMinus(body, known);
            case GraphPattern graph:
                var inside = new Known(
                    [.. known.Certain, .. graph.Name.Variables],
                    [.. known.Possible, .. graph.Name.Variables]
                );
                return new GraphSwitch(
                    run,
                    graph.Name.Variables.FirstOrDefault(-1),
                    run.Id(graph.Name),
                    Plan(graph.Body, inside)
                );
            case Values values:
                return new TableJoin(run, values.Columns, KeysOf(values.Columns, values, known), rows =>
                    values.Rows.ForEach(row => rows.Add(Array.ConvertAll(row, term => run.Id(term))))
                );
            case Subquery { Selection: var selection, Columns: var columns }:
                return new TableJoin(
                    run,
                    columns,
                    KeysOf(columns, pattern, known),
                    TableJoin.Solutions(run, Plan(selection), [.. selection.Projection])
                );
            default:
                return PlanGroup((Group)pattern, known, filtersSeeOutside: false);
        }
    }

    private Check PlanMinus(Group body, Known known)
    {
        int[] shared = [.. body.Possible.Where(known.Possible.Contains)];
        var keys = KeysOf(shared, body, known);
        if (run.Optimise && keys.Length > 0 && keys.Length == shared.Length)
        {
            var probe = new Probe(run, Plan(body, known), substitute: false);
            return new(() => !probe.Any());
        }

        var table = new TableJoin(run, shared, keys, TableJoin.Solutions(run, Plan(body, new([], [])), shared));
        return new(() => !table.Overlaps());
    }

    private Operator PlanGroup(Group group, Known outside, bool filtersSeeOutside)
    {
        int[] hidden =
        [
            .. (run.Optimise ? Sensitive(group, !filtersSeeOutside) : group.Mentioned).Where(outside.Possible.Contains),
        ];
        var known = new Known(
            [.. group.Mentioned.Where(outside.Certain.Contains).Except(hidden)],
            [.. group.Mentioned.Where(outside.Possible.Contains)]
        );
        List<Expression> filters = [.. run.Optimise ? group.Filters.SelectMany(Conjuncts) : group.Filters];
        var late = filtersSeeOutside && hidden.Length > 0 ? filters : [];
        var plan = PlanElements(group, known, late == filters ? [] : filters);
        return hidden.Length == 0
            ? plan
            : Sequence.Of(
                run,
                [
                    new Isolation(run, hidden, plan),
                    .. late.Select(filter => new Check(CompilerFor(known).Filter(filter))),
                ]
            );
    }

    private Operator PlanElements(Group group, Known known, List<Expression> filters)
    {
        static bool Joins(Pattern element) => element is not (Optional or Minus or Bind);
        static bool IsRandom(Expression filter) =>
            filter is not (Exists or Call("!", [Exists])) && !Shortcuts.IsPure(filter);
        List<Operator> steps = [];
        var waiting = filters
            .Select(filter =>
                (
                    Filter: filter,
                    Early: run.Optimise && !IsRandom(filter),
                    Needs: filter.Variables.Where(group.Possible.Contains).Distinct().ToArray()
                )
            )
            .OrderBy(filter => !Shortcuts.IsPure(filter.Filter))
            .ToList();
        void AddFilters(bool all) =>
            waiting.RemoveAll(filter =>
            {
                run.Tick();
                var ready = all || (filter.Early && filter.Needs.All(known.Certain.Contains));
                if (ready)
                {
                    steps.Add(new Check(CompilerFor(known).Filter(filter.Filter)));
                }

                return ready;
            });

        AddFilters(all: false);
        for (var at = 0; at < group.Elements.Count; )
        {
            var first = group.Elements[at];
            List<Pattern> parts =
            [
                first,
                .. group
                    .Elements.Skip(at + 1)
                    .TakeWhile(element => Joins(first) ? Joins(element) : first is Bind && element is Bind),
            ];
            at += parts.Count;
            if (first is Bind)
            {
                known.Possible.UnionWith(parts.SelectMany(part => part.Possible));
                steps.Add(Extend(parts.Cast<Bind>(), known));
                continue;
            }

            foreach (
                var part in run.Optimise
                    ? joinOrder.Choose(
                        parts,
                        known.Possible,
                        [.. waiting.Where(filter => filter.Early).Select(filter => filter.Needs)]
                    )
                    : parts
            )
            {
                steps.Add(Plan(part, known));
                known.Certain.UnionWith(part.Certain);
                known.Possible.UnionWith(part.Possible);
                AddFilters(all: false);
            }
        }

        AddFilters(all: true);
        return Sequence.Of(run, steps);
    }

    /// <summary>The variables that the row always binds, and those it may bind, when an operator is opened.</summary>
    private sealed record Known(HashSet<int> Certain, HashSet<int> Possible);
}
