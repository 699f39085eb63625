using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>Changes a resource link from either end: the key is an agent's or a resource's, and the link's own key names the other end.</summary>
internal sealed class LinkEditor(Store store, ChangeAttribution signature)
{
    private const string Deed = "A resource link was changed.";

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
    public static void Follow(EditTransaction draft, string key, AuthorityRecord before, AuthorityRecord after)
    {
        if (before.Resources == after.Resources)
        {
            return;
        }

        var now = Natures(draft, key, after);
        foreach (var was in Natures(draft, key, before))
        {
            Unmention(draft, was.Key, key, [.. was.Except(now[was.Key])]);
        }
    }

    /// <summary>Without an id it adds the link; without a link it removes the one with this id.</summary>
    public ChangeSet Change(string key, ExpectedVersion seen, string? id, ResourceRelation? next) =>
        EditTransaction.Write(store, signature, draft =>
        {
            var end = draft.Reader.Node(key)
                ?? throw new RefusalException(RefusalKind.NotFound, new Message("node-not-found", key));
            EditTransaction.Expect(key, end.Version, seen.Version);
            var agent = key;
            if (next is not null && end.Kind == NodeKind.Resource)
            {
                agent = RecordValidator.Picked(draft.Reader, next.Key, NodeKind.Agent, "6.1").Key;
                next = next with { Key = key };
            }

            if (id is not null)
            {
                var link = Ties.Require(draft, key, id, seen, draft.Reader.Link(id));
                var old = Withdraw(draft, link);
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

                Unmention(draft, link.Resource, link.Agent, [.. link.Natures.Except(sameEnds ? next!.Natures : [])]);
            }

            if (next is not null)
            {
                var record = draft.Record(agent);
                var before = draft.Current(agent).Record;
                draft.Put(
                    agent,
                    PlaceholderReferences.Require(
                        draft,
                        agent,
                        RecordValidator.Complete(
                            draft.Reader,
                            record with
                            {
                                Resources = [.. record.Resources, next],
                            },
                            before
                        ),
                        before
                    ),
                    MaintenanceEventType.Revised,
                    Deed
                );
            }
        });

    private static ILookup<string, ResourceNature> Natures(EditTransaction draft, string key, AuthorityRecord record) =>
        Ties.Resolved(draft, key, record with { Relations = [] })
            .SelectMany(each => each.Statement.Resource!.Natures.Select(nature => (each.Target, Nature: nature)))
            .ToLookup(each => each.Target, each => each.Nature);

    private static ResourceRelation? Withdraw(EditTransaction draft, ResourceLink link)
    {
        if (!link.Statements.Any(statement => statement.Record == link.Agent))
        {
            return null;
        }

        var record = draft.Record(link.Agent);
        var (kept, taken) = Ties.Without(
            Ties.Resolved(draft, link.Agent, record with { Relations = [] })
                .Select(each =>
                    (each.Statement.Resource!, each.Statement.Resource!.Dates, each.Target == link.Resource)
                ),
            (_, date) => Facts.Bounds(date) == Facts.Bounds(link.Date),
            (each, dates) => each with { Dates = dates }
        );
        draft.Put(link.Agent, record with { Resources = [.. kept] }, MaintenanceEventType.Revised, Deed);
        return taken.FirstOrDefault();
    }

    private static void Unmention(EditTransaction draft, string resource, string agent, HashSet<ResourceNature> natures)
    {
        if (natures.Count > 0 && draft.Reader.FindingAid(resource) is { } aid)
        {
            var targets = draft.Reader.Targets(resource);
            var rest = aid
                .Agents.Where((mention, i) => targets[i] != agent || !natures.Contains(mention.Nature))
                .ToValueList();
            if (rest.Count < aid.Agents.Count)
            {
                draft.Put(resource, aid with { Agents = rest }, Deed);
            }
        }
    }
}
