using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Api.Reconciliation;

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
    private const int Lifetime = 100;

    /// <summary>True if a value agrees, false if the values rule the agent out, and null if they tell nothing.</summary>
    public bool? Agrees(Agent agent, List<string> values)
    {
        if (Bounds is not null)
        {
            return DatesAgree(agent, [.. values.Select(PeriodOf).OfType<Period>()]);
        }

        var known = Values(agent)
            .SelectMany(cell => new[] { cell.Str, cell.Id, cell.Name })
            .OfType<string>()
            .Select(Comparable)
            .ToHashSet();
        if (values.Exists(value => known.Contains(Comparable(value))))
        {
            return true;
        }

        return Decisive && known.Count > 0 ? false : null;
    }

    private static string Comparable(string text) =>
        AuthorityId.Parse(text)?.ToString()
        ?? Folding.Fold(Claims.Normal(text)).Replace(" ", "", StringComparison.Ordinal);

    // OpenRefine sends a date cell as a moment.
    private static Period? PeriodOf(string value) =>
        DateReader.Read(value.Length > 10 && value[10] == 'T' ? value[..10] : value).Period;

    private static bool Meets(Period date, Day? from, Day? to) =>
        !(date.Start.Earliest > to) && !(date.End.Latest < from);

    private bool? DatesAgree(Agent agent, List<Period> given)
    {
        if (agent.Node.Period is not { } period || given.Count == 0)
        {
            return null;
        }

        var (from, to) = Bounds!(period);
        if (given.Exists(date => Meets(date, from, to)))
        {
            return from is null || to is null ? null : true;
        }

        if (!agent.Record.IsDatedByActivity())
        {
            return false;
        }

        // A life starts before its activity ends, ends after that starts, and reaches a lifetime beyond it at most.
        var first = period.Start.Earliest ?? period.Start.Latest ?? period.End.Earliest;
        var last = period.End.Latest ?? period.End.Earliest ?? period.Start.Latest;
        var earliest = Id == AgentProperties.End.Id ? first : AgentProperties.YearsFrom(first, -Lifetime);
        var latest = Id == AgentProperties.Start.Id ? last : AgentProperties.YearsFrom(last, Lifetime);
        return given.Exists(date => Meets(date, earliest, latest)) ? null : false;
    }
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

    /// <summary>The first day of an earlier year, or the last day of a later one.</summary>
    public static Day? YearsFrom(Day? day, int years)
    {
        if (day is not { } known)
        {
            return null;
        }

        return years < 0 ? new Day(known.Year + years, 1, 1) : new Day(known.Year + years, 12, 31);
    }

    // "c. 1850" does not rule out 1852.
    private static (Day? From, Day? To) Loosely(DateEnd end) =>
        end.Approximate || end.Uncertain
            ? (YearsFrom(end.Earliest, -YearsAround), YearsFrom(end.Latest, YearsAround))
            : (end.Earliest, end.Latest);

    private static string? Edtf(DateEnd? end) => end is { IsKnown: true } ? EdtfWriter.IntervalEnd(end, true) : null;

    private static IEnumerable<Cell> Terms(ValueList<Descriptor> descriptors) =>
        Texts(descriptors.SelectMany(descriptor => descriptor.Terms).Select(term => term.Text));

    private static IEnumerable<Cell> Texts(params IEnumerable<string?> texts) =>
        texts.OfType<string>().Distinct().Select(text => new Cell(text));
}
