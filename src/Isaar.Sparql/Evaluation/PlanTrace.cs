using Isaar.Sparql.Expressions;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Evaluation;

/// <summary>One step of a plan, for people. Steps in a list run in turn, each on the rows of the one before.</summary>
/// <param name="EstimatedRows">Null where the planner makes no guess.</param>
internal sealed record PlanStep(string Operation, string? Detail, long? EstimatedRows)
{
    /// <summary>The rows that it gave, over all the times that it ran.</summary>
    public long Rows { get; set; }

    /// <summary>The steps inside it.</summary>
    public List<PlanStep> Steps { get; } = [];

    /// <summary>This step and all inside it, each with its depth.</summary>
    public IEnumerable<(PlanStep Step, int Depth)> Flatten() =>
        Steps.SelectMany(step => step.Flatten()).Select(inner => (inner.Step, inner.Depth + 1)).Prepend((this, 0));
}

/// <summary>Records a plan as it is made, if it is to be explained, and makes its operators count their rows.</summary>
internal sealed class PlanTrace(Run run, bool enabled)
{
    private readonly Stack<List<PlanStep>> open = new([
        [],
    ]);

    /// <summary>The outermost step, once planning is over.</summary>
    public PlanStep? Root => open.Peek().FirstOrDefault();

    /// <param name="subject">The pattern or expression to show, if any.</param>
    /// <param name="make">Whatever it plans stands inside the step.</param>
    public Operator Step(string operation, object? subject, double? estimate, Func<Operator> make)
    {
        if (!enabled)
        {
            return make();
        }

        var detail = subject switch
        {
            Pattern pattern => new QueryText(run.Query).Of(pattern),
            Expression expression => new QueryText(run.Query).Of(expression),
            _ => null,
        };
        run.Charge(128 + (2L * detail?.Length ?? 0));
        var step = new PlanStep(
            operation,
            detail,
            estimate is { } rows ? long.CreateSaturating(Math.Ceiling(rows)) : null
        );
        open.Peek().Add(step);
        open.Push(step.Steps);
        var inner = make();
        open.Pop();
        return new Counted(inner, step);
    }

    private sealed class Counted(Operator inner, PlanStep step) : Operator
    {
        public override void Open() => inner.Open();

        public override bool Next()
        {
            var found = inner.Next();
            step.Rows += found ? 1 : 0;
            return found;
        }

        public override long Count()
        {
            var count = inner.Count();
            step.Rows += count;
            return count;
        }
    }
}
