using Isaar.Graph.Dates;
using Isaar.Graph.Linking;

namespace Isaar.Graph.Traversal.Paths;

/// <summary>Reads an <see cref="AdjacencyIndex"/>.</summary>
internal sealed class InMemoryAdjacency(AdjacencyIndex atlas, TraversalOptions question) : IAdjacency
{
    // Its own, so that no question can change what others share.
    public Numbering Agents { get; } = new(atlas.Agents);

    public int Degree(int agent, int most) => atlas.Degree(agent);

    public IEnumerable<(int Next, DayRange Days)> Around(int agent, TraversalDirection heading, DayRange open)
    {
        foreach (var arc in atlas.Around(agent))
        {
            if (arc.Serves(question, heading))
            {
                yield return (arc.Next, question.InTimeOrder ? arc.Days : DayRange.Always);
            }
        }
    }
}
