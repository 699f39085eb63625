using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>Writes the nodes, edges and links of one journal entry, and notes what changed.</summary>
internal sealed class GraphWriter(Database database, long position)
{
    private readonly Dictionary<string, Node?> nodes = [];
    private readonly HashSet<string> touched = [];
    private readonly HashSet<string> written = [];
    private readonly HashSet<string> added = [];

    public List<Change<Node>> Nodes { get; } = [];

    public List<Change<Edge>> Edges { get; } = [];

    public List<Change<ResourceLink>> Links { get; } = [];

    public Node? Node(string key)
    {
        if (!nodes.TryGetValue(key, out var node))
        {
            node = database.First($"SELECT {Rows.NodeColumns} FROM node WHERE key = ?", Rows.Node, key);
            nodes[key] = node;
        }

        return node;
    }

    public void Put(string key, Node? before, Node? after, RecordVersion? version, string? redirect)
    {
        if (before == after)
        {
            return;
        }

        nodes[key] = after;
        written.Add(key);
        Nodes.Add(new(before, after));
        if (before is null)
        {
            added.Add(key);
        }

        long? id = null;
        if (before is not null)
        {
            id = database.First<long?>("SELECT id FROM node WHERE key = ?", row => row.Long(0), key);
            database.Execute("DELETE FROM node WHERE id = ?", id);
        }

        if (after is not null)
        {
            Inserts.Of(after, id, position).Run(database);
        }

        var reason = after is not null
            ? TombstoneReason.Withdrawn
            : version?.State switch
            {
                VersionState.Deleted => TombstoneReason.Deleted,
                VersionState.Merged => TombstoneReason.Merged,
                _ => redirect is null ? TombstoneReason.Removed : TombstoneReason.Resolved,
            };
        var kind = (before ?? after)!.Kind == NodeKind.Agent ? TombstoneKind.Agent : TombstoneKind.Resource;
        Mark(
            before?.Private,
            after?.Private,
            new Tombstone(key, kind, reason, position, before?.Described == true, redirect, null, null)
        );
        if (
            before is not null
            && after is not null
            && (before.Name, before.EntityType, before.RecordId, before.ResourceType)
                != (after.Name, after.EntityType, after.RecordId, after.ResourceType)
        )
        {
            // Neighbours show its name, and the class of a relation depends on the types of its ends.
            TouchNeighbours(key);
            if ((before.EntityType, before.ResourceType) != (after.EntityType, after.ResourceType))
            {
                database.Execute("UPDATE edge SET position = ?2 WHERE source = ?1 OR target = ?1", key, position);
                database.Execute("UPDATE link SET position = ?2 WHERE agent = ?1 OR resource = ?1", key, position);
            }
        }
    }

    public void TouchNeighbours(string key) =>
        touched.UnionWith(
            database.Query(
                "SELECT target FROM public_edge WHERE source = ?1 UNION ALL SELECT source FROM public_edge WHERE target = ?1 "
                    + "UNION ALL SELECT resource FROM public_link WHERE agent = ?1 UNION ALL SELECT agent FROM public_link WHERE resource = ?1",
                row => row.Text(0),
                key
            )
        );

    /// <returns>The edges that are new or changed.</returns>
    public List<Edge> PutEdges(string low, string high, List<Edge> edges)
    {
        var changes = Differences(
            "SELECT body FROM edge WHERE (source = ?1 AND target = ?2) OR (source = ?2 AND target = ?1)",
            low,
            high,
            edges,
            edge => edge.Key
        );
        foreach (var (before, after) in changes)
        {
            var edge = (after ?? before)!;
            Replace(
                TombstoneKind.Edge,
                edge.Key,
                edge.Source,
                edge.Target,
                before?.Private,
                after?.Private,
                after is null ? null : Inserts.Of(after, position)
            );
        }

        Edges.AddRange(changes);
        return [.. changes.Select(change => change.After).OfType<Edge>()];
    }

    public void PutLinks(string low, string high, List<ResourceLink> links)
    {
        var changes = Differences(
            "SELECT body FROM link WHERE (agent = ?1 AND resource = ?2) OR (agent = ?2 AND resource = ?1)",
            low,
            high,
            links,
            link => link.Key
        );
        foreach (var (before, after) in changes)
        {
            var link = (after ?? before)!;
            Replace(
                TombstoneKind.Link,
                link.Key,
                link.Agent,
                link.Resource,
                before?.Private,
                after?.Private,
                after is null ? null : Inserts.Of(after, position)
            );
        }

        Links.AddRange(changes);
    }

    /// <summary>Moves the datestamp of every node whose public surroundings changed.</summary>
    public void Finish()
    {
        foreach (var key in touched.Where(key => !written.Contains(key)))
        {
            database.Execute("UPDATE node SET touched = ? WHERE key = ?", position, key);
        }
    }

    private List<Change<T>> Differences<T>(string select, string low, string high, List<T> now, Func<T, string> key)
        where T : class
    {
        var old =
            added.Contains(low) || added.Contains(high)
                ? []
                : database.Query(select, row => row.Json<T>(0), low, high).ToDictionary(key);
        var changes = now.Select(item => new Change<T>(old.Remove(key(item), out var before) ? before : null, item))
            .Where(change => !change.After!.Equals(change.Before))
            .ToList();
        changes.AddRange(old.Values.Select(before => new Change<T>(before, null)));
        return changes;
    }

    private void Replace(
        TombstoneKind kind,
        string key,
        string source,
        string target,
        bool? wasPrivate,
        bool? isPrivate,
        Insert? insert
    )
    {
        if (wasPrivate is not null)
        {
            database.Execute(
                kind == TombstoneKind.Edge ? "DELETE FROM edge WHERE key = ?" : "DELETE FROM link WHERE key = ?",
                key
            );
        }

        insert?.Run(database);
        if (wasPrivate == false || isPrivate == false)
        {
            touched.Add(source);
            touched.Add(target);
        }

        Mark(
            wasPrivate,
            isPrivate,
            new Tombstone(
                key,
                kind,
                isPrivate is null ? TombstoneReason.Removed : TombstoneReason.Withdrawn,
                position,
                false,
                null,
                source,
                target
            )
        );
    }

    // Null stands for absent. Only what was once public gets a tombstone.
    private void Mark(bool? wasPrivate, bool? isPrivate, Tombstone stone)
    {
        if (wasPrivate == false && isPrivate != false)
        {
            database.Execute(
                "INSERT OR REPLACE INTO tombstone VALUES (?,?,?,?,?,?,?,?)",
                stone.Key,
                stone.Kind.Spelled(),
                stone.Reason.Spelled(),
                position,
                stone.Described,
                stone.Redirect,
                stone.Source,
                stone.Target
            );
        }
        else if (wasPrivate != false && isPrivate == false)
        {
            database.Execute("DELETE FROM tombstone WHERE key = ?", stone.Key);
        }
    }
}
