using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Traversal;

/// <summary>The graph of one snapshot, read from the columns and remembered for one question.</summary>
internal sealed class GraphView(StoreReader reader, CancellationToken cancellation)
{
    private const string Dated = $"dates, {Rows.PeriodColumns}, CASE WHEN dates NOT NULL AND instr(body, '\"flags\"') THEN body ->> '$.date.flags' LIKE '%list%' END";
    private const string EdgeColumns = $"key, source, target, {Dated}, category, kind, directed";
    private const string OutlineColumns = $"source, target, category, directed, {Rows.PeriodColumns}";
    private static readonly Comparer<Tie> ByKey = Comparer<Tie>.Create((a, b) => string.CompareOrdinal(a.Key, b.Key));
    private readonly string around =
        $"SELECT {EdgeColumns}, target AS other FROM {reader.EdgeView} WHERE {Sieve.Outgoing} UNION ALL SELECT {EdgeColumns}, source FROM {reader.EdgeView} WHERE {Sieve.Incoming} ORDER BY other";
    private readonly string between =
        $"SELECT {EdgeColumns} FROM {reader.EdgeView} WHERE source = ?1 AND target = ?2 UNION ALL SELECT {EdgeColumns} FROM {reader.EdgeView} WHERE source = ?2 AND target = ?1";
    private readonly string links = $"SELECT key, agent, resource, {Dated}, natures FROM {reader.LinkView}";
    private readonly string ends = $"SELECT target FROM {reader.EdgeView} WHERE source = ?1 UNION ALL SELECT source FROM {reader.EdgeView} WHERE target = ?1";
    private readonly string outlines = OutlineQuery(reader, "NULL");
    private readonly string outlinesWithKinds = OutlineQuery(reader, "kind");
    private readonly Dictionary<string, Node> nodes = [];
    private readonly Dictionary<(string, Sieve), List<Tie>> ties = [];

    public Node Node(string key) => nodes.TryGetValue(key, out var node) ? node : nodes[key] = reader.Node(key)!;

    /// <summary>In an order that depends on the graph alone, so that pages fit together.</summary>
    public IEnumerable<Tie> Relations(string key, Sieve sieve)
    {
        cancellation.ThrowIfCancellationRequested();
        return ties.GetValueOrDefault((key, sieve)) ?? Read(key, sieve);
    }

    public IEnumerable<Tie> Between(string one, string other)
    {
        cancellation.ThrowIfCancellationRequested();
        return reader.Database.Query(between, Relation, one, other).Order(ByKey);
    }

    /// <summary>The other end of each relation, which is much cheaper than <see cref="Relations"/>.</summary>
    public IEnumerable<string> Neighbours(string key)
    {
        cancellation.ThrowIfCancellationRequested();
        return reader.Database.Query(ends, row => row.Text(0), key);
    }

    /// <summary>Enough of the relations to tell where and when they lead, without key or wording. The indexes hold all of it but the kinds.</summary>
    public IEnumerable<Tie> Outlines(string key, Sieve sieve, bool withKinds)
    {
        cancellation.ThrowIfCancellationRequested();
        return reader.Database.Query(withKinds ? outlinesWithKinds : outlines, Outline, sieve.Arguments(key));
    }

    /// <summary>The outlines of all relations, with their kinds.</summary>
    public IEnumerable<Tie> Outlines() => reader.Database.Query($"SELECT {OutlineColumns}, kind FROM {reader.EdgeView}", Outline);

    /// <summary>What reading a node's relations would cost. It is counted in the indexes alone, private relations too, so it must not be shown.</summary>
    public int Degree(string key, int most) => reader.Database.First(
        "SELECT count(*) FROM (SELECT 1 FROM edge WHERE source = ?1 UNION ALL SELECT 1 FROM edge WHERE target = ?1 LIMIT 0 + ?2)", row => row.Int(0), key, most);

