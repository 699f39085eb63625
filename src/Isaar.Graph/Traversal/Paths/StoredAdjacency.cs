using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Traversal.Paths;

/// <summary>Reads the database, and numbers agents as it meets them.</summary>
internal sealed class StoredAdjacency(GraphView graph, TraversalOptions question) : IAdjacency
{
    public Numbering Agents { get; } = new();

    public int Degree(int agent, int most) => graph.Degree(Agents.Key(agent), most);

    public IEnumerable<(int Next, DayRange Days)> Around(int agent, TraversalDirection direction, DayRange open)
    {
        var key = Agents.Key(agent);
        if (
            question is
            { AsOf: null, InTimeOrder: false, Direction: TraversalDirection.Both, Categories: [], Kinds: [] }
        )
        {
            return graph.Neighbours(key).Select(next => (Agents.Number(next), DayRange.Always));
        }

        var filter = new EdgeFilter(
            direction,
            question.Categories is [var only] ? only : null,
            open.Within(question.AsOf ?? DayRange.Always)
        );
        return graph
            .Steps(graph.Outlines(key, filter, withKinds: question.Kinds.Count > 0), question)
            .Select(step => (Agents.Number(step.Tie.Other(key)), graph.DaysOf(step.Tie, question)));
    }
}
