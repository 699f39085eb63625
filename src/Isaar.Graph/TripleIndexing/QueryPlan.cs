using Isaar.Graph.Common;
using Isaar.Sparql;
using Isaar.Sparql.Evaluation;

namespace Isaar.Graph.TripleIndexing;

/// <summary>How a query ran.</summary>
/// <param name="Stopped">The limit that ended it early, if one did. The rows are then those found until then.</param>
internal sealed record QueryPlan(PlanStep Root, IReadOnlyList<Message> Warnings, Message? Stopped)
{
    /// <summary>Runs a query that was started with <see cref="QueryOptions.Explain"/>.</summary>
    public static QueryPlan Of(Execution execution)
    {
        Message? stopped = null;
        try
        {
            execution.RunToEnd();
        }
        catch (QueryException failure) when (failure.Failure is QueryFailure.Deadline or QueryFailure.Memory)
        {
            stopped = Message.Of(failure);
        }

        return new(execution.Plan!, [.. execution.Warnings.Select(Message.Of)], stopped);
    }
}
