using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Exporting;

internal static class EdgeDirections
{
    /// <summary>The direction of the edge as the record with this key would state it.</summary>
    public static Direction DirectionFrom(this Edge edge, string key)
    {
        if (!edge.Directed)
        {
            return Direction.Unstated;
        }

        return edge.Source == key ? Direction.Outgoing : Direction.Incoming;
    }
}
