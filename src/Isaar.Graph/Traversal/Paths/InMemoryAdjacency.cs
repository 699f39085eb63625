using Isaar.Graph.Dates;
using Isaar.Graph.Linking;

namespace Isaar.Graph.Traversal.Paths;

/// <summary>Reads an <see cref="AdjacencyIndex"/>.</summary>
internal sealed class InMemoryAdjacency(AdjacencyIndex index, TraversalOptions question) : IAdjacency
{
    // Its own, so that no question can change what others share.
    public Numbering Agents { get; } = new(index.Agents);

    public int Degree(int agent, int most) => index.Degree(agent);

    public IEnumerable<(int Next, DayRange Days)> Around(int agent, TraversalDirection direction, DayRange open)
    {
        foreach (var arc in index.Around(agent))
        {
            if (arc.Serves(question, direction))
            {
                yield return (arc.Next, question.InTimeOrder ? arc.Days : DayRange.Always);
            }
        }
    }
}
