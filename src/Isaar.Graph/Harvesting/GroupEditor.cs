using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Harvesting;

/// <summary>An editor's say on which records describe one entity. No record is changed.</summary>
internal sealed class GroupEditor(Store store, string author)
{
    /// <summary>Adds a record to the group of another. That is refused if the group could then not be followed.</summary>
    public void Add(string key, string member, CancellationToken cancellation) =>
        store.Transact(
            transaction =>
            {
                RequirePublic(transaction.Read(), key);
                RequirePublic(transaction.Read(), member);
                if (key == member)
                {
                    throw new RefusalException(RefusalKind.Invalid, new Message("group-with-itself"));
                }

                transaction.JoinGroup(member, key, author, cancellation);
                if (transaction.Read().GroupAround(key) is { Conflict: not null } group)
                {
                    throw new RefusalException(RefusalKind.Conflict, ConflictOf(transaction.Read(), group));
                }
            },
            cancellation
        );

    public void Remove(string key, string member, CancellationToken cancellation) =>
        store.Transact(
            transaction =>
            {
                if (transaction.Read().GroupAround(key)?.Keys.Contains(member) != true)
                {
                    throw new RefusalException(RefusalKind.NotFound, new("group-member-not-found", member, key));
                }

                transaction.LeaveGroup(member, author, cancellation);
            },
            cancellation
        );

    /// <summary>Says why a group with a conflict is not followed.</summary>
    public static Message ConflictOf(StoreReader reader, RecordGroup group)
    {
        var members = string.Join(", ", group.Keys.Select(key => $"'{reader.Node(key)!.Name}' ({key})"));
        return group.Conflict == GroupConflict.Types
            ? new Message("group-types-differ", members)
            : new Message("group-one-institution", members);
    }

    private static void RequirePublic(StoreReader reader, string key)
    {
        if (reader.Node(key) is not { Kind: NodeKind.Agent, Described: true, Private: false })
        {
            throw new RefusalException(RefusalKind.NotFound, new("group-needs-public-record", key));
        }
    }
}
