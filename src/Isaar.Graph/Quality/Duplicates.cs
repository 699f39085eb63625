using System.Text.Json.Serialization;
using Isaar.Graph.Common;
using Isaar.Graph.Editing;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Text;

namespace Isaar.Graph.Quality;

internal sealed record Suspect(
    string Key,
    string Name,
    string? RecordId,
    string? Institution,
    string? Dates,
    bool Described
);

/// <summary>Two agents that may be one. If only one has a record, it is the first. The score, up to 1, only orders the list.</summary>
internal sealed record DuplicatePair(
    Suspect First,
    Suspect Second,
    double Score,
    [property: JsonIgnore] IReadOnlyList<Message> Grounds
)
{
    [JsonInclude]
    public IReadOnlyList<string> Reasons => [.. Grounds.Select(ground => ground.ToString())];
}

/// <summary>
/// Suggests duplicates. Identifiers and names are sorted in several ways, and each agent is weighed against its next few
/// neighbours only, so the work grows with the store and not with its square.
/// </summary>
internal static class Duplicates
{
    private const int NamesOfAgent = 30;

    /// <summary>Includes the pairs that were dismissed; <see cref="Open"/> takes those out.</summary>
    public static List<DuplicatePair> Find(StoreReader reader, Limits limits, CancellationToken cancellation = default)
    {
        var agents = new List<ComparedAgent>();
        foreach (var node in reader.Nodes(NodeKind.Agent))
        {
            cancellation.ThrowIfCancellationRequested();
            agents.Add(Compared(node, reader.Record(node.Key)));
        }

        var pairs = new Dictionary<(string, string), DuplicatePair>();
        foreach (var (first, second) in Candidates(agents, limits.DuplicateWindow, cancellation))
        {
            var keys = (first.Node.Key, second.Node.Key);
            if (!pairs.ContainsKey(keys) && Weigh(reader, first, second) is { } pair)
            {
                pairs[keys] = pair;
            }
        }

        return
        [
            .. pairs
                .Values.OrderByDescending(pair => pair.Score)
                .ThenBy(pair => pair.First.Key + pair.Second.Key, StringComparer.Ordinal),
        ];
    }

    public static List<DuplicatePair> Open(StoreReader reader, List<DuplicatePair> pairs)
    {
        var dismissed = Dismissed(reader).Select(each => each.Now).ToHashSet();
        var hasGroups = reader.HasGroups();

        // The records of several institutions that are shown as one entity stay apart on purpose.
        bool IsGrouped(DuplicatePair pair) => hasGroups && reader.GroupOf(pair.First.Key).Contains(pair.Second.Key);
        return pairs.FindAll(pair => !dismissed.Contains(Ordered(pair.First.Key, pair.Second.Key)) && !IsGrouped(pair));
    }

    /// <summary>Remembers, or forgets, that two agents are not the same.</summary>
    public static void SetNotSame(
        Store store,
        ChangeAttribution attribution,
        string first,
        string second,
        bool notSame
    ) =>
        store.Transact(
            transaction =>
            {
                using var reader = transaction.Read();
                if (notSame)
                {
                    var (low, high) = Ordered(
                        RecordValidator.Picked(reader, first, NodeKind.Agent, "5.4.1").Key,
                        RecordValidator.Picked(reader, second, NodeKind.Agent, "5.4.1").Key
                    );
                    if (low == high)
                    {
                        throw new RefusalException(RefusalKind.Conflict, new Message("keys-lead-to-one", low));
                    }

                    transaction.AddNotSame(low, high, attribution.Author);
                    return;
                }

                var pair = Ordered(Followed(reader, first), Followed(reader, second));
                foreach (
                    var (low, high) in Dismissed(reader).Where(each => each.Now == pair).Select(each => each.Stored)
                )
                {
                    transaction.RemoveNotSame(low, high);
                }
            },
            attribution.Cancellation
        );

    // A judgement still holds when one of the two is merged, or a placeholder gets its record.
    private static List<((string, string) Stored, (string, string) Now)> Dismissed(StoreReader reader) =>
        reader
            .NotSame()
            .ConvertAll(pair =>
                ((pair.Low, pair.High), Ordered(Followed(reader, pair.Low), Followed(reader, pair.High)))
            );

