using System.ComponentModel;

namespace Isaar.Graph.Common;

internal sealed partial record Limits
{
    [Description("Parts listed with each holding in an answer on provenance, before its link to the rest")]
    public int PartsOfHolding { get; init; } = 100;

    [Description("Steps of chains, or holdings and their parts, that an answer may hold for each edge of its limit")]
    public int StepsPerEdge { get; init; } = 10;
}
