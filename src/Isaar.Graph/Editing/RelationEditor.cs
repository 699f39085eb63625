using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>Changes a relation from either end. The other record follows in category, kind, direction and dates, and keeps its own notes.</summary>
internal sealed class RelationEditor(Store store, Signature signature)
{
    // It may be published, so it names no one.
    private const string Deed = "A relation was changed.";

    /// <summary>An edge as the record with this key would state it.</summary>
    public static Relation From(string key, Edge edge)
    {
        var own = edge.Statements.FirstOrDefault(statement => statement.Record == key);
        return new()
        {
            Target = new() { Key = Other(edge, key) },
            Category = edge.Category,
            Kind = edge.Kind,
            Direction = !edge.Directed ? Direction.Unstated : edge.Source == key ? Direction.Outgoing : Direction.Incoming,
            Role = own?.Role,
            RoleOf = own?.RoleOf,
            Description = own?.Description,
            Dates = edge.Date is null ? [] : [edge.Date],
        };
    }

    /// <summary>Brings the other ends in step with a record that was replaced as a whole.</summary>
    public static void Follow(Draft draft, string key, AuthorityRecord before, AuthorityRecord after)
    {
        var gone = before.Relations.Except(after.Relations).ToHashSet();
        if (gone.Count == 0)
        {
            return;
        }

        var (was, now) = (Targets(draft, key, before), Targets(draft, key, after));
        foreach (var other in gone.Select(relation => was[relation]).Distinct())
        {
            var edges = Between(draft, key, other);
            var stated = after.Relations.Where(relation => now[relation] == other).ToList();
            var added = stated.Except(before.Relations).ToList();
            foreach (var edge in edges)
            {
                bool Gives(Relation relation) => Periods(relation).Any(date => States(key, relation, date, edge, edges));
                if (gone.FirstOrDefault(relation => was[relation] == other && Gives(relation)) is not { } old
                    || stated.Exists(relation => Gives(relation) && (relation.Kind, relation.Direction, relation.Dates.Count == 0) == (old.Kind, old.Direction, old.Dates.Count == 0)))
                {
                    continue;
                }

                // Periods that the record gave before are other edges, and no replacement for this one.
                var next = added.Find(Gives) ?? added.Find(relation => relation.Category == old.Category) ?? added.FirstOrDefault();
                ValueList<ArchivalDate> dates = [.. (next?.Dates ?? []).Where(date => !old.Dates.Contains(date) || Facts.Bounds(date) == Facts.Bounds(edge.Date))];
                Mirror(draft, other, edge, edges, next is null || (dates.Count == 0 && next.Dates.Count > 0) ? null : next with { Dates = dates });
            }
        }
    }

    public ChangeSet Add(string key, int? expected, Relation relation) => Change(key, expected, null, relation);

    public ChangeSet Remove(string key, int? expected, string edgeKey) => Change(key, expected, edgeKey, null);

    public ChangeSet Change(string key, int? expected, string? edgeKey, Relation? relation) => Draft.Write(store, signature, draft =>
    {
        var before = draft.Current(key, expected).Record!;
        var edge = edgeKey is null ? null : draft.Reader.Edge(edgeKey) is { } found && (found.Source == key || found.Target == key)
            ? found
            : throw new RefusalException(Refusal.NotFound, $"{key} has no relation {edgeKey}. A relation's key changes with its ends, direction and dates, so list them again.");
        var sent = Intake.Complete(draft.Reader, before with { Relations = relation is null ? [] : [relation] }, Seen(before, edge));
        var next = relation is null ? null : sent.Relations[0];
        var kept = before.Relations.ToList();
        if (edge is not null)
        {
            var (other, edges) = (Other(edge, key), Between(draft, key, Other(edge, key)));
            (kept, var taken) = Without(draft, key, edge, edges);
            var sameEnd = next is not null && Targets(draft, key, sent)[next] == other;
            if (sameEnd && taken is [var old, ..])
            {
                next = next! with { Target = relation!.Target.Key is null ? next.Target : old.Target, Places = next.Places.Count > 0 ? next.Places : old.Places };
            }

            Mirror(draft, other, edge, edges, sameEnd ? next : null);
        }

        draft.Put(key, before with { Relations = next is null ? [.. kept] : [.. kept, next] }, MaintenanceEventType.Revised, Deed);
    });

    // The editor may have been shown the other end's date, and changed only its wording.
    private static AuthorityRecord Seen(AuthorityRecord record, Edge? edge) =>
        edge?.Date is { } date ? record with { DatesOfExistence = [.. record.DatesOfExistence, date] } : record;

    private static string Other(Edge edge, string key) => edge.Source == key ? edge.Target : edge.Source;

    private static IEnumerable<ArchivalDate?> Periods(Relation relation) => relation.Dates.Cast<ArchivalDate?>().DefaultIfEmpty();

    private static List<Edge> Between(Draft draft, string a, string b) => [.. draft.Reader.Database.Query(
        "SELECT body FROM edge WHERE (source = ?1 AND target = ?2) OR (source = ?2 AND target = ?1)", row => row.Json<Edge>(0), a, b)];

    private static Dictionary<Relation, string> Targets(Draft draft, string key, AuthorityRecord record)
    {
        var resolver = new Resolver(new LinkTables(draft.Reader.Database));
        return Statement.AllOf(new() { Key = key, Number = 0, Record = record with { Resources = [] } }).DistinctBy(statement => statement.Relation)
            .ToDictionary(statement => statement.Relation!, statement => resolver.Resolve(key, statement).Target);
    }

    // An undated statement with no undated edge has joined the other end's dated one.
    private static bool States(string owner, Relation relation, ArchivalDate? date, Edge edge, List<Edge> between)
    {
        bool Fits(Edge each) => each.Category == relation.Category && each.Statements.Any(statement => statement.Record == owner)
            && (!each.Directed || relation.Direction == Direction.Unstated || relation.Kind?.IsSymmetric() == true || (relation.Direction == Direction.Outgoing) == (each.Source == owner));
        return Fits(edge) && (Facts.Bounds(date) == Facts.Bounds(edge.Date) || (date is null && !between.Exists(each => each.Date is null && Fits(each))));
    }

    private static (List<Relation> Kept, List<Relation> Taken) Without(Draft draft, string owner, Edge edge, List<Edge> between)
    {
        var record = draft.Record(owner);
        var targets = Targets(draft, owner, record);
        (List<Relation> kept, List<Relation> taken) = ([], []);
        foreach (var relation in record.Relations)
        {
            var rest = Periods(relation).Where(date => targets[relation] != Other(edge, owner) || !States(owner, relation, date, edge, between)).ToList();
            if (rest.Count < Periods(relation).Count())
            {
                taken.Add(relation);
            }

            if (rest.Count > 0)
            {
                kept.Add(relation with { Dates = [.. rest.OfType<ArchivalDate>()] });
            }
        }

        return (kept, taken);
    }

    private static void Mirror(Draft draft, string owner, Edge edge, List<Edge> between, Relation? next)
    {
        if (!edge.Statements.Any(statement => statement.Record == owner))
        {
            return;
        }

        var (kept, taken) = Without(draft, owner, edge, between);
        var followed = next is null ? [] : taken.Select(old => old with
        {
            Category = next.Category,
            CategoryText = next.Category == old.Category ? old.CategoryText : null,
            Kind = next.Kind,
            Direction = next.Direction.Reversed(),
            Dates = next.Dates,
        });
        draft.Put(owner, draft.Record(owner) with { Relations = [.. kept, .. followed] }, MaintenanceEventType.Revised, Deed);
    }
}