    private static string Followed(StoreReader reader, string key) => reader.Redirect(key)?.Key ?? key;

    private static (string, string) Ordered(string a, string b) => string.CompareOrdinal(a, b) < 0 ? (a, b) : (b, a);

    private static Suspect Show(Node node) =>
        new(node.Key, node.Name, node.RecordId, node.Institution, node.Dates, node.Described);

    private static ComparedAgent Compared(Node node, AuthorityRecord? record)
    {
        var texts = (record?.AllNames ?? []).Select(name => name.Text).Prepend(node.Name).Distinct();
        var names = texts
            .Take(NamesOfAgent)
            .Select(text => new ComparedName(text))
            .Where(name => name.Joined.Length > 1);
        var identifiers = (record?.Identifiers ?? [])
            .Concat(record?.SameAs.Select(link => new Identifier(link.Url ?? "")) ?? [])
            .Append(new(node.RecordId ?? ""))
            .Where(id => !string.IsNullOrWhiteSpace(id.Value))
            .Select(id => KeyValuePair.Create(Canonical(id, node.Institution), id.Value))
            .DistinctBy(id => id.Key);
        return new(node, [.. names], identifiers.ToDictionary(), record?.DatesOfActivity == true);
    }

    // A bare identifier means something only within its scheme or institution. Spaces in a registration number mean nothing.
    private static string Canonical(Identifier id, string? institution)
    {
        if (AuthorityId.Parse(id.Value, id.Scheme) is { } known)
        {
            return known.ToString();
        }

        if (Claims.IsUrl(id.Value))
        {
            return Claims.Normal(id.Value);
        }

        var value = id.Scheme is null ? id.Value.Trim() : string.Concat(id.Value.Where(char.IsLetterOrDigit));
        return $"{Folding.Fold(id.Scheme ?? institution ?? "")}\n{value}";
    }

    private static IEnumerable<(ComparedAgent, ComparedAgent)> Candidates(
        List<ComparedAgent> agents,
        int window,
        CancellationToken cancellation
    )
    {
        // From the other end too, so that a slip in the first letters is caught; and by one word and the first year, for initials.
        Func<ComparedAgent, IEnumerable<string>>[] orders =
        [
            agent => agent.Identifiers.Keys,
            agent => agent.Names.Select(name => $"{name.Sorted}\n{name.Numerals}"),
            agent => agent.Names.Select(name => $"{string.Concat(name.Joined.Reverse())}\n{name.Numerals}"),
            agent => agent.Names.Select(name => $"{name.Numerals}\n{name.Joined}"),
            agent =>
                agent.Node.EntityType == EntityType.Person ? agent.Names.Take(1).SelectMany(name => name.Words) : [],
        ];
        return orders.SelectMany(order => Neighbours(agents, order, window, cancellation));
    }

    private static IEnumerable<(ComparedAgent, ComparedAgent)> Neighbours(
        List<ComparedAgent> agents,
        Func<ComparedAgent, IEnumerable<string>> sortKeys,
        int window,
        CancellationToken cancellation
    )
    {
        var sorted = agents
            .SelectMany(agent => sortKeys(agent).Distinct().Select(key => (Key: key, Agent: agent)))
            .OrderBy(entry => entry.Key, StringComparer.Ordinal)
            .ThenBy(entry => entry.Agent.Node.Period?.StartYear)
            .Select(entry => entry.Agent)
            .ToList();
        foreach (var (at, agent) in sorted.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var other in sorted.Skip(at + 1).Take(window).Where(other => other.Node.Key != agent.Node.Key))
            {
                yield return ComesFirst(agent.Node, other.Node) ? (agent, other) : (other, agent);
            }
        }
    }

    private static bool ComesFirst(Node a, Node b) =>
        a.Described == b.Described ? string.CompareOrdinal(a.Key, b.Key) < 0 : a.Described;

    private static DuplicatePair? Weigh(StoreReader reader, ComparedAgent first, ComparedAgent second)
    {
        var evidence = new DuplicateEvidence(first, second);
        if (evidence.IsEnough && reader.EdgesBetween(first.Node.Key, second.Node.Key).Any())
        {
            evidence.AddStatedRelation();
        }

        return evidence.IsEnough ? new(Show(first.Node), Show(second.Node), evidence.Score, evidence.Grounds) : null;
    }
}
