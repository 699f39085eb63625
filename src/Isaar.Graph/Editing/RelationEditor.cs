using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>Changes a relation from either end. The other record follows in category, kind, direction and dates, and keeps its own notes.</summary>
internal sealed class RelationEditor(Store store, ChangeAttribution attribution)
{
    // It may be published, so it names no one.
    private const string DefaultReason = "A relation was changed.";

    /// <summary>An edge as the record with this key would state it.</summary>
    public static Relation From(string key, Edge edge)
    {
        var own = edge.Statements.FirstOrDefault(statement => statement.Record == key);
        var direction = edge.Source == key ? Direction.Outgoing : Direction.Incoming;
        return new()
        {
            Target = new() { Key = Other(edge, key) },
            Category = edge.Category,
            Kind = edge.Kind,
            Direction = edge.Directed ? direction : Direction.Unstated,
            Role = own?.Role,
            RoleOf = own?.RoleOf,
            Description = own?.Description,
            Dates = edge.Date is null ? [] : [edge.Date],
        };
    }

    /// <summary>Brings the other ends in step with a record that was replaced as a whole.</summary>
    public static void Follow(EditTransaction edit, string key, AuthorityRecord before, AuthorityRecord after)
    {
        var gone = before.Relations.Except(after.Relations).ToHashSet();
        if (gone.Count == 0)
        {
            return;
        }

        var was = Targets(edit, key, before);
        var now = Targets(edit, key, after);
        foreach (var other in gone.Select(relation => was[relation]).Distinct())
        {
            var edges = Between(edit, key, other);
            var stated = after.Relations.Where(relation => now[relation] == other).ToList();
            var added = stated.Except(before.Relations).ToList();
            foreach (var edge in edges)
            {
                bool Gives(Relation relation) =>
                    Facts.Periods(relation.Dates).Any(date => States(key, relation, date, edge, edges));
                if (
                    gone.FirstOrDefault(relation => was[relation] == other && Gives(relation)) is not { } old
                    || stated.Exists(relation =>
                        Gives(relation)
                        && (relation.Kind, relation.Direction, relation.Dates.Count == 0)
                            == (old.Kind, old.Direction, old.Dates.Count == 0)
                    )
                )
                {
                    continue;
                }

                // Periods that the record gave before are other edges, and no replacement for this one.
                var next = added.Find(Gives)
                    ?? added.Find(relation => relation.Category == old.Category)
                    ?? added.FirstOrDefault();
                ValueList<ArchivalDate> dates =
                [
                    .. (next?.Dates ?? []).Where(date =>
                        !old.Dates.Contains(date) || Facts.Bounds(date) == Facts.Bounds(edge.Date)
                    ),
                ];
                Mirror(
                    edit,
                    other,
                    edge,
                    edges,
                    next is null || (dates.Count == 0 && next.Dates.Count > 0) ? null : next with { Dates = dates }
                );
            }
        }
    }

    /// <summary>Without an id it adds the relation; without a relation it removes the one with this id.</summary>
    public ChangeSet Change(string key, ExpectedVersion seen, string? id, Relation? relation) =>
        EditTransaction.Write(store, attribution, edit =>
        {
            var placeholder = edit.Reader.Node(key) is { Kind: NodeKind.Agent, Described: false };
            EditTransaction.Expect(key, placeholder ? 0 : edit.Current(key).Number, seen.Version);
            var edge = id is null ? null : StatementPeriods.Require(edit, key, id, seen, edit.Reader.Edge(id));
            if (placeholder)
            {
                ChangeForPlaceholder(edit, key, edge, relation);
            }
            else
            {
                Change(edit, key, edge, relation);
            }
        });

    // A placeholder states nothing, so the record at the other end does it all.
    private static void ChangeForPlaceholder(EditTransaction edit, string key, Edge? edge, Relation? relation)
    {
        var other = relation is null
            ? null
            : RecordValidator.Picked(edit.Reader, relation.Target.Key, NodeKind.Agent, "5.3.1").Key;
        if (relation is { Role: not null } or { Description: not null } or { Places.Count: > 0 })
        {
            throw RefusalException.Invalid(
                new Finding(Severity.Error, new Message("placeholder-holds-no-role", other), "5.3.3")
            );
        }

        var sameEnd = edge is not null && Other(edge, key) == other;
        if (edge is not null)
        {
            var record = edit.Record(Other(edge, key));
            var next = sameEnd
                ? RecordDates.Read(record with { Relations = [relation!] }, Shown(record, edge)).Relations[0]
                : null;
            Mirror(edit, Other(edge, key), edge, Between(edit, key, Other(edge, key)), next);
        }

        if (other is not null && !sameEnd)
        {
            Change(
                edit,
                other,
                null,
                relation! with
                {
                    Target = new() { Key = key },
                    Direction = relation.Direction.Reversed(),
                }
            );
        }
    }

