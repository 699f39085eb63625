using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>Changes a resource link from either end: the key is an agent's or a resource's, and the link's own key names the other end.</summary>
internal sealed class LinkEditor(Store store, ChangeAttribution attribution)
{
    private const string DefaultReason = "A resource link was changed.";

    public static ResourceRelation From(string key, ResourceLink link)
    {
        var said = link.Statements.FirstOrDefault(statement => statement.Record == link.Agent);
        return new()
        {
            Key = link.Agent == key ? link.Resource : link.Agent,
            Title = said?.Title,
            Natures = link.Natures,
            NatureText = said?.NatureText,
            Description = said?.Description,
            Dates = link.Date is null ? [] : [link.Date],
        };
    }

    /// <summary>A finding aid drops what a replaced record stated too, and no longer does.</summary>
    public static void Follow(EditTransaction edit, string key, AuthorityRecord before, AuthorityRecord after)
    {
        if (before.Resources == after.Resources)
        {
            return;
        }

        var now = Natures(edit, key, after);
        foreach (var was in Natures(edit, key, before))
        {
            Unmention(edit, was.Key, key, [.. was.Except(now[was.Key])]);
        }
    }

    /// <summary>Without an id it adds the link; without a link it removes the one with this id.</summary>
    public ChangeSet Change(string key, ExpectedVersion seen, string? id, ResourceRelation? next) =>
        EditTransaction.Write(store, attribution, edit =>
        {
            var end = edit.Reader.Node(key)
                ?? throw new RefusalException(RefusalKind.NotFound, new Message("node-not-found", key));
            EditTransaction.Expect(key, end.Version, seen.Version);
            var agent = key;
            if (next is not null && end.Kind == NodeKind.Resource)
            {
                agent = RecordValidator.Picked(edit.Reader, next.Key, NodeKind.Agent, "6.1").Key;
                next = next with { Key = key };
            }

            if (id is not null)
            {
                var link = StatementPeriods.Require(edit, key, id, seen, edit.Reader.Link(id));
                var old = Withdraw(edit, link);
                var sameEnds = next?.Key == link.Resource && agent == link.Agent;
                if (sameEnds && old is not null)
                {
                    next = old with
                    {
                        Title = next!.Title ?? old.Title,
                        Type = next.Type ?? old.Type,
                        Natures = next.Natures,
                        NatureText = next.NatureText,
                        Description = next.Description,
                        Dates = next.Dates,
                    };
                }

                Unmention(edit, link.Resource, link.Agent, [.. link.Natures.Except(sameEnds ? next!.Natures : [])]);
            }

            if (next is not null)
            {
                var record = edit.Record(agent);
                var before = edit.Current(agent).Record;
                edit.Put(
                    agent,
                    PlaceholderReferences.Require(
                        edit,
                        agent,
                        RecordValidator.Complete(
                            edit.Reader,
                            record with
                            {
                                Resources = [.. record.Resources, next],
                            },
                            before
                        ),
                        before
                    ),
                    MaintenanceEventType.Revised,
                    DefaultReason
                );
            }
        });

    private static ILookup<string, ResourceNature> Natures(EditTransaction edit, string key, AuthorityRecord record) =>
        StatementPeriods
            .Resolved(edit, key, record with { Relations = [] })
            .SelectMany(each => each.Statement.Resource!.Natures.Select(nature => (each.Target, Nature: nature)))
            .ToLookup(each => each.Target, each => each.Nature);

    private static ResourceRelation? Withdraw(EditTransaction edit, ResourceLink link)
    {
        if (!link.Statements.Any(statement => statement.Record == link.Agent))
        {
            return null;
        }

        var record = edit.Record(link.Agent);
        var (kept, taken) = StatementPeriods.Without(
            StatementPeriods
                .Resolved(edit, link.Agent, record with { Relations = [] })
                .Select(each =>
                    (each.Statement.Resource!, each.Statement.Resource!.Dates, each.Target == link.Resource)
                ),
            (_, date) => Facts.Bounds(date) == Facts.Bounds(link.Date),
            (each, dates) => each with { Dates = dates }
        );
        edit.Put(link.Agent, record with { Resources = [.. kept] }, MaintenanceEventType.Revised, DefaultReason);
        return taken.FirstOrDefault();
    }

    private static void Unmention(EditTransaction edit, string resource, string agent, HashSet<ResourceNature> natures)
    {
        if (natures.Count > 0 && edit.Reader.FindingAid(resource) is { } aid)
        {
            var targets = edit.Reader.Targets(resource);
            var rest = aid
                .Agents.Where((mention, i) => targets[i] != agent || !natures.Contains(mention.Nature))
                .ToValueList();
            if (rest.Count < aid.Agents.Count)
            {
                edit.Put(resource, aid with { Agents = rest }, DefaultReason);
            }
        }
    }
}
