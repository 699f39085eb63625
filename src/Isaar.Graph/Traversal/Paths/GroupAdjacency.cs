using Isaar.Graph.Dates;
using Isaar.Graph.Linking;

namespace Isaar.Graph.Traversal.Paths;

/// <summary>Adds a step from each record to the other descriptions of its entity, in any direction and on any day.</summary>
internal sealed class GroupAdjacency(IAdjacency relations, GraphView graph) : IAdjacency
{
    public Numbering Agents => relations.Agents;

    public int Degree(int agent, int most) => relations.Degree(agent, most);

    public IEnumerable<(int Next, DayRange Days)> Around(int agent, TraversalDirection direction, DayRange open)
    {
        var key = Agents.Key(agent);
        var others = graph.Identities(key).Select(edge => (Agents.Number(edge.Other(key)), DayRange.Always));
        return relations.Around(agent, direction, open).Concat(others);
    }
}