    private static void Change(EditTransaction edit, string key, Edge? edge, Relation? relation)
    {
        var before = edit.Record(key);
        var sent = RecordValidator.Complete(
            edit.Reader,
            before with
            {
                Relations = relation is null ? [] : [relation],
            },
            Shown(before, edge)
        );
        var next = relation is null ? null : sent.Relations[0];
        if (next is not null && Targets(edit, key, sent)[next] == key)
        {
            throw RefusalException.Invalid(new Finding(Severity.Error, new Message("relation-to-itself"), "5.3.1"));
        }

        var kept = before.Relations.ToList();
        if (edge is not null)
        {
            var other = Other(edge, key);
            var edges = Between(edit, key, Other(edge, key));
            (kept, var taken) = Without(edit, key, edge, edges);
            var sameEnd =
                next is not null && (relation!.Target.Key == other || Targets(edit, key, sent)[next] == other);
            if (sameEnd && taken is [var old, ..])
            {
                next = next! with
                {
                    Target = relation!.Target.Key is null ? next.Target : old.Target,
                    Places = next.Places.Count > 0 ? next.Places : old.Places,
                };
            }

            Mirror(edit, other, edge, edges, sameEnd ? next : null);
        }

        edit.Put(
            key,
            PlaceholderReferences.Require(
                edit,
                key,
                before with
                {
                    Relations = next is null ? [.. kept] : [.. kept, next],
                },
                before
            ),
            MaintenanceEventType.Revised,
            DefaultReason
        );
    }

    // The editor may have been shown the other end's date, and changed only its wording.
    private static AuthorityRecord Shown(AuthorityRecord record, Edge? edge) =>
        edge?.Date is { } date ? record with { DatesOfExistence = [.. record.DatesOfExistence, date] } : record;

    private static string Other(Edge edge, string key) => edge.Source == key ? edge.Target : edge.Source;

    private static List<Edge> Between(EditTransaction edit, string a, string b) => [.. edit.Reader.EdgesBetween(a, b)];

    private static Dictionary<Relation, string> Targets(EditTransaction edit, string key, AuthorityRecord record) =>
        StatementPeriods
            .Resolved(edit, key, record with { Resources = [] })
            .DistinctBy(each => each.Statement.Relation)
            .ToDictionary(each => each.Statement.Relation!, each => each.Target);

    // An undated statement with no undated edge has joined the other end's dated one.
    private static bool States(string owner, Relation relation, ArchivalDate? date, Edge edge, List<Edge> between)
    {
        bool Fits(Edge each) =>
            each.Category == relation.Category
            && each.Statements.Any(statement => statement.Record == owner)
            && (
                !each.Directed
                || relation.Direction == Direction.Unstated
                || relation.Kind?.IsSymmetric() == true
                || (relation.Direction == Direction.Outgoing) == (each.Source == owner)
            );
        return Fits(edge)
            && (
                Facts.Bounds(date) == Facts.Bounds(edge.Date)
                || (date is null && !between.Exists(each => each.Date is null && Fits(each)))
            );
    }

    private static (List<Relation> Kept, List<Relation> Taken) Without(
        EditTransaction edit,
        string owner,
        Edge edge,
        List<Edge> between
    ) =>
        StatementPeriods.Without(
            StatementPeriods
                .Resolved(edit, owner, edit.Record(owner) with { Resources = [] })
                .Select(each =>
                    (each.Statement.Relation!, each.Statement.Relation!.Dates, each.Target == Other(edge, owner))
                ),
            (relation, date) => States(owner, relation, date, edge, between),
            (relation, dates) => relation with { Dates = dates }
        );

    private static void Mirror(EditTransaction edit, string owner, Edge edge, List<Edge> between, Relation? next)
    {
        if (!edge.Statements.Any(statement => statement.Record == owner))
        {
            return;
        }

        var (kept, taken) = Without(edit, owner, edge, between);
        var followed = next is null
            ? []
            : taken.Select(old =>
                old with
                {
                    Category = next.Category,
                    CategoryText = next.Category == old.Category ? old.CategoryText : null,
                    Kind = next.Kind,
                    Direction = next.Direction.Reversed(),
                    Dates = next.Dates,
                }
            );
        edit.Put(
            owner,
            edit.Record(owner) with
            {
                Relations = [.. kept, .. followed],
            },
            MaintenanceEventType.Revised,
            DefaultReason
        );
    }
}
