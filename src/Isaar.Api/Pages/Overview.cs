using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal;

namespace Isaar.Api.Pages;

/// <summary>What the public collection holds. Counting reads every node, so it is done once for each state of the store.</summary>
internal sealed class Overview(Store store, Limits limits)
{
    private const int CreatorsTried = 5;
    private readonly Lock counting = new();
    private Summary? last;

    public Summary Now(CancellationToken cancellation)
    {
        using var reader = store.Read();
        lock (counting)
        {
            if (last?.Head != reader.Head)
            {
                last = Summarize(reader, new Traverser(reader, limits, cancellation: cancellation));
            }

            return last;
        }
    }

    private static Summary Summarize(StoreReader reader, Traverser traverser)
    {
        List<(RelationCategory, Node, int?)> hubs = [];
        foreach (var category in Enum.GetValues<RelationCategory>())
        {
            if (reader.Hub(category) is var (node, year))
            {
                hubs.Add((category, node, HasHierarchyIn(traverser, node, year) ? year : null));
            }
        }

        var creator = reader
            .LikelyCreators(CreatorsTried)
            .Select(agent => ProvenanceQuestion(traverser, agent))
            .FirstOrDefault(question => question is not null);
        return new(
            reader.Head,
            [.. reader.CountRecordsByType()],
            reader.CountEdges(),
            reader.CountResources(),
            [.. hubs],
            creator
        );
    }

    private static bool HasHierarchyIn(Traverser traverser, Node node, int? year) =>
        year is { } known && traverser.Hierarchy(node, In(known)).Edges.Count > 0;

    // Each question is asked before it is offered, so that none leads to an empty page.
    private static (Node Node, int? Year)? ProvenanceQuestion(Traverser traverser, Node agent)
    {
        var own = traverser.Holdings(agent, new() { Depth = 0, Limit = 1 }).Items;
        if (own is not [var first])
        {
            return null;
        }

        var years = first.Parts.Items.Select(part => part.Dates?.Hull.First?.Year).OfType<int>().ToList();
        if (years.Count == 0)
        {
            return (agent, null);
        }

        var year = years[years.Count / 2];
        return (agent, traverser.Holdings(agent, In(year) with { Depth = 0 }).Total > 0 ? year : null);
    }

    private static TraversalOptions In(int year) =>
        new() { AsOf = new DayRange(new Day(year, 1, 1).Number, new Day(year, 12, 31).Number), Limit = 1 };

    internal sealed record Summary(
        long Head,
        (EntityType? Type, long Count)[] Types,
        long Relations,
        long Resources,
        (RelationCategory Category, Node Node, int? Year)[] Hubs,
        (Node Node, int? Year)? Creator
    );
}
