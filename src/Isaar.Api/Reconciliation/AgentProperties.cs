using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Text;

namespace Isaar.Api.Reconciliation;

/// <summary>An agent, whose record and edges are read only if asked for.</summary>
internal sealed class Agent(Node node, StoreReader reader)
{
    public static readonly Named AnyType = new("Agent", "Agent");

    public static readonly Named[] Types =
    [
        AnyType,
        new("CorporateBody", "Corporate body"),
        new("Person", "Person"),
        new("Family", "Family"),
    ];

    private List<Edge>? edges;

    public Node Node => node;

    public AuthorityRecord Record =>
        field ??= reader.Record(node.Key) ?? new() { AuthorizedNames = [new() { Text = node.Name }] };

    public Named Type => Array.Find(Types, type => type.Id == node.EntityType.ToString()) ?? AnyType;

    /// <summary>What tells it from a namesake at a glance.</summary>
    public string Summary =>
        string.Join(
            ", ",
            new[]
            {
                Type.Name,
                node.Dates,
                node.RecordId,
                node.Institution,
                node.Described ? null : "only cited",
            }.Where(part => part is { Length: > 0 })
        );

    /// <summary>By key, also a former one.</summary>
    public static Agent? Find(StoreReader reader, string key) =>
        (reader.Node(key) ?? reader.Redirect(key)) is { Kind: NodeKind.Agent } found ? new(found, reader) : null;

    /// <param name="asSource">Whether the other end must be the edge's source or its target; null for either.</param>
    public IEnumerable<Cell> Related(RelationCategory category, bool? asSource = null) =>
        (edges ??= [.. reader.EdgesOf(node.Key)])
            .Where(edge =>
                edge.Category == category
                && (asSource is null || (edge.Directed && asSource == (edge.Target == node.Key)))
            )
            .Select(edge => edge.Source == node.Key ? edge.Target : edge.Source)
            .Distinct()
            .Select(key => new Cell(Id: key, Name: reader.Node(key)!.Name));
}

/// <summary>A property that can be fetched, and that can narrow a query.</summary>
/// <param name="Bounds">For a date: the days between which an agreeing value lies.</param>
/// <param name="Decisive">Another value means another entity.</param>
internal sealed record AgentProperty(
    string Id,
    string Name,
    Func<Agent, IEnumerable<Cell>> Values,
    Func<Period, (Day?, Day?)>? Bounds = null,
    bool Decisive = false,
    bool IsAgent = false
)
{
    /// <summary>True if a value agrees, false if the values rule the agent out, and null if they tell nothing.</summary>
    public bool? Agrees(Agent agent, List<string> values)
    {
        if (Bounds is not null)
        {
            var (from, to) = agent.Node.Period is { } period ? Bounds(period) : default;
            var given = values
                .Select(value =>
                    DateReader.Read(value is [_, _, _, _, _, _, _, _, _, _, 'T', ..] ? value[..10] : value).Period
                )
                .OfType<Period>()
                .ToList();
            return (from ?? to) is null || given.Count == 0 ? null
                : given.Exists(date => !(date.Start.Earliest > to) && !(date.End.Latest < from))
                    ? (from is null || to is null ? null : true)
                : false;
        }

        var known = Values(agent)
            .SelectMany(cell => new[] { cell.Str, cell.Id, cell.Name })
            .OfType<string>()
            .Select(Comparable)
            .ToHashSet();
        return values.Exists(value => known.Contains(Comparable(value))) ? true
            : Decisive && known.Count > 0 ? false
            : null;
    }

    private static string Comparable(string text) => Folding.Fold(Claims.Normal(text));
}

internal static class AgentProperties
{
    public static readonly AgentProperty Start = new(
        "start",
        "Start or birth",
        agent => Texts(Edtf(agent.Node.Period?.Start)),
        period => Loosely(period.Start)
    );

