using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>An element of a group in its turn, with the rows that it is expected to give for each row before it.</summary>
/// <param name="Key">The equality by which it is hash joined, if it shares no variable with the rows before it.</param>
internal sealed record JoinStep(Pattern Pattern, double Rows, Equality? Key = null);

/// <summary>A filter that has yet to be placed.</summary>
/// <param name="IsEarly">It may run as soon as the variables that it needs have their last value.</param>
internal sealed record WaitingFilter(Expression Condition, bool IsEarly, int[] Needs);

/// <summary>The variables that have their last value: those that are surely bound, and those that no element still to run binds.</summary>
internal sealed class SettledVariables(Group group, IEnumerable<int> certain)
{
    private readonly HashSet<int> certain = [.. certain];
    private readonly Dictionary<int, int> bindersLeft = group
        .Elements.SelectMany(element => element.Possible)
        .CountBy(column => column)
        .ToDictionary();

    public bool Contains(int column) => certain.Contains(column) || bindersLeft.GetValueOrDefault(column) == 0;

    public void Pass(Pattern element)
    {
        certain.UnionWith(element.Certain);
        foreach (var column in element.Possible)
        {
            bindersLeft[column]--;
        }
    }
}

/// <summary>Orders the elements of one group. It tries each as the first, continues with whichever adds the fewest rows, and takes the cheapest.</summary>
internal sealed class JoinOrder(
    RowEstimator estimator,
    Group group,
    Bindings before,
    List<WaitingFilter> filters,
    List<Equality> equalities
)
{
    private const int MostElementsToTryEachStart = 12;

    // A look-up costs several times as much as reading one more row of its range.
    private const double LookUpCost = 4;
    private const double RowsPerHashKey = 1.5;
    private readonly ElementConstraints constraints = new(group);

    public List<JoinStep> Choose()
    {
        var attempt = Start();
        if (group.Elements.Count is < 2 or > MostElementsToTryEachStart)
        {
            return Complete(attempt, double.PositiveInfinity)!.Steps;
        }

        var firsts = Candidates(attempt).ToList();
        if (firsts.Exists(first => !LacksInput(first, attempt)))
        {
            firsts.RemoveAll(first => LacksInput(first, attempt));
        }

        // The smallest start is most often the best, and then rules out the others after a step or two.
        Attempt? best = null;
        foreach (var first in firsts.OrderBy(first => estimator.Rows(first, attempt.Bound)))
        {
            var tried = Complete(Take(Start(), first), best?.Cost ?? double.PositiveInfinity);
            if (best is null || tried?.Cost < best.Cost)
            {
                best = tried;
            }
        }

        return best!.Steps;
    }

    private static bool LacksInput(Pattern element, Attempt attempt) => !element.Inputs.All(attempt.Bound.Contains);

    private Attempt Start() =>
        new(
            [.. constraints.Parts],
            [.. before.Possible],
            new SettledVariables(group, before.Certain),
            [.. filters.Where(filter => filter.IsEarly && !filter.Needs.All(before.Possible.Contains))]
        );

    /// <summary>Null as soon as it costs more than the most.</summary>
    private Attempt? Complete(Attempt attempt, double mostCost)
    {
        while (attempt.Steps.Count < group.Elements.Count)
        {
            if (attempt.Cost > mostCost)
            {
                return null;
            }

            Take(
                attempt,
                Candidates(attempt)
                    .MinBy(next => (LacksInput(next, attempt), StepFor(next, attempt).Rows * Share(next, attempt)))!
            );
        }

        return attempt;
    }

    private IEnumerable<Pattern> Candidates(Attempt attempt)
    {
        var passed = attempt.BarriersPassed;
        var parts = attempt.Left.Where(part => part.Earliest <= passed).Select(part => part.Pattern);
        var barrierIsFree =
            passed < constraints.Barriers.Count && attempt.Left.TrueForAll(part => part.Latest > passed);
        return barrierIsFree ? parts.Append(constraints.Barriers[passed]) : parts;
    }

    /// <summary>The share of the element's rows that the strictest of the filters which follow it lets through.</summary>
    private double Share(Pattern element, Attempt attempt)
    {
        var share = 1.0;
        foreach (var filter in attempt.Filters)
        {
            if (filter.Needs.All(column => attempt.Bound.Contains(column) || element.Certain.Contains(column)))
            {
                share = Math.Min(share, estimator.Share(filter.Condition, element));
            }
        }

        return share;
    }

    private JoinStep StepFor(Pattern element, Attempt attempt)
    {
        var rows = estimator.Rows(element, attempt.Bound);
        if (equalities.Count == 0 || element.Certain.Count == 0 || element.Mentioned.Overlaps(attempt.Bound))
        {
            return new(element, rows);
        }

        var key = equalities.Find(equality =>
            equality.FiledVariables.All(element.Certain.Contains)
            && equality.SoughtVariables.All(attempt.Settled.Contains)
        );
        return new(element, key is null ? rows : Math.Min(rows, RowsPerHashKey), key);
    }

    private Attempt Take(Attempt attempt, Pattern element)
    {
        var step = StepFor(element, attempt);
        var table = step.Key is null ? 0 : LookUpCost * estimator.Rows(element, attempt.Bound);
        attempt.Cost += table + (attempt.Rows * (LookUpCost + step.Rows));
        attempt.Rows *= step.Rows * (step.Key is null ? Share(element, attempt) : 1);
        attempt.Steps.Add(step);
        if (attempt.Left.RemoveAll(part => part.Pattern == element) == 0)
        {
            attempt.BarriersPassed++;
        }

        attempt.Bound.UnionWith(element.Possible);
        attempt.Settled.Pass(element);
        attempt.Filters.RemoveAll(filter => filter.Needs.All(attempt.Bound.Contains));
        return attempt;
    }

    /// <summary>An order in the making.</summary>
    private sealed record Attempt(
        List<MovablePart> Left,
        HashSet<int> Bound,
        SettledVariables Settled,
        List<WaitingFilter> Filters
    )
    {
        public List<JoinStep> Steps { get; } = [];

        public int BarriersPassed { get; set; }

        public double Rows { get; set; } = 1;

        public double Cost { get; set; }
    }
}

/// <summary>The variables that the row always binds, and those it may bind, when an operator is opened.</summary>
internal sealed record Bindings(HashSet<int> Certain, HashSet<int> Possible)
{
    /// <summary>How many rows are expected to come this far.</summary>
    public double Rows { get; set; } = 1;

    public static Bindings None => new([], []);
}
