using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Traversal.Paths;

namespace Isaar.Graph.Traversal;

/// <summary>Answers questions about the dated graph of one snapshot. Walks are lazy, so a page costs little more than the pages before it.</summary>
/// <param name="adjacencyCache">For a program that asks for many paths. They are the same without it, but slower.</param>
internal sealed class Traverser(
    StoreReader reader,
    Limits limits,
    AdjacencyCache? adjacencyCache = null,
    CancellationToken cancellation = default
)
{
    public GraphView Graph { get; } = new(reader, cancellation);

    /// <summary>The node of this key, or the one that took the key over.</summary>
    public Node? Find(string key, NodeKind kind = NodeKind.Agent) =>
        (reader.Node(key) ?? reader.Redirect(key)) is { } node && node.Kind == kind ? node : null;

    public Subgraph Network(Node root, TraversalOptions question) =>
        Page(
            root,
            Walk(root.Key, question with { Depth = question.Depth ?? 1 }, question.Direction, null, new(null)),
            question
        );

    public Subgraph Hierarchy(Node root, TraversalOptions question) =>
        Page(
            root,
            BothWays(root, question, NodeRole.Superior, NodeRole.Subordinate, new(RelationCategory.Hierarchical)),
            question
        );

    public Subgraph Lineage(Node root, TraversalOptions question) =>
        Page(
            root,
            BothWays(root, question, NodeRole.Predecessor, NodeRole.Successor, new(RelationCategory.Temporal))
                .Concat(BothWays(root, question, NodeRole.Ancestor, NodeRole.Descendant, new(null, IsDescent))),
            question
        );

    /// <summary>Every shortest path. The second node is the goal, even if no path reaches it.</summary>
    public Subgraph Path(Node from, Node to, TraversalOptions question)
    {
        IAdjacency adjacency = adjacencyCache?.For(reader, cancellation) is { } index
            ? new InMemoryAdjacency(index, question)
            : new StoredAdjacency(Graph, question);
        if (question.Across)
        {
            adjacency = new GroupAdjacency(adjacency, Graph);
        }

        var page = Page(
            from,
            new PathFinder(adjacency, Graph, question, cancellation)
                .Between(from.Key, to.Key)
                .Select<Chain, Func<Chain>>(path => () => path),
            question,
            limits.Paths
        );
        return page with
        {
            Nodes =
            [
                .. page
                    .Nodes.Append(new Reached(to, 0))
                    .DistinctBy(reached => reached.Node.Key)
                    .OrderBy(reached => reached.Node != from && reached.Node != to),
            ],
        };
    }

    /// <summary>Where the records of an agent are, each with the chain that explains it.</summary>
    public Subgraph Provenance(Node agent, TraversalOptions question) =>
        Page(agent, new CreatorSearch(Graph, agent, question).Chains(), question, limits.Edges);

    /// <summary>What to order, from whom and on what conditions, best first.</summary>
    public HoldingsPage Holdings(Node agent, TraversalOptions question) =>
        Holdings(new CreatorSearch(Graph, agent, question), question);

    /// <summary>Both <see cref="Provenance"/> and <see cref="Holdings(Node, TraversalOptions)"/>, cut at the same offset.</summary>
    public Subgraph ProvenanceWithHoldings(Node agent, TraversalOptions question)
    {
        var creators = new CreatorSearch(Graph, agent, question);
        var found = Page(agent, creators.Chains(), question, limits.Edges);
        var holdings = Holdings(creators, found.Truncated ? question with { Limit = found.Chains.Count } : question);
        if (holdings.NextOffset is { } next && found.Chains.Count > holdings.Items.Count)
        {
            found = Page(agent, creators.Chains(), question with { Limit = next - question.Offset }, limits.Edges);
        }

        return found with
        {
            Holdings = holdings,
            NextOffset = holdings.NextOffset ?? found.NextOffset,
        };
    }

    /// <summary>The components of a resource or component to order for the period.</summary>
    public PartsPage Parts(Component whole, TraversalOptions question) =>
        new PartSearch(reader, question.AsOf ?? DayRange.Always, cancellation).Page(
            whole,
            question.AsOf is null ? null : Certainty.Certain,
            question.Offset,
            LimitOf(question, limits.PartsOfHolding)
        );

    /// <summary>The creators of a resource, with their superiors at the time, and their predecessors and successors.</summary>
    public Subgraph Creators(Node resource, TraversalOptions question)
    {
        var links = Graph
            .Links(resource)
            .Where(question.AdmitsLink)
            .Select(link => (Link: link, Timing: Graph.TimingOf(link)))
            .Where(made => question.AsOf is not { } period || made.Timing.In(period) is not null)
            .ToList();
        var creators = links.Select(made => new Move(
            new Step(made.Link, question.AsOf is { } period ? made.Timing.In(period) : null),
            resource.Key,
            1,
            NodeRole.Creator
        ));
        var context = links.SelectMany(made =>
        {
            var time = made.Timing.Outer.Within(question.AsOf ?? DayRange.Always);
            return Walk(
                    made.Link.Source,
                    question with
                    {
                        AsOf = time == DayRange.Always ? null : time,
                    },
                    TraversalDirection.In,
                    NodeRole.Superior,
                    new(RelationCategory.Hierarchical)
                )
                .Concat(
                    BothWays(
                        Graph.Node(made.Link.Source),
                        question with
                        {
                            AsOf = null,
                        },
                        NodeRole.Predecessor,
                        NodeRole.Successor,
                        new(RelationCategory.Temporal)
                    )
                );
        });
        return Page(resource, creators.Concat(context.Select(FromResource)), question);
    }

    // Another description of the creator is a creator too.
    private static Move FromResource(Move move) =>
        move with
        {
            Distance = move.Distance + 1,
            Role = move.Role == NodeRole.Self ? NodeRole.Creator : move.Role,
        };

    private static bool IsDescent(TraversalEdge edge) =>
        edge
            is { Kind: RelationKind.Parenthood or RelationKind.Descent }
                or { Category: RelationCategory.Family, Kind: null, Directed: true };

    // Up and down are walked apart, since a superior's other subordinates are neither. An unstated direction is shown, never followed.
    private IEnumerable<Move> BothWays(
        Node root,
        TraversalOptions question,
        NodeRole above,
        NodeRole below,
        Followed follows
    ) =>
        (question.Admits(TraversalDirection.In) ? Walk(root.Key, question, TraversalDirection.In, above, follows) : [])
            .Concat(
                question.Admits(TraversalDirection.Out)
                    ? Walk(root.Key, question, TraversalDirection.Out, below, follows)
                    : []
            )
            .Concat(
                Walk(
                    root.Key,
                    question with
                    {
                        Depth = question.Depth == 0 ? 0 : 1,
                    },
                    question.Direction,
                    null,
                    follows with
                    {
                        Test = edge => !edge.Directed && follows.Passes(edge),
                    }
                )
            );

    private IEnumerable<Move> Walk(
        string root,
        TraversalOptions question,
        TraversalDirection direction,
        NodeRole? role,
        Followed follows
    )
    {
        var depth = question.Depth ?? int.MaxValue;
        var filter = new EdgeFilter(direction, follows.Category, question.AsOf ?? DayRange.Always);
        HashSet<string> seen = [];
        Queue<(string Key, int Distance)> queue = [];
        foreach (var move in Arrive(root, 0, NodeRole.Self))
        {
            yield return move;
        }

        while (queue.TryDequeue(out var at) && at.Distance < depth)
        {
            foreach (var step in Graph.Steps(Graph.Relations(at.Key, filter).Where(follows.Passes), question))
            {
                yield return new Move(step, at.Key, at.Distance + 1, role);
                foreach (var move in Arrive(step.Tie.Other(at.Key), at.Distance + 1, role))
                {
                    yield return move;
                }
            }
        }

        // Other descriptions of an entity are as near as it is. At the rim they are only joined if both were reached.
        IEnumerable<Move> Arrive(string key, int distance, NodeRole? standsAs)
        {
            if (!seen.Add(key))
            {
                yield break;
            }

            queue.Enqueue((key, distance));
            foreach (var step in Graph.Steps(Graph.Identities(key, question), question))
            {
                var other = step.Tie.Other(key);
                if (distance < depth && seen.Add(other))
                {
                    queue.Enqueue((other, distance));
                }

                if (seen.Contains(other))
                {
                    yield return new Move(step, key, distance, standsAs);
                }
            }
        }
    }

    private Subgraph Page(Node root, IEnumerable<Move> moves, TraversalOptions question)
    {
        Dictionary<string, (int Distance, NodeRole? Role)> first = new() { [root.Key] = (0, NodeRole.Self) };
        var (page, next) = Cut(moves.Select(Note).DistinctBy(step => step.Tie.Key), question, limits.Edges);
        var keys = page.SelectMany(step => new[] { step.Tie.Source, step.Tie.Target }).Prepend(root.Key).Distinct();
        return new Subgraph(
            [.. keys.Select(key => new Reached(Graph.Node(key), first[key].Distance, first[key].Role))],
            [.. page.Select(step => Attributed(step, question))],
            [],
            next
        );

        Step Note(Move move)
        {
            first.TryAdd(move.Step.Tie.Other(move.From), (move.Distance, move.Role));
            return move.Step;
        }
    }

    // Each chain repeats the steps of the shorter ones, so a page of them is bounded by its steps as well.
    private Subgraph Page(Node root, IEnumerable<Func<Chain>> chains, TraversalOptions question, int usual)
    {
        var (asked, next) = Cut(chains, question, usual);
        List<Chain> page = [];
        var steps = 0;
        foreach (var chain in asked.TakeWhile(_ => steps < MostSteps(question)))
        {
            cancellation.ThrowIfCancellationRequested();
            page.Add(chain());
            steps += page[^1].Steps.Count;
        }

        next = page.Count < asked.Count ? question.Offset + page.Count : next;
        var nodes = page.SelectMany(NodesOf);
        return new Subgraph(
            [.. nodes.Prepend(new Reached(root, 0, NodeRole.Self)).DistinctBy(reached => reached.Node.Key)],
            [
                .. page.SelectMany(chain => chain.Steps)
                    .DistinctBy(step => step.Tie.Key)
                    .Select(step => Attributed(step, question)),
            ],
            page,
            next
        );
    }

    private IEnumerable<Reached> NodesOf(Chain chain)
    {
        var distance = 0;
        foreach (var (step, key) in chain.Steps.Zip(chain.Nodes.Skip(1)))
        {
            var node = Graph.Node(key);
            distance += step.Tie.IsIdentity ? 0 : 1;
            var role = distance == 0 ? NodeRole.Self : chain.Role;
            yield return new(node, distance, node.Kind == NodeKind.Resource ? NodeRole.Resource : role);
        }
    }

    private Step Attributed(Step step, TraversalOptions question) =>
        question.Across ? step with { StatedBy = reader.InstitutionsStating(step.Tie) } : step;

    private HoldingsPage Holdings(CreatorSearch creators, TraversalOptions question) =>
        new HoldingSearch(reader, Graph, creators, question, cancellation).Page(
            LimitOf(question, limits.Edges),
            limits.PartsOfHolding,
            MostSteps(question)
        );

    private int LimitOf(TraversalOptions question, int usual) => Math.Min(question.Limit ?? usual, limits.MostEdges);

    private int MostSteps(TraversalOptions question) =>
        int.CreateSaturating((long)limits.StepsPerEdge * Math.Max(LimitOf(question, limits.Edges), limits.Edges));

    private (List<T> Page, int? Next) Cut<T>(IEnumerable<T> all, TraversalOptions question, int usual)
    {
        var limit = LimitOf(question, usual);
        var page = new List<T>();
        foreach (var (index, item) in all.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            if (page.Count == limit)
            {
                return (page, index);
            }

            if (index >= question.Offset)
            {
                page.Add(item);
            }
        }

        return (page, null);
    }

    /// <summary>The relations that a walk takes. Only the category can be sought in the indexes.</summary>
    private sealed record Followed(RelationCategory? Category, Func<TraversalEdge, bool>? Test = null)
    {
        public bool Passes(TraversalEdge edge) => Test?.Invoke(edge) != false;
    }

    private sealed record Move(Step Step, string From, int Distance, NodeRole? Role);
}