    public static readonly AgentProperty End = new(
        "end",
        "End or death",
        agent => Texts(Edtf(agent.Node.Period?.End)),
        period => Loosely(period.End)
    );

    public static readonly AgentProperty[] All =
    [
        new("name", "Authorized name", agent => Texts(agent.Record.AuthorizedNames.Select(name => name.Text))),
        new("otherName", "Other names", agent =>
            Texts(agent.Record.AllNames.Skip(agent.Record.AuthorizedNames.Count).Select(name => name.Text))
        ),
        new("entityType", "Type of entity", agent => Texts(agent.Type.Name)),
        new("recordId", "Record identifier", agent => Texts(agent.Node.RecordId), Decisive: true),
        new("identifier", "Identifiers and addresses", agent =>
            Texts([
                agent.Node.RecordId,
                .. agent.Record.Identifiers.Concat(agent.Record.OtherRecordIds).Select(id => id.Value),
                .. agent.Record.SameAs.Select(link => link.Url),
            ])
        ),
        new(
            "institution",
            "Institution",
            agent =>
                Texts([
                    agent.Node.Institution,
                    .. agent.Record.Institutions.SelectMany(keeper => new[] { keeper.Name, keeper.Code }),
                ]),
            Decisive: true
        ),
        new(
            "dates",
            "Dates of existence",
            agent => Texts(agent.Node.Dates),
            period => (Loosely(period.Start).From, Loosely(period.End).To)
        ),
        Start,
        End,
        new("history", "History", agent => Texts(agent.Record.History.Select(prose => prose.Text))),
        new("place", "Places", agent => Terms(agent.Record.Places)),
        new("legalStatus", "Legal status", agent => Terms(agent.Record.LegalStatuses)),
        new("function", "Functions", agent => Terms(agent.Record.Functions)),
        new("occupation", "Occupations", agent => Terms(agent.Record.Occupations)),
        new(
            "superior",
            "Superiors",
            agent => agent.Related(RelationCategory.Hierarchical, asSource: true),
            IsAgent: true
        ),
        new(
            "subordinate",
            "Subordinates",
            agent => agent.Related(RelationCategory.Hierarchical, asSource: false),
            IsAgent: true
        ),
        new(
            "predecessor",
            "Predecessors",
            agent => agent.Related(RelationCategory.Temporal, asSource: true),
            IsAgent: true
        ),
        new(
            "successor",
            "Successors",
            agent => agent.Related(RelationCategory.Temporal, asSource: false),
            IsAgent: true
        ),
        new("relative", "Relatives", agent => agent.Related(RelationCategory.Family), IsAgent: true),
        new("associate", "Associates", agent => agent.Related(RelationCategory.Associative), IsAgent: true),
    ];

    private const int YearsAround = 5;

    public static AgentProperty Of(string? id) =>
        Array.Find(All, property => property.Id == id)
        ?? throw Messages.Bad(
            new Message("reconcile-property-unknown", id, string.Join(", ", All.Select(property => property.Id)))
        );

    // "c. 1850" does not rule out 1852.
    private static (Day? From, Day? To) Loosely(DateEnd end) =>
        (end.Approximate || end.Uncertain ? YearsAround : 0) is > 0 and var years
            ? (
                end.Earliest is { } first ? new Day(first.Year - years, 1, 1) : null,
                end.Latest is { } last ? new Day(last.Year + years, 12, 31) : null
            )
            : (end.Earliest, end.Latest);

    private static string? Edtf(DateEnd? end) => end is { IsKnown: true } ? EdtfWriter.IntervalEnd(end, true) : null;

    private static IEnumerable<Cell> Terms(ValueList<Descriptor> descriptors) =>
        Texts(descriptors.SelectMany(descriptor => descriptor.Terms).Select(term => term.Text));

    private static IEnumerable<Cell> Texts(params IEnumerable<string?> texts) =>
        texts.OfType<string>().Distinct().Select(text => new Cell(text));
}
