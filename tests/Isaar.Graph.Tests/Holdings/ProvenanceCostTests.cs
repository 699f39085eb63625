using Isaar.Graph.Dates;
using Isaar.Graph.Records;
using Isaar.Graph.Tests.Importing;
using Isaar.Graph.Traversal;
using static Isaar.Tests.Build;

namespace Isaar.Graph.Tests.Holdings;

/// <summary>Work is measured by the bytes that a question allocates, which do not depend on the machine's load.</summary>
public sealed class ProvenanceCostTests
{
    private const int Small = 250;
    private const int Large = 4 * Small;

    [Fact]
    public void A_long_succession_costs_what_it_has_bodies()
    {
        var first = new TraversalOptions { Limit = 1 };

        Assert.InRange(Cost(Succession(Large), first) / Cost(Succession(Small), first), 1, 5);
    }

    [Fact]
    public void Many_ways_through_a_dated_hierarchy_cost_what_it_has_relations()
    {
        var first = new TraversalOptions { Limit = 1, AsOf = DayRange.Read("1700/2000") };

        Assert.InRange(Cost(Hierarchy(Large), first) / Cost(Hierarchy(Small), first), 1, 6);
    }

    [Fact]
    public void Pages_are_bounded_by_their_steps_and_together_hold_everything_once()
    {
        using var desk = new Desk();
        desk.Store.Put(Succession(Small));
        using var reader = desk.Store.Read();
        var traverser = new Traverser(reader, new() { Edges = 200 });
        List<Subgraph> pages = [];
        for (int? offset = 0; offset is not null; offset = pages[^1].NextOffset)
        {
            pages.Add(traverser.ProvenanceWithHoldings(reader.Node(Key("0")), new() { Offset = offset.Value }));
        }

        Assert.All(pages, page => Assert.InRange(page.Chains.Sum(chain => chain.Steps.Count), 1, 2000 + Small));
        var chained = pages.SelectMany(page => page.Chains).Select(chain => chain.Nodes[^1]).Order().ToList();
        Assert.Equal(Small, chained.Distinct().Count());
        Assert.Equal(chained, pages.SelectMany(page => page.Holdings.Items).Select(holding => holding.Key).Order());
    }

    [Fact]
    public void A_question_that_is_cancelled_stops()
    {
        using var desk = new Desk();
        desk.Store.Put(Succession(3));
        using var reader = desk.Store.Read();
        var traverser = new Traverser(reader, new(), cancellation: new(canceled: true));

        Assert.Throws<OperationCanceledException>(() => traverser.Holdings(reader.Node(Key("0")), new()));
    }

    private static IEnumerable<AuthorityRecord> Succession(int count) =>
        Enumerable
            .Range(0, count)
            .Select(i => Body(i, [To($"{i + 1}", RelationCategory.Temporal, Direction.Outgoing)]));

    private static IEnumerable<AuthorityRecord> Hierarchy(int count)
    {
        var random = new Random(1);
        return Enumerable.Range(0, count).Select(i => Body(i, [.. Enumerable.Range(i + 1, 10).Select(Subordinate)]));

        Relation Subordinate(int number) =>
            To(
                $"{number}",
                RelationCategory.Hierarchical,
                Direction.Outgoing,
                Years(random.Next(1700, 1850), random.Next(1850, 2000))
            );
    }

    private static AuthorityRecord Body(int number, Relation[] relations) =>
        Record($"{number}", relations) with
        {
            Resources = [new() { Title = $"Fonds {number}", Natures = [ResourceNature.Creator] }],
        };

    private static double Cost(IEnumerable<AuthorityRecord> records, TraversalOptions question)
    {
        using var desk = new Desk();
        desk.Store.Put(records);
        using var reader = desk.Store.Read();
        var before = GC.GetAllocatedBytesForCurrentThread();
        var found = new Traverser(reader, new()).ProvenanceWithHoldings(reader.Node(Key("0")), question);
        Assert.True(found.Holdings.Total > Small / 2);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
