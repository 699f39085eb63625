using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Editing;

/// <summary>Changes a resource link from either end: the key is an agent's or a resource's, and the link's own key names the other end.</summary>
internal sealed class LinkEditor(Store store, Signature signature)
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
    public static void Follow(Draft draft, string key, AuthorityRecord before, AuthorityRecord after)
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

    public ChangeSet Add(string key, int? expected, ResourceRelation link) => Change(key, expected, null, link);

    public ChangeSet Remove(string key, int? expected, string linkKey) => Change(key, expected, linkKey, null);

    public ChangeSet Change(string key, int? expected, string? linkKey, ResourceRelation? next) => Draft.Write(store, signature, draft =>
    {
        var end = draft.Reader.Node(key) ?? throw new RefusalException(Refusal.NotFound, $"There is no agent or resource {key}.");
        Draft.Expect(key, end.Version, expected);
        var agent = key;
        if (next is not null && end.Kind == NodeKind.Resource)
        {
            (agent, next) = (Intake.Picked(draft.Reader, next.Key, NodeKind.Agent, "6.1").Key, next with { Key = key });
        }

        if (linkKey is not null)
        {
            var link = draft.Reader.Link(linkKey) is { } found && (found.Agent == key || found.Resource == key)
                ? found
                : throw new RefusalException(Refusal.NotFound, $"{key} has no resource link {linkKey}. A link's key changes with its ends and dates, so list them again.");
            var old = Withdraw(draft, link);
            var sameEnds = next?.Key == link.Resource && agent == link.Agent;
            if (sameEnds && old is not null)
            {
                next = old with { Title = next!.Title ?? old.Title, Type = next.Type ?? old.Type, Natures = next.Natures, NatureText = next.NatureText, Description = next.Description, Dates = next.Dates };
            }

            Unmention(draft, link.Resource, link.Agent, [.. link.Natures.Except(sameEnds ? next!.Natures : [])]);
        }

        if (next is not null)
        {
            var record = draft.Record(agent);
            draft.Put(agent, Intake.Complete(draft.Reader, record with { Resources = [.. record.Resources, next] }, draft.Current(agent).Record), MaintenanceEventType.Revised, Deed);
        }
    });

    private static ILookup<string, ResourceNature> Natures(Draft draft, string key, AuthorityRecord record)
    {
        var resolver = new Resolver(new LinkTables(draft.Reader.Database));
        return Statement.AllOf(new() { Key = key, Number = 0, Record = record with { Relations = [] } })
            .SelectMany(statement => statement.Resource!.Natures.Select(nature => (resolver.Resolve(key, statement).Target, Nature: nature)))
            .ToLookup(each => each.Target, each => each.Nature);
    }

    private static ResourceRelation? Withdraw(Draft draft, ResourceLink link)
    {
        if (!link.Statements.Any(statement => statement.Record == link.Agent))
        {
            return null;
        }

        var (record, targets) = (draft.Record(link.Agent), draft.Reader.Targets(link.Agent));
        var kept = new List<ResourceRelation>();
        ResourceRelation? taken = null;
        foreach (var (i, each) in record.Resources.Index())
        {
            var rest = each.Dates.Where(date => Facts.Bounds(date) != Facts.Bounds(link.Date)).ToValueList();
            var states = targets[record.Relations.Count + i] == link.Resource && (rest.Count < each.Dates.Count || (each.Dates.Count == 0 && link.Date is null));
            taken ??= states ? each : null;
            if (!states || rest.Count > 0)
            {
                kept.Add(states ? each with { Dates = rest } : each);
            }
        }

        draft.Put(link.Agent, record with { Resources = [.. kept] }, MaintenanceEventType.Revised, Deed);
        return taken;
    }

    private static void Unmention(Draft draft, string resource, string agent, HashSet<ResourceNature> natures)
    {
        if (natures.Count > 0 && draft.Reader.FindingAid(resource) is { } aid)
        {
            var targets = draft.Reader.Targets(resource);
            var rest = aid.Agents.Where((mention, i) => targets[i] != agent || !natures.Contains(mention.Nature)).ToValueList();
            if (rest.Count < aid.Agents.Count)
            {
                draft.Put(resource, aid with { Agents = rest }, Deed);
            }
        }
    }
}
