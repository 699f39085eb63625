using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Traversal;
using Isaar.Graph.Traversal.Paths;

namespace Isaar.Graph.Tests.Traversal;

/// <summary>Paths in time order through random graphs with hubs, against trying every path.</summary>
public sealed class HubPathTests
{
    private const int Agents = 16;

    [Fact]
    public void The_search_keeps_every_shortest_path_also_where_it_spares_a_hub()
    {
        var (random, found, spared) = (new Random(1), 0, 0);
        for (var round = 0; round < 20_000; round++)
        {
            var roads = new Roads(random);
            var (start, goal, depth) = (
                random.Next(Agents),
                random.Next(Agents),
                random.Next(4) == 0 ? random.Next(1, 7) : (int?)null
            );
            var expected = Enumerable
                .Range(0, (depth ?? Agents) + 1)
                .Select(length => Paths([start], 0, goal, [.. Enumerable.Repeat(roads.Hops, length)]).Order().ToList())
                .FirstOrDefault(paths => paths.Count > 0);

            var steps = new PathSearch(
                roads,
                new TraversalOptions { InTimeOrder = true, Depth = depth },
                default
            ).Steps(start, goal);

            Assert.Equal(
                expected,
                steps is null ? null : Paths([start], 0, goal, [.. steps.Select(hops => hops.Distinct())]).Order()
            );
            found += steps is null ? 0 : 1;
            spared += roads.Weighed.Except(roads.Read).Any() ? 1 : 0;
        }

        Assert.InRange(found, 5_000, 19_000);
        Assert.True(spared > 200, $"Only {spared} searches spared a hub that both ends had reached.");
    }

    private static IEnumerable<string> Paths(int[] path, int day, int goal, IEnumerable<Hop>[] steps) =>
        steps.Length == 0
            ? path[^1] == goal
                ? [string.Join(' ', path)]
                : []
            : steps[0]
                .Where(hop => hop.From == path[^1] && hop.Days.To >= day && !path.Contains(hop.To))
                .SelectMany(hop => Paths([.. path, hop.To], Math.Max(day, hop.Days.From), goal, steps[1..]))
                .Distinct();

    /// <summary>The first two agents claim many more relations than they have; other agents' claims decide whether a search runs out of patience.</summary>
    private sealed class Roads : IAdjacency
    {
        private readonly int[] degrees;

        public Roads(Random random)
        {
            degrees =
            [
                .. Enumerable.Range(0, Agents).Select(agent => agent < 2 ? random.Next(100, 2000) : random.Next(100)),
            ];
            foreach (var _ in Enumerable.Range(0, random.Next(18, 32)))
            {
                var (one, other, first) = (
                    random.Next(4) == 0 ? random.Next(3) / 2 : random.Next(Agents),
                    random.Next(Agents),
                    random.Next(20)
                );
                var days = new DayRange(first, first + random.Next(8));
                Hops.AddRange([new(one, other, days), new(other, one, days)]);
            }
        }

        public List<Hop> Hops { get; } = [];

        public HashSet<int> Weighed { get; } = [];

        public HashSet<int> Read { get; } = [];

        Numbering IAdjacency.Agents => throw new NotSupportedException();

        public int Degree(int agent, int most)
        {
            Weighed.UnionWith(most == int.MaxValue ? [agent] : []);
            return degrees[agent];
        }

        public IEnumerable<(int Next, DayRange Days)> Around(int agent, TraversalDirection heading, DayRange open)
        {
            Read.Add(agent);
            return Hops.Where(hop => hop.From == agent).Select(hop => (hop.To, hop.Days));
        }
    }
}
