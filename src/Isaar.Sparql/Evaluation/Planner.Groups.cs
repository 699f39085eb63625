using Isaar.Sparql.Expressions;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>Groups: the order of their elements, and the places of their filters.</summary>
internal sealed partial class Planner
{
    private static IEnumerable<Expression> Conjuncts(Expression filter) =>
        filter is Call("&&", var parts) ? parts.SelectMany(Conjuncts) : [filter];

    private static bool IsRandom(Expression filter) =>
        filter is not (Exists or Call("!", [Exists])) && !Shortcuts.IsPure(filter);

    private static string OperationOf(Pattern pattern) =>
        pattern switch
        {
            TriplePattern => "scan",
            PathPattern => "path",
            PropertyCall => "function",
            Union => "union",
            Optional => "optional",
            Minus => "minus",
            GraphPattern => "graph",
            Service => "service",
            Values => "values",
            Subquery => "subquery",
            _ => "join",
        };

    /// <summary>The variables whose value from outside could change what the group's own parts do.</summary>
    private static HashSet<int> Sensitive(Group group, bool withFilters)
    {
        HashSet<int> certain = [];
        HashSet<int> sensitive = [];
        foreach (var element in group.Elements)
        {
            if (!element.IsJoin)
            {
                sensitive.UnionWith(element.Mentioned.Where(column => !certain.Contains(column)));
            }

            certain.UnionWith(element.Certain);
        }

        if (withFilters)
        {
            sensitive.UnionWith(group.Filters.SelectMany(filter => filter.Variables).Except(certain));
        }

        return sensitive;
    }

    private Operator PlanGroup(Group group, Bindings outside, bool filtersSeeOutside)
    {
        var sensitive = run.Optimise ? Sensitive(group, !filtersSeeOutside) : group.Mentioned;
        int[] hidden = [.. sensitive.Where(outside.Possible.Contains)];
        var known = outside with
        {
            Certain = [.. group.Mentioned.Where(outside.Certain.Contains).Except(hidden)],
            Possible = [.. group.Mentioned.Where(outside.Possible.Contains)],
        };
        List<Expression> filters = [.. run.Optimise ? group.Filters.SelectMany(Conjuncts) : group.Filters];
        var equalities = Equality.In(group, filters, known.Possible);
        if (hidden.Length == 0)
        {
            return PlanElements(group, known, filters, equalities);
        }

        if (!filtersSeeOutside)
        {
            return new Isolation(run, hidden, PlanElements(group, known, filters, equalities));
        }

        // The filters of an OPTIONAL must see the hidden values, so they wait until those are back.
        equalities.RemoveAll(equality => equality.SoughtVariables.Any(hidden.Contains));
        var isolated = new Isolation(run, hidden, PlanElements(group, known, [], equalities));
        return Sequence.Of(run, [isolated, .. filters.Select(filter => Filter(filter, known, null))]);
    }

    private Operator PlanElements(Group group, Bindings known, List<Expression> filters, List<Equality> equalities)
    {
        var waiting = filters
            .Select(filter => new WaitingFilter(
                filter,
                IsEarly: run.Optimise && !IsRandom(filter),
                Needs: [.. filter.Variables.Where(group.Possible.Contains).Distinct()]
            ))
            .OrderBy(filter => !Shortcuts.IsPure(filter.Condition))
            .ToList();
        var order = run.Optimise
            ? new JoinOrder(estimator, group, known, waiting, equalities).Choose()
            : [.. group.Elements.Select(element => new JoinStep(element, 1))];
        var settled = new SettledVariables(group, known.Certain);
        List<Operator> steps = [];
        void AddFilters(Predicate<WaitingFilter> isReady)
        {
            foreach (var filter in waiting.FindAll(isReady))
            {
                var estimate = known.Rows * RowEstimator.FilterShare;
                steps.Add(Filter(filter.Condition, known, estimate));
                known.Rows = Math.Max(estimate, Math.Min(known.Rows, 1));
            }

            waiting.RemoveAll(isReady);
        }

        bool CanRun(WaitingFilter filter)
        {
            run.Tick();
            return filter.IsEarly && filter.Needs.All(settled.Contains);
        }

        for (var at = 0; at < order.Count; )
        {
            AddFilters(CanRun);

            // Adjacent BINDs are one step, since BNODE gives them the same node for the same label.
            List<Bind> binds =
            [
                .. order.Skip(at).Select(step => step.Pattern).TakeWhile(next => next is Bind).Cast<Bind>(),
            ];
            List<Pattern> taken = binds.Count > 0 ? [.. binds] : [order[at].Pattern];
            if (binds.Count > 0)
            {
                known.Possible.UnionWith(binds.Select(bind => bind.Column));
                steps.Add(Extend(binds, known, known.Rows));
            }
            else
            {
                AddStep(steps, order[at], known);
            }

            taken.ForEach(settled.Pass);
            at += taken.Count;
        }

        AddFilters(_ => true);
        return Sequence.Of(run, steps);
    }

    private void AddStep(List<Operator> steps, JoinStep step, Bindings known)
    {
        var pattern = step.Pattern;
        var earlierServices = services.Count;
        var estimate = known.Rows * step.Rows;
        var planned = step.Key is { } key
            ? trace.Step("hash join", new Call("=", key.Filed, key.Sought), estimate, () =>
                PlanHashJoin(pattern, key, known)
            )
            : PlanNested(step, known);
        if (services.Count > earlierServices && steps.Count > 0)
        {
            var batches = new ServiceBatches(run, Sequence.Of(run, steps), [.. services.Skip(earlierServices)]);
            steps.Clear();
            steps.Add(batches);
        }

        steps.Add(planned);
        known.Rows = estimate;
        known.Certain.UnionWith(pattern.Certain);
        known.Possible.UnionWith(pattern.Possible);
    }

    private Operator PlanNested(JoinStep step, Bindings known)
    {
        var crosses = review.IsCrossProduct(step, known);
        var operation = crosses ? "cross product" : OperationOf(step.Pattern);
        return trace.Step(operation, step.Pattern, known.Rows * step.Rows, () => Plan(step.Pattern, known));
    }

    private HashJoin PlanHashJoin(Pattern pattern, Equality key, Bindings known)
    {
        var alone = PlanNested(new(pattern, estimator.Rows(pattern, [])), Bindings.None);
        var compiler = CompilerFor(known);
        return new(run, alone, [.. pattern.Possible], compiler.Compile(key.Filed), compiler.Compile(key.Sought));
    }
}
