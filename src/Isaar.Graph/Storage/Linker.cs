using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>Brings the graph in step with one batch of versions. The work follows what they touch, never the size of the store.</summary>
internal sealed class Linker(LinkTables tables, GraphWriter graph)
{
    private readonly Resolver resolver = new(tables);
    private readonly List<LinkFinding> findings = [];
    private readonly HashSet<string> dirtyNodes = [];
    private readonly HashSet<(string, string)> dirtyPairs = [];
    private readonly Dictionary<string, string> moved = [];

    /// <summary>The records and finding aids with an unchanged statement that now means another node.</summary>
    public HashSet<string> Retargeted { get; } = [];

    public IReadOnlyList<LinkFinding> Link(
        IReadOnlyList<(RecordVersion? Before, RecordVersion After)> versions,
        CancellationToken cancellation
    )
    {
        // Claims go first, so that a statement finds a record of its own batch.
        var affected = new HashSet<(string Owner, int Position)>();
        foreach (var (before, after) in versions)
        {
            Reclaim(before, after, affected);
        }

        foreach (var (before, after) in versions)
        {
            cancellation.ThrowIfCancellationRequested();
            Restate(before, after, affected);
        }

        foreach (var (owner, position) in affected.Order())
        {
            if (
                tables.Statement(owner, position) is { } row
                && resolver.Link(owner, row.Statement, findings) is var target
                && target != row.Target
            )
            {
                moved.TryAdd(row.Target, target);
                Retargeted.Add(owner);
                Dirty(owner, row.Target);
                tables.Retarget(row with { Target = target });
                Dirty(owner, target);
            }
        }

        foreach (var key in dirtyNodes.Order(StringComparer.Ordinal))
        {
            DeriveNode(key);
        }

        foreach (var (low, high) in dirtyPairs)
        {
            cancellation.ThrowIfCancellationRequested();
            DerivePair(low, high);
        }

        return findings;
    }

    // Names and the institution decide whether an identifier from elsewhere, or the record's own, means this record.
    private static bool IsRenamed(RecordVersion before, RecordVersion after) =>
        before.Record is { } was && after.Record is { } record
            ? !was.AllNames.SequenceEqual(record.AllNames) || Keys.Scope(was) != Keys.Scope(record)
            : (before.FindingAid?.Title, before.FindingAid?.Institution)
                != (after.FindingAid?.Title, after.FindingAid?.Institution);

    private void Reclaim(RecordVersion? before, RecordVersion after, HashSet<(string, int)> affected)
    {
        var old = tables.ClaimsOf(before);
        var now = tables.ClaimsOf(after);
        tables.ReplaceClaims(after.Key, old, now);
        var rerouted =
            (before?.State ?? VersionState.Current) != after.State
            || before?.MergedInto != after.MergedInto
            || (before is not null && (before.IsPrivate != after.IsPrivate || IsRenamed(before, after)));
        if (rerouted)
        {
            // Records merged into this one, or with it, are reached through it.
            foreach (
                var key in new[] { after.Key, before?.MergedInto, after.MergedInto }
                    .OfType<string>()
                    .Select(tables.Survivor)
                    .Append(after.Key)
                    .Distinct()
            )
            {
                affected.UnionWith(tables.Citing(key));
                foreach (var member in tables.MergedInto(key).Append(key))
                {
                    affected.UnionWith(tables.Citing(member));
                    affected.UnionWith(tables.Citing(Keys.Hash(member)));
                    old.UnionWith(tables.ClaimsOf(tables.Version(member)));
                }
            }

            old.UnionWith(now);
        }
        else
        {
            old.SymmetricExceptWith(now);
        }

        foreach (var hash in old.Select(claim => claim.Hash).Distinct())
        {
            affected.UnionWith(tables.Citing(hash));
        }

        if (before is null)
        {
            affected.UnionWith(tables.Citing(Keys.Hash(after.Key)));
        }
    }

    private void Restate(RecordVersion? before, RecordVersion after, HashSet<(string, int)> affected)
    {
        var old = Statement.AllOf(before);
        var now = Statement.AllOf(after);
        var renamed = before is not null && IsRenamed(before, after);
        dirtyNodes.Add(after.Key);
        if (
            before?.Record is { } then
            && after.Record is { } next
            && (then.AuthorizedNames, then.Identifiers, then.OtherRecordIds, then.SameAs)
                != (next.AuthorizedNames, next.Identifiers, next.OtherRecordIds, next.SameAs)
        )
        {
            // Those who cite it by one of these are exported with its identifier once that one is gone.
            graph.TouchNeighbours(after.Key);
        }

        for (var i = 0; i < Math.Max(old.Count, now.Count); i++)
        {
            if (i < old.Count && i < now.Count && old[i] == now[i])
            {
                // Whether a statement is a self-link depends on the record's own names.
                if (renamed)
                {
                    affected.Add((after.Key, i));
                }

                continue;
            }

            if (i < old.Count)
            {
                Dirty(after.Key, tables.Remove(after.Key, i));
            }

            if (i < now.Count)
            {
                tables.Cite(after.Key, i, now[i]);
                var target = resolver.Link(after.Key, now[i], findings);
                tables.Put(new StatementRow(after.Key, i, target, now[i]));
                Dirty(after.Key, target);
                affected.Remove((after.Key, i));
            }
        }
    }

    private void Dirty(string owner, string target)
    {
        if (!tables.HasVersion(target) || graph.Node(target) is not { Described: true })
        {
            dirtyNodes.Add(target);
        }

        if (owner != target)
        {
            dirtyPairs.Add(string.CompareOrdinal(owner, target) < 0 ? (owner, target) : (target, owner));
        }
    }

    private void DeriveNode(string key)
    {
        var version = tables.Version(key);
        var node = version is { State: VersionState.Current } ? Nodes.Described(version) : Cited(key, version);
        var before = graph.Node(key);
        if (before == node && (node is not null || version is null))
        {
            return;
        }

        graph.Put(
            key,
            before,
            node,
            version,
            version?.MergedInto ?? (version is null ? moved.GetValueOrDefault(key) : null)
        );
        if (before?.Private != node?.Private && (before is not null || version is { Number: > 1 }))
        {
            // Its edges go with it, and the records that cite it now show more or less.
            foreach (var other in tables.Neighbours(key))
            {
                dirtyPairs.Add(string.CompareOrdinal(key, other) < 0 ? (key, other) : (other, key));
            }
        }
    }

    private Node? Cited(string key, RecordVersion? version) =>
        !Nodes.LeavesNone(version) && tables.BestCiting(key) is { } citing ? Nodes.Cited(key, citing) : null;

    private void DerivePair(string low, string high)
    {
        var a = graph.Node(low);
        var b = graph.Node(high);
        var said = a is null || b is null ? [] : tables.Between(low, high);
        var isPrivate = a?.Private == true || b?.Private == true;
        if (a?.Kind != NodeKind.Resource && b?.Kind != NodeKind.Resource)
        {
            var changed = graph.PutEdges(low, high, Facts.Edges(low, high, said, isPrivate));
            findings.AddRange(
                changed.Where(edge => edge.Contradicted).Select(edge => LinkFinding.Contradiction(a!, b!, edge))
            );
        }

        if (a?.Kind != NodeKind.Agent || b?.Kind != NodeKind.Agent)
        {
            var (agent, resource) = a?.Kind == NodeKind.Resource ? (high, low) : (low, high);
            graph.PutLinks(low, high, Facts.Links(agent, resource, said, isPrivate));
        }
    }
}