    public IEnumerable<Tie> Links(Node node)
    {
        cancellation.ThrowIfCancellationRequested();
        return reader.Database.Query($"{links} WHERE {(node.Kind == NodeKind.Agent ? "agent" : "resource")} = ? ORDER BY agent, resource, key", Link, node.Key);
    }

    public IEnumerable<Tie> All() => reader.Database.Query($"SELECT {EdgeColumns} FROM {reader.EdgeView} ORDER BY key", Relation).Concat(reader.Database.Query($"{links} ORDER BY key", Link));

    public Timing TimingOf(Tie tie)
    {
        var timing = tie switch
        {
            { Category: null } => Timing.Lasting(tie.Period ?? Node(tie.Target).Period, Window.Always),
            { Category: RelationCategory.Temporal, Directed: true } => Timing.Succession(tie.Period, Node(tie.Source).Period, Node(tie.Target).Period),

            // Whichever came first, the other had begun.
            { Category: RelationCategory.Temporal } => Timing.Succession(tie.Period, null, new[] { tie.Source, tie.Target }.Select(key => Node(key).Period).MaxBy(life => Window.Of(life).From)),
            { Period: { Start.Earliest: not null, End.Latest: not null } } => Timing.Lasting(tie.Period, Window.Always),
            _ => Timing.Lasting(tie.Period, Window.Of(Node(tie.Source).Period).Within(Window.Of(Node(tie.Target).Period))),
        };
        return tie.HasGaps ? timing with { Dates = null } : timing;
    }

    /// <summary>When a path may take the tie. Without time order all days are alike.</summary>
    public Window DaysOf(Tie tie, Question question) => question.InTimeOrder ? TimingOf(tie).Outer : Window.Always;

    /// <summary>Those of the relations that the question admits.</summary>
    public IEnumerable<Step> Steps(IEnumerable<Tie> relations, Question question)
    {
        foreach (var tie in relations)
        {
            if (question.Admits(tie))
            {
                if (question.AsOf is not { } period)
                {
                    yield return new Step(tie, null);
                }
                else if (TimingOf(tie).In(period) is { } certainty)
                {
                    yield return new Step(tie, certainty);
                }
            }
        }
    }

    // The two indexes give them in order, so a page that fills up among a hub's relations leaves the rest unread.
    private IEnumerable<Tie> Read(string key, Sieve sieve)
    {
        var (all, given) = (new List<Tie>(), 0);
        foreach (var next in reader.Database.Query<Tie?>(around, Relation, sieve.Arguments(key)).Append(null))
        {
            if (given < all.Count && all[given].Other(key) != next?.Other(key))
            {
                all.Sort(given, all.Count - given, ByKey);
                while (given < all.Count)
                {
                    yield return all[given++];
                }
            }

            if (next is not null)
            {
                all.Add(next);
            }
        }

        ties[(key, sieve)] = all;
    }

    private static string OutlineQuery(StoreReader reader, string kind) =>
        $"SELECT {OutlineColumns}, {kind} FROM {reader.EdgeView} WHERE {Sieve.Outgoing} UNION ALL SELECT {OutlineColumns}, {kind} FROM {reader.EdgeView} WHERE {Sieve.Incoming}";

    private static Tie Outline(Row row) => new(
        "", row.Text(0), row.Text(1), null, Rows.Period(row, 4), false, Spelling.Parse<RelationCategory>(row.Text(2)), Spelling.Parse<RelationKind>(row.TextOrNull(9)), row.Bool(3));

    private static Tie Relation(Row row) => new(
        row.Text(0), row.Text(1), row.Text(2), row.TextOrNull(3), Rows.Period(row, 4), row.Bool(9),
        Spelling.Parse<RelationCategory>(row.Text(10)), Spelling.Parse<RelationKind>(row.TextOrNull(11)), row.Bool(12));

    private static Tie Link(Row row) => new(row.Text(0), row.Text(1), row.Text(2), row.TextOrNull(3), Rows.Period(row, 4), row.Bool(9)) { Natures = row.Json<ValueList<ResourceNature>>(10) };
}
