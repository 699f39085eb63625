using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal;
using static Isaar.Tests.Build;

namespace Isaar.Graph.Tests.Traversal;

/// <summary>Random graphs dated within one month, against a reference that tries every reading of every date and every walk.</summary>
public sealed class ReferenceTests : IDisposable
{
    private const int Agents = 7;
    private const int Zero = 18500100;
    private readonly TempFolder folder = new();
    private readonly Dictionary<(string, DayRange), Certainty?> judged = [];
    private Dictionary<string, Node> nodes;
    private List<Edge> edges;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 40)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Traversals_agree_with_brute_force(int seed)
    {
        var random = new Random(seed);
        using var store = Store.Open(folder.Path);
        AuthorityRecord Invent(int i) =>
            Record(
                $"a{i}",
                [
                    .. Enumerable
                        .Range(0, random.Next(1, 4))
                        .Select(_ =>
                            To(
                                $"a{(i + random.Next(1, Agents)) % Agents}",
                                (RelationCategory)random.Next(3),
                                (Direction)random.Next(3),
                                Date(random)
                            )
                        ),
                ]
            ) with
            {
                DatesOfExistence = Date(random) is { } life ? [life] : [],
                Resources =
                [
                    new ResourceRelation
                    {
                        Title = $"Fonds {i}",
                        Natures = [ResourceNature.Creator],
                        Dates = Date(random) is { } made ? [made] : [],
                    },
                ],
            };
        store.Put(Enumerable.Range(0, Agents).Select(Invent).ToList());
        using var atlases = await AdjacencyIndexTests.ReadyAsync(store);
        store.Put(Enumerable.Range(0, seed % 3).Select(Invent).ToList());
        using var reader = store.Read();
        (nodes, edges) = (reader.Nodes(NodeKind.Agent).ToDictionary(node => node.Key), [.. reader.Edges()]);
        var (traverser, withIndex) = (
            new Traverser(reader, new Limits { Paths = 1000 }),
            new Traverser(reader, new Limits { Paths = 1000 }, atlases)
        );
        for (var round = 0; round < 40; round++)
        {
            var (root, goal, first) = (
                nodes[Key($"a{random.Next(Agents)}")],
                nodes[Key($"a{random.Next(Agents)}")],
                Zero + random.Next(1, 20)
            );
            var question = new TraversalOptions
            {
                AsOf = random.Next(3) == 0 ? null : new DayRange(first, first + random.Next(6)),
                Depth = random.Next(1, 6),
                Direction = (TraversalDirection)Math.Max(0, random.Next(-2, 3)),
                InTimeOrder = random.Next(2) == 0,
                Categories =
                [
                    .. Enumerable
                        .Range(0, Math.Max(0, random.Next(-4, 3)))
                        .Select(_ => (RelationCategory)random.Next(3)),
                ],
                Kinds = random.Next(6) == 0 ? [RelationKind.Subordination, RelationKind.Succession] : [],
            };
            var admitted = edges.FindAll(edge =>
                (question.Categories is [] || question.Categories.Contains(edge.Category))
                && (question.Kinds is [] || question.Kinds.Any(kind => kind == edge.Kind))
            );
            var held = admitted
                .Where(edge => question.AsOf is null || Judge(edge, question.AsOf.Value) is not null)
                .ToList();
            var walks = Walks(root.Key, held, question.Direction, question.Depth.Value).ToList();
            var network = traverser.Network(root, question);
            Assert.Equal(
                walks
                    .SelectMany(walk => walk.Edges)
                    .Distinct()
                    .Select(edge => (edge.Key, question.AsOf is { } days ? Judge(edge, days) : null))
                    .Order(),
                network.Edges.Select(step => (step.Tie.Key, step.Certainty)).Order()
            );
            Assert.Equal(
                walks.GroupBy(walk => walk.End).Select(to => (to.Key, to.Min(walk => walk.Edges.Length))).Order(),
                network.Nodes.Select(node => (node.Node.Key, node.Distance)).Order()
            );
            Assert.Equal(
                network.Edges,
                Enumerable
                    .Range(0, edges.Count)
                    .SelectMany(page => traverser.Network(root, question with { Limit = 3, Offset = page * 3 }).Edges)
            );

            IEnumerable<(string End, Edge[] Edges)> Along(
                List<Edge> among,
                RelationCategory category,
                params TraversalDirection[] headings
            ) =>
                headings
                    .Where(question.Admits)
                    .SelectMany(heading =>
                        Walks(
                            root.Key,
                            [.. among.Where(edge => edge.Category == category)],
                            heading,
                            question.Depth.Value
                        )
                    );
            foreach (
                var (category, found) in new[]
                {
                    (RelationCategory.Hierarchical, traverser.Hierarchy(root, question)),
                    (RelationCategory.Temporal, traverser.Lineage(root, question)),
                }
            )
            {
                Assert.Equal(
                    Along(held, category, TraversalDirection.In, TraversalDirection.Out)
                        .SelectMany(walk => walk.Edges)
                        .Select(edge => edge.Key)
                        .Distinct()
                        .Order(),
                    found.Edges.Where(step => step.Tie.Directed).Select(step => step.Tie.Key).Order()
                );
            }

            var paths = walks
                .Where(walk => walk.End == goal.Key && (!question.InTimeOrder || InOrder(walk.Edges, 0)))
                .ToList();
            Assert.Equal(
                paths
                    .Where(path => path.Edges.Length == paths.Min(other => other.Edges.Length))
                    .Select(path => string.Join(' ', path.Edges.Select(edge => edge.Key)))
                    .Order(),
                traverser
                    .Path(root, goal, question)
                    .Chains.Select(chain => string.Join(' ', chain.Steps.Select(step => step.Tie.Key)))
                    .Order()
            );
            Assert.Equal(
                traverser.Path(root, goal, question).Chains.SelectMany(chain => chain.Steps),
                withIndex.Path(root, goal, question).Chains.SelectMany(chain => chain.Steps)
            );

            var creators = Along(admitted, RelationCategory.Temporal, TraversalDirection.In, TraversalDirection.Out)
                .Select(walk => (walk.End, Edges: Array.Empty<Edge>()))
                .Concat(Along(admitted, RelationCategory.Hierarchical, TraversalDirection.Out))
                .ToList();
            var asked = Days(0, 31)
                .Where(day => question.AsOf is not { } days || (day >= days.From && day <= days.To))
                .ToList();
            Assert.Equal(
                reader
                    .Links()
                    .Where(link =>
                        creators.Any(way =>
                            way.End == link.Agent
                            && asked.Any(day =>
                                !(link.Date?.Start.Earliest?.Number > day)
                                && !(link.Date?.End.Latest?.Number < day)
                                && way.Edges.All(edge => Judge(edge, new(day, day)) is not null)
                            )
                        )
                    )
                    .Select(link => link.Key)
                    .Order(),
                traverser.Provenance(root, question).Chains.Select(chain => chain.Steps[^1].Tie.Key).Order()
            );
        }
    }

    public void Dispose() => folder.Dispose();

    private static IEnumerable<int> Days(int first, int last) => Enumerable.Range(Zero + first, last - first + 1);

    private static int[] Days(DateEnd end) =>
        end?.IsKnown == true ? [.. Days(end.Earliest.Value.DayOfMonth, end.Latest.Value.DayOfMonth)] : [];

    private static ArchivalDate Date(Random random)
    {
        DateEnd End(int day) =>
            random.Next(6) == 0
                ? DateEnd.Unknown
                : new()
                {
                    Earliest = new Day(Zero + day),
                    Latest = new Day(Zero + day + 2),
                    Approximate = random.Next(5) == 0,
                };
        var start = random.Next(1, 16);
        var date = new ArchivalDate
        {
            Text = "invented",
            Start = End(start),
            End = End(start + random.Next(10)),
        };
        return random.Next(5) > 0 && (date.Start.IsKnown || date.End.IsKnown) ? date : null;
    }

    private static IEnumerable<(string End, Edge[] Edges)> Walks(
        string from,
        List<Edge> among,
        TraversalDirection heading,
        int depth
    ) =>
        among
            .Where(edge =>
                depth > 0
                && (
                    heading == TraversalDirection.Both
                        ? edge.Source == from || edge.Target == from
                        : edge.Directed && from == (heading == TraversalDirection.Out ? edge.Source : edge.Target)
                )
            )
            .SelectMany(edge =>
                Walks(edge.Source == from ? edge.Target : edge.Source, among, heading, depth - 1)
                    .Select(rest => (rest.End, (Edge[])[edge, .. rest.Edges]))
            )
            .Prepend((from, []));

    private bool InOrder(Edge[] walk, int since) =>
        walk.Length == 0
        || Days(0, 31)
            .Where(day =>
                day >= since
                && (
                    walk[0].Category == RelationCategory.Temporal
                        ? EventDays(walk[0]).Contains(day)
                        : Judge(walk[0], new(day, day)) is not null
                )
            )
            .Take(1)
            .Any(day => InOrder(walk[1..], day));

    private int[] EventDays(Edge edge)
    {
        Period[] lives = [nodes[edge.Source].Period, nodes[edge.Target].Period];
        DateEnd[] implied = edge.Directed
            ? [lives[0]?.End, lives[1]?.Start]
            : [.. lives.Select(life => life?.Start).OrderByDescending(start => start?.Earliest)];
        return new[] { edge.Date?.Start, edge.Date?.End }
            .Concat(implied)
            .Select(Days)
            .FirstOrDefault(days => days.Length > 0)
            ?? [.. Days(0, 31)];
    }

    private Certainty? Judge(Edge edge, DayRange asked)
    {
        if (judged.TryGetValue((edge.Key, asked), out var known))
        {
            return known;
        }

        var (starts, ends) = (Days(edge.Date?.Start), Days(edge.Date?.End));
        var whole = starts.Length > 0 && ends.Length > 0;
        DateEnd[] stated = [.. new[] { edge.Date?.Start, edge.Date?.End }.Where(end => end?.IsKnown == true)];
        if (edge.Category == RelationCategory.Temporal)
        {
            (starts, ends, whole, stated) = (EventDays(edge), [Zero + 31], stated.Length > 0, [.. stated.Take(1)]);
        }
        else
        {
            Period[] lives = [nodes[edge.Source].Period, nodes[edge.Target].Period];
            var alive = Days(0, 31).Where(day => lives.All(life => !(life?.Start.Earliest?.Number > day))).ToList();
            var left = Days(0, 31).Where(day => lives.All(life => !(life?.End.Latest?.Number < day))).ToList();
            (starts, ends) = (
                starts.Length > 0 ? starts : [.. alive, .. ends],
                ends.Length > 0 ? ends : [.. left, .. starts]
            );
        }

        var readings = (
            from start in starts
            from end in ends
            where start <= end
            select start <= asked.To && end >= asked.From
        ).ToList();
        var vague = stated.Any(end => end.Approximate && Days(end).Any(day => day >= asked.From && day <= asked.To));
        return judged[(edge.Key, asked)] =
            !readings.Contains(true) ? null
            : whole && !vague && !readings.Contains(false) ? Certainty.Certain
            : Certainty.Possible;
    }
}
