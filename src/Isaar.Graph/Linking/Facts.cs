using System.Globalization;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Linking;

/// <summary>One edge for one fact: joins all that two nodes say of each other. Statements come sorted by owner and position.</summary>
internal static class Facts
{
    public static List<Edge> Edges(
        string low,
        string high,
        IEnumerable<(string Owner, Statement Statement)> statements,
        bool isPrivate
    )
    {
        var said = statements.SelectMany(s =>
            Periods(s.Statement.Relation!.Dates)
                .Select(date => new Said(
                    s.Owner,
                    s.Statement.Relation,
                    date,
                    Way(s.Owner == low, s.Statement.Relation)
                ))
        );
        var edges = new List<Edge>();
        foreach (var category in said.GroupBy(s => s.Relation.Category))
        {
            foreach (var period in AdoptDates([.. category]).GroupBy(s => Bounds(s.Date)))
            {
                foreach (var (way, members) in ByDirection([.. period]))
                {
                    var kind = Finest(members.Select(s => s.Relation.Kind))
                        ?? (way == 0 ? null : category.Key.DirectedKind());
                    var (source, target) = way < 0 ? (high, low) : (low, high);
                    edges.Add(
                        new Edge
                        {
                            Key = Keys.OfFact(
                                category.Key.Spelled(),
                                $"{source}\n{target}\n{(way == 0 ? "undirected" : "directed")}\n{period.Key}"
                            ),
                            Source = source,
                            Target = target,
                            Category = category.Key,
                            Kind = kind,
                            Directed = way != 0,
                            Contradicted = way == 0 && members.Exists(s => s.Way != 0),
                            Private = isPrivate,
                            Date = members[0].Date,
                            Statements =
                            [
                                .. members
                                    .Select(s => new EdgeStatement(
                                        s.Owner,
                                        s.Relation.Kind,
                                        s.Relation.Role,
                                        s.Relation.RoleOf,
                                        s.Relation.Description
                                    ))
                                    .Distinct(),
                            ],
                        }
                    );
                }
            }
        }

        return edges;
    }

    public static List<ResourceLink> Links(
        string agent,
        string resource,
        IEnumerable<(string Owner, Statement Statement)> statements,
        bool isPrivate
    )
    {
        var said = statements
            .SelectMany(s =>
                s.Statement.Resource is { } link
                    ? Periods(link.Dates)
                        .Select(date =>
                            (
                                Date: date,
                                link.Natures,
                                Says: new LinkStatement(s.Owner, link.Title, link.NatureText, link.Description)
                            )
                        )
                    :
                    [
                        (
                            null,
                            [s.Statement.Mention!.Nature],
                            new LinkStatement(s.Owner, null, s.Statement.Mention.NatureText)
                        ),
                    ]
            )
            .ToList();

        // A finding aid dates no link, so its mention joins the record's one dated link of that nature.
        ArchivalDate? Adopted(ResourceNature nature) =>
            said.Where(s => s.Says.Record == agent && s.Natures.Contains(nature))
                .DistinctBy(s => Bounds(s.Date))
                .ToList()
                is [var only]
                ? only.Date
                : null;

        return
        [
            .. said.Select(s => s.Says.Record == agent ? s : s with { Date = Adopted(s.Natures[0]) })
                .GroupBy(s => Bounds(s.Date))
                .Select(period => new ResourceLink
                {
                    Key = Keys.OfFact("link", $"{agent}\n{resource}\n{period.Key}"),
                    Agent = agent,
                    Resource = resource,
                    Natures =
                    [
                        .. period.SelectMany(s => s.Natures).Distinct().Order().DefaultIfEmpty(ResourceNature.Other),
                    ],
                    Private = isPrivate,
                    Date = period.First().Date,
                    Statements = [.. period.Select(s => s.Says).Distinct()],
                }),
        ];
    }

    /// <summary>Each date is a fact of its own; with none there is one, undated.</summary>
    public static IEnumerable<ArchivalDate?> Periods(ValueList<ArchivalDate> dates) =>
        dates.Cast<ArchivalDate?>().DefaultIfEmpty();

    // 1 runs from the lower key to the higher, -1 the other way, and 0 is unstated.
    private static int Way(bool fromLow, Relation relation)
    {
        if (relation.Direction == Direction.Unstated || relation.Kind?.IsSymmetric() == true)
        {
            return 0;
        }

        return (relation.Direction == Direction.Outgoing) == fromLow ? 1 : -1;
    }

    public static string Bounds(ArchivalDate? date) =>
        date switch
        {
            null => "",
            { Period: { } period } => string.Create(
                CultureInfo.InvariantCulture,
                $"{period.Start.Earliest?.Number}/{period.Start.Latest?.Number}/{period.End.Earliest?.Number}/{period.End.Latest?.Number}"
            ),
            _ => "?" + Folding.Fold(date.Text),
        };

    // An undated statement joins a dated one from the other end if there is just one.
    private static IEnumerable<Said> AdoptDates(List<Said> said) =>
        said.Select(s =>
            s.Date is null
            && said.Where(other => other.Owner != s.Owner && other.Date is not null && other.Way * s.Way >= 0)
                .DistinctBy(other => Bounds(other.Date))
                .ToList()
                is [var only]
                ? s with
                {
                    Date = only.Date,
                }
                : s
        );

    private static IEnumerable<(int Way, List<Said> Members)> ByDirection(List<Said> said)
    {
        if (!said.Exists(s => s.Way > 0) || !said.Exists(s => s.Way < 0))
        {
            // An end that states no direction agrees with one that does.
            return [(said.Find(s => s.Way != 0)?.Way ?? 0, said)];
        }

        // A record that itself states both directions means two facts; otherwise the ends contradict each other.
        var mutual = said.Exists(a => a.Way > 0 && said.Exists(b => b.Way < 0 && b.Owner == a.Owner));
        return mutual ? said.GroupBy(s => s.Way).Select(group => (group.Key, group.ToList())) : [(0, said)];
    }

    private static RelationKind? Finest(IEnumerable<RelationKind?> kinds) =>
        kinds
            .Where(kind => kind is not null)
            .OrderBy(kind => kind is RelationKind.Subordination or RelationKind.Succession)
            .ThenBy(kind => kind)
            .FirstOrDefault();

    private sealed record Said(string Owner, Relation Relation, ArchivalDate? Date, int Way);
}
