using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Text;
using Isaar.Graph.Traversal;

namespace Isaar.Graph.TripleIndexing;

/// <summary>An agent that held a concept.</summary>
/// <param name="Certainty">Null unless a period was asked for.</param>
internal sealed record ConceptHolder(Node Agent, IReadOnlyList<Tenure> Tenures, Certainty? Certainty);

/// <summary>Answers "who performed this function in 1900?" by the rules that hold for a relation's dates.</summary>
internal static class Tenures
{
    /// <summary>Null if the agent held it then under no reading. Its dates of existence stand in for dates that are missing.</summary>
    public static Certainty? CertaintyOf(ValueList<ArchivalDate> dates, Node agent, DayRange period)
    {
        var existence = DayRange.Of(agent.Period);
        Certainty? Of(ArchivalDate? date)
        {
            var timing = Timing.Lasting(date?.Period, existence);
            var hasGaps = date is not null && date.Flags.HasFlag(DateFlags.List);
            return (hasGaps ? timing with { Dates = null } : timing).In(period);
        }

        return dates.DefaultIfEmpty().Max(Of);
    }

    /// <summary>The certain ones first, then in the order of time and of names.</summary>
    public static List<ConceptHolder> HoldersOf(
        StoreReader reader,
        string concept,
        DayRange? asOf,
        CancellationToken cancellation
    )
    {
        List<ConceptHolder> holders = [];
        foreach (var uses in reader.TenuresOf(concept).GroupBy(use => use.Agent, use => use.Tenure))
        {
            cancellation.ThrowIfCancellationRequested();
            var agent = reader.Node(uses.Key)!;
            Certainty? Then(Tenure tenure) => asOf is { } period ? CertaintyOf(tenure.Dates, agent, period) : null;
            var held = uses.Distinct().Where(tenure => asOf is null || Then(tenure) is not null).ToList();
            if (held.Count > 0)
            {
                holders.Add(new(agent, held, held.Max(Then)));
            }
        }

        return
        [
            .. holders
                .OrderByDescending(holder => holder.Certainty)
                .ThenBy(FirstYear)
                .ThenBy(holder => Collation.SortKey(holder.Agent.Name), StringComparer.Ordinal),
        ];
    }

    private static int FirstYear(ConceptHolder holder) =>
        Period.Hull(holder.Tenures.SelectMany(tenure => tenure.Dates))?.StartYear
        ?? holder.Agent.Period?.StartYear
        ?? int.MaxValue;
}
