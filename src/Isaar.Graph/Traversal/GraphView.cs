using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Traversal;

/// <summary>The graph of one snapshot, read from the columns and remembered for one question.</summary>
internal sealed class GraphView(StoreReader reader, CancellationToken cancellation)
{
    private const string Dated = $"dates, {Rows.PeriodColumns}, CASE WHEN dates NOT NULL AND instr(body, '\"flags\"') THEN body ->> '$.date.flags' LIKE '%list%' END";
    private const string EdgeColumns = $"key, source, target, {Dated}, category, kind, directed";
    private const string OutlineColumns = $"category, directed, {Rows.PeriodColumns}";

    // Tried in the index. Dates rule out only what no reading of them could admit; Timing judges the rest.
    private const string Wanted = "(directed OR (?2 AND ?3)) AND category = ifnull(?4, category) AND ifnull(start_earliest <= ?6, 1) AND (ifnull(end_latest >= ?5, 1) OR category = 'temporal')";
    private static readonly Comparer<Tie> ByKey = Comparer<Tie>.Create((a, b) => string.CompareOrdinal(a.Key, b.Key));
    private readonly string edges = $"SELECT {EdgeColumns} FROM {reader.EdgeView}";
    private readonly string around =
        $"SELECT {EdgeColumns}, target AS other FROM {reader.EdgeView} WHERE ?2 AND source = ?1 AND {Wanted} "
        + $"UNION ALL SELECT {EdgeColumns}, source FROM {reader.EdgeView} WHERE ?3 AND target = ?1 AND NOT (?2 AND source = ?1) AND {Wanted} ORDER BY other";
    private readonly string links = $"SELECT key, agent, resource, {Dated}, natures FROM {reader.LinkView}";
    private readonly string ends = $"SELECT target FROM {reader.EdgeView} WHERE source = ?1 UNION ALL SELECT source FROM {reader.EdgeView} WHERE target = ?1";
    private readonly string outlines = $"SELECT target, 1, {OutlineColumns} FROM {reader.EdgeView} WHERE source = ?1 UNION ALL SELECT source, 0, {OutlineColumns} FROM {reader.EdgeView} WHERE target = ?1";
    private readonly Dictionary<string, List<string>> neighbours = [];
    private readonly Dictionary<string, Node> nodes = [];
    private readonly Dictionary<(string, Heading, RelationCategory?, Window), List<Tie>> ties = [];

    public Node Node(string key) => nodes.TryGetValue(key, out var node) ? node : nodes[key] = reader.Node(key)!;

    /// <summary>Those that lead this way from the node, in an order that depends on the graph alone, so that pages fit together.</summary>
    /// <param name="category">Null for all.</param>
    /// <param name="during">Relations that held only on other days may be left out.</param>
    public IEnumerable<Tie> Relations(string key, Heading heading, RelationCategory? category, Window during)
    {
        cancellation.ThrowIfCancellationRequested();
        return ties.GetValueOrDefault((key, heading, category, during)) ?? Read(key, heading, category, during);
    }

    /// <summary>In the same order, at least those with one of these nodes.</summary>
    public IEnumerable<Tie> RelationsWith(string key, ICollection<string> among)
    {
        cancellation.ThrowIfCancellationRequested();
        among = neighbours.TryGetValue(key, out var near) ? [.. near.Where(among.Contains).Distinct()] : among;
        return among.Count < Degree(key, among.Count + 1)
            ? among.Order(StringComparer.Ordinal).SelectMany(other => reader.Database
                .Query($"{edges} WHERE source = ?1 AND target = ?2 UNION ALL {edges} WHERE source = ?2 AND target = ?1", Relation, key, other).Order(ByKey))
            : Relations(key, Heading.Both, null, Window.Always);
    }

    /// <summary>The other end of each relation, which is much cheaper than <see cref="Relations"/>.</summary>
    public List<string> Neighbours(string key)
    {
        cancellation.ThrowIfCancellationRequested();
        return neighbours.TryGetValue(key, out var found) ? found : neighbours[key] = [.. reader.Database.Query(ends, row => row.Text(0), key)];
    }

    /// <summary>The relations as far as the indexes hold them: enough to tell where and when they lead, but without key, kind or wording.</summary>
    public List<Tie> Outlines(string key)
    {
        cancellation.ThrowIfCancellationRequested();
        var found = reader.Database.Query(outlines, row => new Tie(
            "", row.Bool(1) ? key : row.Text(0), row.Bool(1) ? row.Text(0) : key, null, Rows.Period(row, 4), false, Spelling.Parse<RelationCategory>(row.Text(2)), null, row.Bool(3)), key).ToList();
        neighbours[key] = found.ConvertAll(tie => tie.Other(key));
        return found;
    }

    /// <summary>What reading a node's relations would cost. It is counted in the indexes alone, private relations too, so it must not be shown.</summary>
    public int Degree(string key, int most) => reader.Database.First(
        "SELECT count(*) FROM (SELECT 1 FROM edge WHERE source = ?1 UNION ALL SELECT 1 FROM edge WHERE target = ?1 LIMIT 0 + ?2)", row => row.Int(0), key, most);

    public IEnumerable<Tie> Links(Node node)
    {
        cancellation.ThrowIfCancellationRequested();
        return reader.Database.Query($"{links} WHERE {(node.Kind == NodeKind.Agent ? "agent" : "resource")} = ? ORDER BY agent, resource, key", Link, node.Key);
    }

    public IEnumerable<Tie> All() => reader.Database.Query($"{edges} ORDER BY key", Relation).Concat(reader.Database.Query($"{links} ORDER BY key", Link));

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
    private IEnumerable<Tie> Read(string key, Heading heading, RelationCategory? category, Window during)
    {
        var (all, given) = (new List<Tie>(), 0);
        foreach (var next in reader.Database.Query<Tie?>(around, Relation, key, heading != Heading.In, heading != Heading.Out, category?.Spelled(), during.From, during.To).Append(null))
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

        ties[(key, heading, category, during)] = all;
    }

    private static Tie Relation(Row row) => new(
        row.Text(0), row.Text(1), row.Text(2), row.TextOrNull(3), Rows.Period(row, 4), row.Bool(9),
        Spelling.Parse<RelationCategory>(row.Text(10)), Spelling.Parse<RelationKind>(row.TextOrNull(11)), row.Bool(12));

    private static Tie Link(Row row) => new(row.Text(0), row.Text(1), row.Text(2), row.TextOrNull(3), Rows.Period(row, 4), row.Bool(9)) { Natures = row.Json<ValueList<ResourceNature>>(10) };
}
