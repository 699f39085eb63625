using Isaar.Graph.Dates;
using Isaar.Graph.Linking;

namespace Isaar.Graph.Traversal.Paths;

/// <summary>The relations that one question admits, between numbered agents.</summary>
internal interface IAdjacency
{
    Numbering Agents { get; }

    /// <summary>What reading an agent's relations would cost, counted at least up to <paramref name="most"/>.</summary>
    int Degree(int agent, int most);

    /// <summary>Where and when its relations lead. Without time order the days are always all.</summary>
    /// <param name="open">Relations outside these days may be left out.</param>
    IEnumerable<(int Next, DayRange Days)> Around(int agent, TraversalDirection direction, DayRange open);
}
